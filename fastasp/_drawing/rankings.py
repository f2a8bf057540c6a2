"""The highest rows of a table, as bars."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentError, whole_number
from fastasp._base.types import Array
from fastasp._drawing.style import COLUMN_LABELS, MAIN, axes, literal, numbers, shortened
from fastasp._table import Table

# What a row is, and the columns that name it. The first kind whose columns a table has is taken.
_ROW_NAMES = {"node": ["node"], "edge": ["source", "target"], "set": ["name"], "row": []}


def of_table(table: Mapping[str, Any], column: str, ax: Any, top: int) -> Any:
    if not isinstance(table, Mapping):
        raise ArgumentError(
            f"ranking takes a table, not a {type(table).__name__}. For a value per node, "
            f"pass {{'node': g.nodes, {column!r}: values}}"
        )
    values = numbers(table, column)
    top = whole_number("top", top)
    kind, keys = next(item for item in _ROW_NAMES.items() if table.keys() >= set(item[1]))
    parts = [list(table[key]) for key in keys] or [list(range(len(values)))]
    if any(len(part) != len(values) for part in parts):
        raise ArgumentError(f"the columns {', '.join([*keys, column])} differ in length")
    rows = np.argsort(-values, kind="stable")[:top]
    names = [" \N{EN DASH} ".join(str(part[row]) for part in parts) for row in rows]
    return _bars(ax, column, kind, names, values[rows])


def of_knockouts(table: Table, column: str, ax: Any, top: int) -> Any:
    names = table.get("node", table.get("name", np.arange(table.num_rows)))
    ranked = Table({"name": names, column: table[column]}).sorted_by(column, descending=True)
    ranked = ranked.head(top)
    return _bars(ax, column, "knocked out", list(map(str, ranked["name"])), ranked[column])


def _bars(ax: Any, column: str, kind: str, names: list[str], values: Array) -> Any:
    ax = axes(ax, literal(COLUMN_LABELS.get(column, column)), kind)
    ax.barh(range(len(names)), values, color=MAIN)
    ax.set_yticks(range(len(names)), [shortened(name, 40) for name in names], parse_math=False)
    ax.yaxis.set_inverted(True)
    return ax
