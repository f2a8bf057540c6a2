"""Tables as CSV, TSV and JSON."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np

from fastasp._base.types import Array
from fastasp._io.write import cells as csv_cells

Columns: TypeAlias = Mapping[str, Array]

JSON_END = "\n]\n"
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def strict(value: Any) -> Any:
    """A value that strict JSON can hold: null stands for NaN and infinity."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {str(name): strict(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def json_text(value: Any) -> str:
    return json.dumps(strict(value), allow_nan=False, default=str)


def rows_of(table: Columns) -> Iterator[tuple[Any, ...]]:
    return zip(*(column.tolist() for column in table.values()), strict=True)


def table_text(tables: Iterable[Columns], kind: str) -> Iterator[str]:
    """Tables with the same columns as one text, in pieces that each end a row."""
    return _json(tables) if kind == "json" else _delimited(tables, "\t" if kind == "tsv" else ",")


def _delimited(tables: Iterable[Columns], separator: str) -> Iterator[str]:
    for number, table in enumerate(tables):
        if number == 0:
            yield csv_cells.line(table, separator)
        if table:
            yield from csv_cells.blocks(list(table.values()), separator)


def _json(tables: Iterable[Columns]) -> Iterator[str]:
    opening = "[\n"
    for table in tables:
        if rows := [json_text(dict(zip(table, row, strict=True))) for row in rows_of(table)]:
            yield opening + ",\n".join(rows)
            opening = ",\n"
    yield "[]\n" if opening == "[\n" else JSON_END


def encodable(value: object) -> str:
    """As text that UTF-8 can hold. A label from a file in another encoding may not be."""
    return str(value).encode(errors="backslashreplace").decode()


def times_as_text(column: Array) -> Array:
    """`tolist` would turn times in nanoseconds into integers."""
    return np.where(np.isnat(column), np.array(None), column.astype(str))


def printable(text: str) -> str:
    """Text for a terminal, which would obey the control codes in a label."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)
