"""The attributes of nodes or edges, found a record at a time and kept by column."""

from array import array
from itertools import repeat
from typing import Any

import numpy as np

from fastasp._base.types import Array
from fastasp._graph.data import Columns, column_of
from fastasp._graph.frozen import object_array
from fastasp._io.read.limits import ATTRIBUTE_GAPS
from fastasp._io.read.source import Source

_CELLS_PER_BYTE = 16


class Attributes:
    def __init__(self, source: Source, owner: str) -> None:
        self._source, self._owner = source, owner
        self.defaults: dict[str, Any] = {}
        self._cells: dict[str, tuple[array[int], list[Any]]] = {}  # rows and values, by name

    def put(self, row: int, record: dict[str, Any]) -> None:
        """Give values to the node or edge numbered `row`. A later value replaces an earlier one."""
        for name, value in record.items():
            if name not in self._cells:
                self._cells[name] = array("q"), []
            rows, values = self._cells[name]
            rows.append(row)
            values.append(value)

    def take_columns(self, count: int) -> Columns:
        """A column of `count` values for each name that has a default or a value."""
        names = dict.fromkeys([*self.defaults, *self._cells]) if count else {}
        # If each record had an attribute of its own, the cells would grow as the size squared.
        if len(names) * count > ATTRIBUTE_GAPS.value + _CELLS_PER_BYTE * len(self._source.data):
            raise self._source.error(
                f"{count:,} {self._owner}s have {len(names):,} different attributes. "
                + ATTRIBUTE_GAPS.refusal("A column for each")
            )
        return {name: self._take_column(name, count) for name in names}

    def _take_column(self, name: str, count: int) -> Array:
        objects = object_array(repeat(self.defaults.get(name), count))
        rows, values = self._cells.pop(name, (array("q"), []))
        objects[np.frombuffer(rows, np.int64)] = object_array(values)
        return column_of(objects)
