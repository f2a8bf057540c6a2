"""Signs that a table which reads as an edge list was meant in another way."""

import re
from collections import Counter

from fastasp._base.types import Indices
from fastasp._graph.labels import Labels
from fastasp._io.read.delimited.ends import Ends
from fastasp._io.read.delimited.header import Heading
from fastasp._io.read.delimited.names import is_heading_word
from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.delimited.values import is_number
from fastasp._io.read.source import Source

_FLAG = re.compile(r"(?i)[01]([.,]0*(e\+?0+)?)?|true|false")
_DIGIT = re.compile(r"\d")
_MOST_INTERACTION_TYPES = 3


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


def check_first_row(
    rows: Rows, heading: Heading, sample: list[list[str]], labels: Labels, ends: Indices
) -> None:
    """Warn if the first row was read as an edge, but may be a header or a size line."""
    source = rows.source
    if heading.names or source.header is not None or len(ends) < 2:
        return
    # Labels are numbered as they appear, so the first row's are 0 and 1.
    is_lone = (
        [not (ends[1:] == node).any() for node in ends[0]] if labels.array.dtype == object else []
    )
    if _is_size_line(labels, ends):
        sign = "it could count the nodes and the edges"
    elif ends[0, 1] == 1 and (all(is_lone) if is_lone else ends[1:].min() > 1):
        sign = "its labels never come again"
    elif is_lone and _is_like_a_header(sample, labels.at(ends[0]), is_lone):
        sign = "its words mostly never come again"
    else:
        return
    source.warn(
        f"the first row was read as an edge, but {sign}: {rows.cells(0)}. "
        "If it is no edge, pass --header (header=True); if it is one, --no-header",
        rows.offset(0),
    )


def _is_size_line(labels: Labels, ends: Indices) -> bool:
    if labels.array.dtype == object or len(ends) < 4:
        return False
    first, edges = labels.at(ends[0]), len(ends) - 1
    if not {edges, edges / 2} & set(first):
        return False
    ids = labels.array[ends[1:]]
    nodes = first[1] if first[1] not in (edges, edges / 2) else first[0]
    return bool(nodes in (ids.max(), ids.max() + 1) or ids.max() < nodes <= 2 * ids.max())


def _is_like_a_header(sample: list[list[str]], ends: list[str], is_lone: list[bool]) -> bool:
    first, *below = sample
    if any(map(is_number, first)) or all(map(_DIGIT.search, ends)):
        return False
    if any(lone and is_heading_word(end) for end, lone in zip(ends, is_lone, strict=True)):
        return True
    # Each cell of the first row votes for a header if it never comes again in its column. In a data
    # column whose cells seldom repeat, such as notes, that proves nothing. There it votes for a
    # header only if it has no digit and all the cells below have one.
    votes = list(is_lone)
    for word, column in zip(first, _columns_of(below, len(first)), strict=True):
        counts = Counter(filter(None, column))
        if word and word not in ends and counts:
            stands_out = not _DIGIT.search(word) and all(map(_DIGIT.search, counts))
            if stands_out or 2 * len(counts) <= counts.total() or word in counts:
                votes.append(word not in counts)
    return 2 * sum(votes) > len(votes)


def warn_of_sif(source: Source, sample: list[list[str]], columns: Ends) -> bool:
    if columns != (0, 1, "position"):
        return False
    firsts, middles, lasts = _columns_of(sample, 3)
    types, nodes = set(middles), {*firsts, *lasts}
    if (
        len(types) > min(_MOST_INTERACTION_TYPES, len(middles) - 1)
        or not types.isdisjoint(nodes)
        or all(map(is_number, lasts))
        or set(firsts).isdisjoint(lasts)
    ):
        return False
    source.warn("the middle column looks like a type. If so, pass --format sif or --columns 0,2")
    return True
