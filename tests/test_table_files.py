"""Saving tables as text, JSON, Parquet and workbooks."""

import gzip
import json
import sys

import numpy as np
import openpyxl
import pyarrow.parquet as pq
import pytest

import fastasp as fa
from fastasp._graph.frozen import object_array
from fastasp._io.write import saving, xlsx

# A spreadsheet would take these names for a formula, a number and an error.
TABLE = fa.Table(
    {
        "name": object_array(["=1+1", "007", "#N/A"]),
        "n": np.array([1, 2, 3]),
        "z": np.array([0.1 + 0.2, np.nan, np.inf]),
    }
)


def sheets(path):
    return [list(sheet.values) for sheet in openpyxl.load_workbook(path)]


@pytest.mark.parametrize(("name", "gap"), [("t.csv", ","), ("t.dat", ","), ("t.TSV", "\t")])
def test_delimited(tmp_path, name, gap):
    expected = "name,n,z\n'=1+1,1,0.30000000000000004\n007,2,\n".replace(",", gap)
    TABLE.head(2).save(tmp_path / name)
    TABLE.head(2).save(tmp_path / f"{name}.gz")
    assert (tmp_path / name).read_text() == expected
    assert gzip.decompress((tmp_path / f"{name}.gz").read_bytes()).decode() == expected


def test_json(tmp_path):
    TABLE.save(tmp_path / "t.json")
    assert json.loads((tmp_path / "t.json").read_text())[1] == {"name": "007", "n": 2, "z": None}
    TABLE.to_csv(tmp_path / "t.json")
    assert (tmp_path / "t.json").read_text().startswith("name,n,z\n")


def test_parquet(tmp_path):
    TABLE.save(tmp_path / "t.parquet")
    assert pq.read_table(tmp_path / "t.parquet").to_pydict() == {
        "name": ["=1+1", "007", "#N/A"],
        "n": [1, 2, 3],
        "z": [0.1 + 0.2, None, np.inf],
    }


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([[None], np.array([4], np.int32), [None, 5]], [None, 4, None, 5]),
        ([[1], [2.5]], [1.0, 2.5]),
        ([[1], ["a", 2], [(3, 4)]], ["1", "a", "2", "(3, 4)"]),
        ([[2**70], ["\udce9"]], [str(2**70), "\\udce9"]),
        ([[]], []),
    ],
)
def test_parquet_finds_one_type_for_all_blocks(tmp_path, parts, expected):
    tables = [{"x": object_array(p) if isinstance(p, list) else p} for p in parts]
    saving.save(tmp_path / "t", tables, "parquet")
    assert pq.read_table(tmp_path / "t")["x"].to_pylist() == expected


def test_text_in_a_workbook_stays_text(tmp_path):
    TABLE.save(tmp_path / "t.xlsx")
    assert sheets(tmp_path / "t.xlsx") == [
        [("name", "n", "z"), ("=1+1", 1, 0.1 + 0.2), ("007", 2, None), ("#N/A", 3, "inf")]
    ]
    assert {c.data_type for c in openpyxl.load_workbook(tmp_path / "t.xlsx").active["A"]} == {"s"}
    fa.Table({"x": object_array([10**17 + 1, "a\x01", True])}).save(tmp_path / "t.xlsx.gz")
    with gzip.open(tmp_path / "t.xlsx.gz") as stream:
        assert sheets(stream) == [[("x",), (str(10**17 + 1),), ("a\\x01",), (True,)]]


def test_the_limits_of_a_workbook(tmp_path, monkeypatch):
    path = tmp_path / "t.xlsx"
    with pytest.raises(fa.ArgumentError, match="32,767 characters"):
        fa.Table({"x": object_array(["a" * 40_000])}).save(path)
    monkeypatch.setattr(xlsx, "_MOST_ROWS", 3)
    with pytest.raises(fa.ArgumentError, match="only 3 rows"):
        fa.Table({"n": TABLE["n"]}).save(path)
    with pytest.raises(fa.FastaspError, match="16,384 columns"):
        fa.Table({str(i): TABLE["n"] for i in range(16_385)}).save(path)
    fa.Table({"n": TABLE["n"][:2]}).save(path)
    assert sheets(path) == [[("n",), (1,), (2,)]]
    assert list(tmp_path.iterdir()) == [path]


def test_a_missing_library_and_a_bad_path(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ImportError, match="pip install openpyxl"):
        TABLE.save(tmp_path / "t.xlsx")
    with pytest.raises(TypeError, match="expected a path"):
        TABLE.save(3)
