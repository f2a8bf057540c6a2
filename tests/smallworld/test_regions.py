"""A cohort's rows per node, and areas under their curves."""

import json

import bct
import numpy as np
import pandas as pd
import pytest

import fastasp as fa
from tests.support import correlations

COHORT, DENSITIES = correlations(2, 20), [0.1, 0.2, 0.35]
NAMES = [f"Left area {i}" for i in range(20)]


@pytest.mark.parametrize("weighted", [False, True])
def test_nodes_are_bctpys(tier, weighted):
    variant = "wang" if weighted else "latora"
    table = fa.cohort_stats(
        COHORT, densities=DENSITIES, nodes=True, weighted=weighted, variant=variant
    )
    assert table.num_rows == 120
    for subject, matrix in enumerate(COHORT):
        for density in DENSITIES:
            w = bct.threshold_proportional(matrix, density)
            kept = w if weighted else bct.binarize(w)
            lengths = bct.weight_conversion(kept, "lengths")
            apart = bct.distance_wei(lengths)[0] + np.diag([np.inf] * 20)
            reach, total = (apart < np.inf).sum(1), np.where(apart < np.inf, apart, 0).sum(1)
            expected = {
                "node": np.arange(20),
                "degree": bct.degrees_und(w),
                "strength": bct.strengths_und(w),
                "closeness": reach**2 / 19 / np.maximum(total, 1e-300),
                "efficiency": (1 / apart).sum(1) / 19,
                "local_efficiency": bct.efficiency_wei(w, local=True)
                if weighted
                else bct.efficiency_bin(kept, local=True),
                "clustering": bct.clustering_coef_wu(kept / kept.max()),
                "betweenness": bct.betweenness_wei(lengths) / 2,
            }
            rows = table.where((table["subject"] == subject) & (table["density"] == density))
            assert list(rows)[2:] == list(expected)
            for name, values in expected.items():
                np.testing.assert_allclose(rows[name], values, 1e-9, err_msg=name)


def test_nodes_keep_their_names():
    frame = pd.DataFrame(COHORT[0], NAMES, NAMES)[NAMES[::-1]]
    named = fa.cohort_stats(COHORT[:1], nodes=True, names=NAMES)
    assert named["node"].tolist() == NAMES and fa.cohort_stats([frame], nodes=True) == named
    for options, message in (
        ({"names": NAMES[1:]}, "19 names, but subject 0 has 20"),
        ({"names": ["a"] * 20}, "two nodes have the name 'a'"),
        ({"draws": 3}, "whole graphs"),
    ):
        with pytest.raises(fa.ArgumentError, match=message):
            fa.cohort_stats(COHORT, nodes=True, **options)


def test_area():
    table = fa.cohort_stats(COHORT, densities=[0.2, 0.35, 0.1], nodes=True)
    found = table.area("degree", by=["subject", "node"])
    b, c, a = table["degree"].reshape(2, 3, 20).transpose(1, 0, 2)
    assert list(found) == ["subject", "node", "degree"]
    np.testing.assert_allclose(found["degree"], (0.05 * (a + b) + 0.075 * (b + c)).ravel())
    with pytest.raises(fa.ArgumentError, match=r"by=\['subject', 'node'\]"):
        table.area("degree")
    with pytest.raises(fa.ArgumentError, match="two or more"):
        table.head(20).area("degree", by="node")
    gappy = fa.Table({"x": np.arange(3), "y": np.array([1, np.nan, 1])})
    assert np.isnan(gappy.area("y", "x", [])["y"]).all()


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(NAMES),
        ",".join(NAMES) + "\r\n",
        "\ufeffregion\r\n" + "".join(f'"{name}"\r\n' for name in NAMES),
        "id,name\n" + "".join(f"{i},{name}\n" for i, name in enumerate(NAMES)),
    ],
)
@pytest.mark.parametrize("suffix", ["npy", "csv"])
def test_the_command(cli, file, tmp_path, text, suffix):
    path = tmp_path / f"cohort.{suffix}"
    np.save(path, COHORT) if suffix == "npy" else np.savetxt(path, COHORT[0], delimiter=",")
    options = "cohort", path, "--nodes", "--densities", "0.1,0.2", "--json", "--names"
    rows = json.loads(cli(*options, file(text, "names.csv"), "--area").stdout)
    table = fa.cohort_stats(COHORT, densities=[0.1, 0.2], nodes=True)
    assert [row["node"] for row in rows[:20]] == NAMES
    expected = table.area("clustering", by=["subject", "node"])["clustering"]
    np.testing.assert_allclose([row["clustering"] for row in rows[:20]], expected[:20])
    assert (
        "19 names, for 20" in cli(*options, file("\n".join(NAMES[1:]), "few.txt"), status=2).stderr
    )
