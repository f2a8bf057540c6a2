"""What fastasp writes it reads back, or else it refuses to write."""

import datetime
import json
from decimal import Decimal

import networkx as nx
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import fastasp as fa

SUFFIXES = ["csv", "tsv", "parquet", "xlsx", "graphml", "json", "csv.gz", "fastasp"]
LABELS = st.builds(str.__add__, st.sampled_from("#%@-=+a"), st.text("ab#=1 ", max_size=3)).map(
    str.strip
)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_save_writes_what_the_suffix_says(tmp_path, suffix):
    g, path = (
        fa.Graph([("a", "b"), ("b", "c")], edge_data={"km": [1.5, 2]}),
        tmp_path / f"g.{suffix}",
    )
    g.save(path)
    assert path.read_bytes().startswith(b"\x89FASTASP") == (suffix == "fastasp")
    assert fa.read(path).edges == g.edges and fa.read(path).edge_data["km"].tolist() == [1.5, 2]


@pytest.mark.parametrize("name", ["g.gml", "g.fastasp.gz"])
def test_a_suffix_that_cannot_be_written_leaves_the_old_file(file, name):
    path, g = file("mine", name), fa.Graph([(0, 1)])
    for saved in g, fa.WormholeIndex.build(g):
        with pytest.raises(fa.ArgumentError):
            saved.save(path)
    assert path.read_text() == "mine"


@pytest.mark.parametrize("suffix", SUFFIXES)
@given(labels=st.lists(LABELS.filter("-".__ne__), min_size=2, max_size=4, unique=True))
@example(labels=["#a", "% b", "@c", "-d", "=e", "#", "'=g", "source"])
def test_labels_come_back_as_written(tmp_path, suffix, labels):
    g = fa.Graph([(label, "hub") for label in labels])
    g.save(tmp_path / f"g.{suffix}")
    assert fa.read(tmp_path / f"g.{suffix}").edges == g.edges


@pytest.mark.parametrize("suffix", ["csv", "tsv", "parquet", "xlsx"])
def test_labels_come_back_in_a_list(cli, tmp_path, suffix):
    labels = ["#a", "%b", "@c", "-d", "=e", "# f"]
    fa.Graph([(label, "hub") for label in labels]).save(tmp_path / "g")
    for table in {}, {"score": np.linspace(0.1, 0.9, 6)}:
        fa.Table({"node": np.array(labels, object), **table}).save(tmp_path / f"l.{suffix}")
        printed = cli("attack", tmp_path / "g", "--order-file", tmp_path / f"l.{suffix}", "--json")
        assert [row["node"] for row in json.loads(printed.stdout)[1:]] == labels


@pytest.mark.parametrize("suffix", SUFFIXES[:-1])
def test_labels_that_would_change_type_are_refused(tmp_path, suffix):
    g = fa.Graph([(1, "a")] if suffix == "parquet" else [("1", "2")])
    with pytest.raises(fa.ArgumentError, match="types of the labels"):
        fa.Graph([(1, "a")]).save(tmp_path / f"g.{suffix}")
    with pytest.raises(fa.ArgumentError, match="types of the labels"):
        g.save(tmp_path / f"g.{suffix}")
    assert not list(tmp_path.iterdir())
    with pytest.warns(fa.FastaspWarning, match="types of the labels"):
        g.save(tmp_path / f"g.{suffix}", lenient=True)


@pytest.mark.parametrize(
    "column",
    [
        pa.array([datetime.datetime(2020, 1, 2, 3)] * 2, pa.timestamp("ns")),
        pa.array([datetime.datetime(2020, 1, 2, 3)] * 2, pa.timestamp("us", "Europe/Paris")),
        pa.array([Decimal("1.10"), None]),
    ],
)
def test_parquets_types_come_back_or_are_refused(tmp_path, column):
    pq.write_table(pa.table({"source": [1, 2], "target": [2, 3], "x": column}), tmp_path / "a")
    g = fa.read(tmp_path / "a")
    g.save(tmp_path / "b.parquet")
    assert pq.read_table(tmp_path / "b.parquet")["x"].to_pylist() == column.to_pylist()
    with pytest.raises(fa.ArgumentError, match="type of 'x'"):
        g.save(tmp_path / "b.csv")


@pytest.mark.parametrize("suffix", ["graphml", "json", "fastasp"])
def test_graph_attributes_survive(tmp_path, suffix):
    peer = nx.path_graph(3)
    peer.graph.update(crs="epsg:4326", simplified=True)
    fa.Graph.from_networkx(peer).subgraph([0, 1]).save(tmp_path / f"g.{suffix}")
    assert fa.read(tmp_path / f"g.{suffix}").to_networkx().graph == peer.graph


def test_an_empty_table_keeps_its_types(tmp_path):
    g = fa.Graph([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    full = fa.knockouts(g, {"x": ["a"]})
    for at, table in enumerate([full, full.where([False]), fa.knockouts(g, {})]):
        table.save(tmp_path / f"{at}.parquet")
        assert pq.read_schema(tmp_path / f"{at}.parquet") == pq.read_schema(tmp_path / "0.parquet")
