"""The commands that score sets of nodes: knockout --draws, module, proximity and separation."""

import pytest

import fastasp as fa
from tests.cli.support import (
    PATH_OF_FIVE,
    column,
    csv_rows,
    edge_list,
    interrupt,
    printed_json,
    ring_of,
)

RING = edge_list([*ring_of(40), (0, 20), (0, 30)])
SETS = {"run": [1, 2, 3], "hub": [0], "apart": [10, 25]}
GMT = "".join(f"{name}\t\t" + "\t".join(map(str, own)) + "\n" for name, own in SETS.items())


@pytest.mark.parametrize(
    ("command", "test"), [("knockout", fa.knockout_test), ("module", fa.module_test)]
)
def test_a_command_gives_the_same_rows_as_its_function(cli, file, tmp_path, command, test):
    how = "--draws", 30, "--bin-size", 0, "--seed", 4, "--json", "--plot", tmp_path / "f.svg"
    expected = test(fa.read(file(RING)), SETS, draws=30, bin_size=None, seed=4)
    found = printed_json(cli(command, file(RING), file(GMT, "s.gmt"), *how))
    assert [(row["name"], row["p"]) for row in found] == list(zip(SETS, expected["p"], strict=True))
    (one,) = printed_json(cli(command, file(RING), file("1 2 3", "one"), *how))
    assert one["null_mean"] == found[0]["null_mean"] and (tmp_path / "f.svg").exists()
    unknown = command, file(RING), file("z", "z"), *how
    assert f"over half of the labels in {tmp_path / 'z'} " in cli(*unknown, status=2).stderr
    assert "no label in" in cli(*unknown, "--skip-missing", status=2).stderr


@pytest.mark.parametrize("command", ["knockout", "module", "proximity"])
def test_the_defaults_are_the_functions(cli, file, command):
    lists = [file(GMT, "s.gmt")] * (2 if command == "proximity" else 1)
    how = command, file(RING), *lists, "--seed", 1, *["--draws", "auto"] * (command == "knockout")
    result = cli(*how)
    rows = csv_rows(result.stdout)
    assert "--bin-size" in result.stderr and "" in column(rows, "p")  # node 0 is the only hub
    assert set(column(rows, "draws")) == {"1000"} and "p_normal" not in rows[0]
    assert list(csv_rows(cli(*how, "--normal").stdout)[0])[-6:].count("q_normal") == 1
    assert "auto or a whole number" in cli(*how, "--bin-size", "some", status=2).stderr


def test_a_knockout_test_by_lengths(cli, file):
    path = file("a,b,km\n" + "".join(f"{u},{v},{1 + u % 3}\n" for u, v in ring_of(12)))
    how = file("1 2", "set"), "--length", "km", "--draws", 20, "--seed", 1, "--json"
    (row,) = printed_json(cli("knockout", path, *how))
    expected = fa.knockout_test(fa.read(path), {"": [1, 2]}, draws=20, seed=1, length="km")
    assert (row["impact"], row["z"]) == (expected["impact"][0], expected["z"][0])


def test_separation(cli, file, tmp_path):
    result = cli("separation", file(RING), file(GMT, "s.gmt"), "--plot", tmp_path / "f.svg")
    rows = csv_rows(result.stdout)
    assert [row["a"] + row["b"] for row in rows] == ["runhub", "runapart", "hubapart"]
    # The mean distance to the other set is 7 / 4. Within `run` it is 1, and within `hub` 0.
    assert rows[0]["separation"] == "1.25"
    result = cli("separation", file(RING), file("0", "a"), file("5", "b"), "--json")
    assert printed_json(result)[0]["separation"] == 5
    assert "second file" in cli("separation", file(RING), file("0", "a"), status=2).stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [(["--draws", 5, "--edges"], "without --each, --edges"), (["--seed", 1], "need --draws")],
)
def test_options_that_do_not_go_together(cli, file, options, message):
    assert message in cli("knockout", file(RING), file("0 1", "s"), *options, status=2).stderr


def test_ctrl_c_writes_the_finished_rows(cli, file, tmp_path, monkeypatch):
    interrupt(monkeypatch, "module_test", after=15)  # in the second set
    out = tmp_path / "out.csv"
    cli("module", file(RING), file(GMT, "s.gmt"), "--draws", 9, "-o", out, status=130)
    assert column(csv_rows(out.read_text()), "name") == ["run"]


def test_proximity(cli, file, tmp_path):
    genes = file("4\n5\n99\n", "genes")
    result = cli(
        "proximity", file(PATH_OF_FIVE), file("1 2", "a"), genes, "--plot", tmp_path / "p.png"
    )
    assert csv_rows(result.stdout)[0]["distance"] == "2.5"  # 1 and 2 are 3 and 2 hops from 4
    assert result.stderr.count("dropped 1 label") == 1
    screen = cli(
        "proximity", file(PATH_OF_FIVE), file("x\t\t1\ny\t\t77\n", "a.gmt"), genes, "--json"
    )
    assert [row["distance"] for row in printed_json(screen)] == [3, None]
    unknown = "proximity", file(PATH_OF_FIVE), file("z", "a"), genes
    assert "--skip-missing" in cli(*unknown, status=2).stderr
    assert "no label in" in cli(*unknown, "--skip-missing", status=2).stderr


def test_a_miscased_first_line_is_no_header(cli, file):
    network = file("TP53,MDM2\nMDM2,EGFR\nEGFR,MYC\nMYC,TP53\n")
    assert "letter case" in cli("module", network, file("Tp53\nMDM2\nEGFR\n", "l"), status=2).stderr
