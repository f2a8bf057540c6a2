"""Excel workbooks. The first sheet with data is read as the same cells in a text file would be."""

import csv
import datetime
import io
import warnings
from typing import Any

from fastasp._errors import ReadError, optional
from fastasp._formats.limits import UNPACKED_SIZE
from fastasp._formats.readers import edgelist, matrix
from fastasp._formats.source import Source
from fastasp._graph.model import Graph


def read(source: Source) -> Graph:
    dates = load_sheet(source)
    is_matrix = source.columns is None and matrix.looks_like_matrix(source)
    graph = matrix.read(source) if is_matrix else edgelist.read(source)
    if mangled := sorted(date for date in dates if graph._labels.find(date) >= 0):
        source.warn(f"the node {mangled[0]!r} is a date. Excel does that to names such as SEPT2")
    return graph


def load_sheet(source: Source) -> set[str]:
    """Replace the source's data with the sheet as text. Gives the cells that are dates."""
    openpyxl = optional("openpyxl", "tables")
    dates: set[str] = set()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # they are about styles
            book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
            filled = [sheet for sheet in book.worksheets if _has_data(sheet)]
            text = _as_text(source, filled[0], dates) if filled else ""
    except ReadError:
        raise
    except Exception as error:  # openpyxl has no one error for a bad file
        raise source.error(f"the workbook is damaged ({error!r})") from error
    if not filled:
        raise source.error("no sheet of the workbook has two columns")
    source.note(f"sheet {filled[0].title!r} of a workbook")
    if len(filled) > 1:
        source.warn(f"only the first of {len(filled)} sheets was read, {filled[0].title!r}")

    source.data, source.separator = text.encode(errors="replace"), "\t"
    return dates


def _has_data(sheet: Any) -> bool:
    sheet.reset_dimensions()  # the stored ones are often wrong
    return any(sum(value is not None for value in row) > 1 for row in sheet.values)


def _as_text(source: Source, sheet: Any, dates: set[str]) -> str:
    rows = [[_cell_text(value, dates) for value in row] for row in sheet.values]
    margin = min(next(j for j, cell in enumerate(row) if cell) for row in rows if any(row))
    rows = [row[margin:] for row in rows]
    width = max(map(len, rows))
    if width * len(rows) > UNPACKED_SIZE.value:
        raise source.error(UNPACKED_SIZE.refusal("the sheet"))
    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerows(row + [""] * (width - len(row)) for row in rows)
    return text.getvalue()


def _cell_text(value: Any, dates: set[str]) -> str:
    if isinstance(value, datetime.date):
        dates.add(str(value))
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    return "" if value is None else str(value)
