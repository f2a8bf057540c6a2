"""NetworkX's default export: two ends, then a Python dict of attributes."""

import ast
import re
from typing import Any

from fastasp._graph.model import Graph
from fastasp._io.read.attributes import Attributes
from fastasp._io.read.delimited.rows import all_field_texts
from fastasp._io.read.delimited.values import typed_column, typed_numbering
from fastasp._io.read.source import Source
from fastasp._io.read.texts import Texts, numbered

# A printed tuple, nested up to three deep. Its first item must start like a number, a quoted
# string, a tuple or a NumPy scalar, so that `(see note, p. 3)` does not match.
TUPLE = r"""\((?=[-\d'"(]|np\.)(?:[^()\n]|\((?:[^()\n]|\([^()\n]*+\))*+\))*+\)(?![^\s,;])"""

_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([-+.\de]+)\)")  # as NumPy 2 prints them
_ROW = re.compile(rf"({TUPLE}|[^ ]++) ({TUPLE}|[^ ]++) (\{{.*\}})")
_NODE = rf"({TUPLE}|[^\s,;]++)"
_BARE_ROW = re.compile(rf"{_NODE}[ ,;] *+{_NODE}(?:[ ,;] *+(\{{.*\}}|[^\s,;]++))?")


def has_tuple_nodes(lines: list[bytes]) -> bool:
    """Whether these are rows in which the comma and space of a tuple would pass for separators."""
    rows = [_BARE_ROW.fullmatch(line.decode()) for line in lines]
    return all(rows) and any(", " in row[1] + row[2] for row in rows if row)


def read(source: Source) -> Graph:
    source.note("a NetworkX edge list")
    ends, values, attributes = Texts(source), Texts(source), Attributes(source, "edge")
    for offset, line in source.lines():
        if line.startswith(b"#"):
            continue
        if not (row := _ROW.fullmatch(text := line.decode()) or _BARE_ROW.fullmatch(text)):
            raise source.error_at(offset, "expected two nodes and a {dict} of attributes")
        first, second, rest = row.groups("")
        is_dict = rest.startswith("{")
        if (is_dict and not rest.endswith("}")) or (ends and is_dict == bool(values)):
            raise source.error_at(offset, "expected a whole {dict} on every line, or on none")
        if not is_dict:
            values.append(rest)
        elif rest != "{}":
            attributes.put(len(ends) // 2, _attributes(rest))
        ends.append(first)
        ends.append(second)
    labels, numbers = typed_numbering(ends)
    store, distinct, value_of = numbered(values)
    data = (
        {"column2": typed_column(all_field_texts(store, distinct))[value_of]}
        if store.data
        else attributes.take_columns(len(ends) // 2)
    )
    return Graph._from_parts(labels, numbers.reshape(-1, 2), source.direction(), edge_data=data)


def _attributes(text: str) -> dict[str, Any]:
    """Parse a dict without running it. Anything else is kept as text, under "attributes"."""
    try:
        record = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text))
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError, OverflowError):
        record = None
    return record if isinstance(record, dict) else {"attributes": text}
