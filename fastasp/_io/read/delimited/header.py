"""Finds the titles and the header of a table, whether it is a network or a list."""

from dataclasses import dataclass
from typing import Protocol

from fastasp._io.read.delimited.names import known_pair
from fastasp._io.read.delimited.rows import SPACES, Rows
from fastasp._io.read.delimited.separator import MAX_TITLE_ROWS, Sample
from fastasp._io.read.source import Source


@dataclass(frozen=True)
class Heading:
    first_row: int  # of the data
    names: list[str] | None
    width: int


class Signs(Protocol):
    """What tells a header from data. Only a list has a graph to ask which cells are nodes."""

    def named_row(self) -> int | None:
        """The row whose words make it the header."""

    def guessed_row(self) -> int | None:
        """The row that is the header because it is unlike the rows below."""

    def first_full_row(self) -> int:
        """The header, if the user says that there is one."""

    def are_titles(self, count: int) -> bool:
        """Whether so many rows at the top can be skipped."""

    def names_in(self, row: int) -> list[str] | None:
        """A header's names, with a blank above row names that have none. None for a title."""


def find_header(
    sample: Sample, width: int, header: bool | None, signs: Signs
) -> tuple[int, list[str] | None]:
    """The first row of data, and the names of the columns. `header` is what the user said."""
    at = None if header is False else signs.named_row()
    if at is None and header is not False:
        for row in range(min(len(sample.cells), MAX_TITLE_ROWS)):
            if names := names_in_comment(sample, width, row):
                if not signs.are_titles(row):
                    break
                sample.rows.source.note("column names from the last leading comment")
                return row, names
        at = signs.guessed_row()
    if at is None and header:
        at = signs.first_full_row()
    return (0, None) if at is None else (at + 1, signs.names_in(at))


def is_index(rows: list[list[str]]) -> bool:
    firsts = {row[0] for row in rows}
    return len(firsts) == len(rows) and all(map(str.isdecimal, firsts))


def names_in_comment(sample: Sample, width: int, row: int = 0) -> list[str] | None:
    """The column names in the last comment before a row, if it has any."""
    source = sample.rows.source
    leading = sample.rows.comments[sample.rows.comments < sample.rows.offset(row)]
    if not len(leading):
        return None
    comment = Source(source.name, source.line_at(int(leading[-1])).lstrip("#% ").encode())
    for separator in (sample.separator, SPACES):
        rows = Rows.split(comment, separator, sample=True)
        names = rows.cells(0) if len(rows) else []
        pair = known_pair(names)
        if pair and (len(names) == width or (len(names) < width and pair == (0, 1))):
            return names
    return None
