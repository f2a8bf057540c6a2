"""From a path to text that splits into cells, whether it is text, a workbook or Parquet."""

import csv
import io

from fastasp._io.read.decoding import decode
from fastasp._io.read.delimited.workbook import check_formulas, listed, sheets_in, take_sheet
from fastasp._io.read.sniff import binary_format
from fastasp._io.read.source import PathOrFile, Source
from fastasp._io.read.unpack import unpack


def open_table(
    path: PathOrFile, expected: str, lenient: bool, sheet: str | None = None, is_list: bool = False
) -> tuple[Source, str | None]:
    """The file as text, and its binary format. Parquet's column names become the first row.

    A list keeps Parquet's index, which may hold its labels, and has an option for its sheet.
    """
    source = Source.named(path)
    source.lenient = lenient
    with source.reporting_memory():
        source.load(path)
        unpack(source, binary_format)
        kind = binary_format(source)
        if kind == "xlsx":
            source.sheet = sheet
            _load_sheet(source, is_list)
        elif kind == "parquet":
            _load_parquet(source, keep_index=is_list)
        elif kind:
            what = "a saved graph" if kind == "fastasp" else "a file of arrays"
            raise source.error(f"expected {expected}, not {what}")
        else:
            decode(source)
        return source, kind


def _load_sheet(source: Source, is_list: bool) -> None:
    first, *others = sheets_in(source)
    take_sheet(source, first)
    if others:
        option = "Choose one with --list-sheet" if is_list else "Save the right one by itself"
        source.doubt(f"it has several sheets: {listed([first, *others])}", None, option)
    check_formulas(source, first)
    if first.is_filtered and is_list:
        source.doubt("a filter hides some rows. Clear it, or copy the rows shown to a new sheet")
    if first.dates:
        source.doubt(f"{min(first.dates)!r} is a date. Excel does that to names such as SEPT2")


def _load_parquet(source: Source, keep_index: bool) -> None:
    from fastasp._io.read.readers.parquet import load_table

    source.columns = () if keep_index else None
    table = load_table(source)
    try:
        columns = [list(map(_cell_text, column.to_pylist())) for column in table.columns]
    except (ValueError, OverflowError) as error:
        raise source.error(f"the Parquet data is damaged ({error})") from error
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", quoting=csv.QUOTE_ALL)
    writer.writerow(name or "Unnamed: 0" for name in table.column_names)
    writer.writerows(zip(*columns, strict=True))
    source.data, source.separator = text.getvalue().encode(errors="replace"), "\t"


def _cell_text(value: object) -> str:
    if value is None or value != value:
        return ""
    text = str(int(value) if isinstance(value, float) and value.is_integer() else value)
    return " ".join(text.splitlines()).strip()  # so that a row stays one line
