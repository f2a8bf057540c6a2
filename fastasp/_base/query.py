"""What a search from many sources is asked, and the plan by which it answers."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from fastasp._base.errors import one_of
from fastasp._base.types import Array, Indices
from fastasp._native import core

METHODS = ("auto", "bitset", "bfs")
NO_CUTOFF = 2**31 - 1

# Each is in the order of its enum in fastasp.h.
ENGINES = (
    "sweep",
    "queue",
    "word",
    "path lanes",
    "level steps",
    "distance lanes",
    "dijkstra",
    "cells",
)
ORDERS = ("degree", "depth", "balls")
PHASES = (
    "plan",
    "fold",
    "find dominated",
    "order rows",
    "list rows",
    "eliminate",
    "tabulate",
    "search",
)

_CHOOSE = -1


class Plan(NamedTuple):
    """The fields of fa_plan. In a plan that is asked for, None leaves a choice to the planner."""

    engine: str | None = None
    reverse: bool | None = None
    fold: bool | None = None
    skip_dominated: bool | None = None
    halve: bool | None = None
    renumber: bool | None = None
    order: str | None = None
    band: bool | None = None
    lanes: int | None = None
    eliminate: bool | None = None
    table: int | None = None
    complete: bool | None = None


_NAMES = {"engine": ENGINES, "order": ORDERS}


def _coded(plan: Plan) -> tuple[int, ...]:
    return tuple(
        _CHOOSE if value is None else _NAMES[field].index(value) if field in _NAMES else int(value)
        for field, value in plan._asdict().items()
    )


def plan_of(trace: core.Trace) -> Plan:
    """The plan that a search followed."""
    fields: dict[str, Any] = {field: bool(trace.plan[field]) for field in Plan._fields}
    fields.update({field: names[trace.plan[field]] for field, names in _NAMES.items()})
    fields.update({field: trace.plan[field] for field in ("lanes", "table")})
    return Plan(**fields)


class Query(NamedTuple):
    """The fields of fa_query. None stands for every node."""

    sources: Indices | None
    targets: Indices | None
    cutoff: int
    asked: tuple[int, ...]
    trace: core.Trace | None = None
    shard: tuple[int, int] = (0, 1)
    max_length: float = math.inf
    most_ns: float = 0
    mass: Array | None = None


_BY_METHOD = {
    method: _coded(Plan(engine))
    for method, engine in zip(METHODS, (None, "sweep", "queue"), strict=True)
}
_FORCED: ContextVar[tuple[int, ...] | None] = ContextVar("forced", default=None)
_TRACES: ContextVar[list[core.Trace] | None] = ContextVar("traces", default=None)


def query_of(
    sources: Indices | None = None,
    targets: Indices | None = None,
    cutoff: int = NO_CUTOFF,
    method: str = "auto",
) -> Query:
    asked, traces = _BY_METHOD[one_of("method", method, METHODS)], _TRACES.get()
    if traces is not None:
        traces.append(core.Trace())
    return Query(sources, targets, cutoff, _FORCED.get() or asked, traces[-1] if traces else None)


@contextmanager
def forcing(plan: Plan) -> Iterator[None]:
    """Make the searches that begin in this block follow `plan`, whatever their `method`."""
    token = _FORCED.set(_coded(plan))
    try:
        yield
    finally:
        _FORCED.reset(token)


@contextmanager
def tracing() -> Iterator[list[core.Trace]]:
    """Collect a trace of each search that begins in this block. None may run on a cluster."""
    traces: list[core.Trace] = []
    token = _TRACES.set(traces)
    try:
        yield traces
    finally:
        _TRACES.reset(token)
