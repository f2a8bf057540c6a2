"""The sheets of an Excel workbook, as tab-separated text."""

import csv
import datetime
import io
import re
import warnings
from collections.abc import Iterable
from itertools import compress
from typing import Any, NamedTuple

from fastasp._base.errors import ReadError, optional
from fastasp._io.read.source import Source

# A run of this many empty columns or more is dropped, or one stray cell would pad every row.
_WIDEST_GAP = 100
_CELL_BYTES = 16  # what an empty cell takes once it is split
# openpyxl's fast reader tells of neither of these. A formula that gave empty text has t="str".
_UNCOMPUTED = re.compile(
    rb'<c(?![^<>]*t="str")(?: [^<>]*?\br="(\w+)"| r="(\w+)")?[^<>]*+>\s*+<f\b[^<>]*+>'
    rb"(?:[^<]*+</f>)?\s*+(?:<v\s*/>|<v></v>)?\s*+</c>"
)
_HIDDEN_ROW = re.compile(rb'<row [^<>]*\bhidden="(1|true)"')
_REMARK = re.compile(r"[#%]+(\s|$)")


class Sheet(NamedTuple):
    title: str
    text: bytes
    width: int  # the most cells that a row fills
    dates: set[str]  # the cells that are dates
    uncomputed: str | None  # the first cell with a formula but no stored value
    is_filtered: bool  # whether a filter hides some rows


def sheets_in(source: Source) -> list[Sheet]:
    """The one that the caller asked for, or else each that has data."""
    openpyxl = optional("openpyxl", "tables")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # they are about styles
            book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
            sheets = [_as_text(source, sheet) for sheet in _asked_for(source, book.worksheets)]
    except (ReadError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no one error for a bad file
        raise source.error(f"the workbook is damaged ({error!r})") from error
    if not any(sheet.width for sheet in sheets):
        raise source.error(f"the {'workbook' if source.sheet is None else 'sheet'} is empty")
    return [sheet for sheet in sheets if sheet.width]


def take_sheet(source: Source, sheet: Sheet) -> None:
    """Replace the source's data with the sheet's text."""
    source.note(f"sheet {sheet.title!r} of a workbook")
    source.data, source.separator = sheet.text, "\t"


def check_formulas(source: Source, sheet: Sheet) -> None:
    if sheet.uncomputed is not None:
        raise source.error(
            f"the formula in cell {sheet.uncomputed} of {sheet.title!r} has no stored value. "
            "Open the workbook in a spreadsheet program, and save it"
        )


def listed(sheets: Iterable[Any]) -> str:
    return ", ".join(repr(sheet.title) for sheet in sheets)


def _asked_for(source: Source, sheets: list[Any]) -> list[Any]:
    if source.sheet is None:
        return sheets
    at = source.sheet_among([sheet.title for sheet in sheets])
    if at is None:
        raise source.error(f"there is no sheet {source.sheet!r}. The sheets are {listed(sheets)}")
    return [sheets[at]]


def _as_text(source: Source, sheet: Any) -> Sheet:
    sheet.reset_dimensions()  # the stored ones are often wrong
    dates: set[str] = set()
    rows: dict[int, dict[int, str]] = {}
    # openpyxl pads a row out to its last cell, which may be an empty one 16,000 columns away. This
    # replaces the step that pads. A version without that step gives padded rows, and still works.
    sheet._get_row = lambda cells, *_, **__: {cell["column"] - 1: cell["value"] for cell in cells}
    for number, values in enumerate(sheet.values):
        if values:
            placed = values.items() if isinstance(values, dict) else enumerate(values)
            cells = {j: _cell_text(v, dates) for j, v in placed if v is not None}
            if filled := dict(compress(cells.items(), cells.values())):
                rows[number] = filled
    columns = _columns({j for row in rows.values() for j in row})
    source.require_unpacked(_CELL_BYTES * len(columns) * len(rows), "the sheet")
    width = max((len(row) for row in rows.values()), default=0)
    text, written = io.StringIO(), 0
    plain = csv.writer(text, delimiter="\t")
    quoting = csv.writer(text, delimiter="\t", quoting=csv.QUOTE_ALL)
    is_ours = list(next(iter(rows.values()), {}).values())[:2] == ["source", "target"]
    for number, row in rows.items():
        text.write("\n" * (number - written))  # so that an error's line is the sheet's row
        first = row.get(columns[0], "")
        # A cell that starts with # would otherwise turn its row into a comment.
        is_label = (
            first[:1] in ("#", "%") and len(row) > 1 and (is_ours or not _REMARK.match(first))
        )
        # Quotes also tell a node called source from a header that comes again.
        is_label |= is_ours and (first == "source") != (row.get(columns[1]) == "target")
        (quoting if is_label else plain).writerow([row.get(j, "") for j in columns])
        written = number + 1
    with sheet._get_source() as file:
        xml = file.read()
    formula = _UNCOMPUTED.search(xml) if b"<f" in xml else None
    uncomputed = formula and (formula[1] or formula[2] or b"?").decode()
    is_filtered = (b"<autoFilter" in xml or b"<tablePart " in xml) and bool(_HIDDEN_ROW.search(xml))
    data = text.getvalue().encode(errors="replace")
    return Sheet(sheet.title, data, max(width, 2 * bool(formula)), dates, uncomputed, is_filtered)


def _columns(used: set[int]) -> list[int]:
    """The columns from the first that is used to the last, without any long empty run."""
    columns: list[int] = []
    for j in sorted(used):
        columns += range(
            columns[-1] + 1 if columns and j - columns[-1] <= _WIDEST_GAP else j, j + 1
        )
    return columns


def _cell_text(value: Any, dates: set[str]) -> str:
    if isinstance(value, datetime.date):
        dates.add(str(value))
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    return str(value)
