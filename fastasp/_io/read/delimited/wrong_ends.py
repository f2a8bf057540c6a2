"""Signs that the wrong columns of a wider table were taken as the ends."""

import re
from collections.abc import Callable
from itertools import combinations

import numpy as np

from fastasp._base.types import Indices
from fastasp._io.read.delimited.ends import Ends
from fastasp._io.read.delimited.names import bare, is_row_id_name, names_a_node
from fastasp._io.read.delimited.values import MISSING, is_number
from fastasp._io.read.source import Source

# A function that gives the texts of a column, from its position and a slice of the rows.
CellsOf = Callable[[int, slice], list[str]]

_PARENT = re.compile(r"parent|manager|boss|supervisor|reportsto|next|prev")
_RELATION = re.compile(
    r"(edge|link)?(relation(ship)?|action|predicate|interaction|effect|mechanism|type|mode|sign|role)"
    r"(type|name|ofaction)?"
)
_MOST_ROWS, _MOST_TEXT_ROWS, _MOST_COLUMNS = 100_000, 2000, 24
_FEWEST_ROWS = 8  # with fewer rows, a pattern could easily be chance
_CHANCE_OVERLAP = 0.1  # two kinds of integer id share a few values by chance


def check_ends(
    source: Source, names: list[str], columns: Ends, ends: Indices, cells_of: CellsOf
) -> None:
    """Doubt ends that look wrong. `names` has one for each column."""
    if len(names) < 3 or len(ends) < 2 or columns.found_by not in ("name", "position"):
        return
    sample = _EndSample(ends[:: -(-len(ends) // _MOST_ROWS)])
    first, second = (repr(names[j]) for j in columns.pair)
    is_guess, signs = columns.found_by == "position", []
    suggested = columns.first + 1, columns.first + 2
    if is_guess and sample.is_unique and _is_row_id(*(names[j] for j in columns.pair)):
        signs.append(f"{first} looks like a row id")
    elif is_guess and _is_relation(names[columns.second :], columns.second, cells_of):
        signs.append(f"{second} looks like data about the edge")
        suggested = columns.first, columns.second + 1
    elif is_guess and sample.is_apart and sample.one_determines_the_other:
        signs.append("one determines the other, as a name does its id")
    better = None
    if signs or sample.shared == 0 or (is_guess and sample.is_unique):
        rows = slice(None, None, -(-len(ends) // _MOST_TEXT_ROWS))
        cells = [cells_of(j, rows) for j in range(min(len(names), _MOST_COLUMNS))]
        # Columns of counts or flags share small integers too. So shared integers suggest a better
        # pair of columns only if something else is wrong with the ends.
        integers = bool(signs) or (is_guess and _numbers_the_rows(cells, columns))
        if integers or (sample.shared == 0 and _shares_nothing(ends)):
            better = _better_pair(cells, columns, sample, integers)
    if better:
        signs.append(f"{names[better[0]]!r} and {names[better[1]]!r} have more labels in common")
    if signs:
        option = "--columns {},{}".format(*better or suggested)
        source.doubt(
            f"the ends would be {first} and {second}, but {', and '.join(signs)}",
            option=f"Name the right ones, such as {option}, or confirm these with "
            f"--columns {columns.first},{columns.second}",
        )


def _is_row_id(name: str, following: str) -> bool:
    """In a tree, each node has a row, with its id and its parent's."""
    return is_row_id_name(name) and not _PARENT.search(bare(following))


def _is_relation(names: list[str], position: int, cells_of: CellsOf) -> bool:
    """Whether the column stands between the two ends, as in `drug,action,protein`."""
    if len(names) < 2:
        return False
    following = set(cells_of(position + 1, slice(_MOST_TEXT_ROWS)))
    if _RELATION.fullmatch(bare(names[0])):
        return names_a_node(names[1]) or not all(map(is_number, following - MISSING))
    return names_a_node(names[1]) and not names_a_node(names[0])


class _EndSample:
    """How the two ends of some edges relate."""

    def __init__(self, ends: Indices) -> None:
        sources, targets = (np.unique(column) for column in ends.T)
        pairs = len(np.unique(ends[:, 0].astype(np.int64) << 32 | ends[:, 1]))
        self.fewest = min(len(sources), len(targets))
        self.most = max(len(sources), len(targets))
        self.shared = len(np.intersect1d(sources, targets, assume_unique=True))
        self.is_apart = self.shared <= _CHANCE_OVERLAP * self.fewest
        self.is_unique = len(sources) == len(ends)
        # A list of drugs with one target each is a network. One whose pairs repeat, or in which
        # each target also has one drug, is more likely two names for one thing.
        is_function = pairs == self.most
        repeats = 4 * pairs <= 3 * len(ends) and 2 * len(ends) >= _FEWEST_ROWS
        is_matching = pairs == self.fewest and len(ends) >= _FEWEST_ROWS
        self.one_determines_the_other = is_function and (repeats or is_matching)


def _shares_nothing(ends: Indices) -> bool:
    is_source = np.zeros(ends.max() + 1, bool)
    is_source[ends[:, 0]] = True
    return not is_source[ends[:, 1]].any()


def _numbers_the_rows(cells: list[list[str]], columns: Ends) -> bool:
    """Whether the first end rises in equal steps, and the second is not just its neighbour."""
    firsts, seconds = (cells[j] if j < len(cells) else [] for j in columns.pair)
    if len(firsts) < _FEWEST_ROWS or not all(c.isdecimal() and len(c) < 19 for c in firsts):
        return False
    steps = np.diff(list(map(int, firsts)))
    return bool(steps.min() == steps.max() > 0) and len(set(seconds)) < 0.9 * len(seconds)


def _better_pair(
    cells: list[list[str]], columns: Ends, sample: _EndSample, integers: bool
) -> tuple[int, int] | None:
    """The two columns that share most labels, if they share more than the ends do."""
    labels = {j: set(column) - MISSING for j, column in enumerate(cells)}

    def overlap(pair: tuple[int, int]) -> float:
        a, b = (labels.get(j, set()) for j in pair)
        return len(a & b) / max(len(a | b), 1)

    def could_be_ends(pair: tuple[int, int]) -> bool:
        a, b = (labels[j] for j in pair)
        has_an_end = not set(pair).isdisjoint(columns.pair)
        if not a & b or (columns.found_by == "name" and not has_an_end):
            return False
        if all(map(is_number, a & b)):
            is_row_id = sample.is_unique and columns.first in pair
            are_alike = all(map(str.isdecimal, a | b)) and len(a) < 2 * len(b) < 4 * len(a)
            if not integers or is_row_id or not are_alike or not (has_an_end or sample.is_apart):
                return False
        # Rule out flags and categories, which have few values. Also rule out two columns that name
        # the same thing, which agree row by row.
        loops = sum(map(str.__eq__, cells[pair[0]], cells[pair[1]]))
        least, usual = (3, sample.fewest) if has_an_end else (5, sample.most)
        enough = max(least, min(usual, len(cells[0]) // 4))
        return len(a | b) >= enough and 2 * loops < len(cells[0])

    best = max(filter(could_be_ends, combinations(labels, 2)), key=overlap, default=None)
    return best if best and overlap(best) > 1.5 * overlap(columns.pair) else None
