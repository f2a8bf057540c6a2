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


def test_frontier():
    (line,) = fa.plot.frontier([(10, 7), (4, 2)], axes()).lines
    assert line.get_xydata().tolist() == [[4, 2], [10, 7]]
