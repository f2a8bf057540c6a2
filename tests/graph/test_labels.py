"""What can be a label, and how a label is looked up."""

import pytest
from hypothesis import given

import fastasp as fa
from tests.support import graphs, random_graph


class Ranked:
    """Sorts, but cannot be hashed."""

    def __init__(self, rank):
        self.rank = rank

    def __eq__(self, other):
        return self.rank == other.rank

    def __lt__(self, other):
        return self.rank < other.rank


@pytest.mark.parametrize(
    "make",
    [
        str,
        float,
        Ranked,
        lambda v: (v, "x"),
        lambda v: [v, [v]],
        lambda v: {v},
        lambda v: {"a": v},
        lambda v: [{v, 99}],
        lambda v: [v] if v % 2 else {"k": [v]} if v % 3 else v,
    ],
)
@given(plain=graphs(max_nodes=8))
def test_any_value_can_be_a_node(make, plain):
    expected = fa.Graph(plain.edges)
    g = fa.Graph([(make(s), make(t)) for s, t in plain.edges])
    assert g.nodes == list(map(make, expected.nodes))
    assert [g.index(make(v)) for v in expected.nodes] == list(range(g.num_nodes))
    assert fa.path_stats(g) == fa.path_stats(expected)


def test_a_key_gives_identity_and_the_first_spelling_stays():
    g = fa.Graph([("Tp53", "MDM2"), ("TP53", "atm")], key=str.lower)
    assert g.nodes == ["Tp53", "MDM2", "atm"] and g.index("ATM") == 2
    assert g.subgraph(["tp53", "mdm2"]).neighbors("TP53") == ["MDM2"]


def test_a_tuple_or_string_that_is_a_label_means_one_node_not_several():
    g = fa.Graph([((1, 2), 1), (1, 2), ("ab", "a")])
    assert g.subgraph((1, 2)).nodes == [(1, 2)]
    assert g.subgraph([1, 2]).nodes == [1, 2]
    assert g.subgraph("ab").nodes == ["ab"]


def test_text_is_never_parsed_when_the_labels_are_integers(monkeypatch):
    """A Ctrl-C that arrives while int() builds its ValueError is lost."""
    labels = random_graph(5, 9)._labels
    assert labels.find(1) == 1
    monkeypatch.setattr("fastasp._graph.lookup.int", pytest.fail, raising=False)
    assert labels.find("1 2") == -1
