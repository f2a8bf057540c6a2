import csv
import json
import signal
import subprocess
import sys
import time

import pytest

from tests.support import random_graph

PATH = "1 2\n2 3\n3 4\n4 5\n"


def rows(text):
    return list(csv.DictReader(text.splitlines()))


@pytest.mark.parametrize(
    ("name", "text", "names"),
    [
        ("s.txt", "3\n\n1, 5\n", ["3", "1, 5"]),
        ("s.gmt", "mid\t\t3\r\nends\tsome text\t1\t5\t\r\n", ["mid", "ends"]),
        ("s.txt", "mid\tna\t3\nends\tna\t1\t5\n", ["mid", "ends"]),
    ],
)
def test_sets_from_a_file(cli, file, name, text, names):
    found = rows(cli("knockout", file(PATH), file(text, name)).stdout)
    assert [(row["name"], row["largest"]) for row in found] == list(zip(names, "23", strict=True))


def test_each_and_edges(cli, file, tmp_path):
    result = cli("knockout", file(PATH), "--each", "--json", "--plot", tmp_path / "k.svg")
    assert json.loads(result.stdout)[0]["node"] == 3 and (tmp_path / "k.svg").exists()
    assert (
        rows(cli("knockout", file(PATH), file("2 1 4 5", "s"), "--edges").stdout)[0]["pairs"] == "6"
    )


def test_a_bad_set_keeps_the_earlier_rows_and_the_old_file(cli, file):
    old = file("old", "out.json")
    result = cli("knockout", file(PATH), file("1\n2\n3 9\n", "s"), "--json", "-o", old, status=2)
    assert "9 in set '3 9'" in result.stderr and old.read_text() == "old"
    assert len(json.loads(old.with_suffix(".json.partial").read_text())) == 2
    cli("knockout", file(PATH), file("1\n", "s"), "--json", "-o", old)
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
    assert len({row["impact"] for row in rows(out.read_text())}) == 1




def test_attack(cli, file, tmp_path):
    options = "--order", "greedy", "--order-file", file("5\n1\n", "o"), "--plot", tmp_path / "a.png"
    found = rows(cli("attack", file(PATH), "--steps", 1, *options).stdout)
    assert [row["node"] for row in found] == ["", "3", "", "5"]


def test_proximity(cli, file, tmp_path):
    genes = file("4\n5\n99\n", "genes")
    result = cli("proximity", file(PATH), file("1 2", "a"), genes, "--plot", tmp_path / "p.png")
    assert (
        rows(result.stdout)[0]["distance"] == "2.5" and result.stderr.count("dropped 1 label") == 1
    )
    screen = cli("proximity", file(PATH), file("x\t\t1\ny\t\t77\n", "a.gmt"), genes, "--json")
    assert [row["distance"] for row in json.loads(screen.stdout)] == [3, None]
    assert "no label in" in cli("proximity", file(PATH), file("z", "a"), genes, status=2).stderr


def test_unknown_labels_do_not_make_a_list_gmt(cli, file):
    sets = file("x\ty\t1\t2\n3\t4\t1\n", "sets")
    assert "'x' in set" in cli("knockout", file(PATH), sets, status=2).stderr
