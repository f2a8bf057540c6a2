"""The area under each curve in a table, for `Table.area`."""

from collections.abc import Mapping

import numpy as np

from fastasp._base.errors import ArgumentError, ArgumentTypeError
from fastasp._base.sorting import first_places
from fastasp._base.types import Array


def areas(
    table: Mapping[str, Array], columns: list[str], over: str, by: list[str]
) -> dict[str, Array]:
    for name in (over, *columns):
        if table[name].dtype.kind not in "biuf":
            raise ArgumentTypeError(
                f"an area needs numbers, which the column {name!r} does not hold"
            )
    x = table[over].astype(float)
    numbers: dict[tuple[object, ...], int] = {}
    keys = zip(*(table[name].tolist() for name in by), [None] * len(x), strict=True)
    group = np.fromiter((numbers.setdefault(key, len(numbers)) for key in keys), np.int64, len(x))
    order = np.lexsort((x, group))
    is_step = group[order[1:]] == group[order[:-1]]
    left, right = order[:-1][is_step], order[1:][is_step]
    if (x[left] == x[right]).any():
        example = [*by, "node"] if "node" in table and "node" not in by else "[...]"
        raise ArgumentError(
            f"a group has several rows at {over} {x[left][x[left] == x[right]][0]:g}. "
            f"Name the columns that tell them apart: by={example}"
        )
    if (np.bincount(group) < 2).any():
        raise ArgumentError(f"an area needs two or more values of {over} in each group")
    result = {name: table[name][first_places(group)] for name in by}
    for name in columns:
        y = table[name].astype(float)
        strips = (x[right] - x[left]) * (y[left] + y[right]) / 2
        result[name] = np.bincount(group[left], strips, len(numbers))
    return result
