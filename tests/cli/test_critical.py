"""`critical`, `knockout --pairs-of` and `attack --candidates`."""

import json

import pytest

RING = "".join(f"{u} {v}\n" for u, v in zip("abcdef", "bcdefa", strict=True))


def test_critical(cli, file, tmp_path):
    ring, some = file(RING), file("b\nc\ne\n", "some")
    assert cli("critical", ring, "-k", 2, "--candidates", some).stdout.split("\n") == [
        "nodes       b, e",
        "impact      0.8",
        "pairs left  4 ordered pairs with a path",
        "",
    ]
    found = json.loads(cli("critical", ring, "-k", 1, "--within", 2, "--json").stdout)
    assert (found["nodes"], found["pairs"], found["within"]) == (["a"], 14, 2)
    cli("critical", ring, "-k", 2, "-o", tmp_path / "best.csv")
    assert (tmp_path / "best.csv").read_text() == "node,set_impact,set_pairs\na,0.8,4\nd,0.8,4\n"


@pytest.mark.parametrize(("more", "label"), [([], "impact"), (["--within", 2], "within 2 hops")])
def test_the_figure_of_the_best_set(cli, file, tmp_path, more, label):
    cli("critical", file(RING), "-k", 2, *more, "--plot", tmp_path / "f.svg")
    drawn = (tmp_path / "f.svg").read_text()
    assert all(text in drawn for text in (label, "best set found", "betweenness"))


def test_pairs_of(cli, file, tmp_path):
    some, plot = file("a\nb\nd\n", "some"), tmp_path / "f.svg"
    lines = cli("knockout", file(RING), "--pairs-of", some, "--plot", plot).stdout.split()
    assert lines[0] == "a,b,impact,impact_a,impact_b,synergy"
    assert len(lines) == 4 and lines[1].startswith("a,d,0.8,") and "synergy" in plot.read_text()


def test_an_attack_on_candidates(cli, file):
    lines = cli("attack", file(RING), "--candidates", file("e\nb\n", "some")).stdout.split()
    assert [line.split(",")[1] for line in lines[2:]] == ["b", "e"]


def test_errors(cli, file):
    ring, one, odd = file(RING), file("a\n", "one"), file("a\nb\nzz\n", "odd")
    for arguments, message in [
        (["critical", ring, "-k", 2, "--candidates", one], "only 1 candidate"),
        (["critical", ring, "-k", 2, "--candidates", odd], "'zz'"),
        (["knockout", ring, "--pairs-of", one], "two or more nodes"),
        (["knockout", ring, "--pairs-of", odd, "--each"], "give either"),
    ]:
        assert message in cli(*arguments, status=2).stderr
