"""`fastasp knockout` and `fastasp attack`."""

import json
import signal
import subprocess
import sys
import time

import pytest

from tests.cli.support import PATH_OF_FIVE, csv_rows, edge_list, printed_json, ring_of
from tests.support import random_graph


@pytest.mark.parametrize(
    ("name", "text", "names"),
    [
        ("s.txt", "3\n\n1, 5\n", ["3", "1, 5"]),
        ("s.gmt", "mid\t\t3\r\nends\tsome text\t1\t5\t\r\n", ["mid", "ends"]),
        ("s.txt", "mid\tna\t3\nends\tna\t1\t5\n", ["mid", "ends"]),
    ],
)
def test_sets_from_a_file(cli, file, name, text, names):
    found = csv_rows(cli("knockout", file(PATH_OF_FIVE), file(text, name)).stdout)
    assert [(row["name"], row["largest"]) for row in found] == list(zip(names, "23", strict=True))


def test_knocking_out_each_node_or_a_set_of_edges(cli, file, tmp_path):
    result = cli("knockout", file(PATH_OF_FIVE), "--each", "--json", "--plot", tmp_path / "k.svg")
    assert printed_json(result)[0]["node"] == 3 and (tmp_path / "k.svg").exists()
    # Without the edges 2-1 and 4-5, a path of three nodes is left: 6 ordered pairs.
    result = cli("knockout", file(PATH_OF_FIVE), file("2 1 4 5", "s"), "--edges")
    assert csv_rows(result.stdout)[0]["pairs"] == "6"


def test_a_bad_set_keeps_the_earlier_rows_and_the_old_file(cli, file):
    old = file("old", "out.json")
    result = cli(
        "knockout", file(PATH_OF_FIVE), file("1\n2\n3 9\n", "s"), "--json", "-o", old, status=2
    )
    assert "9 in set '3 9'" in result.stderr and old.read_text() == "old"
    assert len(json.loads(old.with_suffix(".json.partial").read_text())) == 2
    cli("knockout", file(PATH_OF_FIVE), file("1\n", "s"), "--json", "-o", old)
    assert len(json.loads(old.read_text())) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_ctrl_c_loses_no_finished_row(file, tmp_path, ctrl_c):
    random_graph(3000, 9000).save(tmp_path / "g")
    sets, out = file("1 2 3 4 5 6 7 8\n" * 400_000, "s"), tmp_path / "out.csv"
    command = [sys.executable, "-m", "fastasp", "knockout", tmp_path / "g", sets, "-o", out]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not (out.exists() and out.read_text().count("\n") > 3):
            time.sleep(0.02)
        seen = out.read_text()
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130 and "Traceback" not in process.stderr.read()
    assert out.read_text().startswith(seen) and out.read_text().endswith("\n")
    # The sets are all the same, so a row that differs was cut short or garbled.
    assert len({row["impact"] for row in csv_rows(out.read_text())}) == 1


def test_attack(cli, file, tmp_path):
    options = "--order", "greedy", "--order-file", file("5\n1\n", "o"), "--plot", tmp_path / "a.png"
    found = csv_rows(cli("attack", file(PATH_OF_FIVE), "--steps", 1, *options).stdout)
    # Each order begins with a row for the whole graph, which names no node.
    assert [row["node"] for row in found] == ["", "3", "", "5"]


def test_unknown_labels_are_not_taken_for_the_names_of_a_gmt_file(cli, file):
    sets = file("x\ty\t1\t2\n3\t4\t1\n", "sets")
    assert "'x' in set" in cli("knockout", file(PATH_OF_FIVE), sets, status=2).stderr


def test_random_runs(cli, file, tmp_path):
    command = (
        "attack",
        file(PATH_OF_FIVE),
        "--order",
        "degree",
        "--order",
        "random",
        "--seed",
        1,
        "--json",
    )
    once = printed_json(cli(*command))
    options = "--runs", 3, "--fraction", "--plot", tmp_path / "a.svg"
    rows = printed_json(cli(*command, *options))
    # An attack has 6 rows. The attack by degree is made once, and the random one three times.
    assert [row.pop("run") for row in rows] == [1] * 12 + [2] * 6 + [3] * 6
    assert rows[:12] == once and rows[6:12] != rows[12:18] != rows[18:]
    assert "fraction of nodes removed" in (tmp_path / "a.svg").read_text()


def test_skipping_unknown_labels(cli, file):
    network = file(edge_list(ring_of(40)))
    result = cli("knockout", network, file("1 99 97\n2 98\n", "s"), "--skip-missing", "--json")
    assert [row["nodes"] for row in printed_json(result)] == [39, 39]
    assert result.stderr.count("warning") == 1
    result = cli("attack", network, "--order-file", file("99 5", "o"), "--skip-missing", "--json")
    assert [row["node"] for row in printed_json(result)] == [None, 5]
