"""Tables with a row for each member of each set, such as `drug,target`."""

from collections.abc import Callable

from fastasp._io.read.delimited.names import bare
from fastasp._io.read.lists.columns import Column, Columns
from fastasp._io.read.lists.words import names_index, names_labels, names_sets


def set_column(
    columns: Columns, cells_of: Callable[[int], list[str]], members: list[int], asks: bool
) -> int | None:
    """The column whose header says that it names each row's set, or None.

    `cells_of` gives a whole column. `members` are the columns of labels, if the user named them.
    With `asks`, a column that only may name sets is an error.
    """
    names = list(map(bare, columns.names or []))
    named = [
        j
        for j, name in enumerate(names)
        if names_sets(name) and j not in members and (members or columns.without(j).with_nodes)
    ]
    # A drug's id and its name make the same sets.
    if named and all(_sets_of(cells_of(j)) == _sets_of(cells_of(named[0])) for j in named[1:]):
        return named[0]
    members = members or columns.narrowed(1)
    others = (j for j in range(columns.width) if members and j not in members)
    doubtful = named or [
        j for j in others if _may_name_sets(columns.each[j], j < members[0], cells_of, j)
    ]
    if doubtful and (asks or named):
        name = columns.each[doubtful[0]].name or doubtful[0]
        raise columns.source.error(
            f"the column {name!r} may say which set each row belongs to. Pass --sets-by COLUMN, "
            "or --one-set if all the rows are one set"
        )
    return None


def _sets_of(cells: list[str]) -> list[int]:
    numbers: dict[str, int] = {}
    return [numbers.setdefault(cell, len(numbers)) for cell in cells]


def _may_name_sets(
    column: Column, is_before: bool, cells_of: Callable[[int], list[str]], position: int
) -> bool:
    """Sets' names repeat, or stand before the members. Scores and other ids of a member do not."""
    if not column.cells or column.is_ruled_out:
        return False
    cells = list(filter(None, cells_of(position)))
    distinct = len(set(cells))
    if distinct < len(cells):
        return distinct > 1 and (is_before or 4 * distinct <= 3 * len(cells))
    is_another_id = column.name is not None and (
        names_labels(column.name) or names_index(column.name)
    )
    return is_before and distinct > 1 and not (column.is_numeric or is_another_id)
