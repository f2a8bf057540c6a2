"""Looks for cliffs: inputs on which a call takes far longer than it should.

The first table runs every public call and reader at two sizes. The others time calls against
another way to get the same answer.
"""

import gc
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

import fastasp as fa
from bench.awkward_calls import BY_PAIRS, LINEAR, SHAPES, SQUARE, missing_calls
from bench.awkward_files import AWKWARD_FILES
from bench.graphs import named
from bench.planner_cliffs import Row, planner_cliffs
from bench.report import Report, ratio
from bench.timing import Timing, agree, measure
from fastasp._base.query import query_of
from fastasp._base.run import Run
from fastasp._paths.many_pairs import one_by_one
from fastasp._paths.weights import measured

NODES, FILE_SIZE, FACTOR = 2000, 20_000, 10
SHOWN = 6
SLACK = 3  # allows for the larger size not fitting the CPU's cache
SHORTEST_SECONDS = 0.02  # a shorter time is no cliff, however it grew


def _seconds(job: Callable[[], Any]) -> float:
    """CPU time, so that it counts every thread. An error for bad input must come quickly too."""
    gc.disable()  # one collection can take as long as a whole job
    try:
        started = time.process_time()
        with suppress(fa.FastaspError), warnings.catch_warnings(action="ignore"):
            job()
        return time.process_time() - started
    finally:
        gc.enable()


def _weighted(g: fa.Graph) -> fa.Graph:
    return g.with_edge_data(weight=np.random.default_rng(1).uniform(1, 2, g.num_edges))


def _growths() -> Iterator[tuple[str, str, float, float, float]]:
    """Each call and its input, its seconds at each size, and the growth to expect."""
    for shape, make in SHAPES.items():
        for calls, n in ((LINEAR, NODES * FACTOR), (BY_PAIRS, NODES), (SQUARE, NODES // FACTOR)):
            graphs = make(n), make(n * FACTOR)
            small, large = (fa.path_stats(g).pairs + g.num_nodes for g in graphs)
            expected = (
                FACTOR if calls is LINEAR else FACTOR**2 if calls is SQUARE else large / small
            )
            for name, call in calls.items():
                yield (
                    name,
                    shape,
                    *(_seconds(partial(call, _weighted(g))) for g in graphs),
                    expected,
                )
    parallel = (
        fa.Graph([(0, 1)] * m, directed=True, edge_data={"capacity": range(m), "length": range(m)})
        for m in (FILE_SIZE, FILE_SIZE * FACTOR)
    )
    times = (_seconds(partial(fa.bottleneck_paths, g, 0)) for g in parallel)
    yield "bottleneck_paths", "parallel arcs", *times, FACTOR
    for name, write in AWKWARD_FILES.items():
        with tempfile.TemporaryDirectory() as folder:
            _seconds(partial(fa.read, write(Path(folder), FILE_SIZE // FACTOR)))  # warms up
            sizes = FILE_SIZE, FILE_SIZE * FACTOR
            times = (_seconds(partial(fa.read, write(Path(folder), size))) for size in sizes)
            yield "read", name, *times, FACTOR


def run() -> Iterator[Report]:
    if missing := missing_calls():
        raise SystemExit(f"bench/awkward_calls.py lacks {', '.join(missing)}")
    growths = list(_growths())
    flagged = [
        (name, given, small, large, expected)
        for name, given, small, large, expected in growths
        if large > max(SHORTEST_SECONDS, SLACK * expected * small)
    ]
    report = Report(
        f"{len(growths)} jobs, each at two sizes {FACTOR}× apart: every public call on "
        f"{len(SHAPES)} awkward shapes, and every reader. A call that refuses its input is timed "
        "until it does so. The expected growth is that of the size, or of the number of pairs if "
        f"the call must look at each. A job is listed if its CPU time grows over {SLACK} times as "
        f"much as that, and passes {Timing(SHORTEST_SECONDS)}.",
        ["call", "on", "1×", f"{FACTOR}×", "growth", "expected"],
    )
    for name, given, small, large, expected in flagged:
        growth = f"{large / small:,.0f}×"
        report.add(f"`{name}`", given, Timing(small), Timing(large), growth, f"{expected:,.0f}×")
    if not flagged:
        report.add("none", *[""] * 5)
    yield report
    rows = [*_against_the_other_way(), *planner_cliffs()]
    report = Report(
        f"The {SHOWN} worst of {len(rows)} jobs that should be about as fast as another way to the "
        "same answer, or as a like job, on one thread.",
        ["job", "on", "time", "other job", "its time", "time / its time"],
    )
    for row in sorted(rows, key=lambda row: row[4].seconds / row[2].seconds)[:SHOWN]:
        report.add(*row, ratio(row[2], row[4]))
    yield report


def _against_the_other_way() -> Iterator[Row]:
    def row(call: str, on: str, ours: Timing, others: dict[str, Timing]) -> Row:
        agree(ours, *others.values())
        way = min(others, key=lambda name: others[name].seconds)
        return call, on, ours, way, others[way]

    def timed(call: Callable[..., Any], *arguments: Any, **options: Any) -> Timing:
        return measure(lambda _: call(*arguments, **options))

    def indexed(g: fa.Graph, s: np.ndarray, t: np.ndarray, **how: Any) -> np.ndarray:
        return fa.distances(g, **how)[s, t]

    for name, plain in named("facebook", "grid 100×100"):
        for count, strength in product((1000, 1_000_000), (None, "weight")):
            g, how = _weighted(plain), {"strength": strength, "threads": 1}
            s, t = np.random.default_rng(1).integers(g.num_nodes, size=(2, count), dtype=np.int32)
            others = {"`distances`": timed(indexed, g, s, t, **how)}
            if count <= 1000:  # a million would take minutes
                searched = measured(g, None, strength)._adjacency
                others["a search each"] = timed(
                    one_by_one, Run(), searched, s, t, query_of(), False
                )
            call = f"`pair_distances`, {count:,}{', weighted' * bool(strength)}"
            yield row(call, name, timed(fa.pair_distances, g, s, t, **how), others)
    large = ((f"{shape}, 300,000", make(300_000)) for shape, make in SHAPES.items())
    for name, g in (*large, *named("regular 4,096", "ring 10,000")):
        whole = timed(lambda g: fa.path_stats(g, threads=1).diameter, g)
        yield row("`diameter`", name, timed(fa.diameter, g, threads=1), {"`path_stats`": whole})
