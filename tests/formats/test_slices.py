"""Some steps of reading work in slices, to save memory. Where they are cut changes nothing."""

import warnings

import pytest

import fastasp as fa
from fastasp._base import slices as _slices
from fastasp._io.read.readers import adjlist
from tests.formats.support import CASES, DIALECTS, FIXTURES, doubted

SAMPLES = sorted([*CASES.glob("*"), *DIALECTS.glob("*"), *FIXTURES.glob("*")])


def cut_small(patch):
    """Makes the slices so small that even a tiny file is cut in many places."""
    patch.setattr(_slices, "_VALUES", 3)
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
def test_a_file_reads_the_same_in_tiny_slices(monkeypatch, path):
    whole = outcome(path)
    cut_small(monkeypatch)
    assert outcome(path) == whole


def test_a_matrix_in_slices(monkeypatch, file):
    cut_small(monkeypatch)
    reordered = fa.read(file(",c,a,b\na,0,NA,1\nb,2,0,0\nc,NA,0,0\n"), directed=True)
    assert reordered.edges == [("a", "b"), ("b", "c")]
    with pytest.raises(fa.ReadError, match="line 4: an entry is missing"):
        fa.read(file(",a,b,c\na,NA,1,1\nb,1,NA,1\nc,NA,1,NA\n"))
    with pytest.raises(fa.ReadError, match="line 2: an entry is missing"):  # from a to c
        fa.read(file(",c,a,b\na,NA,0,1\nb,2,0,0\nc,0,0,0\n"))


def test_labels_that_differ_in_padding_merge_across_slices(monkeypatch, file):
    cut_small(monkeypatch)
    path = file("from,to,k\na,b,x\nc,d,y\ne,a\u00a0,z\nf,?,x\ng,b,w\n")
    graph = doubted(path, "'\\?' would be a node")
    assert list(graph.nodes) == list("abcdef?g")
    assert list(graph.edge_data["k"]) == list("xyzxw")
