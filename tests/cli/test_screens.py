"""The commands that test named sets."""

import csv
import json

import pytest

import fastasp as fa

RING = "".join(f"{v} {(v + 1) % 40}\n" for v in range(40)) + "0 20\n0 30\n"
SETS = {"run": [1, 2, 3], "hub": [0], "apart": [10, 25]}
GMT = "".join(f"{name}\t\t" + "\t".join(map(str, own)) + "\n" for name, own in SETS.items())


@pytest.mark.parametrize(
    ("command", "test"), [("knockout", fa.knockout_test), ("module", fa.module_test)]
)
def test_the_commands_give_the_calls_rows(cli, file, tmp_path, command, test):
    how = "--draws", 30, "--bin-size", 0, "--seed", 4, "--json", "--plot", tmp_path / "f.svg"
    expected = test(fa.read(file(RING)), SETS, draws=30, bin_size=None, seed=4)
    found = json.loads(cli(command, file(RING), file(GMT, "s.gmt"), *how).stdout)
    assert [(row["name"], row["p"]) for row in found] == list(zip(SETS, expected["p"], strict=True))
    (one,) = json.loads(cli(command, file(RING), file("1 2 3", "one"), *how).stdout)
    assert one["null_mean"] == found[0]["null_mean"] and (tmp_path / "f.svg").exists()
    assert "no label in" in cli(command, file(RING), file("z", "z"), *how, status=2).stderr


def test_separation(cli, file, tmp_path):
    result = cli("separation", file(RING), file(GMT, "s.gmt"), "--plot", tmp_path / "f.svg")
    rows = list(csv.DictReader(result.stdout.splitlines()))
    assert [row["a"] + row["b"] for row in rows] == ["runhub", "runapart", "hubapart"]
    assert rows[0]["separation"] == "1.25"
    result = cli("separation", file(RING), file("0", "a"), file("5", "b"), "--json")
    assert json.loads(result.stdout)[0]["separation"] == 5
    assert "second file" in cli("separation", file(RING), file("0", "a"), status=2).stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [(["--draws", 5, "--edges"], "without --each, --edges"), (["--seed", 1], "need --draws")],
)
def test_options_that_do_not_go_together(cli, file, options, message):
    assert message in cli("knockout", file(RING), file("0 1", "s"), *options, status=2).stderr


def test_skipping_unknown_labels(cli, file):
    result = cli("knockout", file(RING), file("1 99\n2 98\n", "s"), "--skip-missing", "--json")
    assert [row["nodes"] for row in json.loads(result.stdout)] == [39, 39]
    assert result.stderr.count("warning") == 1
    result = cli(
        "attack", file(RING), "--order-file", file("99 5", "o"), "--skip-missing", "--json"
    )
    assert [row["node"] for row in json.loads(result.stdout)] == [None, 5]


def test_a_missing_folder_is_found_before_the_work(cli, file, tmp_path, monkeypatch):
    monkeypatch.delattr(fa, "attack")
    result = cli("attack", file(RING), "-o", tmp_path / "absent" / "t.csv", status=2)
    assert "absent" in result.stderr


def test_ctrl_c_writes_the_finished_rows(cli, file, tmp_path, monkeypatch):
    def interrupt(done, total):
        if done > 15:
            raise KeyboardInterrupt

    real = fa.module_test
    monkeypatch.setattr(fa, "module_test", lambda *a, **k: real(*a, **k | {"progress": interrupt}))
    out = tmp_path / "out.csv"
    cli("module", file(RING), file(GMT, "s.gmt"), "--draws", 9, "-o", out, status=130)
    assert [row["name"] for row in csv.DictReader(out.read_text().splitlines())] == ["run"]
