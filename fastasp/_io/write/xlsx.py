"""Tables as Excel workbooks."""

import math
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import IO, Any

import numpy as np

from fastasp._base.errors import ArgumentError, optional
from fastasp._io.write.text import NOT_IN_XML, Columns, rows_of

_NO_TIME = (1980, 1, 1, 0, 0, 0)  # the earliest that a zip file can hold
_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT = 1 << 20, 1 << 14, 32_767
_EXACT_BELOW = 10**15  # Excel keeps 15 digits


def write(stream: IO[bytes], tables: Iterable[Columns]) -> None:
    book = _Book()
    try:
        for table in tables:
            book.add(table)
    except BaseException:
        with suppress(Exception):  # an open sheet would print a traceback when it is collected
            book.sheet.close()
        raise
    book.workbook.properties.created = book.workbook.properties.modified = datetime(*_NO_TIME)
    optional("openpyxl.writer.excel", "tables").ExcelWriter(book.workbook, _undated(stream)).save()


def _undated(stream: IO[bytes]) -> Any:
    """A zip archive without the time of writing, so that equal tables give equal bytes."""
    import zipfile  # slow to import, and most programs write no workbook

    class Undated(zipfile.ZipFile):
        def open(self, name: Any, *arguments: Any, **options: Any) -> IO[bytes]:
            name.date_time = _NO_TIME
            return super().open(name, *arguments, **options)

    return Undated(stream, "w", zipfile.ZIP_DEFLATED)


class _Book:
    def __init__(self) -> None:
        self.workbook = optional("openpyxl", "tables").Workbook(write_only=True)
        self._new_cell = optional("openpyxl.cell", "tables").WriteOnlyCell
        self.sheet: Any = None
        self.rows = 0

    def add(self, table: Columns) -> None:
        if len(table) > _MOST_COLUMNS:
            raise ArgumentError(
                f"a workbook holds {_MOST_COLUMNS:,} columns, and this table has {len(table):,}. "
                "Write .csv or .parquet"
            )
        if self.sheet is None:
            self.sheet = self.workbook.create_sheet("Sheet1")
            self._append(table)
        if self.rows + max(map(len, table.values()), default=0) > _MOST_ROWS:
            raise ArgumentError(f"a sheet holds only {_MOST_ROWS:,} rows. Write .csv or .parquet")
        for row in rows_of(table):
            self._append(row)

    def _append(self, row: Iterable[object]) -> None:
        self.sheet.append([self._cell(value) for value in row])
        self.rows += 1

    def _cell(self, value: object) -> Any:
        if isinstance(value, np.generic):
            value = value.item()
        if value is None or (isinstance(value, float) and math.isnan(value)):
            return None
        if isinstance(value, int) and abs(value) < _EXACT_BELOW:
            return value
        text = NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], str(value))
        if len(text) > _LONGEST_TEXT:
            raise ArgumentError(
                f"a cell holds only {_LONGEST_TEXT:,} characters, and {text[:20]!r}... has "
                f"{len(text):,}. Write .csv or .parquet"
            )
        cell = self._new_cell(self.sheet, text)
        # Left to itself, openpyxl takes "=x" for a formula and drops a float's last digit.
        cell.data_type = "n" if isinstance(value, float) and math.isfinite(value) else "s"
        return cell
