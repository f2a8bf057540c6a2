"""A graph as dots and lines."""

import math
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, counted, optional
from fastasp._base.types import Array
from fastasp._drawing.layout import coordinates, laid_out, on_slots
from fastasp._drawing.style import ACCENT, MAIN, MUTED, axes, literal, shortened
from fastasp._graph.data import as_numbers, column_of, named_column
from fastasp._graph.model import Graph

_ROLES = {"a": ACCENT, "b": MAIN, "both": "#7a4fa3", "link": MUTED}
_MOST_NAMED, _MOST_CATEGORIES, _MOST_ARROWS = 300, 20, 2000
_FONT, _LONGEST_NAME = 7.5, 20
_SLOT_HEIGHT = 3.5  # a dot and its name, in font sizes
_SLOTS_PER_NODE = 2.6


def size_for(graph: Graph, labels: Any = None) -> tuple[float, float]:
    """Inches that leave room for the names."""
    names = _names(graph, labels)
    side = math.sqrt(_SLOTS_PER_NODE * len(names) * _slot_width(names) * _SLOT_HEIGHT) * _FONT / 72
    return min(max(1.15 * side, 6.4), 24), min(max(side / 1.15, 4.8), 18)


def _slot_width(names: dict[int, str]) -> float:
    return 0.68 * max(map(len, names.values()), default=0) + 1


def _names(graph: Graph, labels: Any) -> dict[int, str]:
    texts, named = graph.nodes, list(range(graph.num_nodes))
    if labels is False or (labels is None and graph.num_nodes > _MOST_NAMED):
        named = []
    elif isinstance(labels, str):
        texts = named_column(graph.node_data, labels, "nodes").tolist()
    elif labels is not None and labels is not True:
        named = graph._labels.select(labels).tolist()
    return {v: shortened(texts[v], _LONGEST_NAME) for v in named if texts[v] is not None}


def _per_node(graph: Graph, given: Any, what: str, default: str) -> Array | None:
    if given is None:
        return graph.node_data.get(default)
    values = (
        named_column(graph.node_data, given, "nodes")
        if isinstance(given, str)
        else column_of(given)
    )
    if values.shape != (graph.num_nodes,):
        raise ArgumentError(
            f"{what} has {counted(len(values), 'value')}, for {counted(graph.num_nodes, 'node')}"
        )
    return values


def _shares(values: Array | None, count: int) -> Array:
    """Each value over the greatest, and 0 where there is none."""
    if values is None or (values := as_numbers(values)).dtype.kind not in "biuf":
        return np.zeros(count)
    values = np.nan_to_num(values.astype(float), posinf=0).clip(0)
    return np.asarray(values / (values.max(initial=0) or 1))


def draw(graph: Graph, ax: Any, color: Any, size: Any, labels: Any) -> Any:
    names, points = _names(graph, labels), coordinates(graph)
    colours, sizes = (
        _per_node(graph, color, "color", "role"),
        _per_node(graph, size, "size", "flow"),
    )
    if size is not None and sizes is not None and as_numbers(sizes).dtype.kind not in "biuf":
        raise ArgumentError("size needs a number for each node")
    is_map = points is not None
    points = laid_out(graph) if points is None else points
    ax = axes(ax, "", "", size_for(graph, labels))
    ax.set_axis_off()
    # The layout has not yet given the axes their room, so that is taken from their cell.
    spec = ax.get_subplotspec()
    share = (
        0.93 / np.array(spec.get_gridspec().get_geometry()[::-1])
        if spec
        else ax.get_position().size
    )
    width, height = share * ax.figure.bbox.size * 72 / ax.figure.dpi
    font = min(
        _FONT,
        math.sqrt(width * height / (1.3 * max(len(names), 1) * _slot_width(names) * _SLOT_HEIGHT)),
    )
    if is_map:
        ax.set_aspect("equal")
    else:
        if 1 < graph.num_nodes <= _MOST_NAMED and names:
            points = on_slots(
                points,
                width / font / _slot_width(names) // 1 or 1,
                height / font / _SLOT_HEIGHT // 1 or 1,
            )
        ax.set(xlim=(-0.03, 1.03), ylim=(-0.03, 1.03))
    _draw_edges(ax, graph, points)
    area = min(0.02 * width * height / max(graph.num_nodes, 1), (0.75 * font) ** 2)
    areas = area * (1 + 3 * _shares(sizes, graph.num_nodes))
    _draw_nodes(ax, points, areas, colours, color if isinstance(color, str) else "")
    halo = optional("matplotlib.patheffects", "plot").withStroke(linewidth=2, foreground="white")
    style = {
        "ha": "center",
        "va": "top",
        "fontsize": font,
        "parse_math": False,
        "path_effects": [halo],
        "zorder": 4,
    }
    for v, name in names.items():
        below = 0, -math.sqrt(areas[v]) / 2 - 1
        ax.annotate(name, points[v], below, textcoords="offset points", **style)
    return ax


def _draw_edges(ax: Any, graph: Graph, points: Array) -> None:
    lines = points[graph._ends]
    widths = 0.35 + 2 * _shares(graph.edge_data.get("flow"), graph.num_edges)
    collections = optional("matplotlib.collections", "plot")
    ax.add_collection(
        collections.LineCollection(lines, linewidths=widths, colors="#c3c9d0", zorder=1)
    )
    if graph.directed and graph.num_edges <= _MOST_ARROWS:
        arrow = {
            "arrowstyle": "-|>",
            "color": MUTED,
            "linewidth": 0,
            "mutation_scale": 9,
            "shrinkA": 0,
            "shrinkB": 0,
        }
        patches = optional("matplotlib.patches", "plot")
        for start, end in lines:
            ax.add_patch(
                patches.FancyArrowPatch(start, start + 0.65 * (end - start), zorder=2, **arrow)
            )


def _draw_nodes(ax: Any, points: Array, areas: Array, colours: Array | None, title: str) -> None:
    style = {"linewidths": 0, "zorder": 3}
    if colours is None:
        ax.scatter(*points.T, areas, MAIN, **style)
        return
    if as_numbers(colours).dtype.kind in "iuf":
        dots = ax.scatter(*points.T, areas, as_numbers(colours), plotnonfinite=True, **style)
        dots.set_cmap(dots.get_cmap().with_extremes(bad=MUTED))
        ax.figure.colorbar(dots, ax=ax, label=literal(title), shrink=0.5)
        return
    texts = np.array(list(map(str, colours.tolist())), object)
    kinds = sorted(set(texts))
    if len(kinds) > _MOST_CATEGORIES:
        raise ArgumentError(
            f"color has {len(kinds):,} categories, and at most {_MOST_CATEGORIES} can be told apart"
        )
    palette = optional("matplotlib", "plot").colormaps["tab10" if len(kinds) <= 10 else "tab20"]
    handles = []
    for i, kind in enumerate(kinds):
        colour = _ROLES[kind] if set(kinds) <= set(_ROLES) else palette(i)
        handles.append(
            ax.scatter(*points[texts == kind].T, areas[texts == kind], color=colour, **style)
        )
    place = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "borderaxespad": 0, "ncols": 5}
    if kinds:
        ax.legend(
            handles,
            [literal(shortened(kind)) for kind in kinds],
            frameon=False,
            handletextpad=0,
            **place,
        )
