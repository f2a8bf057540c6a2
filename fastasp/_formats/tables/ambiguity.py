"""Signs that a table which reads as an edge list was meant in another way."""

import re

from fastasp._formats.tables.header import Heading
from fastasp._formats.tables.names import bare, known_pair
from fastasp._formats.tables.rows import Rows
from fastasp._formats.tables.values import is_number
from fastasp._types import Indices

_FLAG = re.compile(r"(?i)[01]([.,]0*(e\+?0+)?)?|true|false")
_MOST_INTERACTION_TYPES = 3


def check_ambiguity(
    rows: Rows, heading: Heading, sample: list[list[str]], pair: tuple[int, int], ends: Indices
) -> None:
    """Refuse a table that looks like a matrix, and warn of any other likely misreading."""
    source, names = rows.source, list(map(bare, heading.names or []))
    columns = [[row[j] for row in sample if j < len(row)] for j in range(heading.width)]
    sources, targets = (columns[j] for j in pair)
    guessed = source.columns is None and not known_pair(heading.names or [])

    if guessed and not source.format_given and _is_like_a_matrix(columns, pair, names, ends):
        raise source.error(
            "this looks like a matrix, but is not square or not all numbers. If it is a list of "
            "edges, pass --format edgelist or --columns"
        )
    # Labels are numbered as they appear, so the first row's are 0 and 1.
    if not names and source.header is None and len(ends) > 1 and ends[1:].min() > ends[0, 1] == 1:
        source.warn(
            f"the first row was read as an edge, but its labels never come again: {rows.cells(0)}. "
            "If it is a header, pass --header (header=True); if not, --no-header",
            rows.offset(0),
        )
    if guessed and pair == (0, 1) and heading.width > 2:
        if names[:1] == ["id"] and len(set(sources)) == len(sources):
            source.warn(
                "the column id was read as an end. If it numbers the rows, pass --columns 1,2"
            )
        elif _is_like_sif(*columns[:3]):
            source.warn(
                "the middle column looks like a type. If so, pass --format sif or --columns 0,2"
            )
    for integers, other in ((sources, targets), (targets, sources)):
        if (
            integers
            and all(map(str.isdecimal, integers))
            and all(re.fullmatch(r"\d+\.0", v) for v in other)
        ):
            source.warn("one end is written like 2 and the other like 2.0, and those are two nodes")
    if source.directed is None and "type" in names and "Directed" in columns[names.index("type")]:
        source.warn(
            "a column says Directed, which sets no direction. Pass --directed or --undirected"
        )


def _is_like_a_matrix(
    columns: list[list[str]], pair: tuple[int, int], names: list[str], ends: Indices
) -> bool:
    entries = [cell for column in columns[pair[0] :] for cell in column]
    if len(columns) < 3 or len(ends) < 2 or not entries:
        return False
    if ends.max() < 2 and len(columns) - pair[0] > 2 and all(map(_FLAG.fullmatch, entries)):
        return True
    named_rows = pair[0] > 0 and names[:1] == [""] and all(columns[0])
    return named_rows and not any(map(is_number, columns[0])) and all(map(is_number, entries))


def _is_like_sif(firsts: list[str], middles: list[str], lasts: list[str]) -> bool:
    types, nodes = set(middles), {*firsts, *lasts}
    few = len(types) <= min(_MOST_INTERACTION_TYPES, len(middles) - 1)
    return (
        few
        and types.isdisjoint(nodes)
        and not all(map(is_number, lasts))
        and bool(set(firsts) & set(lasts))
    )
