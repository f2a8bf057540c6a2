"""Finds the two columns of a table that hold the ends of the edges."""

import re
from typing import NamedTuple

from fastasp._io.read.delimited.header import Heading, is_index
from fastasp._io.read.delimited.names import bare, is_index_name, known_pair, pair_by_layout
from fastasp._io.read.delimited.values import counts_up, is_number
from fastasp._io.read.source import Source

_FRACTION = re.compile(r"-?\d*[.,]\d+")


class Ends(NamedTuple):
    first: int
    second: int
    found_by: str  # "caller", "name", "layout" for a known table, or "position"

    @property
    def pair(self) -> tuple[int, int]:
        return self.first, self.second


def end_columns(source: Source, heading: Heading, data: list[list[str]]) -> Ends:
    """`data` is the first rows below the header."""
    if source.columns is not None:
        first, second = (column_position(source, heading, c) for c in source.columns)
        if first == second:
            raise source.error("--columns must name two different columns")
        return Ends(first, second, "caller")
    first = index_columns(heading, data)
    pair = known_pair(heading.names or [])
    if pair and not _source_is_a_database(heading.names or [], pair, first, data):
        return Ends(*pair, "name")
    if pair := pair_by_layout((heading.names or [])[first:]):
        return Ends(first + pair[0], first + pair[1], "name")
    return Ends(first, first + 1, "position")


def _source_is_a_database(
    names: list[str], pair: tuple[int, int], first: int, data: list[list[str]]
) -> bool:
    """Whether the column "source" says where each edge was found, as in `drug,target,source`."""
    if bare(names[pair[0]]) != "source" or not pair[0] > pair[1] == first + 1:
        return False
    rows = [row for row in data if len(row) > pair[0]]
    others, sources, targets = ({row[j] for row in rows} for j in (first, *pair))
    if not sources.isdisjoint(targets) or any(map(_FRACTION.fullmatch, others)):
        return False
    is_row_id = len(others) == len(rows) and all(map(str.isdecimal, others))
    return not is_row_id and (len(others) > len(sources) or not others.isdisjoint(targets))


def index_columns(heading: Heading, data: list[list[str]]) -> int:
    """How many columns at the left are blank or a saved index."""
    count, names = 0, heading.names or []
    while (
        data and count + 2 < heading.width and not any("".join(r[count : count + 1]) for r in data)
    ):
        count += 1
    blank = count
    # Each time that pandas or R saves a table that it has read, the table gains an index.
    last_named = max((j for j, name in enumerate(names) if name), default=0)
    while count + 2 < heading.width and count < last_named and is_index_name(names[count]):
        rest = [row[count : count + 1] for row in data if len(row) > count + 2]
        has_no_name = bare(names[count]) in ("", "unnamed0")
        if not (is_index(rest) or has_no_name):
            return count
        count += 1
    rest = [row[count:] for row in data if len(row) > count + 2]
    if count > blank or count + 2 >= heading.width or not rest:
        return count
    seconds, thirds = ({row[j] for row in rest} for j in (1, 2))
    labels_are_later = not any(map(is_number, seconds & thirds)) and bool(seconds & thirds)
    return count + (counts_up([row[0] for row in rest]) and labels_are_later)


def column_position(source: Source, heading: Heading, column: str | int) -> int:
    names = heading.names or []
    if isinstance(column, str):
        if column in names:
            return names.index(column)
        if bare(column) in (plain := list(map(bare, names))):
            return plain.index(bare(column))
        if not column.isdecimal():
            known = f"The columns are: {', '.join(names)}" if names else "There is no header"
            raise source.error(f"no column is named {column!r}. {known}")
    if not 0 <= int(column) < heading.width:
        raise source.error(f"there is no column {column}: they run from 0 to {heading.width - 1}")
    return int(column)
