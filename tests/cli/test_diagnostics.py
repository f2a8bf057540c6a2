"""The commands that show fastasp itself at work: demo, info and compare."""

import fastasp as fa
from fastasp._base.machine import AVAILABLE_TIERS
from tests.cli.support import TWO_PATHS, printed_json


def test_demo_and_info(cli):
    assert "pairs with a path   89,700" in cli("demo", "--nodes", 300).stdout  # 300 × 299
    assert printed_json(cli("info", "--json"))["simd_tier"] == fa.simd_tier()


def test_compare_runs_each_method_language_and_tier(cli, file):
    assert "All answers are equal: mean 1.250000" in cli("compare", file(TWO_PATHS)).stdout
    runs = printed_json(cli("compare", file(TWO_PATHS), "--json", "--time-limit", 0))["runs"]
    # The two runs in Python are over the time limit. The third is BFS in C, and the rest are tiers.
    assert [run["seconds"] for run in runs[:2]] == [None, None]
    assert tuple(run["tier"] for run in runs[3:]) == AVAILABLE_TIERS


def test_compare_reports_a_disagreement(cli, file, monkeypatch):
    monkeypatch.setattr(fa.reference, "path_stats", lambda *_: fa.path_stats(fa.Graph([])))
    assert "bfs in Python gives" in cli("compare", file(TWO_PATHS), status=1).stderr
