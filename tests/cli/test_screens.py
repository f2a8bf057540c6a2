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
    assert "no label in" in cli(command, file(RING), file("z", "z"), *how, status=2).stderr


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
    assert (
        "no label in"
        in cli("proximity", file(PATH_OF_FIVE), file("z", "a"), genes, status=2).stderr
    )
