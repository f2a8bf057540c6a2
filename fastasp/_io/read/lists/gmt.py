"""GMT files, which have a line per set: a name, a description and the members, between tabs."""

from collections.abc import Iterator
from itertools import islice

from fastasp._base.types import Label
from fastasp._io.read.delimited.values import is_number
from fastasp._io.read.lists.matcher import LabelMatcher
from fastasp._io.read.lists.words import names_labels
from fastasp._io.read.source import Source
from fastasp._io.store.compression import uncompressed_name

_LINES_TO_JUDGE = 100


def gmt_sets(source: Source, match: LabelMatcher) -> Iterator[tuple[str, list[Label]]]:
    _check_descriptions(source, match)
    names = set()
    for offset, (name, *rest) in _rows(source):
        name = name or next(iter(rest), "")  # Guney's lines start with a tab, and then the name
        if not (name and rest):
            raise source.error_at(
                offset, "expected a name, a description and members, between tabs"
            )
        if name in names:
            raise source.error_at(offset, f"a second set is named {name!r}")
        names.add(name)
        yield name, match.all(filter(None, rest[1:]))


def has_gmt_suffix(source: Source) -> bool:
    name = source.name.lower()
    return uncompressed_name(name).endswith(".gmt") or name.endswith(".gmt.zip")


def looks_like_gmt(source: Source, match: LabelMatcher) -> bool:
    """Whether no node comes before a line's third field, and the file is not plainly a table."""
    rows = [cells for _, cells in islice(_rows(source), _LINES_TO_JUDGE)]
    if any(match.knows(cell) for row in rows for cell in row[:2]):
        return False
    holding = {j for row in rows for j, cell in enumerate(row) if match.knows(cell)}
    if not holding:
        return False
    if len(holding) == 1 and len(rows) > 1:
        (at,) = holding
        has_header = any(names_labels(cell) for row in rows for cell in row[at : at + 1])
        has_header |= len(rows[0]) == at and names_labels(rows[0][-1])  # R's is one cell short
        has_more = at > 2 or all(any(row[3:]) for row in rows)
        if has_header or has_more or all(is_number(row[0]) for row in rows[1:]):
            return False
    elif any(map(names_labels, rows[0][2:])) and not any(map(match.knows, rows[0])):
        return False
    return True


def _rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    for offset, line in source.lines():
        if not line.startswith(b"#") and line.decode().strip().strip(",;"):
            yield offset, [cell.strip().strip('"') for cell in source.line_at(offset).split("\t")]


def _check_descriptions(source: Source, match: LabelMatcher) -> None:
    rows = [each for each in islice(_rows(source), _LINES_TO_JUDGE) if len(each[1]) > 1]
    # A description that repeats the set's name is no lost member, even if that name is a node.
    nodes = [(at, row[1]) for at, row in rows if row[0] not in ("", row[1]) and match.knows(row[1])]
    if nodes and 2 * len(nodes) >= len(rows):
        source.doubt(
            f"the second field of a GMT line is a description, so the node {nodes[0][1]!r} and "
            "others there would not be members. If they should be, add a field after each name",
            nodes[0][0],
        )
