"""`fastasp smallworld` and `fastasp cohort`."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

import fastasp as fa
from tests.cli.support import edge_list, interrupt, printed_json
from tests.support import correlations

STACK = correlations(3, 16)
RING = [(v, (v + step) % 30) for v in range(30) for step in (1, 2)]


def rows_of(result):
    return pd.read_csv(io.StringIO(result.stdout))


def test_smallworld(cli, file, tmp_path):
    path = file(edge_list(RING))
    w = fa.small_world(fa.Graph(RING), draws=9, swaps=4, seed=2)
    options = ["smallworld", path, "--draws", 9, "--swaps", 4, "--seed", 2]
    facts = printed_json(cli(*options, "--json"))
    assert (facts["sigma"], facts["lambda"], facts["clustering"]) == (w.sigma, w.lambda_, 0.5)
    assert f"{w.gamma:.4f}" in cli(*options, "--plot", tmp_path / "null.svg").stdout
    assert rows_of(cli(*options, "-o", "-")).to_dict("records") == [pytest.approx(facts)]
    assert (tmp_path / "null.svg").stat().st_size
    assert rows_of(cli("nodes", path, "--clustering"))["clustering"].tolist() == [0.5] * 30


@pytest.mark.parametrize("kind", ["npy", "mat", "files"])
def test_cohort(cli, tmp_path, monkeypatch, kind):
    monkeypatch.chdir(tmp_path)
    np.save("all.npy", STACK)
    savemat("all.mat", {"Z": np.moveaxis(STACK, 0, -1)})
    names = [f"s{i}.csv" for i in range(3)]
    for name, matrix in zip(names, STACK, strict=True):
        np.savetxt(name, np.where(np.eye(16), np.inf, matrix), delimiter=",")
    files = names if kind == "files" else [f"all.{kind}"]
    options = "--densities 0.1:0.3:0.05 --weighted --draws 3 --seed 1 --plot sigma.png"
    result = cli("cohort", *files, *options.split())
    subjects = dict(zip(names, STACK, strict=True)) if kind == "files" else STACK
    densities = [0.1, 0.15, 0.2, 0.25, 0.3]
    expected = fa.cohort_stats(subjects, densities=densities, weighted=True, draws=3, seed=1)
    pd.testing.assert_frame_equal(rows_of(result), pd.DataFrame(expected), check_dtype=False)
    said = {"npy": "first axis is its 3 subjects\n", "mat": "last axis is its 3 subjects\n"}
    assert result.stderr.endswith(said[kind]) if kind in said else not result.stderr
    assert (tmp_path / "sigma.png").stat().st_size


def test_ctrl_c_writes_the_finished_rows(cli, tmp_path, monkeypatch):
    interrupt(monkeypatch, "cohort_stats", after=200)  # in the third subject, at 100 draws each
    np.save(tmp_path / "all.npy", STACK)
    options = "--density 0.3 --draws 100 --threads 1 -o"
    cli("cohort", tmp_path / "all.npy", *options.split(), tmp_path / "out.csv", status=130)
    assert pd.read_csv(tmp_path / "out.csv")["subject"].tolist() == [0, 1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("a.npy b.npy small.npy", "subject 'small.npy' has 9 nodes, but subject 'a.npy' has 16"),
        ("a.npy nan.npy", "nan.npy: the matrix has NaN"),
        ("a.npy a.npy", "more than once"),
        ("a.npy --axis 0", "--axis is for a stack"),
        ("a.npy --measure sigma", "needs --draws"),
        *(
            (f"a.npy --densities {text}", "FROM:TO:STEP")
            for text in ("5:40:5", "0.4:0.1:0.1", "0:1:0", "0:1:1e-9", "0.1:0.2", "nan", "x")
        ),
    ],
)
def test_bad_input(cli, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    arrays = {"a": STACK[0], "b": STACK[1], "small": STACK[2, :9, :9], "nan": STACK[2] * np.nan}
    for name, matrix in arrays.items():
        np.save(f"{name}.npy", matrix)
    assert message in cli("cohort", *arguments.split(), status=2).stderr
