import pytest
from matplotlib.figure import Figure

import fastasp as fa
from tests.support import path_graph


def axes():
    return Figure().subplots()


def test_histogram():
    ax = axes()
    assert fa.plot.histogram(fa.path_stats(path_graph(4)), ax=ax) is ax
    assert [bar.get_height() for bar in ax.patches] == [6, 4, 2]
    assert "distance" in ax.get_xlabel() and "pairs" in ax.get_ylabel()
    assert not fa.plot.histogram(fa.path_stats(fa.Graph([])), ax=axes()).patches


def test_lengths_have_no_histogram():
    with pytest.raises(fa.FastaspError, match="no histogram"):
        fa.plot.histogram(fa.path_stats(path_graph(2), length=[0.5]), axes())


def test_robustness_plots():
    g = path_graph(7)
    ax = fa.plot.attack({order: fa.attack(g, order) for order in ("degree", "greedy")}, axes())
    assert [line.get_ydata()[1] for line in ax.lines] == [5, 3]
    ax = fa.plot.knockouts(fa.single_knockouts(g), axes(), top=1)
    assert [label.get_text() for label in ax.get_yticklabels()] == ["3"]
    ax = fa.plot.proximity(fa.proximity(g, [0, 1], [5], draws=80, seed=1), axes())
    assert sum(bar.get_height() for bar in ax.patches) == 80


def bars(ax):
    names = [label.get_text() for label in ax.get_yticklabels()]
    return list(zip(names, [bar.get_width() for bar in ax.patches], strict=True))


def test_ranking_names_nodes_edges_sets_and_rows():
    g = path_graph(4)
    ax = fa.plot.ranking({"node": g.nodes, "b": fa.betweenness(g)}, "b", axes(), top=3)
    assert bars(ax) == [("1", 2), ("2", 2), ("0", 0)] and ax.yaxis_inverted()
    ax = fa.plot.ranking(fa.edge_betweenness(g), "betweenness", axes(), top=1)
    assert bars(ax) == [("1 \N{EN DASH} 2", 4)] and ax.get_xlabel() == "betweenness"
    sets = fa.knockouts(g, {"middle": [1], "end": [0]})
    assert bars(fa.plot.ranking(sets, "largest", axes())) == [("end", 3), ("middle", 2)]
    assert bars(fa.plot.ranking({"x": [float("nan"), 1, 5]}, "x", axes(), top=1)) == [("2", 5)]
    assert not fa.plot.ranking(fa.edge_betweenness(fa.Graph([])), "betweenness", axes()).patches


@pytest.mark.parametrize(
    ("table", "top", "message"),
    [
        ([1.0], 1, "takes a table"),
        ({"y": [1]}, 1, "The columns are y"),
        ({"x": ["a"]}, 1, "does not hold a number"),
        ({"x": [1], "node": [1, 2]}, 1, "differ in length"),
        ({"x": [1]}, -1, "top"),
    ],
)
def test_ranking_names_what_is_wrong(table, top, message):
    with pytest.raises(fa.FastaspError, match=message):
        fa.plot.ranking(table, "x", axes(), top=top)


def test_frontier():
    (line,) = fa.plot.frontier([(10, 7), (4, 2)], axes()).lines
    assert line.get_xydata().tolist() == [[4, 2], [10, 7]]
