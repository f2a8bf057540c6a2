"""The figures, checked by reading back what was drawn on the axes."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

import fastasp as fa
from fastasp._drawing.networks import size_for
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


def sets_with(statistic, observed, null):
    """A result as from `knockout_test`, for sets named "x", "y" and so on, with a fixed z and p."""
    count = len(observed)
    columns = {"name": np.array(list("xyz")[:count], object), statistic: np.array(observed)}
    scores = {"z": np.full(count, 2.0), "p": np.full(count, 0.25)}
    return fa.Table._tested(columns | scores, statistic, np.array(null, float))


def heights(ax):
    """Each bar's height, by the position of its middle."""
    return {round(bar.get_center()[0], 9): bar.get_height() for bar in ax.patches}


def test_null_of_whole_numbers():
    result = sets_with("largest", [2, 9], [[1, 1, 1, 1], [1, 1, 4, 6]])
    ax = fa.plot.null(result, axes(), name="y")
    assert heights(ax) == {1: 2, 4: 1, 6: 1} and ax.patches[0].get_width() < 1
    assert ax.lines[0].get_xdata()[0] == 9 < ax.get_xlim()[1]
    assert ax.lines[0].get_label() == "observed 9\nz = 2.00, p = 0.25"
    assert heights(fa.plot.null(result.head(1), axes())) == {1: 4}
    wide = heights(fa.plot.null(sets_with("largest", [9], [range(1, 100)]), axes()))
    assert wide == dict.fromkeys(range(2, 100, 3), 3)


def test_null_of_impacts():
    ax = fa.plot.null(sets_with("impact", [0.5], [np.linspace(0, 0.3, 60)]), axes())
    assert list(heights(ax).values()) == [2] * 30
    assert heights(fa.plot.null(sets_with("impact", [0.5], [[0.1] * 3]), axes())) == {0.1: 3}


@pytest.mark.parametrize("draw", [fa.plot.null, fa.plot.proximity])
def test_proximity_bars_are_on_possible_values(draw):
    result = fa.proximity(path_graph(7), [0, 1], [5], draws=2, seed=1)
    ax = draw(replace(result, distance=1.0, null=np.array([7, 9, 9, 12]) / 7), axes())
    assert heights(ax) == {1: 1, round(9 / 7, 9): 2, round(12 / 7, 9): 1}


def test_null_names_what_is_wrong():
    result = sets_with("impact", [1, np.nan], [[1], [np.nan]])
    for given, name, message in [
        (result, None, "Pick with name=: 'x', 'y'"),
        (result, "w", "no set is named 'w'"),
        (result, "y", "'y' has no null"),
        (result.head(0), None, "no rows"),
        (fa.Table(result), None, "use plot.screen"),
    ]:
        with pytest.raises(fa.FastaspError, match=message):
            fa.plot.null(given, axes(), name=name)


def test_a_short_screen_names_every_row():
    table = {"name": ["x", "y", "w"], "z": [1, np.nan, 3], "q": [0.5, np.nan, 0.01]}
    ax = fa.plot.screen(table, axes())
    assert [label.get_text() for label in ax.get_yticklabels()] == ["w", "x"]
    assert ax.collections[0].get_offsets().tolist() == [[3, 1]] and "1 with no z" in ax.get_xlabel()
    ax = fa.plot.screen({**table, "q_normal": [0.1, np.nan, 0]}, axes(), by="q_normal", alpha=0.1)
    assert len(ax.collections[0].get_offsets()) == 2
    legend = fa.plot.screen({**table, "q_normal": [0, np.nan, 0]}, axes()).get_legend()
    labels = [text.get_text() for text in legend.get_texts()]
    assert labels == ["q ≤ 0.05 (1)", "others (1)"]
    assert not fa.plot.screen({**table, "z": [np.nan] * 3}, axes()).get_yticklabels()


@pytest.mark.parametrize("size", [(6.4, 4.8), (3.5, 2.6)])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_long_screen_names_the_top_without_overlap(size, sign):
    n = 20_000
    z, p = np.linspace(5, -5, n), np.linspace(0, 1, n)
    names = [f"${i}$" for i in range(n)]
    table = {"name": names} if sign > 0 else {"a": names, "b": ["d"] * n}
    figure = Figure(size, layout="constrained")
    canvas = FigureCanvasAgg(figure)
    ax = fa.plot.screen({**table, "z": sign * z, "q": p}, figure.subplots(), top=50)
    canvas.draw()
    assert [text.get_text() for text in ax.texts[:3]] == ["$0$", "$1$", "$2$"]
    assert len(ax.collections[0].get_offsets()) == 1000
    boxes = [Text.get_window_extent(text) for text in ax.texts]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1) for box in boxes)


def test_no_two_names_in_a_network_overlap():
    g = fa.Graph([(f"GENE{v}", f"GENE{v // 5}") for v in range(1, 150)])
    ax = fa.plot.network(
        fa.connect(g, g.nodes[::2], g.nodes[1::2]),
        Figure(size_for(g), layout="constrained").subplots(),
    )
    ax.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert len(boxes) == 150 and all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["a", "b"]


def test_a_network_lies_at_its_coordinates():
    g = fa.Graph(
        [(0, 1), (1, 2)], directed=True, node_data={"x": ["1.5", "2", "4"], "y": [0, 1, 0]}
    )
    ax = fa.plot.network(g, axes(), color=[1, np.nan, 3], size="y", labels=[2])
    assert ax.collections[1].get_offsets().tolist() == [[1.5, 0], [2, 1], [4, 0]]
    assert [text.get_text() for text in ax.texts] == ["2"]
    fa.plot.network(fa.Graph([]), axes())
    with pytest.raises(fa.ArgumentError, match="cannot be read"):
        fa.plot.network(path_graph(2001), axes())


def test_heat_maps():
    ax = fa.plot.screen({"a": list("xxy"), "b": list("yww"), "separation": [1, -2, 3]}, axes())
    names, grid = [label.get_text() for label in ax.get_xticklabels()], ax.images[0].get_array()
    order = [names.index(name) for name in "xyw"]
    assert grid[np.ix_(order, order)].tolist() == [[None, 1, -2], [1, None, 3], [-2, 3, None]]
    assert abs(order[0] - order[2]) == 1  # the two that overlap
    assert ax.images[0].get_clim() == (-3, 3)
    ax = fa.plot.screen({"a": list("xx"), "b": list("xy"), "separation": [0, np.nan]}, axes())
    assert ax.images[0].get_array().tolist() == [[0, None]]


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ([1], {}, "takes a table"),
        ({"z": [1]}, {}, "The columns are z"),
        ({"name": ["x"], "z": [1]}, {}, "no column 'q'"),
        ({"name": ["x"], "z": [1], "q": [1, 1]}, {}, "differ in length"),
        ({"name": ["x"], "z": [1], "q": [1]}, {"alpha": 5}, "alpha"),
    ],
)
def test_screen_names_what_is_wrong(table, options, message):
    with pytest.raises(fa.FastaspError, match=message):
        fa.plot.screen(table, axes(), **options)


def test_attack_fractions_and_bands():
    g = path_graph(5)
    runs = [fa.attack(g, [0]), fa.attack(g, [2])]
    (line,) = fa.plot.attack(runs[1], axes(), fraction=True).lines
    assert line.get_xydata().tolist() == [[0, 1], [0.2, 0.4]]
    ax = fa.plot.attack({"random": runs}, axes())
    assert ax.lines[0].get_ydata().tolist() == [5, 3]
    # The band holds the middle 90% of the runs, which end at 2 and 4 nodes.
    assert set(ax.collections[0].get_paths()[0].vertices[:, 1].round(9)) == {5, 2.1, 3.9}
    for curves, options, message in [
        ([runs[0], fa.attack(g)], {}, "the same graph"),
        ([], {}, "one or more"),
        (runs, {"column": "impact", "fraction": True}, "starts at 0"),
    ]:
        with pytest.raises(fa.FastaspError, match=message):
            fa.plot.attack(curves, axes(), **options)


def cohort_table(values, densities=(0.1, 0.2)):
    return {
        "subject": [subject for subject in values for _ in densities],
        "density": list(densities) * len(values),
        "sigma": np.concatenate(list(values.values())),
    }


def test_cohort_draws_the_mean_and_a_standard_deviation():
    table = cohort_table({"a": [2, 3], "b": [4, 5], "c": [3, 7]})
    ax = fa.plot.cohort(table, "sigma", axes())
    curve, reference = ax.lines
    assert curve.get_xydata().tolist() == [[0.1, 3], [0.2, 5]]
    corners = np.unique(ax.collections[0].get_paths()[0].vertices[:, 1])
    assert corners == pytest.approx([2, 3, 4, 7])
    assert list(reference.get_ydata()) == [1, 1] and "small-world" in ax.get_ylabel()
    assert len(fa.plot.cohort(table | {"mean": table["sigma"]}, "mean", axes()).lines) == 1


@pytest.mark.parametrize("odd", [np.nan, np.inf])
def test_cohort_averages_no_density_at_which_a_subject_has_no_value(odd):
    ax = fa.plot.cohort(cohort_table({"a": [2, 3], "b": [4, 5], "c": [odd, 7]}), "sigma", axes())
    np.testing.assert_array_equal(ax.lines[0].get_ydata(), [np.nan, 5])
    assert "1 row with no finite value" in ax.get_xlabel() and ax.get_xlim()[0] <= 0.1


def test_cohort_groups():
    table = cohort_table({"a": [2, 3], "b": [9, 9], "c": [4, 5]})
    ax = fa.plot.cohort(table, "sigma", axes(), groups={"a": "_x", "b": "y", "c": "_x"})
    assert [list(each.get_ydata()) for each in ax.lines if each.get_marker() == "o"] == [
        [3, 4],
        [9, 9],
    ]
    assert [text.get_text() for text in ax.get_legend().texts] == ["_x, 2 subjects", "y, 1 subject"]
    with pytest.raises(fa.FastaspError, match="no group for the subject 'b'"):
        fa.plot.cohort(table, "sigma", axes(), groups={"a": "x"})
    with pytest.raises(fa.FastaspError, match="map each subject"):
        fa.plot.cohort(table, "sigma", axes(), groups=["x", "y", "x"])


def test_cohort_of_one_subject_one_density_or_own_densities():
    assert not fa.plot.cohort(cohort_table({"a": [2, 3]}), "sigma", axes()).collections
    table = cohort_table({"a": [2], "b": [4], "c": [6]}, [0.1])
    (bar,) = fa.plot.cohort(table, "sigma", axes()).collections
    assert bar.get_segments()[0].tolist() == [[0.1, 2], [0.1, 6]]
    points = fa.plot.cohort(table | {"density": [0.3, 0.1, 0.3]}, "sigma", axes()).lines[0]
    assert points.get_linestyle() == "None" and list(points.get_ydata()) == [2, 4, 6]


def test_a_small_world_is_drawn_beside_its_null():
    ring = fa.Graph([(v, (v + step) % 30) for v in range(30) for step in (1, 2)])
    w = fa.small_world(ring, draws=19, seed=1)
    for name in (None, "efficiency"):
        ax = fa.plot.null(w, name=name)
        assert sum(bar.get_height() for bar in ax.patches) == 19
        assert ax.lines[0].get_xdata()[0] == getattr(w, name or "clustering")
        assert ax.lines[0].get_label().endswith("p = 0.05")


def test_an_attacks_legend_names_every_curve_and_covers_none():
    g, figure = fa.Graph([(v, v + 1) for v in range(9)]), Figure(layout="constrained")
    names = ["_first", "x" * 300]
    ax = fa.plot.attack({name: fa.attack(g) for name in names}, figure.subplots())
    FigureCanvasAgg(figure).draw()
    assert [text.get_text()[:6] for text in ax.get_legend().get_texts()] == ["_first", "xxxxxx"]
    assert not ax.get_legend().get_window_extent().overlaps(ax.bbox)
    assert ax.get_position().width > 0.35


def test_a_long_name_leaves_room_for_the_bars():
    figure = Figure(layout="constrained")
    ax = fa.plot.ranking({"name": ["x" * 300, "y"], "v": [1, 2]}, "v", figure.subplots())
    FigureCanvasAgg(figure).draw()
    assert ax.get_position().width > 0.35
