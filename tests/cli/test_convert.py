"""`fastasp convert`: each format that it writes, and what that format cannot hold."""

import csv
import json

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow.csv
import pytest

import fastasp as fa
from tests.cli.support import printed_json
from tests.support import described

# Labels that could be taken for a formula, a comment, markup, a number, a separator or a gap.
LABELS = ["=cmd()", "'=x", "+1", "#tag", 'a "b", c', "<&>", "001", "two\nlines", "é;|", "NA"]
AWKWARD = fa.Graph(
    zip(LABELS, LABELS[1:] + LABELS[:1], strict=True),
    directed=True,
    edge_data={"w": [0.1, None, *range(8)], "why": ["@x", *"abcdefghi"]},
)


@pytest.fixture
def saved(tmp_path):
    AWKWARD.save(tmp_path / "in")
    return tmp_path / "in"


@pytest.mark.parametrize("name", ["g.csv", "g.tsv.gz", "g.graphml", "g.fastasp"])
def test_round_trip(cli, saved, tmp_path, name):
    cli("convert", saved, tmp_path / name)
    assert described(fa.read(tmp_path / name)) == described(AWKWARD)


def test_no_cell_is_a_formula(cli, saved):
    lines = cli("convert", saved, "-").stdout.splitlines(keepends=True)
    cells = [cell for row in csv.reader(lines) for cell in row]
    assert "'=cmd()" in cells and not any(cell.startswith(tuple("=+-@")) for cell in cells)


def test_networkx_reads_our_graphml(cli, saved, tmp_path):
    cli("convert", saved, tmp_path / "g.graphml")
    assert list(nx.read_graphml(tmp_path / "g.graphml").edges) == AWKWARD.edges


def test_losses_are_reported_or_refused(cli, file, tmp_path):
    # Three nodes and one edge, of which an edge list can hold only the edge.
    assert "1 node without edges" in cli("convert", file("3\n1\n0 1\n"), "-", status=2).stderr
    assert cli("convert", file("3\n1\n0 1\n"), "-", "--lenient").stdout == "source,target\n0,1\n"
    fa.Graph([(1, "1")]).save(tmp_path / "in")
    old = file("old", "out.csv")
    assert "same as 1" in cli("convert", tmp_path / "in", old, "--lenient", status=2).stderr
    assert old.read_text() == "old"


@pytest.mark.parametrize("name", ["g.parquet", "g.XLSX"])
def test_edge_tables(cli, saved, tmp_path, name):
    cli("convert", saved, path := tmp_path / name)
    is_book = name.endswith("XLSX")
    table = pd.read_excel(path, dtype=object, na_filter=False) if is_book else pd.read_parquet(path)
    assert list(zip(table["source"], table["target"], strict=True)) == AWKWARD.edges
    assert table["why"][0] == "@x"
    assert "file of its own" in cli("convert", saved, "-", "--to", "xlsx", status=2).stderr


def test_networkx_reads_our_json(cli, saved, tmp_path):
    cli("convert", saved, tmp_path / "g.json")
    found = nx.node_link_graph(json.loads((tmp_path / "g.json").read_text()), edges="edges")
    assert found.is_directed() and nx.utils.graphs_equal(found, AWKWARD.to_networkx())


def test_json_keeps_repeats_lone_nodes_infinity_and_reserved_names(cli, tmp_path):
    data = {"source": ["x", "y"], "source_": [1, 2], "key": [float("inf")] * 2}
    g = fa.Graph([(1, "1")] * 2, nodes=[1, "1", 2], node_data={"id": [*"abc"]}, edge_data=data)
    g.save(tmp_path / "in")
    result = cli("convert", tmp_path / "in", "-", "--to", "json", "--lenient")
    found = nx.node_link_graph(printed_json(result), edges="edges")
    assert dict(found.nodes(data="id_")) == {1: "a", "1": "b", 2: "c"}
    assert found[1]["1"][1] == {"source__": "y", "source_": 2, "key_": float("inf")}
    assert "'id' is written as 'id_'" in result.stderr


def test_labels_that_json_would_merge_are_refused(cli, tmp_path):
    fa.Graph([(b"a", "b'a'")]).save(tmp_path / "in")
    assert (
        "the same as"
        in cli("convert", tmp_path / "in", tmp_path / "g.json", "--lenient", status=2).stderr
    )


@pytest.mark.parametrize("arguments", [["g.bin"], ["graph"], ["g.dat", "--to", "fastasp"]])
def test_the_binary_form_by_default_or_by_choice(cli, saved, tmp_path, arguments):
    cli("convert", saved, tmp_path / arguments[0], *arguments[1:])
    assert (tmp_path / arguments[0]).read_bytes() == saved.read_bytes()


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("name", ["g.csv", "g.tsv"])
@pytest.mark.parametrize("column", ["=x", "Type", "is_directed", "directed_graph"])
def test_a_written_table_comes_back_as_it_was(cli, tmp_path, directed, name, column):
    """Even if its labels look like a header, or a column looks like a formula or a direction."""
    edges = [("source", "target"), ("target", "a"), ("a", "source")]
    values = {"Type": ["Directed"] * 3, "=x": [1, 2, 3]}.get(column, ["True"] * 3)
    g = fa.Graph(edges, directed=directed, edge_data={column: values})
    g.save(tmp_path / "in")
    cli("convert", tmp_path / "in", out := tmp_path / name)
    assert described(fa.read(out)) == described(g)
    mark = "," if name == "g.csv" else "\t"
    arrow = pyarrow.csv.read_csv(out, parse_options=pyarrow.csv.ParseOptions(delimiter=mark))
    for frame in (pd.read_csv(out, sep=mark), pl.read_csv(out, separator=mark), arrow):
        assert np.asarray(frame["source"]).tolist() == ["source", "target", "a"]
