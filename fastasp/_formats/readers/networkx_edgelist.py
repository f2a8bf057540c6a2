"""NetworkX's default export: two ends, then a Python dict of attributes."""

import ast
import re
from typing import Any

from fastasp._formats.source import Source
from fastasp._formats.tables.values import typed_labels
from fastasp._graph.data import columns_from_records
from fastasp._graph.labels import Labels
from fastasp._graph.model import Graph

_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([-+.\de]+)\)")  # as NumPy 2 prints them


def read(source: Source) -> Graph:
    source.note("a NetworkX edge list")
    ends, records = [], []
    for offset, line in source.lines():
        if line.startswith(b"#"):
            continue
        cells = line.decode().split(" ", 2)
        if len(cells) < 3 or not (cells[1] and cells[2].startswith("{") and cells[2].endswith("}")):
            raise source.error_at(offset, "expected two nodes and a {dict} of attributes")
        ends += cells[:2]
        records.append({} if cells[2] == "{}" else _attributes(cells[2]))
    labels, numbers = Labels.numbering(typed_labels(ends))
    data = columns_from_records(records)
    return Graph._from_parts(labels, numbers.reshape(-1, 2), source.direction(), edge_data=data)


def _attributes(text: str) -> dict[str, Any]:
    """Parse a dict without running it. Anything else is kept as text, under "attributes"."""
    try:
        record = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text))
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError, OverflowError):
        record = None
    return record if isinstance(record, dict) else {"attributes": text}
