"""Runs the tasks of one job on a Dask cluster."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from functools import partial
from typing import Any, TypeVar

from fastasp._errors import ArgumentError, ArgumentTypeError, FastaspError, optional
from fastasp._version import VERSION

_T = TypeVar("_T")

_TASKS_AHEAD = 4  # per worker thread: enough to keep each busy, and a bound on memory
_MOST_SENDINGS = 4


def worker_threads(client: Any) -> int:
    if not isinstance(client, optional("distributed", "dask").Client):
        raise ArgumentTypeError(f"client must be a dask.distributed Client, not {client!r}")
    return max(1, sum(client.nthreads().values()))


def map_on(
    client: Any, function: Callable[..., _T], shared: Any, tasks: Iterable[tuple[Any, ...]]
) -> Iterator[_T]:
    """`function(shared, *task)` for each task, in order. `shared` goes to each worker once.

    Dask runs a dead worker's tasks again, and each result is taken once, so none is lost or
    counted twice. If `tasks` raises, the tasks before it still give their results.
    """
    window, sendings = _TASKS_AHEAD * worker_threads(client), 1
    pending: deque[tuple[tuple[Any, ...], Any]] = deque()
    (sent,) = client.scatter([shared], broadcast=True, hash=False)

    def submit(task: tuple[Any, ...]) -> tuple[tuple[Any, ...], Any]:
        # Bound in a partial, so that Dask does not search the task's lists for futures.
        return task, client.submit(partial(_call, VERSION, function, task), sent, pure=False)

    def oldest() -> _T:
        nonlocal sent, sendings, pending
        while True:
            try:
                result: _T = pending[0][1].result()
            except CancelledError:
                if sent.status == "finished" or sendings == _MOST_SENDINGS:
                    raise
                # Every worker that held the graph has died.
                (sent,), sendings = client.scatter([shared], hash=False), sendings + 1
                pending = deque(submit(task) for task, _ in pending)
            else:
                pending.popleft()
                return result

    remaining, fault = iter(tasks), None
    try:
        while True:
            try:
                pending.append(submit(next(remaining)))
            except StopIteration:
                break
            except FastaspError as error:
                fault = error
                break
            if len(pending) >= window:
                yield oldest()
        while pending:
            yield oldest()
        if fault:
            raise fault
    finally:
        for future in (*(future for _, future in pending), sent):
            future.release()


def _call(version: str, function: Callable[..., _T], task: tuple[Any, ...], shared: Any) -> _T:
    if version != VERSION:  # they might cut the work into different parts
        raise ArgumentError(f"a worker has fastasp {VERSION}, but the client has {version}")
    return function(shared, *task)
