"""Signs that a table which reads as an edge list was meant in another way."""

import re
from collections import Counter

import numpy as np

from fastasp._base.types import Array, Indices
from fastasp._graph.labels import Labels
from fastasp._io.read.delimited.ends import Ends
from fastasp._io.read.delimited.header import Heading
from fastasp._io.read.delimited.matrix_shape import all_numbers
from fastasp._io.read.delimited.names import is_heading_word
from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.delimited.values import is_number
from fastasp._io.read.source import Source

_FLAG = re.compile(r"(?i)[01]([.,]0*(e\+?0+)?)?|true|false")
_DIGIT = re.compile(r"\d")
_PLAIN_WORDS, _ID = re.compile(r"[a-z][a-z _-]+"), re.compile(r"[\w:.-]{1,30}[A-Z0-9]")
_MOST_INTERACTION_TYPES = 3
_MOST_BANDS = 4
_PLAINLY_A_COUNT, _ENOUGH_LABELS = 20, 8
_RARE = 0.002  # a sign that clean tables show more often than this is no ground for refusing


def _columns_of(sample: list[list[str]], width: int) -> list[list[str]]:
    return [[row[j] for row in sample if j < len(row)] for j in range(width)]


def refuse_a_matrix(
    source: Source, heading: Heading, sample: list[list[str]], columns: Ends, ends: Indices
) -> None:
    if columns.found_by != "position" or source.format_given or heading.width < 3 or len(ends) < 2:
        return
    cells, names = _columns_of(sample, heading.width), heading.names or []
    entries = [cell for column in cells[columns.first :] for cell in column]
    if not entries:
        return
    are_numbers = all(map(is_number, entries))
    named_rows = columns.first > 0 and names[:1] == [""] and all(cells[0])
    header = names or sample[0]
    if (
        (ends.max() < 2 and len(cells) - columns.first > 2 and all(map(_FLAG.fullmatch, entries)))
        or (are_numbers and named_rows and not any(map(is_number, cells[0])))
        or (are_numbers and _are_measurements(cells[columns.first] + cells[columns.second]))
        or _has_a_diagonal([row[columns.first :] for row in sample], len(ends), entries)
        or _has_names_last(header, sample[not names :])
    ):
        raise source.error(
            "this looks like a matrix, but is not square or not all numbers. If it is a list of "
            "edges, pass --format edgelist or --columns"
        )


def _are_measurements(numbers: list[str]) -> bool:
    """Whether these numbers look like measurements, and not ids.

    At least half of those that are not zero must be fractions. The fractions must be all below 1 or
    mostly distinct, since ids such as the diagnosis code 250.01 repeat.
    """
    values = [value for text in numbers if (value := abs(float(text.replace(",", "."))))]
    fractions = [value for value in values if not value.is_integer()]
    if 2 * len(fractions) < len(values) or not fractions:
        return False
    return max(fractions) < 1 or 4 * len(set(fractions)) > 3 * len(fractions)


def _has_a_diagonal(rows: list[list[str]], height: int, entries: list[str]) -> bool:
    """Whether the rows are mostly numbers, with one value all down the diagonal.

    That marks a matrix which is cut short, or has a word among its numbers.
    """
    diagonal = [row[i] for i, row in enumerate(rows) if i < len(row)]
    is_short = len(diagonal) > 3 and height <= len(rows[0]) + 1
    return is_short and len(set(diagonal)) == 1 and 2 * sum(map(is_number, entries)) > len(entries)


def _has_names_last(header: list[str], below: list[list[str]]) -> bool:
    return 1 < len({row[-1] for row in below}) == len(below) and all(
        row[-1] in header and not is_number(row[-1]) and all(map(is_number, row[:-1]))
        for row in below
    )


def refuse_a_banded_matrix(source: Source, sample: list[list[str]]) -> None:
    """Refuse a matrix with several rows or columns of names, such as regions and their lobes."""
    if source.format_given or source.columns is not None:
        return
    for at, row in enumerate(sample[:_MOST_BANDS]):
        names, below = {cell for cell in row if cell and not is_number(cell)}, sample[at + 1 :]
        for j, column in enumerate(_columns_of(below, min(len(row), _MOST_BANDS))):
            entries = [cell for other in below for cell in other[j + 1 :]]
            if len(names.intersection(column)) > 2 and any(entries) and all_numbers(entries):
                raise source.error(
                    "this looks like a matrix with more than one row or column of names. Keep one "
                    "of each, or pass --format edgelist if it is a list of edges"
                )


def check_first_row(
    rows: Rows, heading: Heading, sample: list[list[str]], labels: Labels, ends: Indices
) -> None:
    """Doubt a first row that would be an edge, but may be a header or a size line."""
    source = rows.source
    if heading.names or source.header is not None or len(ends) < 2:
        return
    is_lone = np.bincount(ends.ravel()) == 1
    if _is_size_line(labels, ends):
        sign = "it could count the nodes and the edges"
    elif _is_like_a_header(sample, list(map(str, labels.at(ends[0]))), is_lone[ends[0]]):
        sign = "its words are unlike the labels below"
    elif is_lone[ends[0]].all() and _chance_of_strangers(sample, is_lone[ends]) < _RARE:
        sign = "its cells never come again, as the others do"
    else:
        return
    source.doubt(
        f"the first row would be an edge, but {sign}: {rows.cells(0)}",
        rows.offset(0),
        "If it is no edge, pass --header (header=True); if it is one, --no-header",
    )


def _is_size_line(labels: Labels, ends: Indices) -> bool:
    if labels.array.dtype == object or len(ends) < 4:
        return False
    (nodes, count), edges, ids = labels.at(ends[0]), len(ends) - 1, labels.array[ends[1:]]
    least, most = int(ids.min()), int(ids.max())
    if edges >= _PLAINLY_A_COUNT or count > most + 1:
        counts = edges, edges / 2  # each edge may be listed both ways
        pairs = (nodes, count), (count, nodes)
        return any(m in counts and most <= n <= 2 * most for n, m in pairs)
    # In a short list, a first edge may look like a rough size by chance.
    return least in (0, 1) and (nodes, count) == (most + 1 - least, edges)


def _is_like_a_header(sample: list[list[str]], ends: list[str], is_lone: Array) -> bool:
    first, *below = sample
    if any(lone and is_heading_word(end) for end, lone in zip(ends, is_lone, strict=True)):
        return not any(map(is_number, first))
    if not is_lone.all() or not set(ends) <= set(first):
        return False
    labels = {row[j] for row in below for j in map(first.index, ends) if j < len(row)}
    # Whether a label is a number always tells. Its case or a digit tells only among enough others.
    kinds = [is_number, str.isupper, str.islower, lambda text: bool(_DIGIT.search(text))]
    for kind in kinds if len(labels) >= _ENOUGH_LABELS else kinds[:1]:
        theirs = set(map(kind, labels))
        if len(theirs) == 1 and len(labels) > 2 and theirs.isdisjoint(map(kind, ends)):
            return True
    return False


def _chance_of_strangers(sample: list[list[str]], is_lone: Array) -> float:
    """How likely a row of data is to have only cells that never come again."""
    chance = max(is_lone.mean(axis=0).prod(), is_lone[1:].all(axis=1).mean())
    for column in _columns_of(sample, len(sample[0]))[2:]:
        counts = Counter(column)
        if counts[column[0]] > 1:
            return 1
        chance *= sum(count == 1 for count in counts.values()) / len(column)
    return float(chance)


def check_for_sif(source: Source, sample: list[list[str]], columns: Ends) -> bool:
    if columns != (0, 1, "position"):
        return False
    firsts, middles, lasts = _columns_of(sample, 3)
    types, nodes = set(middles), {*firsts, *lasts}
    if not types.isdisjoint(nodes) or all(map(is_number, lasts)):
        return False
    joins_like_ends = len(types) <= min(_MOST_INTERACTION_TYPES, len(middles) - 1) and not set(
        firsts
    ).isdisjoint(lasts)
    # A few plain words between two columns of ids, as in `DB01,inhibitor,EGFR`.
    is_word_between_ids = (
        2 * len(types) <= len(middles) == len(lasts)
        and len(types) < len(set(lasts))
        and all(map(_PLAIN_WORDS.fullmatch, types))
        and all(map(_ID.fullmatch, nodes))
    )
    if not (joins_like_ends or is_word_between_ids):
        return False
    option = "If so, pass --format sif or --columns 0,2; if not, --columns 0,1"
    source.doubt("the middle column looks like the kind of edge", None, option)
    return True
