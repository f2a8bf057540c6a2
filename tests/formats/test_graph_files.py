"""Formats made for graphs: GraphML, GEXF, GML, JSON, Pajek, Matrix Market, METIS and the like."""

import json

import pytest

import fastasp as fa
from tests.formats.support import FIXTURES, doubted


@pytest.mark.parametrize(
    ("name", "edges", "data"),
    [
        ("small.gexf", [("a", "b"), ("b", "c"), ("c", "b")], {"weight": [2, 1, 1]}),
        ("d3.json", [("b", "a")], {}),
        ("cytoscape.json", [("b", "a")], {}),
        ("cx.json", [(5, 4)], {"w": [2.5]}),
        ("small.graph", [(1, 2), (2, 4)], {"weight": [5, 6]}),
    ],
)
def test_edges_and_their_data(name, edges, data):
    g = fa.read(FIXTURES / name)
    assert (g.edges, {key: g.edge_data[key].tolist() for key in g.edge_data}) == (edges, data)


def test_a_declared_encoding_wins_over_a_guess(file):
    text = '<?xml version="1.0" encoding="KOI8-R"?><graphml><graph><node id="ж"/></graph></graphml>'
    assert fa.read(file(text.encode("koi8-r"))).nodes == ["ж"]


def test_the_mirrored_entries_of_a_skew_symmetric_matrix_change_sign(file):
    text = "%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 3\n"
    g = fa.read(file(text), directed=True)
    assert (g.edges, g.edge_data["weight"].tolist()) == ([(2, 1), (1, 2)], [3, -3])


def test_konect_removes_edges_in_order_of_time(file):
    # The columns are the ends, 1 to add or -1 to remove, and the time.
    assert fa.read(file("% sym dynamic\n2 1 -1 9\n1 2 1 1\n2 3 1 2\n")).edges == [(2, 3)]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g", "3 3 2\n2 1\n3 1\n", "Matrix Market"),
        ("g", "// a\ngraph{a--b}", "DOT"),
        ("g", "dl n=2\ndata:\n0 1\n1 0\n", "UCINET"),
        ("g", ":Fa@x^\n", "sparse6"),
        ("g", '<?xml version="1.0"?><graph label="x"/>', "XGMML"),
        ("g", "[" * 200, "FASTASP_MAX_NESTING"),
        ("g.graph", "3 1\n2\n3\n\n", "line 2.*does not list"),
        ("g.graph", "2 2\n2\n1\n", "declares 2 edges"),
        ("g.graph", "999999999 0\n", "FASTASP_MAX_NODES"),
    ],
    ids=range(9),
)
def test_unsupported_formats_and_bad_json_or_metis_are_refused(file, name, text, message):
    with pytest.raises(fa.ReadError, match=message):
        fa.read(file(text, name))


# Cytoscape's CX2. In a declaration, "a" is an alias, "d" the type and "v" the default.
CX2 = [
    {"CXVersion": "2.0"},
    {"attributeDeclarations": [{"edges": {"score": {"a": "s", "d": "double", "v": 1.0}}}]},
    {"nodes": [{"id": 1}, {"id": 2}, {"id": 3}]},
    {"edges": [{"id": 0, "s": 1, "t": 2, "v": {"s": 0.5}}, {"id": 1, "s": 2, "t": 3}]},
]
NODES = "node [ id 1 ] node [ id 2 ] node [ id 3 ]"
GRAPHML = '<graphml><graph edgedefault="{}"><node id="1"/><node id="2"/>{}</graph></graphml>'


@pytest.mark.parametrize(
    ("name", "text", "directed", "edges"),
    [
        ("g", json.dumps(CX2), False, [(1, 2), (2, 3)]),
        ("g.graph", "3 2 11 2\n7 8 2 5\n7 8 1 5 3 6\n7 8 2 6\n", False, [(1, 2), (2, 3)]),
        ("g.graph", "% lone\n3 1\n\n3\n2\n", False, [(2, 3)]),
        ("g", f"graph [ {NODES} edge [ source 2 target 1 directed 1 ] ]", True, [(2, 1)]),
        (
            "g",
            f"graph [ directed 1 {NODES} edge [ source 2 target 1 directed 0 ] ]",
            False,
            [(2, 1)],
        ),
        (
            "g",
            f"graph [ node [ id 9 graph [ directed 1 {NODES} edge [ source 1 target 2 ] ] ] ]",
            True,
            [(1, 2)],
        ),
        (
            "g",
            GRAPHML.format("undirected", '<edge source="2" target="1" directed="1"/>'),
            True,
            [(2, 1)],
        ),
        ("g", "Drawn in May\n*Vertices 3\n*Edges\n1 2\n", False, [(1, 2)]),
        ("g", '*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "owes"\n2 3\n', True, [(1, 2), (2, 3)]),
        ("g", "*Vertices 3 1\n*Matrix\n1 1\n", False, [(1, 2), (1, 3)]),
        (
            "g",
            "*Network a\n*Vertices 2\n*Edges\n1 2\n*Vector v\n*Vertices 2\n1\n2\n",
            False,
            [(1, 2)],
        ),
        ("g", "%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 1\n2 1\n", False, [(2, 1)]),
    ],
    ids=[
        "CX2",
        "METIS with weights",
        "METIS with a lone node",
        "GML with a directed edge",
        "GML with an undirected edge",
        "nested GML",
        "GraphML with a directed edge",
        "Pajek with a title",
        "Pajek with relations",
        "two-mode Pajek",
        "Pajek with a vector",
        "Matrix Market with its size in a comment",
    ],
)
def test_less_common_layouts(file, name, text, directed, edges):
    g = fa.read(file(text, name))
    assert (g.directed, g.edges) == (directed, edges)


def test_cx2_aliases_and_defaults(file):
    assert fa.read(file(json.dumps(CX2))).edge_data["score"].tolist() == [0.5, 1]


@pytest.mark.parametrize(
    "text",
    [
        f"graph [ {NODES} ]",
        '<graphml><graph><node id="1"/></graph></graphml>',
        json.dumps(CX2),
        "a b",
    ],
)
def test_a_file_that_states_no_direction_is_undirected_by_default(file, text):
    assert "undirected, by default" in fa.read(file(text)).notes


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g", "% asym positive\n1 2 -1\n", "may remove one"),
        ("g.adjlist", "a,b c\n", "could part the names"),
        (
            "g",
            '{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}',
            "positions",
        ),
    ],
)
def test_ambiguities_are_refused(file, name, text, message):
    doubted(file(text, name), message)


def test_a_dynamic_graph_is_read_whole_with_a_warning(file):
    with pytest.warns(fa.FastaspWarning, match="dynamic"):
        fa.read(file('<gexf><graph><nodes><node id="a" start="1"/></nodes></graph></gexf>'))


def test_pajek_with_both_arcs_and_edges(file):
    text = '*Vertices 3\n2 "b b"\n*Arcslist\n1 2 3\n*Edges\n2 3 0.5 c Red\n'
    g = fa.read(file(text))
    assert (g.directed, g.edges) == (True, [(1, 2), (1, 3), (2, 3), (3, 2)])
    assert g.edge_data["weight"].tolist() == [1, 1, 0.5, 0.5]
    assert g.node_data["name"].tolist() == [None, "b b", None]


def test_konect_and_dimacs(file):
    g = fa.read(file("% asym positive\n% 2 3 3\n1 2 5 100\n2 3 6 200\n"))
    assert (g.directed, g.edge_data["time"].tolist()) == (True, [100, 200])
    assert fa.read(file("% bip unweighted\n1 1\n2 1\n")).edges == [(1, 3), (2, 3)]
    g = fa.read(file('c an "open quote\np edge 3 1\ne 1 2\n'))
    assert (g.directed, g.nodes, g.edges) == (False, [1, 2, 3], [(1, 2)])


def test_graphml_defaults_nesting_and_mixed_directions():
    g = fa.read(FIXTURES / "small.graphml")
    assert (g.directed, g.edges) == (True, [("a", "b"), ("b", "c"), ("c", "b")])
    assert g.edge_data["weight"].tolist() == [2, 1.5, 1.5] and g.node_data["count"][0] == 3


BARE_GRAPHML = "<graphml><graph>\n{}</graph></graphml>"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities are not expanded"),
        (BARE_GRAPHML.format('<edge source="a" target="b"/>'), "line 2.*undeclared node 'a'"),
        (BARE_GRAPHML.format('<node id="a"/><node id="a"/>'), "twice"),
        (BARE_GRAPHML.format("<x>" * 200), "FASTASP_MAX_NESTING"),
        ("<graphml><graph>", "cut short"),
        ("graph [ " + "a [ " * 200, "FASTASP_MAX_NESTING"),
        ("graph [ node [ id 1 ]", "cut short"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3.*node 3"),
        ("*Vertices 2000000000\n", "FASTASP_MAX_NODES"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", "square"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", "cut short"),
        ("p sp 2 2\na 1 2 1\n", "cut short"),
        ("% sym unweighted\n% 2 3 3\n1 2\n", "cut short"),
        ('{"nodes": []}', "JSON"),
    ],
    ids=lambda value: repr(value)[:25],
)
def test_broken_files_are_refused_with_the_cause(file, content, message):
    with pytest.raises(fa.ReadError, match=f"network.txt.*{message}"):
        fa.read(file(content))
