"""JSON's limit on nesting, and the place of a syntax error."""

import json

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import fastasp as fa
from fastasp._io.read.readers.json_graph import parse
from fastasp._io.read.source import Source

TEXTS = st.text('a"\\[]{},é😀', max_size=4)
DOCUMENTS = st.recursive(
    st.none() | st.integers(0, 9) | TEXTS,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=12,
)


def parsed(text):
    return parse(Source("the text", text.encode()))


def depth(value):
    if not isinstance(value, list | dict):
        return 0
    return 1 + max(map(depth, value.values() if isinstance(value, dict) else value), default=0)


@given(DOCUMENTS, st.sampled_from([None, 1]), st.booleans())
@example(['\\"[[', ["\\"], {"\\\\": "]]"}, [[["é"]]]], None, False)
def test_only_brackets_outside_strings_count_as_nesting(document, indent, escaped):
    text = json.dumps(document, indent=indent, ensure_ascii=escaped)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FASTASP_MAX_NESTING", str(max(depth(document), 1)))
        assert parsed(text) == document
        with pytest.raises(fa.ReadError, match="nesting"):
            parsed(f"[[{text}]]")


def test_broken_json_names_its_line():
    with pytest.raises(fa.ReadError, match="line 2: the JSON is broken"):
        parsed('{"é": [1,\n 2 3]}')
