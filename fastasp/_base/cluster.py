"""Runs the tasks of one job, in this process or on a Dask cluster."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any, TypeVar

from fastasp._base.errors import (
    ArgumentError,
    ArgumentTypeError,
    ClusterError,
    FastaspError,
    optional,
    warn,
)
from fastasp._base.progress import Meter
from fastasp._base.query import Query
from fastasp._base.run import Run
from fastasp._native import core
from fastasp._version import VERSION

_T = TypeVar("_T")

# Each task prepares the graph again, which favours few tasks. A lost task must be run again, which
# favours small ones.
_TASKS_PER_THREAD = 2
# Workers may join later, and a job cannot be cut again once it has begun.
_FEWEST_TASKS = 8
_TASKS_FOR_NO_WORKERS = 32
_SOURCES_PER_PART = 50_000
# Tasks submitted per worker thread: enough to keep it busy, and few enough to bound memory.
_TASKS_AHEAD = 4
_MOST_SENDINGS = 4
_POLL_SECONDS, _RESENDING_SECONDS = 0.2, 0.5
_QUIET_POLLS = 150  # half a minute, in which a dead worker is usually restarted
_WHY = "Workers that keep dying most often lack memory: see their logs"


class Workers:
    """Runs tasks on the cluster of a Dask `client`, or in this process if there is none.

    Each task gets `threads`. None means the machine's default in this process, and 1 on a cluster.
    """

    def __init__(self, threads: int | None, meter: Meter, client: Any = None) -> None:
        self.run = Run(threads, meter.report)  # for the tasks that run here
        self.meter = meter
        self.on_cluster = client is not None
        self._client = client
        self._task_threads = threads or 1

    @property
    def least_tasks(self) -> int:
        """The fewest tasks that a job should be cut into."""
        if not self.on_cluster:
            return 1
        threads = _worker_threads(self._client)
        return max(_TASKS_PER_THREAD * threads, _FEWEST_TASKS) if threads else _TASKS_FOR_NO_WORKERS

    def map(
        self, kernel: Callable[..., _T], shared: Any, tasks: Iterable[tuple[Any, ...]]
    ) -> Iterator[_T]:
        """Yield `kernel(run, shared, *task)` for each task, in order.

        `shared`, which is most often a graph's adjacency, goes to each worker once.
        """
        if not self.on_cluster:
            return (kernel(self.run, shared, *task) for task in tasks)
        on_worker = partial(_on_worker, kernel, self._task_threads)
        return _map_on(self._client, on_worker, shared, tasks)

    def stay_here_for_cells(
        self, adjacency: core.Adjacency, query: Query, per_source: bool
    ) -> None:
        """Leave the cluster out if the query can be counted on cells, which shards cannot use."""
        if self.on_cluster:
            _worker_threads(self._client)  # a bad client is an error all the same
            self.on_cluster = not core.counts_on_cells(Run(), adjacency, query, per_source)

    def in_shards(
        self, kernel: Callable[..., _T], adjacency: core.Adjacency, query: Query, *arguments: Any
    ) -> Iterator[_T]:
        """Yield `kernel(run, adjacency, query, *arguments)` for each shard of the query.

        Without a cluster there is one shard.
        """
        if not self.on_cluster:
            yield kernel(self.run, adjacency, query, *arguments)
            return
        parts = max(self.least_tasks, adjacency.n // _SOURCES_PER_PART)
        tasks = ((query._replace(shard=(part, parts)), *arguments) for part in range(parts))
        for part, result in enumerate(self.map(kernel, adjacency, tasks)):
            if report := self.meter.report:
                report(adjacency.n * (part + 1) // parts, adjacency.n)
            yield result


def _on_worker(kernel: Callable[..., _T], threads: int, shared: Any, *task: Any) -> _T:
    return kernel(Run(threads), shared, *task)


def _worker_threads(client: Any) -> int:
    if not isinstance(client, optional("distributed", "dask").Client):
        raise ArgumentTypeError(f"client must be a dask.distributed Client, not {client!r}")
    try:
        return sum(client.nthreads().values())
    except (OSError, AttributeError) as error:  # a closed client has None for its scheduler
        raise ClusterError("the connection to the cluster's scheduler is closed") from error


def _ends_soon(future: Any) -> bool:
    """Whether the future is done after a short wait. On Windows a long wait would block Ctrl-C."""
    if not future.done():
        with suppress(optional("distributed", "dask").TimeoutError):
            future.exception(timeout=_POLL_SECONDS)
    return bool(future.done())


def _send(client: Any, shared: Any, has_deaths: bool = False) -> Any:
    """Scatters `shared` to one worker, once there is one.

    The others fetch it for their first tasks. Dask's memory manager would undo a broadcast.
    """
    for _ in range(_MOST_SENDINGS):
        _wait_for_a_worker(client, has_deaths)
        try:
            return client.scatter([shared], hash=False)[0]
        except OSError as error:  # the worker has died, and the scheduler may not know yet
            last, has_deaths = error, True
            time.sleep(_RESENDING_SECONDS)
    raise ClusterError(
        f"the graph could not be sent to a worker in {_MOST_SENDINGS} tries. {_WHY}"
    ) from last


def _wait_for_a_worker(client: Any, has_deaths: bool) -> None:
    """There is no time limit, since a batch queue may take hours to start one."""
    if _worker_threads(client):
        return
    # An adaptive cluster starts workers only when a task is waiting, so submit a dummy one.
    demand = client.submit(int, pure=False)
    try:
        for polls in count(1):
            if _ends_soon(demand):
                return
            if has_deaths and polls == _QUIET_POLLS:
                warn(f"every worker has died, so the job is waiting for a new one. {_WHY}")
    finally:
        demand.release()


def _map_on(
    client: Any, function: Callable[..., _T], shared: Any, tasks: Iterable[tuple[Any, ...]]
) -> Iterator[_T]:
    """`function(shared, *task)` for each task, in order. `shared` goes to each worker once.

    Dask runs a dead worker's tasks again, and each result is taken once, so none is lost or
    counted twice. If `tasks` raises, the tasks before it still give their results.
    """
    from concurrent.futures import CancelledError  # slow to import, and only a cluster needs it

    pending: deque[tuple[tuple[Any, ...], Any]] = deque()
    sent, sendings = _send(client, shared), 1
    # Dask would give every task to the one worker that has `shared`, so each is offered one.
    without = list(client.nthreads())

    def submit(task: tuple[Any, ...]) -> tuple[tuple[Any, ...], Any]:
        # Bound in a partial, so that Dask does not search the task's lists for futures.
        call = partial(_call, VERSION, function, task)
        where = {"workers": [without.pop()], "allow_other_workers": True} if without else {}
        return task, client.submit(call, sent, pure=False, **where)

    remaining, fault = iter(tasks), None
    more, window, recount_at = True, 0, 0.0
    try:
        while more or pending:
            if more and time.monotonic() >= recount_at:  # workers come and go
                window = _TASKS_AHEAD * max(1, _worker_threads(client))
                recount_at = time.monotonic() + _POLL_SECONDS
            if more and len(pending) < window:
                try:
                    pending.append(submit(next(remaining)))
                except StopIteration:
                    more = False
                except FastaspError as error:
                    more, fault = False, error
                continue
            try:
                if not _ends_soon(pending[0][1]):
                    continue
                result: _T = pending[0][1].result()
            except optional("distributed", "dask").KilledWorker as error:
                raise ClusterError(f"each worker that was given one task died. {_WHY}") from error
            except CancelledError as error:
                if client.status != "running" or sent.status == "finished":
                    raise ClusterError(f"the cluster gave up a task: {error}") from error
                if sendings == _MOST_SENDINGS:
                    raise ClusterError(
                        f"the workers that held the graph died {sendings} times. {_WHY}"
                    ) from error
                sent, sendings = _send(client, shared, has_deaths=True), sendings + 1
                without[:] = client.nthreads()
                pending = deque(submit(task) for task, _ in pending)
            else:
                pending.popleft()
                yield result
        if fault:
            raise fault
    finally:
        for future in (*(future for _, future in pending), sent):
            future.release()


def _call(version: str, function: Callable[..., _T], task: tuple[Any, ...], shared: Any) -> _T:
    if version != VERSION:  # two versions might split the work differently
        raise ArgumentError(f"a worker has fastasp {VERSION}, but the client has {version}")
    return function(shared, *task)
