"""The signs of an edge list's header: names of ends, or words above numbers."""

from collections import Counter
from dataclasses import dataclass

from fastasp._base.errors import counted
from fastasp._io.read.delimited.header import Heading, find_header, is_index
from fastasp._io.read.delimited.names import (
    are_heading_words,
    bare,
    is_heading_word,
    known_pair,
    pair_by_layout,
)
from fastasp._io.read.delimited.rows import SPACES
from fastasp._io.read.delimited.separator import MAX_TITLE_ROWS, Sample
from fastasp._io.read.delimited.values import MISSING, is_amount, is_number
from fastasp._io.read.source import Source


def edge_heading(source: Source, sample: Sample) -> Heading:
    cells = sample.cells
    usual = Counter(map(len, cells)).most_common(1)[0][0]
    first, names = find_header(sample, usual, source.header, _Signs(source, sample, usual))
    if names is None:
        source.note("no header")
    width = _filled_width([names or [], *cells[first:]], len(names) if names else usual)
    if names and len(names) < usual and names not in cells:  # a comment may name only the ends
        width = max(width, _filled_width(cells, usual))
    return Heading(first, names, max(2, width))


@dataclass(frozen=True)
class _Signs:
    source: Source
    sample: Sample
    width: int  # of most rows

    def named_row(self) -> int | None:
        """The row that holds a known pair of names, or those that the caller asked for."""
        source, sample, cells = self.source, self.sample, self.sample.cells
        wanted = {bare(name) for name in source.columns or () if isinstance(name, str)}
        for at, row in enumerate(cells[:MAX_TITLE_ROWS]):
            pair, below = known_pair(row), [other for other in cells[at + 1 :] if other != row]
            named = wanted and wanted <= set(map(bare, row)) and not all(map(str.isdecimal, wanted))
            if not (pair or named) or (
                below and len(row) > max(map(len, below)) and _is_prose(sample)
            ):
                continue
            if pair and not named and any(map(is_number, row)) and bare(row[pair[0]])[-1] in "1a":
                return None  # an edge between nodes such as gene1 and gene2, with its weight
            full = [i for i in range(at) if len(cells[i]) == len(row) and all(cells[i])]
            if not _are_titles(cells[:at], below) or (full and source.header):
                return None
            if full and not _is_prose(sample):
                source.doubt(
                    f"this row above the header may be a title or an edge: {cells[full[0]]}",
                    sample.rows.offset(full[0]),
                    "If it is an edge, pass --no-header; if not, put # before it or pass --lenient",
                )
            if pair:
                _refuse_if_names_recur(source, sample, at, pair)
            return at
        return None

    def guessed_row(self) -> int | None:
        """The first full row, if it stands above numbers or a saved index."""
        source, sample = self.source, self.sample
        for at, row in enumerate(sample.cells[:MAX_TITLE_ROWS]):
            below = sample.cells[at + 1 :]
            if _lacks_index_name(sample, at):
                return at
            if _filled(row) > 1 and len(row) == self.width:
                if (
                    below
                    and (are_heading_words(*row[:2]) or _heads_a_wider_row(row))
                    and not any(map(is_number, row))
                    and _is_stranger(row, below)
                ):
                    return at
                if _heads_numbers(row, below):
                    _refuse_if_names_recur(source, sample, at, (0, 1))
                    return at
                return at if not row[0] and below and all(other[0] for other in below) else None
        return None

    def first_full_row(self) -> int:
        return next((at for at, row in enumerate(self.sample.cells) if _filled(row) > 1), 0)

    def are_titles(self, count: int) -> bool:
        return _are_titles(self.sample.cells[:count], self.sample.cells[count:])

    def names_in(self, row: int) -> list[str]:
        names, *below = self.sample.cells[row:]
        if (
            len(below) > 2
            and _heads_numbers(below[0], below[1:])
            and _is_stranger(below[0], below[1:])
        ):
            why = f"this row may be a second header or a row of units: {below[0]}. If so, remove it"
            self.source.doubt(why, self.sample.rows.offset(row + 1))
        self.source.note("a header" + f", below {counted(row, 'title row')}" * bool(row))
        return ["", *names] if _lacks_index_name(self.sample, row) else names


def _heads_a_wider_row(row: list[str]) -> bool:
    return bool(pair_by_layout(row)) or sum(map(is_heading_word, row[:3])) > 1


def _are_titles(above: list[list[str]], data: list[list[str]]) -> bool:
    """Whether no row above the header looks like the edges below it."""
    labels, widths = {cell for row in data for cell in row if cell}, set(map(len, data))
    return not any(
        len(row) in widths and all(row[:2]) and not labels.isdisjoint(row[:2]) for row in above
    )


def _refuse_if_names_recur(source: Source, sample: Sample, at: int, pair: tuple[int, int]) -> None:
    row = sample.cells[at]
    # If the header is not quoted, a quoted cell with the same text is plainly a label, so it casts
    # no doubt on the header.
    is_bare = not sample.rows[at : at + 1].is_quoted(0)[0]
    is_label = [sample.rows[at + 1 :].is_quoted(j) & is_bare for j in pair]
    ends = {
        other[j]
        for j, flags in zip(pair, is_label, strict=True)
        for other, is_quoted in zip(sample.cells[at + 1 :], flags, strict=True)
        if j < len(other) and other != row and not is_quoted
    }
    if not source.header and any(row[j] and row[j] in ends for j in pair):
        raise sample.rows.error(
            at,
            "this row looks like a header, but its names come again as nodes. "
            "Say which it is with --header or --no-header (header=True or False)",
        )


def _is_prose(sample: Sample) -> bool:
    """Whether spaces separate the fields, so that "Links from A to B" could pass for a header."""
    return sample.separator == SPACES


def _is_stranger(row: list[str], others: list[list[str]]) -> bool:
    return not {cell for other in others for cell in other} & set(row)


def _heads_numbers(row: list[str], below: list[list[str]]) -> bool:
    if any(map(is_number, row[:2])):
        return False
    for j, name in enumerate(row):
        values = [other[j] for other in below if j < len(other) and other[j] not in MISSING]
        if name not in MISSING and not is_number(name) and values and all(map(is_amount, values)):
            return True
    return False


def _lacks_index_name(sample: Sample, at: int) -> bool:
    """Whether the row is a header with no cell above the row names, as R writes it."""
    row, below = sample.cells[at], sample.cells[at + 1 :]
    if len(row) < 2 or not below or any(len(other) != len(row) + 1 for other in below):
        return False
    if any(map(is_number, row)) or not any(other[-1] for other in below):
        return False
    # Without quotes or names, this may as well be a title above weighted edges.
    quoted = sample.rows.is_quoted(0)[at + 1]
    return is_index(below) and bool(quoted or known_pair(row) or not is_number(below[0][1]))


def _filled(row: list[str]) -> int:
    return sum(map(bool, row))


def _filled_width(rows: list[list[str]], width: int) -> int:
    """`width`, less the columns at the right that are always empty."""
    while width and not any(row[width - 1] for row in rows if len(row) >= width):
        width -= 1
    return width
