"""`fastasp compare`."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import click

from fastasp import reference
from fastasp._base.errors import counted
from fastasp._base.machine import AVAILABLE_TIERS, simd_tier
from fastasp._cli.network import Network
from fastasp._cli.options import json_option, reads_network
from fastasp._cli.output import duration_text, print_json
from fastasp._graph.model import Graph
from fastasp._paths.result import PathStats
from fastasp._paths.stats import path_stats

_REPEAT_FOR_SECONDS = 0.2
# Rough costs in CPython, used only to skip a Python version that would take too long.
_PYTHON_STEP_SECONDS = 4e-8
_PYTHON_BIT_SECONDS = 5e-11


@click.command(short_help="Time BFS against bitsets, in Python and in C.")
@reads_network
@click.option("--threads", type=click.IntRange(min=1), default=1, help="For C. Default: 1.")
@click.option(
    "--time-limit",
    type=click.FloatRange(min=0),
    default=60,
    show_default=True,
    metavar="SECONDS",
    help="Skip a Python version that is expected to take longer.",
)
@json_option
def compare(network: Network, threads: int, time_limit: float, as_json: bool) -> None:
    """Time BFS against bitsets, in Python and in C, and check that the answers agree."""
    graph = network.read()
    answer = path_stats(graph)
    rows = []
    for method, language, tier, job in _contestants(graph, answer, threads, time_limit):
        row: dict[str, Any] = {"method": method, "language": language, "tier": tier}
        row["seconds"] = None
        if job:
            with on_tier(tier):
                row["seconds"], result = _best_time(job)
            if result != answer:
                raise click.ClickException(f"{method} in {language} gives {result}, not {answer}")
        rows.append(row)
    if as_json:
        print_json({"mean": answer.mean, "threads": threads, "runs": rows})
        return

    slowest = max(row["seconds"] or 0 for row in rows)
    click.echo(f"{'method':<8}{'language':<12}{'time':>10}{'speed-up':>12}")
    for row in rows:
        seconds, language = row["seconds"], f"{row['language']} {row['tier'] or ''}"
        if seconds is None:
            timing = f"  skipped: over --time-limit {time_limit:g}"
        else:
            timing = f"{duration_text(seconds):>10}{slowest / seconds:>11,.1f}x"
        click.echo(f"{row['method']:<8}{language:<12}{timing}")
    click.echo(
        f"\nAll answers are equal: mean {answer.mean:.6f}, diameter {answer.diameter}. "
        f"C used {counted(threads, 'thread')}."
    )


def _contestants(
    graph: Graph, answer: PathStats, threads: int, limit: float
) -> Iterator[tuple[str, str, str | None, Callable[[], PathStats] | None]]:
    n = graph.num_nodes
    steps = n + len(graph._adjacency.out[1])
    expected = {
        "bfs": n * steps * _PYTHON_STEP_SECONDS,
        "bitset": (answer.diameter + 1) * steps * (_PYTHON_STEP_SECONDS + n * _PYTHON_BIT_SECONDS),
    }
    for method, seconds in expected.items():
        twin = partial(reference.path_stats, graph, method)
        yield method, "Python", None, twin if seconds <= limit else None
    yield "bfs", "C", None, partial(path_stats, graph, method="bfs", threads=threads)
    for tier in AVAILABLE_TIERS:
        yield "bitset", "C", tier, partial(path_stats, graph, method="bitset", threads=threads)


@contextmanager
def on_tier(tier: str | None) -> Iterator[None]:
    usual = os.environ.get("FASTASP_ISA")
    os.environ["FASTASP_ISA"] = tier or simd_tier()
    try:
        yield
    finally:
        del os.environ["FASTASP_ISA"]
        os.environ.update({"FASTASP_ISA": usual} if usual else {})


def _best_time(job: Callable[[], PathStats]) -> tuple[float, PathStats]:
    times: list[float] = []
    while True:
        started = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - started)
        if sum(times) > _REPEAT_FOR_SECONDS or len(times) == 100:
            return min(times), result
