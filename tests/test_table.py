"""Tables in memory: converting, printing, sorting, filtering and copying."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest

import fastasp as fa

TABLE = fa.Table({"node": np.array(["a,b", "<c>"], object), "mean": np.array([np.nan, 0.1])})
SCORES = fa.Table(
    {
        "name": np.array(["a", "b", "c"], object),
        "n": np.array([1, 2, 3]),
        "z": np.array([0.5, np.nan, np.inf]),
    }
)


def test_conversions(tmp_path):
    TABLE.to_csv(tmp_path / "t.csv")
    assert (tmp_path / "t.csv").read_text() == 'node,mean\n"a,b",\n<c>,0.1\n'
    pd.testing.assert_frame_equal(TABLE.to_pandas(), pd.read_csv(tmp_path / "t.csv"))
    assert TABLE.to_polars()["node"].to_list() == ["a,b", "<c>"]
    assert fa.node_stats(fa.Graph([(1, "a")])).to_polars()["node"].to_list() == [1, "a"]


def test_a_long_table_prints_its_ends():
    lines = repr(fa.Table({"n": np.arange(1000)})).split("\n")
    assert (len(lines), lines[-2:]) == (23, ["999", "[1,000 rows]"])
    assert "&lt;c&gt;" in TABLE._repr_html_()


def test_sorting_and_a_missing_column():
    assert TABLE.sorted_by("mean", descending=True).head(1)["node"].tolist() == ["<c>"]
    with pytest.raises(KeyError, match="node, mean"):
        TABLE["total"]


def test_path_stats_in_a_notebook():
    html = fa.path_stats(fa.Graph([(1, 2), (2, 3)]))._repr_html_()
    assert "mean 1.333333" in html and "<td>2</td><td>2</td>" in html


@pytest.mark.parametrize("dtype", ["uint8", "int64", "float64", "bool", "U1", "object"])
def test_descending_order_of_any_column_keeps_ties_in_place(dtype):
    table = fa.Table({"row": np.arange(4), "value": np.array([0, 1, 0, 1]).astype(dtype)})
    assert table.sorted_by("value", descending=True)["row"].tolist() == [1, 3, 0, 2]


def test_where():
    assert SCORES.where(SCORES["n"] > 1)["name"].tolist() == ["b", "c"]
    assert SCORES.head(0).where([]).num_rows == 0
    kept = fa.Table._tested(SCORES, "n", np.arange(6).reshape(3, 2)).where([True, False, True])
    assert kept.null.tolist() == [[0, 1], [4, 5]] and kept.statistic == "n"


@pytest.mark.parametrize(
    ("mask", "message"),
    [([0, 1, 2], "not int64"), (True, "shape"), ([True], "1 value, but the table has 3 rows")],
)
def test_bad_masks(mask, message):
    with pytest.raises(fa.FastaspError, match=message):
        SCORES.where(mask)


def test_pandas_takes_a_table_and_copies_it():
    frame = pd.DataFrame(SCORES)
    assert list(frame) == ["name", "n", "z"] and frame["n"].tolist() == [1, 2, 3]
    frame.loc[0, "n"] = 9
    assert SCORES["n"][0] == 1


def test_a_table_is_read_only_and_can_be_copied():
    with pytest.raises(TypeError, match="cannot be changed"):
        SCORES["x"] = SCORES["n"]
    with pytest.raises(TypeError, match="cannot be changed"):
        SCORES.pop("n")
    tested = fa.Table._tested(SCORES, "n", np.ones((3, 2)))
    for twin in pickle.loads(pickle.dumps(tested)), copy.copy(tested), copy.deepcopy(tested):
        assert twin == tested and (twin != tested) is False and twin.null.shape == (3, 2)
    assert SCORES.head(1) != SCORES and dict(SCORES) != SCORES and SCORES.get("x") is None
