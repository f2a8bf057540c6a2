"""A file of region names for matrices: in one row, in one column, or beside their positions."""

import csv

from fastasp._base.errors import ReadError, counted
from fastasp._base.types import Label
from fastasp._graph.labels import Labels
from fastasp._io.read.lists.cells import open_table
from fastasp._io.read.names_file import names_in_table

_HEADERS = {"name", "names", "label", "labels", "region", "regions", "roi", "node", "x", "0"}


def region_names(path: str, count: int, lenient: bool) -> list[Label] | None:
    """The names in order, or None if the file is a table of ids and names."""
    source, _ = open_table(path, "a list of region names", lenient)
    lines = [line for line in source.data.decode().splitlines() if line.strip(" \t,;")]
    separator = next(
        (mark for mark in "\t;," if lines and all(mark in line for line in lines)), None
    )
    separator = separator or (" " if len(lines) == 1 else "\t")
    try:
        split = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise source.error(str(error)) from None
    rows = [[cell.strip() for cell in row if cell.strip()] for row in split]
    if len(rows) > 1 and max(map(len, rows)) > 1:
        return None
    names = [cell for row in rows for cell in row]
    if names and names[0].casefold() in _HEADERS and names[1:2] != ["1"]:
        names = names[1:]
    if len(names) != count:
        raise source.error(f"it has {counted(len(names), 'name')}, for {counted(count, 'region')}")
    return list(names)


def names_by_position(path: str, count: int, lenient: bool) -> list[Label]:
    """From a table of ids and names. It must have every position, or ids from 1 would be off."""
    labels = Labels.of(range(count))
    names = names_in_table(path, labels, lenient).tolist()
    if None in names:
        raise ReadError(f"{path}: it has no name for region {names.index(None)}. Ids count from 0")
    return list(names)
