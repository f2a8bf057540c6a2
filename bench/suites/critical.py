"""The search for the most damaging nodes against published records, and double knockouts."""

import csv
import os
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path

import numpy as np

import fastasp as fa
from bench.graphs import file_of, gene_sets
from bench.report import Report, ratio
from bench.timing import once

SEEDS = (1, 2, 3)


def _records(folder: Path) -> Report:
    report = Report(
        "`critical_nodes(g, k, within=L)` on the 147 instances of Salemi and Buchanan (2022), on "
        "one thread. Their exact solver proved 121 optima, and left 26 open.",
        ["seed", "optima reached", "open records beaten", "largest gap", "longest time"],
    )
    with open(folder / "records.tsv") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    published = np.array([int(row["published"]) for row in rows])
    is_proved = np.array([row["proved_optimal"] == "yes" for row in rows])
    for seed in SEEDS:
        timings = []
        for row in rows:
            g = fa.Graph(
                np.loadtxt(folder / "instances" / f"{row['instance']}.edges.gz", dtype=int)
            )
            how = {"within": int(row["L"]), "seed": seed, "threads": 1}
            timings.append(once(fa.critical_nodes, g, int(row["k"]), **how))
        found = np.array([timing.answer.pairs // 2 for timing in timings])
        assert (found >= published)[is_proved].all()
        counts = (found == published)[is_proved].sum(), (found < published)[~is_proved].sum()
        gap = ((found - published) / np.maximum(published, 1)).max()
        report.add(seed, *counts, f"{gap:.1%}", max(timings, key=lambda timing: timing.seconds))
    return report


def _lists() -> Iterator[tuple[str, fa.Graph, list[int]]]:
    g = fa.read(file_of("n5"))
    yield "n5's 300 highest degrees", g, g._labels.at(np.argsort(-g.degrees(), kind="stable")[:300])
    g = fa.read(file_of("human-interactome"))
    targets = {v for members in gene_sets("guney-drugs").values() for v in members}
    yield "the interactome's drug targets", g, [v for v in g.nodes if v in targets]


def _impacts() -> Report:
    report = Report(
        "The impact of 20 candidates, on one thread: the top 20 of three rankings, and the set "
        "that `critical_nodes` finds.",
        ["candidates", "degree", "betweenness", "single knockouts", "search", "its time"],
    )
    for name, g, nodes in _lists():
        places, alone = g._labels.indices(nodes), fa.knockouts(g, [[v] for v in nodes])["impact"]
        scores = g.degrees()[places], fa.betweenness(g)[places], alone
        tops = [[nodes[i] for i in np.argsort(-score, kind="stable")[:20]] for score in scores]
        found = once(fa.critical_nodes, g, 20, candidates=nodes, seed=1, threads=1)
        impacts = fa.knockouts(g, [*tops, found.answer.nodes])["impact"]
        assert impacts[-1] == found.answer.impact == impacts.max()
        report.add(name, *(f"{impact:.5f}" for impact in impacts), found)
    return report


def _doubles() -> Report:
    report = Report(
        "`double_knockouts` of the first so many of those, against `knockouts` of the same pairs. "
        "Its table also needs each candidate alone, which a short list does not repay.",
        ["candidates", "count", "`double_knockouts`", "`knockouts`", "ratio"],
    )
    for name, g, nodes in _lists():
        for count in 5, 50, 300:
            ours = once(fa.double_knockouts, g, nodes[:count], threads=1)
            theirs = once(
                fa.knockouts, g, list(map(list, combinations(nodes[:count], 2))), threads=1
            )
            assert (ours.answer["impact"] == theirs.answer["impact"]).all()
            report.add(name, count, ours, theirs, ratio(theirs, ours))
    return report


def run() -> Iterator[Report]:
    if not file_of("human-interactome"):
        return
    records = Path(os.environ["FASTASP_DATA"]).parent / "prototypes" / "critical-nodes"
    if records.exists():
        yield _records(records)
    yield _impacts()
    yield _doubles()
