"""Paths as the cells of a table."""

from typing import Any

from fastasp._base.types import Label


class PathCell(list[Label]):
    """A list in Python, JSON and Parquet, and joined text in the other formats."""

    link = " -- "

    def __str__(self) -> str:
        return self.link.join(map(str, self))

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


class DirectedPathCell(PathCell):
    link = " -> "


def path_cell(directed: bool) -> type[PathCell]:
    return DirectedPathCell if directed else PathCell
