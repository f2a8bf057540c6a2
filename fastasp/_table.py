"""The result of a call that has a row per node, set or step."""

import html
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from fastasp import _csv
from fastasp._errors import optional
from fastasp._store import FilePath
from fastasp._store.atomic import write_pieces
from fastasp._types import Array

_ROWS_SHOWN = 20


class Table(Mapping[str, Array]):
    """Maps column names to NumPy arrays of equal length. `len` counts columns, `num_rows` rows.

    >>> Table({"node": np.array(["a", "b"], object), "mean": np.array([1.5, 2.0])})
    node  mean
       a   1.5
       b     2
    """

    def __init__(self, columns: Mapping[str, Array]) -> None:
        self._columns = dict(columns)

    @classmethod
    def _stacked(cls, tables: Sequence["Table"]) -> "Table":
        return cls({name: np.concatenate([table[name] for table in tables]) for name in tables[0]})

    def __getitem__(self, name: str) -> Array:
        if name not in self._columns:
            raise KeyError(f"no column {name!r}. The columns are {', '.join(self)}")
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        return list(self) == list(other) and all(
            np.array_equal(column, other[name], equal_nan=column.dtype.kind == "f")
            for name, column in self.items()
        )

    @property
    def num_rows(self) -> int:
        return max(map(len, self.values()), default=0)

    def sorted_by(self, column: str, *, descending: bool = False) -> "Table":
        """The rows in order of a numeric column. Ties keep their order, and NaN comes last."""
        return self._rows(np.argsort(-self[column] if descending else self[column], kind="stable"))

    def head(self, count: int = 10) -> "Table":
        return self._rows(slice(count))

    def _rows(self, which: Array | slice) -> "Table":
        return Table({name: column[which] for name, column in self.items()})

    def to_pandas(self) -> Any:
        return optional("pandas").DataFrame(self._columns)

    def to_polars(self) -> Any:
        polars = optional("polars")

        def series(name: str, column: Array) -> Any:
            if column.dtype != object:
                return polars.Series(name, column)
            kinds = set(map(type, column)) - {type(None)}
            plain = len(kinds) <= 1 and kinds <= {str, int, float}
            return polars.Series(name, column.tolist(), None if plain else polars.Object)

        return polars.DataFrame([series(name, column) for name, column in self.items()])

    def to_csv(self, path: FilePath) -> None:
        """Write the table, with an empty cell for NaN. An old file is replaced atomically."""
        write_pieces(path, self._csv_pieces())

    def _csv_pieces(self, header: bool = True) -> Iterator[str]:
        if header:
            yield _csv.line(self)
        yield from _csv.blocks(list(self.values()))

    def _records(self) -> Iterator[dict[str, Any]]:
        for row in zip(*(column.tolist() for column in self.values()), strict=True):
            yield dict(zip(self, row, strict=True))

    def _shown(self) -> list[list[str]]:
        """The header, and the first and last rows, as text."""
        half, cut = _ROWS_SHOWN // 2, self.num_rows > _ROWS_SHOWN
        part = self._rows(np.r_[:half, -half:0]) if cut else self
        rows = [list(map(_text, record.values())) for record in part._records()]
        if cut:
            rows.insert(half, ["..."] * len(self))
        return [list(self), *rows]

    def __repr__(self) -> str:
        rows = self._shown()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
        return "\n".join(lines + [f"[{self.num_rows:,} rows]"] * (self.num_rows > _ROWS_SHOWN))

    def _repr_html_(self) -> str:
        return html_table(self._shown(), f"{self.num_rows:,} rows")


def html_table(rows: Sequence[Sequence[str]], caption: str) -> str:
    """For notebooks. The first row is the header."""
    lines = [
        "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
        for row, tag in zip(rows, ["th"] + ["td"] * len(rows), strict=False)
    ]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><caption>{html.escape(caption)}</caption>{body}</table>"


def _text(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)
