"""The result of testing named sets against random ones."""

from collections.abc import Mapping

from fastasp._table import Table
from fastasp._types import Array


class TestedSets(Table):
    """A table with a row per set. `null` has the same rows, and a column per draw.

    With `draws="auto"` those are the first 1,000. `statistic` names the column that the draws are
    compared with.
    """

    __test__ = False  # pytest would take it for a class of tests

    def __init__(self, columns: Mapping[str, Array], statistic: str, null: Array) -> None:
        super().__init__(columns)
        self.statistic, self.null = statistic, null

    def _rows(self, which: Array | slice) -> "TestedSets":
        return TestedSets(super()._rows(which), self.statistic, self.null[which])
