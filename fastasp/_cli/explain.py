"""`fastasp stats --explain`: how a search was carried out, and where its time went."""

from typing import Any

import click

from fastasp._base.errors import counted
from fastasp._base.machine import simd_tier
from fastasp._base.query import PHASES, plan_of
from fastasp._cli.output import duration_text, print_facts
from fastasp._native import core

_ENGINES = {
    "sweep": "a block of sources at a time, with a bit for each",
    "queue": "a breadth-first search from each source",
    "word": "all sources at once, with a bit for each in one machine word",
    "distance lanes": "a block of sources at a time, with a distance for each",
    "dijkstra": "Dijkstra's search from each source",
    "cells": "pairs are counted on a tree of cells, without visiting each",
}
_ORDERS = {
    None: "as the nodes were read",
    "degree": "by falling degree",
    "depth": "by distance from the hubs, then by falling degree",
    "balls": "in balls of nearby nodes",
}
_HALVED = "each pair is counted from one of its ends"


def explanation(trace: core.Trace, threads: int, reading_seconds: float) -> dict[str, Any]:
    """The value of the JSON key `explain`. None marks what the engine has no use for."""
    plan = plan_of(trace)
    folded, dominated, blocks = trace.counts
    eliminated, tabulated = trace.core_counts
    has_lanes = plan.engine in ("sweep", "distance lanes")
    return {
        "engine": plan.engine,
        "fold": plan.fold,
        "folded": folded,
        "skip_dominated": plan.skip_dominated,
        "dominated": dominated,
        "halve": plan.halve,
        "band": plan.band,
        "order": plan.order if plan.renumber else None,
        "lanes": plan.lanes if has_lanes else None,
        "blocks": blocks,
        "tier": simd_tier(),
        # Threads share out the blocks, so no more than that many can start.
        "threads": max(1, min(threads, blocks)),
        "seconds": {"read": reading_seconds, **dict(zip(PHASES, trace.seconds, strict=True))},
        "eliminate": plan.eliminate,
        "eliminated": eliminated,
        "tabulated": tabulated,
    }


def print_explanation(how: dict[str, Any]) -> None:
    click.echo()
    print_facts(
        [
            ("engine", f"{how['engine']}: {_ENGINES[how['engine']]}"),
            *(_sweep_facts(how) if how["engine"] == "sweep" else []),
            *(_lane_facts(how) if how["engine"] == "distance lanes" else []),
            *([("blocks", f"{how['blocks']:,}")] if how["engine"] != "word" else []),
            ("tier", how["tier"]),
            ("threads", f"at most {how['threads']}" if how["threads"] > 1 else 1),
        ]
    )
    click.echo()
    times = [
        (phase, duration_text(seconds)) for phase, seconds in how["seconds"].items() if seconds
    ]
    print_facts([("phase", "time"), *times])


def _if_used(used: object, effect: str) -> str:
    return f"yes: {effect}" if used else "no"


def _sweep_facts(how: dict[str, Any]) -> list[tuple[str, object]]:
    found = f"{counted(how['dominated'], 'node')} found"
    return [
        ("fold trees and twins", _if_used(how["fold"], f"{counted(how['folded'], 'node')} folded")),
        ("skip dominated nodes", _if_used(how["skip_dominated"], found)),
        ("halve", _if_used(how["halve"], _HALVED)),
        ("band", _if_used(how["band"], "a row is left alone until the search comes near it")),
        ("row order", _ORDERS[how["order"]]),
        ("lanes", f"{how['lanes']:,} sources in a block"),
    ]


def _lane_facts(how: dict[str, Any]) -> list[tuple[str, object]]:
    gone = f"{counted(how['eliminated'], 'node')} taken out"
    table = f"all distances to {counted(how['tabulated'], 'node')} of the core"
    return [
        ("eliminate", _if_used(how["eliminate"], gone)),
        ("tabulate", _if_used(how["tabulated"], table)),
        ("halve", _if_used(how["halve"], _HALVED)),
        ("lanes", f"{how['lanes']:,} sources in a block"),
    ]
