"""The signs of a list's titles and header: mainly that their cells are no nodes of the graph."""

from collections.abc import Callable
from dataclasses import dataclass

from fastasp._io.read.delimited.names import known_pair
from fastasp._io.read.delimited.rows import SPACES
from fastasp._io.read.delimited.separator import MAX_TITLE_ROWS, Sample
from fastasp._io.read.delimited.values import MISSING, is_number
from fastasp._io.read.lists.words import names_labels, names_measure

_SETTLE = "Settle it with --list-header or --no-list-header"


@dataclass(frozen=True)
class ListSigns:
    sample: Sample
    cells: list[list[str]]
    header: bool | None
    knows: Callable[[str], bool]
    knows_in_any_case: Callable[[str], bool]

    def named_row(self) -> int | None:
        for at in range(min(len(self.cells), MAX_TITLE_ROWS)):
            if self._is_header(at) and not (self._may_be_title(at) and self._is_header(at + 1)):
                for above in range(at) if self.header is None else ():
                    if self._looks_like_labels(above, self.cells[at + 1 :]):
                        self._doubt(above, "this row may be a title, or hold unknown labels")
                return at
            if self._holds_labels(at):
                break
        return None

    def guessed_row(self) -> int | None:
        count = 0 if self.header else self._strange_rows()
        return count - 1 if count else None

    def first_full_row(self) -> int:
        return next(at for at, row in enumerate(self.cells) if len(row) >= len(self.cells[-1]) - 1)

    def are_titles(self, count: int) -> bool:
        return not count

    def names_in(self, row: int) -> list[str] | None:
        names = self.cells[row]
        below = [other for other in self.cells[row + 1 :] if other != names]
        width = max(map(len, below), default=0)
        has_row_names = all(other[0].isdecimal() for other in below) or (
            len(set(map(len, below))) == 1 and self.sample.rows[row + 1 :].is_quoted(0).all()
        )
        if len(names) == width - 1 and has_row_names:
            return ["", *names]  # R writes nothing above its row names
        is_title = len(names) != width and (self.sample.separator == SPACES or len(names) == 1)
        return None if is_title else names

    def _doubt(self, at: int, what: str) -> None:
        rows = self.sample.rows
        rows.source.doubt(f"{what}: {self.cells[at]}", rows.offset(at), _SETTLE)

    def _may_be_title(self, at: int) -> bool:
        """Whether the next row has no nodes either, as when "Gene list" is above a header."""
        return at + 1 < len(self.cells) and not any(map(self.knows, self.cells[at + 1]))

    def _is_header(self, at: int) -> bool:
        row = self.cells[at]
        below = [other for other in self.cells[at + 1 :] if other != row]
        strangers = {j: cell for j, cell in enumerate(row) if not self.knows(cell)}
        if not below:
            return len(strangers) == len(row) and bool(known_pair(row) or names_labels(row[0]))
        columns = {j: [other[j] for other in below if j < len(other)] for j in strangers}
        if len(row) > 1 and not row[0] and _is_index(columns[0], below, len(row)):
            return True
        pair = known_pair(row)
        if pair and any(j in strangers and len(row[j]) > 1 for j in pair):
            return len(strangers) == len(row) or not any(row[j][-1].isdigit() for j in pair)
        is_prose = len(row) > 1 + max(map(len, below))
        for j, cell in strangers.items():
            # A column of types may say "gene" or "protein" in any row.
            is_name = names_labels(cell) and not is_prose and not any(map(names_labels, columns[j]))
            if is_name and (len(strangers) == len(row) or any(map(self.knows, columns[j]))):
                return True
        if len(strangers) < len(row) or is_prose:
            return False
        if row in (["x"], ["V1"]):  # R's default column names, which it writes in quotes
            return self.sample.rows.source.data[: self.sample.rows.offset(at)].endswith(b'"')
        return len(row) > 1 and any(
            self._heads_scores(cell, columns[j]) for j, cell in strangers.items()
        )

    def _heads_scores(self, name: str, column: list[str]) -> bool:
        values = [cell for cell in column if cell not in MISSING]
        if name in MISSING or is_number(name) or not values or not all(map(is_number, values)):
            return False
        return names_measure(name) or not any(map(self.knows, values))

    def _holds_labels(self, at: int) -> bool:
        """Whether a row has nodes, other than a number in a title such as "Top 10 genes"."""
        row = self.cells[at]
        known = [cell for cell in row if self.knows(cell)]
        is_prose = 2 * len(known) < len(row) and all(map(is_number, known))
        return bool(known) and not (is_prose and len(row) > len(self.cells[-1]))

    def _looks_like_labels(self, at: int, below: list[list[str]]) -> bool:
        """Whether a row's cells resemble the nodes below it, as misspelt labels would."""
        shapes = {_shape(cell) for row in below for cell in row if self.knows(cell)}
        row = self.cells[at]
        if len(row) > max(map(len, below), default=0):
            return all(_shape(cell) in shapes for cell in row)
        return any(_shape(cell) in shapes for cell in row)

    def _strange_rows(self) -> int:
        """How many rows at the top to skip, because they neither are nodes nor resemble them.

        A row that resembles a node is kept, so that it is reported as an unknown label.
        """
        top = range(min(len(self.cells), MAX_TITLE_ROWS))
        first_known = next((at for at in top if self._holds_labels(at)), 0)
        for at in range(first_known):
            is_miscased = any(map(self.knows_in_any_case, self.cells[at]))
            if is_miscased or self._looks_like_labels(at, self.cells[first_known:]):
                return at
            self._doubt(at, "this row may be a header, or hold unknown labels")
        return first_known


def _shape(text: str) -> tuple[bool, ...]:
    return is_number(text), text.isupper(), text.islower(), " " in text


def _is_index(column: list[str], below: list[list[str]], width: int) -> bool:
    return all(column) and len(set(column)) == len(column) and max(map(len, below)) == width
