"""The NetworkX backend: which calls it takes, and how graphs are converted."""

import inspect
from functools import cache
from typing import Any

import networkx as nx

from fastasp._interop import nx_functions
from fastasp._interop.nx_graphs import Converted

_ONE_NODE = {"closeness_centrality": "u", "eccentricity": "v"}


@cache
def _signature(name: str) -> inspect.Signature:
    return inspect.signature(getattr(nx, name))


def _arguments(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
    """A call's arguments by name, since NetworkX may pass on a keyword as a positional one."""
    return _signature(name).bind_partial(*args, **kwargs).arguments


class _Backend:
    def __getattr__(self, name: str) -> Any:
        # Before NetworkX 3.7, "centroid" is the name of another function, for trees.
        if name in nx_functions.__all__ and hasattr(nx, name):
            return getattr(nx_functions, name)
        raise AttributeError(name)

    def can_run(self, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        given = _arguments(name, args, kwargs)
        # The values of an attribute are judged as they are read, by the function itself.
        if callable(given.get("weight")) or callable(given.get("distance")):
            return "fastasp takes weights from an attribute, not from a function"
        if given.get("attr") is not None:
            return "fastasp does not write to graphs"
        if unknown := given.keys() - inspect.signature(getattr(self, name)).parameters.keys():
            return f"fastasp does not know the argument {unknown.pop()}"
        return True

    def should_run(self, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        given = _arguments(name, args, kwargs)
        node = given.get(_ONE_NODE.get(name, ""))
        if name.startswith("single_") or (node is not None and node in given["G"]):
            return "converting the graph costs more than one search"
        if given.get("e") is not None or given.get("sp") is not None:
            return "the distances are already known"
        return True

    def convert_from_nx(self, graph: Any, *args: Any, **kwargs: Any) -> Converted:
        return Converted(graph)

    def convert_to_nx(self, result: Any, *, name: str | None = None) -> Any:
        return result.original if isinstance(result, Converted) else result


backend = _Backend()
