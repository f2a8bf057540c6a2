"""The NetworkX backend: which calls it takes, and how graphs are converted."""

import inspect
from functools import cache
from typing import Any

import networkx as nx

from fastasp._networkx import functions as nx_functions
from fastasp._networkx.graphs import Converted
from fastasp._networkx.priority import reason_to_decline


@cache
def _parameters(function: Any) -> tuple[str, ...]:
    return tuple(inspect.signature(function).parameters)


def _arguments(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
    """A call's arguments by name, since NetworkX may pass on a keyword as a positional one."""
    return dict(zip(_parameters(getattr(nx, name)), args, strict=False), **kwargs)


class _Backend:
    def __getattr__(self, name: str) -> Any:
        # Before NetworkX 3.7, "centroid" is the name of another function, for trees.
        if name in nx_functions.__all__ and hasattr(nx, name):
            return getattr(nx_functions, name)
        raise AttributeError(name)

    def can_run(self, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        given = _arguments(name, args, kwargs)
        # Unsuitable weight values are found later, when the function reads them.
        if callable(given.get("weight")) or callable(given.get("distance")):
            return "fastasp takes weights from an attribute, not from a function"
        if given.get("attr") is not None:
            return "fastasp does not write to graphs"
        if unknown := given.keys() - _parameters(getattr(nx_functions, name)):
            return f"fastasp does not know the argument {unknown.pop()}"
        return True

    def should_run(self, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        return reason_to_decline(name, _arguments(name, args, kwargs)) or True

    def convert_from_nx(self, graph: Any, *args: Any, **kwargs: Any) -> Converted:
        return Converted(graph)

    def convert_to_nx(self, result: Any, *, name: str | None = None) -> Any:
        return result.original if isinstance(result, Converted) else result


backend = _Backend()
