"""Tables with a row for each member of each set, such as `drug,target`."""

from collections.abc import Iterable

from fastasp._base.types import Label
from fastasp._io.read.delimited.names import bare
from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.lists.columns import Column, Columns
from fastasp._io.read.lists.matcher import LabelMatcher
from fastasp._io.read.lists.words import names_index, names_labels, names_sets
from fastasp._io.write.cells import unguarded


def set_column(columns: Columns, rows: Rows, members: list[int], asks: bool) -> int | None:
    """The column whose header says that it names each row's set, or None.

    `members` are the columns of labels, if the user named them.
    With `asks`, a column that only may name sets is an error.
    """
    names = list(map(bare, columns.names or []))
    named = [
        j
        for j, name in enumerate(names)
        if names_sets(name) and j not in members and (members or columns.without(j).with_nodes)
    ]
    # A drug's id and its name make the same sets.
    if len(named) == 1 or len({_sets_of(rows.cells_in(j)) for j in named}) == 1:
        return named[0]
    members = members or columns.narrowed(1)
    others = (j for j in range(columns.width) if members and j not in members)
    doubtful = named or [
        j for j in others if _may_name_sets(columns.each[j], j < members[0], rows, j)
    ]
    if doubtful and (asks or named):
        name = columns.each[doubtful[0]].name or doubtful[0]
        raise columns.source.error(
            f"the column {name!r} may say which set each row belongs to. Pass --sets-by COLUMN, "
            "or --one-set if all the rows are one set"
        )
    return None


def member_columns(columns: Columns, rows: Rows, by: int, every_cell: bool) -> list[int]:
    others = columns.without(by)
    if len(others.with_nodes) < 2:
        return others.with_nodes or [by]
    if columns.names and not every_cell:
        return others.members()
    # Without a header, a line is a name and all its members.
    return [j for j in range(int(rows.widths.max())) if j != by]


def sets_in(
    columns: Columns, rows: Rows, by: int, chosen: list[int], match: LabelMatcher
) -> dict[str, list[Label]]:
    header = [name for j in (by, *chosen) for name in (columns.names or [])[j : j + 1]]
    sets: dict[str, list[Label]] = {}
    for at, (name, *members) in enumerate(zip(*map(rows.cells_in, (by, *chosen)), strict=True)):
        if not name and any(members):
            raise rows.error(at, "the row names no set. Repeat the name on each row")
        if name and [name, *members] != header:
            sets.setdefault(unguarded(name), []).extend(match.all(filter(None, members)))
    return sets


def _sets_of(cells: Iterable[str]) -> tuple[int, ...]:
    numbers: dict[str, int] = {}
    return tuple(numbers.setdefault(cell, len(numbers)) for cell in cells)


def _may_name_sets(column: Column, is_before: bool, rows: Rows, position: int) -> bool:
    """Sets' names repeat, or stand before the members. Scores and other ids of a member do not."""
    if not column.cells or column.is_ruled_out:
        return False
    cells = list(filter(None, rows.cells_in(position)))
    distinct = len(set(cells))
    if distinct < len(cells):
        return distinct > 1 and (is_before or 4 * distinct <= 3 * len(cells))
    is_another_id = column.name is not None and (
        names_labels(column.name) or names_index(column.name)
    )
    return is_before and distinct > 1 and not (column.is_numeric or is_another_id)
