"""A graph as the contents of a container. Objects are stored as JSON, never as pickles."""

import json
from typing import Any

import numpy as np

from fastasp._base.errors import ArgumentTypeError, warn
from fastasp._base.gaps import is_marker
from fastasp._base.run import Run
from fastasp._base.types import Array
from fastasp._graph.frozen import object_array
from fastasp._graph.labels import Labels
from fastasp._graph.parts import Parts
from fastasp._io.store import FilePath, container
from fastasp._io.store.container import Contents
from fastasp._native import core

_SCALARS = {str, int, float, bool, type(None)}
_TAGGED = {kind.__name__: kind for kind in (list, set, frozenset)}


def save(parts: Parts, adjacency: core.Adjacency, path: FilePath) -> None:
    container.write(path, packed("graph", parts, adjacency))


def packed(kind: str, parts: Parts, adjacency: core.Adjacency) -> Contents:
    contents = Contents(kind, {"directed": parts.directed})
    _pack_column(contents, "labels", parts.labels.array, "the label")
    if parts.labels.key:
        if len(Labels.numbering(parts.labels.as_list)[0]) < len(parts.labels):
            raise ArgumentTypeError("cannot save nodes that only their `key` tells apart")
        warn("a key function cannot be saved: the loaded graph finds nodes by their labels")
    if parts.attributes:
        contents.facts["attributes"] = [list(map(_attribute, a)) for a in parts.attributes.items()]
    if parts.declared:
        contents.facts["declared"] = parts.declared
    contents.arrays["ends"] = parts.ends
    for side in ("out", "in") if parts.directed else ("out",):
        lists = adjacency.out if side == "out" else adjacency.into
        contents.arrays[f"{side}.offsets"], contents.arrays[f"{side}.items"] = lists
    for group, columns in (("node_data", parts.node_data), ("edge_data", parts.edge_data)):
        contents.facts[group] = [_encoded(name, "the column name") for name in columns]
        for number, (name, column) in enumerate(columns.items()):
            _pack_column(contents, f"{group}.{number}", column, f"in {group} {name!r}, the value")
    return contents


def unpacked(contents: Contents) -> tuple[Parts, core.Adjacency]:
    """A saved graph's parts. Call it in `container.opened`, which makes its errors ReadErrors."""
    directed = bool(contents.facts["directed"])

    def lists(side: str) -> tuple[Array, Array]:
        offsets = contents.array(f"{side}.offsets", np.uint32, None)
        return offsets, contents.array(f"{side}.items", np.int32, None)

    def columns(group: str, count: int) -> dict[str, Array]:
        names = enumerate(map(_decoded, contents.facts[group]))
        return {name: _unpack_column(contents, f"{group}.{i}", count) for i, name in names}

    out = lists("out")
    adjacency = core.checked_adjacency(Run(), out, lists("in") if directed else out, directed)
    ends = contents.array("ends", np.int32, None, 2)
    if len(ends) and not 0 <= ends.min() <= ends.max() < adjacency.n:
        raise ValueError("an edge has an end that is no node")
    labels = _unpack_column(contents, "labels", adjacency.n)
    if labels.dtype not in (object, np.int64) or labels.ndim != 1:
        raise ValueError("the labels have the wrong type")
    data = columns("node_data", adjacency.n), columns("edge_data", len(ends))
    attributes = dict(_decoded(contents.facts.get("attributes", [])))
    declared = contents.facts.get("declared")
    return Parts(Labels(labels), ends, directed, *data, attributes, declared), adjacency


def _attribute(value: Any) -> Any:
    """An object such as a projection is kept as its text, as OSMnx saves it."""
    try:
        return _encoded(value, "the attribute")
    except ArgumentTypeError:
        return str(value)


def _pack_column(contents: Contents, name: str, column: Array, what: str) -> None:
    if column.dtype.kind in container.STORABLE_KINDS:
        contents.arrays[name] = column
        return
    values = column.tolist()
    if not set(map(type, values)) <= _SCALARS:
        values = [_encoded(value, what) for value in values]
    contents.arrays[f"{name}.json"] = np.frombuffer(json.dumps(values).encode(), np.uint8)


def _unpack_column(contents: Contents, name: str, count: int) -> Array:
    column = contents.arrays.get(name)
    if column is None:
        values = json.loads(contents.array(f"{name}.json", np.uint8, None).tobytes())
        plain = set(map(type, values)) <= _SCALARS
        column = object_array(values if plain else map(_decoded, values))
    if len(column) != count:
        raise ValueError(f"{name} has the wrong length")
    return column


def _encoded(value: Any, what: str) -> Any:
    """A value for JSON: a tuple as a list, other containers and bytes tagged with their type."""
    if isinstance(value, np.integer | np.floating | np.bool_ | np.str_):
        value = value.item()
    kind = type(value)
    if kind in _SCALARS:
        return value
    if is_marker(value):
        return None
    if kind is bytes:
        return {"bytes": value.hex()}
    if kind is dict:
        return {"dict": _encoded(tuple(value.items()), what)}
    if kind is tuple or kind in _TAGGED.values():
        items = [_encoded(item, what) for item in value]
        return items if kind is tuple else {kind.__name__: items}
    raise ArgumentTypeError(
        f"cannot save {what} {value!r}, a {kind.__name__}. Only numbers, text, bytes, None and "
        "the built-in containers of those can be stored"
    )


def _decoded(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_decoded, value))
    if not isinstance(value, dict):
        return value
    ((tag, content),) = value.items()
    if tag == "bytes":
        return bytes.fromhex(content)
    return (dict if tag == "dict" else _TAGGED[tag])(_decoded(content))
