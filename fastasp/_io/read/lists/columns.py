"""Chooses the columns of a list that hold labels."""

from collections.abc import Callable
from dataclasses import dataclass

from fastasp._base.caching import cached_property
from fastasp._base.errors import ReadError
from fastasp._io.read.delimited.ends import column_position
from fastasp._io.read.delimited.header import Heading
from fastasp._io.read.delimited.names import bare, known_pair
from fastasp._io.read.delimited.values import MISSING, counts_up, is_number
from fastasp._io.read.lists.words import names_index, names_labels, names_measure
from fastasp._io.read.source import Source

_MOST_SHOWN = 8
_SHORTEST_COUNT = 3


@dataclass(frozen=True)
class Column:
    name: str | None
    cells: list[str]
    nodes: int

    @property
    def is_numeric(self) -> bool:
        return bool(self.cells) and all(map(is_number, self.cells))

    @property
    def counts_up(self) -> bool:
        is_long = len(self.cells) >= _SHORTEST_COUNT
        return (self.name is not None or is_long) and counts_up(self.cells)

    @property
    def has_fractions(self) -> bool:
        whole = all(cell.lstrip("-").removesuffix(".0").isdecimal() for cell in self.cells)
        return self.is_numeric and not whole and 2 * self.nodes <= len(self.cells)

    @property
    def is_ruled_out(self) -> bool:
        """Whether these are scores or row numbers, even if some are nodes as well."""
        if self.has_fractions or self.name is None or not self.is_numeric:
            return self.has_fractions
        return names_measure(self.name) or (names_index(self.name) and self.counts_up)

    @property
    def is_named_for_labels(self) -> bool:
        name = self.name or ""
        return names_labels(name) and not (bare(name) == "id" and self.counts_up)


@dataclass(frozen=True)
class Columns:
    """The columns of a list's first rows."""

    source: Source
    names: list[str] | None
    rows: list[list[str]]
    knows: Callable[[str], bool]

    @cached_property
    def width(self) -> int:
        return max(map(len, [self.names or [], *self.rows]))

    @cached_property
    def each(self) -> list[Column]:
        filled: list[list[str]] = [[] for _ in range(self.width)]
        for row in self.rows:
            for cells, cell in zip(filled, row, strict=False):
                if cell not in MISSING or self.knows(cell):
                    cells.append(cell)
        names = [*(self.names or []), *[None] * self.width]
        return [Column(names[j], own, sum(map(self.knows, own))) for j, own in enumerate(filled)]

    @cached_property
    def with_nodes(self) -> list[int]:
        """The columns that may hold labels.

        A column of words is dropped if another has at least four times as many nodes.
        """
        left = {j: c for j, c in enumerate(self.each) if c.nodes and not c.is_ruled_out}
        most = max((c.nodes for c in left.values() if not c.is_numeric), default=0)
        return [j for j, c in left.items() if c.is_numeric or 4 * c.nodes > most]

    @property
    def is_ragged(self) -> bool:
        return len(set(map(len, self.rows))) > 1

    @property
    def has_scores(self) -> bool:
        """Whether a mostly filled column is plainly scores, and not labels that the graph lacks."""
        are_words = any(c.nodes and not c.is_numeric for c in self.each)
        full = (c for c in self.each if 2 * len(c.cells) > len(self.rows) > 1)
        return any(c.has_fractions or (are_words and c.is_numeric and not c.nodes) for c in full)

    def without(self, position: int) -> "Columns":
        """The same, with one column left blank."""

        def blanked(row: list[str]) -> list[str]:
            return [cell * (j != position) for j, cell in enumerate(row)]

        names = self.names and blanked(self.names)
        return Columns(self.source, names, list(map(blanked, self.rows)), self.knows)

    def chosen(self, asked: str) -> list[int]:
        heading = Heading(0, self.names, self.width)
        parts = [asked] if asked in (self.names or []) else asked.split(",")
        return [column_position(self.source, heading, part.strip()) for part in parts]

    def one(self) -> int:
        found = self.narrowed(1)
        if not found:  # the caller will say that the labels are unknown
            named = (j for j, c in enumerate(self.each) if c.is_named_for_labels)
            left = (j for j, c in enumerate(self.each) if c.cells and not c.is_ruled_out)
            found = list(named)[:1] or list(left)[:1]
        if len(found) != 1 or self._may_be_scores(found[0]):
            raise self.question("which column holds the labels", "NAME|POSITION")
        return found[0]

    def two(self) -> list[int]:
        if pair := known_pair(self.names or []):
            return list(pair)
        found = self.narrowed(2)
        if len(found) == 2:
            return found
        first, second = self.each[:2]
        if self.width == 2 and not (self.names and (first.is_ruled_out or second.is_ruled_out)):
            return [0, 1]
        # Take the first two columns, as in an edge list. A later one may be integer weights that
        # happen to be labels of nodes too.
        if self.names is None and found[:2] == [0, 1] and not first.counts_up:
            later = [self.each[j] for j in found[2:]]
            if any(c.nodes == len(c.cells) and set(c.cells) - {"0", "1"} for c in later):
                why = "the first two columns may be the pairs, but another holds nodes too"
                self.source.doubt(why, None, "Settle it with --list-column A,B")
            return [0, 1]
        if self.names is None and not set(found) - {0, 1}:
            return [0, 1]
        raise self.question("which two columns hold the pairs", "A,B")

    def members(self) -> list[int]:
        """The columns of a table with a set in each row."""
        if pair := known_pair(self.names or []):
            return list(pair)
        kinds = {bare(self.each[j].name or "").rstrip("0123456789") for j in self.with_nodes}
        if len(self.with_nodes) > 1 and len(kinds) == 1 and names_labels(kinds.pop()):
            return self.with_nodes  # gene1, gene2, gene3
        return [self.one()]

    def narrowed(self, count: int) -> list[int]:
        named = [j for j in self.with_nodes if self.each[j].is_named_for_labels]
        # A heading such as "gene" wins over a column of numbers that happen to be nodes. It does
        # not win over a column of words that are nodes.
        found = [j for j in self.with_nodes if j in named or not self.each[j].is_numeric]
        return found if named and len(found) == count else self.with_nodes

    def _may_be_scores(self, position: int) -> bool:
        """Whether a numeric column may match nodes by chance, while another has the labels."""
        own = self.each[position]
        if not (own.is_numeric and own.nodes) or own.is_named_for_labels:
            return False
        others = [c for c in self.each if c is not own and c.cells and not c.is_ruled_out]
        if any(c.is_named_for_labels for c in others):
            return True
        if own.counts_up:
            return any(not c.is_numeric for c in others)
        return bool(others) and len(set(own.cells)) < len(own.cells)

    def question(self, what: str, answer: str) -> ReadError:
        shown = [
            f"{j} ({column.name or next(iter(column.cells), '')!r})"
            for j, column in enumerate(self.each[:_MOST_SHOWN])
        ]
        listed = ", ".join(shown + ["..."] * (self.width > _MOST_SHOWN))
        every = "" if answer == "A,B" else ", or --list-column all if every cell is a label"
        return self.source.error(
            f"it is not clear {what}: {listed}. Pass --list-column {answer}{every}"
        )
