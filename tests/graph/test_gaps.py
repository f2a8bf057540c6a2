"""Missing values, in each library's spelling."""

import json

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import fastasp as fa

# A float cannot hold this, so it shows if a gap turns a column of integers into floats.
LARGE = 2**60 + 1
CATEGORIES = pa.chunked_array([pa.array(["a", None, "b"]).dictionary_encode()])
# Columns of three values, of which the second is missing.
COLUMNS = pytest.mark.parametrize(
    ("column", "first"),
    [
        (CATEGORIES, "a"),
        (pa.chunked_array([pa.DictionaryArray.from_arrays([0, 1, 0], ["a", None])]), "a"),
        (pa.chunked_array([pa.array([7, None, 8]).dictionary_encode()]), 7),
        (pa.array([LARGE, None, 1]), LARGE),
        (pl.Series(["a", None, "b"], dtype=pl.Categorical), "a"),
        (pl.Series([LARGE, None, 1]), LARGE),
        (pd.Series([LARGE, None, 1], dtype="Int64"), LARGE),
        (pd.Series([True, None, False], dtype="boolean"), True),
        (pd.Series(["a", None, "b"], dtype="string"), "a"),
        (pd.Series(["a", None, "b"], dtype="category"), "a"),
        (np.ma.array([5, 6, 7], mask=[0, 1, 0]), 5),
        (np.ma.array(["a", "b", "c"], mask=[0, 1, 0]), "a"),
        ([1.5, pd.NA, 2], 1.5),
        (["a", pd.NaT, "b"], "a"),
        (["a", np.nan, "b"], "a"),
        (["a", np.ma.masked, "b"], "a"),
    ],
)


@COLUMNS
def test_a_missing_value_of_data_is_left_out_of_json(cli, tmp_path, column, first):
    g = fa.Graph([(0, 1), (1, 2), (2, 0)], edge_data={"x": column}, node_data={"x": column})
    g.save(tmp_path / "g")
    written = json.loads(cli("convert", tmp_path / "g", "-", "--to", "json").stdout)
    for records in written["nodes"], written["edges"]:
        assert records[0]["x"] == first and "x" not in records[1]


@COLUMNS
def test_a_missing_value_cannot_be_an_end_or_a_node(column, first):
    with pytest.raises(fa.FastaspError, match="null in row 1"):
        fa.Graph.from_frame({"u": column, "v": [1, 2, 3]}, "u", "v")
    with pytest.raises(fa.FastaspError, match="cannot be a node"):
        fa.Graph([], nodes=column)


@COLUMNS
def test_a_missing_value_in_a_table_is_an_empty_cell(tmp_path, column, first):
    table = fa.Table({"n": np.arange(3), "x": column})
    for suffix in "csv", "json", "parquet", "xlsx":
        table.save(tmp_path / f"t.{suffix}")
    assert (tmp_path / "t.csv").read_text().splitlines()[1:3] == [f"0,{first}", "1,"]
    assert json.loads((tmp_path / "t.json").read_text())[1]["x"] is None
    assert pq.read_table(tmp_path / "t.parquet")["x"].to_pylist()[:2] == [first, None]
    assert pd.read_excel(tmp_path / "t.xlsx", na_filter=False)["x"][1] == ""


@pytest.mark.parametrize(
    "edges",
    [
        [("a", pd.NA), (pd.NA, "b")],
        [(1, pd.NaT)],
        np.array([["2020-01-01", "NaT"]], "datetime64[ns]"),
        np.ma.array([[1, 2]], mask=[[0, 1]]),
    ],
)
def test_a_missing_value_in_a_list_of_edges_is_refused(edges):
    with pytest.raises(fa.FastaspError, match="cannot be a node"):
        fa.Graph(edges)


def test_a_null_category_in_parquet(tmp_path):
    path = tmp_path / "g.parquet"
    pq.write_table(pa.table({"source": [*"xyz"], "target": [*"yzx"], "kind": CATEGORIES}), path)
    assert fa.read(path).edge_data["kind"].tolist() == ["a", None, "b"]
    with pytest.raises(fa.ReadError, match="null in row 1"):
        fa.read(path, columns=["source", "kind"])


def test_a_missing_value_inside_a_tuple_is_saved_as_none(tmp_path):
    fa.Graph([(0, 1)], edge_data={"x": [(1, pd.NA)]}).save(tmp_path / "g")
    assert fa.read(tmp_path / "g").edge_data["x"][0] == (1, None)
