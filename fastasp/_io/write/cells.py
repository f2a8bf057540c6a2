"""Values as CSV cells that a spreadsheet will not run as formulas."""

import math
import re
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np

from fastasp._base.types import Array

# Text that a spreadsheet could run. `cell` guards it by putting an apostrophe in front. Such text
# matches even after apostrophes of its own, so that `unguarded` can always remove exactly one.
_FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[#% ]| $')
_ROWS_AT_ONCE = 1 << 14


def cell(value: object) -> str:
    """A missing value is empty. Text that starts like a formula gets an apostrophe in front."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    text = str(value)
    if not isinstance(value, int | float) and _FORMULA.match(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text


def line(values: Iterable[object], separator: str = ",") -> str:
    return separator.join(map(cell, values)) + "\n"


def _cells(column: Array, quoted: Collection[str]) -> Iterable[str]:
    kind = column.dtype.kind
    is_plain = kind in "iub" or (
        kind == "f" and column.itemsize <= 8 and not np.isnan(column).any()
    )
    if is_plain:
        return map(str, column.tolist())
    cells = list(map(cell, column.tolist()))
    return [f'"{text}"' if text in quoted else text for text in cells] if quoted else cells


def blocks(
    columns: Sequence[Array], separator: str = ",", quoted: Collection[str] = ()
) -> Iterator[str]:
    """The rows of some columns, a block of lines at a time. The words in `quoted` get quotes."""
    for start in range(0, len(columns[0]), _ROWS_AT_ONCE):
        cells = [_cells(column[start:][:_ROWS_AT_ONCE], quoted) for column in columns]
        yield "\n".join(map(separator.join, zip(*cells, strict=True))) + "\n"
