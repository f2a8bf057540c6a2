"""Where a matrix written as a table has its names: above, beside, both or neither."""

import re
from dataclasses import dataclass

from fastasp._io.read.delimited.separator import MAX_TITLE_ROWS, Sample
from fastasp._io.read.delimited.values import MISSING, counts_up, is_number
from fastasp._io.read.source import Source


@dataclass(frozen=True)
class Shape:
    first_row: int
    size: int
    column_names: list[str] | None
    named_rows: bool


def all_numbers(cells: list[str]) -> bool:
    return all(cell in MISSING or is_number(cell) for cell in cells)


def as_r_spells(name: str) -> str:
    """A name in a form that ignores R's changes: it turns the column 1-a into X1.a."""
    return re.sub(r"^X(?=[\d.])", "", re.sub(r"\W", ".", name)).casefold()


def fully_named(source: Source, sample: Sample) -> Shape | None:
    """The shape of a matrix whose column names come again down its first column, or None.

    Only most names need match, and most entries be numbers. That way a matrix with a flaw is
    refused for the flaw, and not read as a list of edges.
    """
    if source.header is False:
        return None
    for at, header in enumerate(sample.cells[:MAX_TITLE_ROWS]):
        below = [row for row in sample.cells[at + 1 :] if row[0] or not is_blank(row)]
        if not source.header and _starts_the_diagonal(source, [header, *below]):
            return None
        header = header[: max((j + 1 for j, name in enumerate(header) if name), default=0)]
        if len(header) < 2 or len(below) < 2:
            continue
        has_corner = not header[0] or not any(any(row[len(header) :]) for row in below)
        names = header[has_corner:]
        row_names = {as_r_spells(row[0]) for row in below}
        entries = [cell for row in below for cell in row[1:]]
        if (
            len(names) > 1
            # pandas numbers a table's columns from 0 by default, so such names prove nothing.
            and not (len(below) > len(names) and _counts_from_0(names))
            and not (
                header[0] and all(map(is_number, header)) and _ids_could_be_edges(header, below)
            )
            and len({row[0] for row in below}) == len(below)
            and 2 * len(row_names & set(map(as_r_spells, names))) > len(row_names)
            and 4 * sum(all_numbers([cell]) for cell in entries) >= 3 * len(entries) > 0
        ):
            return Shape(at + 1, len(names), names, named_rows=True)
        if len(header) == len(below[0]):
            break
    return None


def is_blank(row: list[str]) -> bool:
    return set(row) <= {"", "-"}


def _diagonal(rows: list[list[str]]) -> set[str]:
    return {row[i] if i < len(row) else "" for i, row in enumerate(rows)}


def _are_ids(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells) and all(map(str.isdecimal, cells))


def _starts_the_diagonal(source: Source, rows: list[list[str]]) -> bool:
    """Whether the first cell is a gap on the diagonal, and not the corner of a row of names.

    A symmetric matrix repeats its first row down its first column, just as names would.
    """
    corner, *rest = rows[0]
    if corner not in MISSING or not rest or not all_numbers(rest) or _diagonal(rows) != {corner}:
        return False
    if corner or not _are_ids(rest):
        return True
    if not counts_up(rest) and [row[0] for row in rows[1:]] == rest[: len(rows) - 1]:
        raise source.error(
            "the first row and column could hold ids, or be part of a matrix with a blank "
            "diagonal. Say which with --header or --no-header (header=True or False)"
        )
    return False


def _ids_could_be_edges(header: list[str], below: list[list[str]]) -> bool:
    """Whether a first row of numbers could be an edge, and not the ids of a matrix's columns.

    It is taken for ids only if each row below is one cell longer, to hold that row's own id.
    """
    return any(len(row) != len(header) + 1 or not row[-1] for row in below)


def partly_named(source: Source, sample: Sample) -> Shape:
    """The shape of a matrix with names above, beside, in both places but unequal, or nowhere."""
    cells = sample.cells
    first, below = cells[0], cells[1:]
    numbered = _counts_from_0(first) and len(below) != len(first) - 1
    # Ids above a matrix push its diagonal, which is all one value, down by a row.
    if len(below) > 3 and len(first) >= len(below) and _are_ids(first):
        numbered = numbered or len(_diagonal(below)) == 1 < len(_diagonal(cells[: len(first)]))
    header = not all_numbers(first[1:]) or numbered if source.header is None else source.header
    has_corner = header and (not first[0] or any(len(row) == len(first) + 1 for row in below[:1]))
    named_rows = bool(below) and bool(has_corner or not any(all_numbers(r[:1]) for r in below))
    width = max(map(len, cells))
    while width > 1 and not any(row[width - 1 :] and row[width - 1] for row in cells):
        width -= 1
    size = width - named_rows
    names = [name for name in first if name][-size:] if header else None
    return Shape(int(header), size, names, named_rows)


def _counts_from_0(names: list[str]) -> bool:
    return counts_up(names, starts=(0,))
