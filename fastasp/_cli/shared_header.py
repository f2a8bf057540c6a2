"""Reads a network when --header or --no-header may be meant for a list beside it."""

import io
import warnings
from typing import Any

from fastasp._base.errors import ReadError
from fastasp._graph.model import Graph
from fastasp._io.read.reading import read
from fastasp._io.read.source import Source

_SETTLE = "To keep the flag to the network, add --list-header or --no-list-header"


def read_sharing_header(path: str, options: dict[str, Any]) -> Graph:
    """Read the network with and without the header flag, to see whether the flag fits it.

    The flag is obeyed unless the file plainly contradicts it. A doubtful case gives a warning.
    """
    source = Source.named(path)
    source.load(path)  # once, since it may be a pipe
    graph, said = _read_quietly(source, options)
    try:
        unasked, said_unasked = _read_quietly(source, options | {"header": None})
    except ReadError:
        unasked, said_unasked = graph, said
    if unasked.num_edges != graph.num_edges:
        # A header that is read as an edge adds two new nodes, and turns numeric labels into text.
        has_own_names = abs(unasked.num_nodes - graph.num_nodes) == 2
        are_numbers = unasked._labels.array.dtype != object
        if options["header"] and (are_numbers or not has_own_names):
            graph, said = unasked, said_unasked
            source.warn(f"its first row is an edge, so it was kept despite --header. {_SETTLE}")
        elif options["header"] and graph._labels.array.dtype == object:
            source.warn(
                f"--header took its first row, {unasked.edges[0]}, as a header. "
                "If only the list has one, pass --list-header in its place"
            )
        elif not options["header"] and has_own_names:
            graph, said = unasked, said_unasked
            source.warn(f"its first row was read as a header, despite --no-header. {_SETTLE}")
    for warning in said:
        warnings.warn(warning.message, stacklevel=1)
    return graph


def _read_quietly(
    source: Source, options: dict[str, Any]
) -> tuple[Graph, list[warnings.WarningMessage]]:
    file = io.BytesIO(source.data)
    file.name = source.name
    with warnings.catch_warnings(record=True) as said:
        return read(file, **options), said
