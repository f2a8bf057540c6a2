"""A list file, read as labels, as sets or as pairs."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from fastasp._base.caching import cached_property
from fastasp._base.errors import counted
from fastasp._base.types import Array, Label
from fastasp._io.read.delimited.comments import check_comments, quote_hash_labels
from fastasp._io.read.delimited.header import find_header
from fastasp._io.read.delimited.names import bare
from fastasp._io.read.delimited.rows import SPACES, Rows, field_offsets, field_texts
from fastasp._io.read.delimited.separator import Sample, all_rows, sample_table
from fastasp._io.read.delimited.values import labels_in
from fastasp._io.read.lists.cells import open_table
from fastasp._io.read.lists.columns import Columns
from fastasp._io.read.lists.gmt import gmt_sets, has_gmt_suffix, looks_like_gmt
from fastasp._io.read.lists.grouping import member_columns, set_column, sets_in
from fastasp._io.read.lists.heading import ListSigns
from fastasp._io.read.lists.matcher import LabelMatcher
from fastasp._io.read.source import PathOrFile

NamedSet: TypeAlias = tuple[str, list[Label]]

EVERY_CELL = "all"

_LINE_END = re.compile(rb"[\r\n]|\Z")
_ROWS_AT_ONCE = 1 << 13


@dataclass(frozen=True)
class ListOptions:
    header: bool | None = None
    column: str | None = None
    sheet: str | None = None
    sets_by: str | None = None
    one_set: bool = False
    lenient: bool = False
    is_shared: bool = False  # whether the two options for sets may be meant for another list


class ListFile:
    """A list is either a table, of which some columns count, or lines that hold only labels."""

    def __init__(self, path: PathOrFile, match: LabelMatcher, options: ListOptions) -> None:
        self.source, kind = open_table(
            path, "a list of labels", options.lenient, options.sheet, is_list=True
        )
        if not has_gmt_suffix(self.source):
            for separators in "\t;,", "\t;, ":
                quote_hash_labels(self.source, separators, match.knows)
        self._match, self._options, self._is_parquet = match, options, kind == "parquet"

    def labels(self) -> list[Label]:
        """All that the file lists, in order."""
        with self.source.reporting_memory():
            if has_gmt_suffix(self.source):
                return [v for _, members in gmt_sets(self.source, self._match) for v in members]
            chosen = self._asked() or ([self._columns.one()] if self._is_table() else None)
            sets = self._in_columns(chosen) if chosen else self._in_lines()
            return [label for _, labels in sets for label in labels]

    def named_sets(self) -> dict[str, list[Label]]:
        """The sets of a GMT file or of a table that names them. Any other file is one set."""
        with self.source.reporting_memory():
            if self._is_gmt:
                return dict(gmt_sets(self.source, self._match))
            if (grouped := self._grouped()) is not None:
                return grouped
            return {os.path.basename(self.source.name): self.labels()}

    def sets(self, of_edges: bool = False) -> Iterator[NamedSet]:
        """A set for each line, named by its text, unless the file names its sets."""
        with self.source.reporting_memory():
            return self._sets(of_edges)

    def _sets(self, of_edges: bool) -> Iterator[NamedSet]:
        if self._is_gmt:
            return gmt_sets(self.source, self._match)
        if not of_edges and (grouped := self._grouped()) is not None:
            return iter(grouped.items())
        columns, chosen = self._columns, self._asked()
        if not chosen and self._may_have_columns() and (columns.names or columns.has_scores):
            is_all_ends = of_edges and len(columns.with_nodes) == columns.width
            if not is_all_ends or columns.width % 2:
                chosen = columns.two() if of_edges else columns.members()
        is_single = len(chosen) == 1 if chosen else columns.width == 1
        if len(columns.rows) > 1 and not of_edges and self._options.column != EVERY_CELL:
            if is_single:
                own = "--sets-by and the labels' column" if chosen else "--list-column all"
                option = f"To remove them together, pass --one-set; for one at a time, {own}"
                self.source.doubt("it has one label a line, each a set of its own", None, option)
            elif not chosen and self._may_be_id_and_score():
                self.source.doubt(
                    "a line may be a set of two nodes, or a node and its score",
                    option="Pass --list-column all for sets, or --list-column 0 and --one-set",
                )
        return self._in_columns(chosen) if chosen else self._in_lines()

    def _may_be_id_and_score(self) -> bool:
        columns = self._columns
        return columns.width == 2 and not columns.is_ragged and columns.each[1].is_numeric

    def _grouped(self) -> dict[str, list[Label]] | None:
        """The sets of a table that has a column of their names."""
        options, asked, by = self._options, self._asked() or [], self._asked_set_column()
        is_pooled = options.one_set and not options.is_shared
        if by is None and not is_pooled and (self._is_table() or self._may_start_with_names()):
            by = set_column(self._columns, self._rows, asked, not options.one_set)
        if by is None or not len(self._rows):
            return None
        self._check_rows()
        members = asked or member_columns(
            self._columns, self._rows, by, options.column == EVERY_CELL
        )
        return sets_in(self._columns, self._rows, by, members, self._match)

    def _asked_set_column(self) -> int | None:
        asked, columns = self._options.sets_by, self._columns
        if asked is None:
            return None
        is_here = asked.isdecimal() or bare(asked) in map(bare, columns.names or [])
        if self._options.is_shared and not (is_here and columns.width > 1):
            return None
        return columns.chosen(asked)[0]

    def _may_start_with_names(self) -> bool:
        """Whether uneven lines each start with a word that is no node."""
        columns = self._columns
        return self._may_have_columns() and bool(columns.with_nodes) and not columns.each[0].nodes

    def count_lines(self) -> int:
        """About how many sets `sets` gives, for a progress bar."""
        return sum(1 for _ in self._lines(0 if self._is_gmt else self._start))

    def pairs(self) -> tuple[list[Label], Array]:
        """The distinct labels, and for each pair the positions of its two among them."""
        with self.source.reporting_memory():
            return self._pairs()

    def _pairs(self) -> tuple[list[Label], Array]:
        columns, rows = self._columns, self._rows
        if not len(rows):
            raise self.source.error("the file has no pairs")
        if columns.width < 2:
            raise rows.error(0, "a pair needs two labels")
        asked = self._options.column
        chosen = columns.two() if asked is None else columns.chosen(asked)
        if len(chosen) != 2 or chosen[0] == chosen[1]:
            raise self.source.error("for pairs, --list-column takes two different columns: A,B")
        rows.require_width(max(chosen) + 1, columns.width if asked is None else None)
        self._check_comments()
        names = columns.names or []
        self.source.guarded = names[:2] == ["source", "target"]
        labels, ends = labels_in(self.source, rows.pairs(*chosen))
        ends = ends.reshape(-1, 2)
        if len(names) > max(chosen) and labels.array.dtype == object:
            first, second = (np.asarray(labels.array == names[j]) for j in chosen)
            # Files that were joined end to end repeat their header.
            repeats = first[ends[:, 0]] & second[ends[:, 1]]
            if repeats.any() and not all(self._match.knows(names[j]) for j in chosen):
                labels, ends = labels_in(self.source, rows[~repeats].pairs(*chosen))
        return self._match.all(map(str, labels.as_list)), ends.reshape(-1, 2)

    @cached_property
    def _is_gmt(self) -> bool:
        if has_gmt_suffix(self.source):
            return True
        is_table = self._is_parquet or self._options.header or self._options.column
        return not is_table and looks_like_gmt(self.source, self._match)

    @cached_property
    def _sample(self) -> Sample:
        return sample_table(self.source)

    @cached_property
    def _cells(self) -> list[list[str]]:
        """The cells of the first rows.

        A line is split on its own if that yields nodes where the table's separator does not. For
        example, it may be one label with a space in it.
        """
        data, match, found = self.source.data, self._match, []
        for at, row in enumerate(self._sample.cells):
            offset = self._sample.rows.offset(at)
            line = self.source.line_at(1 + max(data.rfind(end, 0, offset) for end in b"\r\n"))
            line, cells = line.strip(), row.copy()
            if match.knows(line) or (not any(map(match.knows, row)) and match.knows_line(line)):
                cells = list(map(str, match.in_line(line))) or cells
            while len(cells) > 1 and not cells[-1]:
                cells.pop()
            found.append(cells)
        return found

    @cached_property
    def _header(self) -> tuple[int, list[str] | None]:
        cells, header, match = self._cells, self._options.header, self._match
        if self._is_parquet or not cells:
            return (1, cells[0]) if cells else (0, None)
        signs = ListSigns(self._sample, cells, header, match.knows, match.knows_in_any_case)
        return find_header(self._sample, max(map(len, cells)), header, signs)

    @property
    def _first_row(self) -> int:
        return self._header[0]

    @cached_property
    def _columns(self) -> Columns:
        first, names = self._header
        rows = [row for row in self._cells[first:] if not first or row != self._cells[first - 1]]
        return Columns(self.source, names, rows, self._match.knows)

    @cached_property
    def _start(self) -> int:
        """The offset at which the titles and the header end."""
        if not self._first_row:
            return self._sample.start
        rows = self._sample.rows
        last = field_offsets(rows.fields[rows.ends[self._first_row - 1] - 1 :][:1])
        return next(_LINE_END.finditer(self.source.data, int(last[0]))).start()

    @cached_property
    def _rows(self) -> Rows:
        return all_rows(self.source)[self._first_row :]

    def _check_comments(self) -> None:
        header = all_rows(self.source)[max(self._first_row - 1, 0) : self._first_row]
        check_comments(self._rows, header, self._columns.width, self._columns.rows)

    def _check_rows(self) -> None:
        self._check_comments()
        if self._columns.names and self._rows.separator != SPACES:
            self._rows.require_width(1, self._columns.width)

    def _asked(self) -> list[int] | None:
        # One --list-column may apply to all of a command's lists, so a list of one column ignores
        # it.
        if self._options.column in (None, EVERY_CELL) or self._columns.width < 2:
            return None
        return self._columns.chosen(str(self._options.column))

    def _may_have_columns(self) -> bool:
        columns = self._columns
        if self._options.column == EVERY_CELL or columns.width < 2 or not columns.rows:
            return False
        return bool(columns.names) or len(columns.rows) > 1

    def _is_table(self) -> bool:
        """Whether the lines are rows, and not one list that runs over several."""
        columns = self._columns
        if not self._may_have_columns():
            return False
        if columns.names or not columns.is_ragged or columns.has_scores:
            return True
        if 2 * sum(len(row) > 1 for row in columns.rows) < len(columns.rows):
            return False
        # Numbers in short rows may be ids and scores, some of which are missing.
        if columns.width == 2 and any(column.is_numeric for column in columns.each):
            return True
        return sum(column.nodes > 0 for column in columns.each) == 1

    def _lines(self, start: int) -> Iterator[str]:
        """Each line that is neither blank nor a comment."""
        for _, line in self.source.lines(start):
            text = line.decode().strip()
            if text.strip(',;"') and (line[0] not in b"#%" or self._match.knows(text)):
                yield text

    def _in_lines(self) -> Iterator[NamedSet]:
        in_line = self._match.in_line
        lines = self._lines(self._start)
        return ((" ".join(line.replace('"', "").split()), in_line(line)) for line in lines)

    def _in_columns(self, chosen: list[int]) -> Iterator[NamedSet]:
        rows, columns = self._rows, self._columns
        if not len(rows):
            return
        self._check_rows()
        names = columns.names or []
        header = [names[j] for j in chosen if j < len(names) and not self._match.knows(names[j])]
        blanks = 0
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            some = rows[start : start + _ROWS_AT_ONCE]
            for cells in zip(
                *(field_texts(self.source, some.column(j)) for j in chosen), strict=True
            ):
                texts = list(filter(None, map(str.strip, cells)))
                blanks += not texts
                if texts and texts != header:
                    yield " ".join(texts), self._match.all(texts)
        if blanks:
            self.source.warn(f"left out {counted(blanks, 'row')} with no label")
