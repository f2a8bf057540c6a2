"""What the comments of an edge list say, or might have been meant to say."""

import re

from fastasp._errors import counted
from fastasp._formats.tables.rows import SPACES, Rows

_SNAP_DIRECTED = re.compile(r"#\s*Directed graph\b")
_SNAP_SIZE = re.compile(r"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})\b")
_DIRECTED = re.compile(r"(?i)\b(?<!un-)(?<!non-)(?<!not )(directed|digraph|asymmetric)\b")
_MOST_READ = 1000


def declared_direction(rows: Rows) -> bool | None:
    """True if a comment declares direction as SNAP does. Any other mention gives a warning."""
    source = rows.source
    texts = {at: source.line_at(at) for at in rows.comments[:_MOST_READ].tolist()}
    if any(map(_SNAP_DIRECTED.match, texts.values())):
        return True
    mention = next((at for at, text in texts.items() if _DIRECTED.search(text)), None)
    if mention is not None and source.directed is None:
        source.warn(
            "a comment mentions direction, but the graph was read as undirected. "
            "Settle it with --directed or --undirected (directed=True or False)",
            mention,
        )
    return None


def check_comments(rows: Rows, width: int) -> None:
    """Warn of edges that may be missing: lines taken for comments, or fewer than SNAP declares."""
    source, first = rows.source, rows.offset(0)
    for at in rows.comments[rows.comments < first][:_MOST_READ].tolist():
        size = _SNAP_SIZE.match(source.line_at(at))
        if size and len(rows) < int(size[1]):
            source.warn(f"it declares {int(size[1]):,} edges but holds {len(rows):,}", at)

    separator = None if rows.separator == SPACES else rows.separator
    like_rows = []
    for at in rows.comments[rows.comments > first].tolist():
        cells = source.line_at(at).split(separator)
        if len(cells) == width and all(cell.strip() for cell in cells[:2]):
            like_rows.append(at)
    if like_rows:
        source.warn(
            f"left out {counted(len(like_rows), 'comment')} with the shape of a row, from this "
            "one on. Put a label that starts with # or % in double quotes",
            like_rows[0],
        )
