"""Readers work in pieces, so that Ctrl-C is heard. Where the pieces are cut changes nothing."""

import io
import json
import warnings

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import fastasp as fa
from fastasp import _pieces
from fastasp._formats import source
from fastasp._formats.readers import adjlist, json_text
from tests.formats.support import CASES, DIALECTS, FIXTURES

SAMPLES = sorted([*CASES.glob("*"), *DIALECTS.glob("*"), *FIXTURES.glob("*")])

TEXTS = st.text('a"\\[]{},é😀', max_size=4)
DOCUMENTS = st.recursive(
    st.none() | st.integers(0, 9) | TEXTS,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=12,
)


def cut_small(patch):
    """Makes the pieces so small that even a tiny file is cut in many places."""
    patch.setattr(_pieces, "_PIECE", 3)
    patch.setattr(source, "_CHUNK", 7)
    patch.setattr(json_text, "_BATCH", 2)
    patch.setattr(adjlist, "_LINES_AT_ONCE", 2)


def outcome(path):
    """All that a user could see of reading the file."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            g = fa.read(path)
        except fa.ReadError as error:
            return str(error)
    data = [{k: (v.dtype, v.tolist()) for k, v in d.items()} for d in (g.node_data, g.edge_data)]
    return repr([g.nodes, g.edges, g.directed, g.notes, data, [str(w.message) for w in caught]])


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_a_file_reads_the_same_in_tiny_pieces(monkeypatch, path):
    whole = outcome(path)
    cut_small(monkeypatch)
    assert outcome(path) == whole


def test_a_matrix_in_pieces(monkeypatch, file):
    cut_small(monkeypatch)
    reordered = fa.read(file(",c,a,b\na,0,NA,1\nb,2,0,0\nc,NA,0,0\n"), directed=True)
    assert reordered.edges == [("a", "b"), ("b", "c")]
    with pytest.raises(fa.ReadError, match="line 4: an entry is missing"):
        fa.read(file(",a,b,c\na,NA,1,1\nb,1,NA,1\nc,NA,1,NA\n"))
    with pytest.raises(fa.ReadError, match="line 2: an entry is missing"):  # from a to c
        fa.read(file(",c,a,b\na,NA,0,1\nb,2,0,0\nc,0,0,0\n"))


def test_labels_that_differ_in_padding_merge_across_pieces(monkeypatch, file):
    cut_small(monkeypatch)
    path = file("from,to,k\na,b,x\nc,d,y\ne,a\u00a0,z\nf,?,x\ng,b,w\n")
    with pytest.warns(fa.FastaspWarning, match="'\\?' was read as a node"):
        graph = fa.read(path)
    assert list(graph.nodes) == list("abcdef?g")
    assert list(graph.edge_data["k"]) == list("xyzxw")


def test_a_bad_byte_is_counted_from_the_start_of_the_file(monkeypatch):
    cut_small(monkeypatch)
    # The byte order mark and four characters take 10 bytes. Half a surrogate pair follows.
    with pytest.raises(fa.ReadError, match="byte 10 is not valid"):
        fa.read(io.BytesIO("a b\n".encode("utf-16") + b"\x00\xd8a\x00"))


def parsed(text):
    return expanded(json_text.parse(source.Source("the text", text.encode())))


def expanded(value):
    """`value` with a plain list for each LongList, so that == can compare it."""
    if isinstance(value, dict):
        return {key: expanded(each) for key, each in value.items()}
    return list(map(expanded, value)) if isinstance(value, list | json_text.LongList) else value


def depth(value):
    if not isinstance(value, list | dict):
        return 0
    return 1 + max(map(depth, value.values() if isinstance(value, dict) else value), default=0)


@given(DOCUMENTS, st.sampled_from([None, 1]), st.booleans())
@example(['\\"[[', ["\\"], {"\\\\": "]]"}, [[["é"]]]], None, False)
def test_json_parses_as_python_parses_it(document, indent, escaped):
    text = json.dumps(document, indent=indent, ensure_ascii=escaped)
    with pytest.MonkeyPatch.context() as patch:
        cut_small(patch)
        patch.setenv("FASTASP_MAX_NESTING", str(max(depth(document), 1)))
        assert parsed(text) == document
        with pytest.raises(fa.ReadError, match="nesting"):
            parsed(f"[[{text}]]")


@pytest.mark.parametrize("stray", ["", ",", "]", "}", ":", '"', "1"])
def test_json_is_broken_just_where_python_says(monkeypatch, stray):
    cut_small(monkeypatch)
    whole = '{"a": [1, {"b": 2}, [], 3, 4], "c": {"d": [5, 6, 7]}}'
    for at in range(len(whole)):
        for text in whole[:at] + stray + whole[at + 1 :], whole[: at + 1] + stray:
            try:
                expected = json.loads(text)
            except ValueError:
                with pytest.raises(fa.ReadError, match="line 1: the JSON is broken"):
                    parsed(text)
            else:
                assert parsed(text) == expected
