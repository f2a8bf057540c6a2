"""What the comments of an edge list say, or might have been meant to say."""

import re
from collections.abc import Callable

import numpy as np

from fastasp._base.errors import counted
from fastasp._io.read.both_ways import SAY_DIRECTION
from fastasp._io.read.delimited.false_nodes import ERROR_CELLS
from fastasp._io.read.delimited.names import known_pair
from fastasp._io.read.delimited.rows import SPACES, Rows, shared_texts
from fastasp._io.read.delimited.separator import all_rows
from fastasp._io.read.delimited.values import is_number
from fastasp._io.read.source import Source

_SNAP_DIRECTED = re.compile(r"#\s*Directed graph\b")
_NODE_COUNT = re.compile(r"(?i)\b(nodes|vertices)\s*+[:=]\s*+\d|\d (nodes|vertices)\b")
_EDGE_COUNTS = [
    re.compile(r"(?i)\bedges\s*+[:=]\s*+(\d{1,3}(?:,\d{3}){1,4}|\d{1,18})\b"),
    re.compile(r"(?i)\b(\d{1,3}(?:,\d{3}){1,4}|\d{1,18}) edges\b"),
]
_DIRECTED = re.compile(r"(?i)\b(?<!un-)(?<!non-)(?<!not )(directed|digraph|asymmetric)\b")
_HASH_LABEL = re.compile(r"[#%][^\s#%]")
_COUNT_NAME = re.compile(r"(?i).(nodes|edges|vertices|n|m)\W*$|.*[:=]$")
_MOST_READ, _MOST_SHOWN = 1000, 80


def declared_direction(rows: Rows) -> bool | None:
    """True if a comment declares direction as SNAP does. Any other mention is a doubt."""
    source = rows.source
    texts = {at: source.line_at(at) for at in rows.comments[:_MOST_READ].tolist()}
    if any(map(_SNAP_DIRECTED.match, texts.values())):
        return True
    mention = next((at for at, text in texts.items() if _DIRECTED.search(text)), None)
    if mention is not None and source.directed is None:
        source.doubt("a comment mentions direction", mention, SAY_DIRECTION)
    return None


def check_comments(rows: Rows, header: Rows, width: int, sample: list[list[str]]) -> None:
    """Doubt a table that may lack edges: lines taken for comments, or fewer than declared."""
    source, first = rows.source, rows.offset(0)
    leading = "\n".join(
        map(source.line_at, rows.comments[rows.comments < first][:_MOST_READ].tolist())
    )
    size = _NODE_COUNT.search(leading) and next(
        filter(None, (p.search(leading) for p in _EDGE_COUNTS)), None
    )
    declared = int(size[1].replace(",", "")) if size else 0
    if len(rows) < declared != 2 * len(rows):  # some count each edge from both ends
        source.doubt(f"it declares {declared:,} edges but holds {len(rows):,}, so may be cut short")

    separator = None if rows.separator == SPACES else rows.separator
    top = header.offset(0) if len(header) else first
    labels = {cell for row in sample for cell in row[:2]}
    like_rows = []
    for at in rows.comments.tolist():
        cells = [cell.strip() for cell in source.line_at(at).split(separator)]
        has_shape = len(cells) == width and all(cells[:2]) and _HASH_LABEL.match(cells[0])
        is_among_rows = at > top and (at > first or not known_pair(cells))
        if has_shape and (
            is_among_rows or (not len(header) and _is_like_an_edge(cells, labels, sample))
        ):
            like_rows.append(at)
    if like_rows:
        source.doubt(
            f"this may be a comment or a row: {source.line_at(like_rows[0])[:_MOST_SHOWN]!r} "
            f"({counted(len(like_rows), 'such line')} in all). Put a label that starts with # or % "
            "in double quotes, or a space after a comment's #",
            like_rows[0],
        )


def take_in_hash_labels(source: Source) -> None:
    """A line that starts with # is a row if its first cell is also a cell of some other row."""
    rows = all_rows(source)
    marks = " \t" if rows.separator == SPACES else rows.separator
    if not any(_HASH_LABEL.match(source.line_at(at)) for at in rows.comments.tolist()):
        return
    fields = rows.fields[np.isin(rows.first_bytes(rows.fields), list(b"#%"))]
    cells = {text.strip() for text in shared_texts(source, fields)} - ERROR_CELLS
    if cells and quote_hash_labels(source, marks, cells.__contains__):
        source.memo.clear()


def quote_hash_labels(source: Source, separators: str, is_label: Callable[[str], bool]) -> bool:
    """Quote each line's first cell if it is a label that starts with # or %. True if any was."""
    first_cell = re.compile(f'[#%](?<![^\r\n].)[^\r\n"{re.escape(separators)}]*+'.encode())

    def quoted(match: re.Match[bytes]) -> bytes:
        return b'"%s"' % match[0] if is_label(match[0].decode().strip()) else match[0]

    size, source.data = len(source.data), first_cell.sub(quoted, source.data)
    return len(source.data) > size


def _is_like_an_edge(cells: list[str], labels: set[str], sample: list[list[str]]) -> bool:
    """Whether a comment above the first row may be an edge whose label starts with # or %.

    Its width is not enough to tell, since most such comments are titles or the columns' names.
    """
    if _COUNT_NAME.match(cells[0]) or known_pair(cells):
        return False
    if (
        cells[0] in ERROR_CELLS
        or _HASH_LABEL.match(cells[1])
        or labels & {cells[0][1:], *cells[:2]}
    ):
        return True
    numeric = [
        j for j in range(1, len(cells)) if all(map(is_number, (r[j] for r in sample if j < len(r))))
    ]
    return bool(numeric) and all(is_number(cells[j]) for j in numeric)
