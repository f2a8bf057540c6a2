import fastasp as fa
from fastasp._machine import AVAILABLE_TIERS
from tests.cli.support import (
    printed_json,
    run_process,
)

SPLIT = "source,target\na,b\nc,d\nd,e\n"


def test_the_summary_says_how_the_file_was_read(cli, file):
    text = cli("stats", file(SPLIT)).stdout
    for part in ("commas", "a header", "undirected", "1.250000", "12 (60.0%", "####"):
        assert part in text


def test_json_is_strict(cli):
    result = printed_json(cli("stats", "-", "--json", stdin="a a\n"))
    assert (result["mean"], result["efficiency"], result["histogram"]) == (None, None, [0])


def test_bad_input_exits_2_without_a_traceback(tmp_path):
    result = run_process("stats", tmp_path / "absent")
    assert result.returncode == 2
    assert result.stderr == f"fastasp: error: {tmp_path / 'absent'}: no such file\n"


def test_warnings_go_to_standard_error(cli, file):
    result = cli("stats", file("left right\na b\n"), "--json")
    assert "--header" in result.stderr and printed_json(result)["nodes"] == 4


def test_demo_and_info(cli):
    assert "pairs with a path   89,700" in cli("demo", "--nodes", 300).stdout
    assert printed_json(cli("info", "--json"))["simd_tier"] == fa.simd_tier()


def test_compare_runs_each_method_language_and_tier(cli, file):
    assert "All answers are equal: mean 1.250000" in cli("compare", file(SPLIT)).stdout
    runs = printed_json(cli("compare", file(SPLIT), "--json", "--time-limit", 0))["runs"]
    assert [run["seconds"] for run in runs[:2]] == [None, None]
    assert tuple(run["tier"] for run in runs[3:]) == AVAILABLE_TIERS


def test_compare_reports_a_disagreement(cli, file, monkeypatch):
    monkeypatch.setattr(fa.reference, "path_stats", lambda *_: fa.path_stats(fa.Graph([])))
    assert "bfs in Python gives" in cli("compare", file(SPLIT), status=1).stderr
