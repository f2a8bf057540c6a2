"""Other files of the kinds in faults/, which were once misread in silence."""

import json

import numpy as np
import pandas as pd
import pytest

import fastasp as fa
from tests.formats.support import FAULTS, doubted

WEIGHTS = np.array(
    [[0, 4, 2, 0, 1], [4, 0, 7, 3, 0], [2, 7, 0, 0, 5], [0, 3, 0, 0, 6], [1, 0, 5, 6, 0]]
)
BIOGRID = """#BioGRID Interaction ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\t\
Experimental System Type\tOrganism Interactor A\tOrganism Interactor B
1\tA\tB\tphysical\t9606\t9606
2\tB\tC\tgenetic\t9606\t9606
3\tA\tD\tphysical\t559292\t559292
"""


@pytest.mark.parametrize("gap", ["NaN", "nan", "NA", "", "-"])
@pytest.mark.parametrize("scale", [1, 0.25])
@pytest.mark.parametrize("separator", ",;\t")
def test_a_gap_on_the_diagonal_loses_no_node(file, gap, scale, separator):
    rows = [
        [gap if i == j else f"{v * scale:g}" for j, v in enumerate(r)]
        for i, r in enumerate(WEIGHTS)
    ]
    path = file("\n".join(map(separator.join, rows)))
    if (gap, scale) == ("", 1):  # the first row could be ids
        with pytest.raises(fa.ReadError, match="--no-header"):
            fa.read(path)
    g = fa.read(path, header=False if (gap, scale) == ("", 1) else None)
    assert g.nodes == [0, 1, 2, 3, 4] and (g.to_scipy().toarray() == (WEIGHTS > 0)).all()


def test_matrix_market_adds_up_repeats(file):
    text = (
        "%%MatrixMarket matrix coordinate real general\n3 3 5\n1 2 1\n1 2 2\n2 1 3\n2 3 1\n2 3 -1\n"
    )
    g = fa.read(file(text))
    assert (g.directed, g.edges, g.edge_data["weight"].tolist()) == (False, [(1, 2)], [3])
    assert fa.read(file(text), directed=True).edges == [(1, 2), (2, 1)]


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["1.250,75", "3,5", "1.200", "12"], [1250.75, 3.5, 1200, 12]),
        (["1,250.75", "3.5", "1,200", "1,000,000"], [1250.75, 3.5, 1200, 1e6]),
        (["2,5", "1.25"], [2.5, 1.25]),
        (["2,5", "1.200"], None),
        (["1.250,75", "1,250.75"], None),
        (["1.250,75", "2.5"], None),
    ],
)
def test_marks_in_numbers(file, cells, numbers):
    g = fa.read(file("from;to;km\n" + "".join(f"a{i};b;{cell}\n" for i, cell in enumerate(cells))))
    assert g.edge_data["km"].tolist() == (numbers or cells)
    if numbers is None:
        with pytest.raises(fa.ArgumentError, match="comma"):
            fa.path_stats(g, length="km")


def test_numbers_in_text_are_weights():
    g = fa.Graph([(0, 1), (1, 2)], edge_data={"length": ["1.5", " 2"], "capacity": ["3", "4"]})
    assert fa.diameter(g, length="length") == 3.5
    assert g.threshold(above=1.7, by="length").edges == [(1, 2)]
    assert fa.bottleneck_paths(g, 0).frontier(2) == [(3, 3.5)]
    assert g.edge_data["length"].tolist() == ["1.5", " 2"]


@pytest.mark.parametrize("name", ["integer-labels.gml", "integer-labels.net"])
def test_nodes_go_by_integer_labels(cli, name):
    assert json.loads(cli("path", FAULTS / name, 3, 2, "--json").stdout)[0]["distance"] == 3


@pytest.mark.parametrize("header", ["compound,mechanism,gene", "subject,predicate,object"])
def test_a_relation_between_the_ends(file, header):
    path = file(header + "\n" + "".join(f"d{i % 4},kind{i % 2},g{i}\n" for i in range(9)))
    doubted(path, "--columns 0,2")


def test_a_tree_of_ids_and_parents_needs_no_option(file):
    assert fa.read(file("id,parent,km\n2,1,0.5\n3,1,0.7\n4,2,0.1\n")).edges == [
        (2, 1),
        (3, 1),
        (4, 2),
    ]


def test_string_has_each_edge_once(file):
    path = file("protein1 protein2 combined_score\na b 900\na c 400\nb a 900\nc a 400\nc d 700\n")
    assert fa.read(path).edges == [("a", "b"), ("a", "c"), ("c", "d")]
    assert fa.read(path, directed=True).num_edges == 5
    rows = ["item_id_a item_id_b mode is_directional a_is_acting", "a b x t f", "b a x t t"]
    g = fa.read(file("\n".join([*rows, "b c binding f f", "c b binding f f"])))
    assert g.directed and g.edges == [("b", "a"), ("b", "c"), ("c", "b")]


def test_where_keeps_rows(cli, file):
    path, human = file(BIOGRID), {"Organism Interactor A": 9606}
    doubted(path, "two organisms.*--where")
    assert fa.read(path, where=human).edges == [("A", "B"), ("B", "C")]
    assert fa.read(path, where=human | {"experimental system type": "Physical"}).nodes == ["A", "B"]
    result = cli("nodes", path, *(f"--where={j}=" + v for j, v in [(0, "1"), (0, "2")]))
    assert "2 physical and 1 genetic" in result.stderr and "D" not in result.stdout
    with pytest.raises(fa.ReadError, match="no row has 'phys'.*'physical', 'genetic'"):
        fa.read(path, where={"Experimental System Type": "phys"})
    with pytest.raises(fa.ReadError, match="--where does not apply"):
        fa.read(FAULTS / "town_net.tntp", where=human)


@pytest.mark.parametrize("parts", [None, ["kind"]])
def test_a_parquet_folder_is_one_table(tmp_path, parts):
    frame = pd.DataFrame({"source": ["a", "b", "c"], "target": ["b", "c", "d"], "kind": [*"xxy"]})
    if parts:
        frame.to_parquet(tmp_path, partition_cols=parts)
    for at in () if parts else range(3):
        frame[at : at + 1].to_parquet(tmp_path / f"part-{at}.parquet", index=False)
    (tmp_path / "_SUCCESS").touch()
    assert fa.read(tmp_path).edges == [("a", "b"), ("b", "c"), ("c", "d")]
    assert fa.read(tmp_path, where={"kind": "y"}).edges == [("c", "d")]


def test_tntp_leaves_out_its_zones(file):
    text = (FAULTS / "town_net.tntp").read_text()
    g = fa.read(file(text.replace("THRU NODE> 1", "THRU NODE> 3")))
    assert g.directed and g.nodes == [3, 4, 5] and g.edges == [(3, 4), (4, 5), (5, 3)]
    assert g.edge_data["length"].tolist() == [2.25, 0.5, 4]
    assert "left out 2 zones that no path may cross, and 4 connectors" in g.notes
    for old, new, why in [
        ("LINKS> 7", "LINKS> 9", "cut short"),
        ("NODES> 5", "NODES> 2000000000", "FASTASP_MAX_NODES"),
        ("<NUMBER OF LINKS> 7", "", "trips"),
        ("\t2.25\t", "\tfar\t", "line 12.*must be a number"),
    ]:
        with pytest.raises(fa.ReadError, match=why):
            fa.read(file(text.replace(old, new)))


@pytest.mark.parametrize(
    "command",
    [
        "stats",
        "nodes",
        "betweenness",
        "distances",
        "attack",
        "knockout --each",
        "smallworld --draws 1",
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_a_command_must_be_told_where_a_file_has_lengths(cli, command):
    name, *options = command.split()
    for path in "text-lengths.graphml", "town_net.tntp", "minus-one.csv":
        arguments = [name, FAULTS / path, "--undirected", *options]
        assert "--hops" in cli(*arguments, status=2).stderr
        assert "count hops" not in cli(*arguments, "--hops").stderr
    assert "count hops" in cli(name, FAULTS / "link-a-b.csv", *options).stderr


def test_a_saved_graph_still_asks_for_hops_or_lengths(cli, tmp_path):
    (tmp_path / "roads.gr").write_text("p sp 3 2\na 1 2 5\na 2 3 7\n")
    saved = tmp_path / "saved.fastasp"
    for path in tmp_path / "roads.gr", FAULTS / "minus-one.csv":
        cli("convert", path, saved, "--undirected")
        assert "--hops" in cli("stats", saved, status=2).stderr
    cli("convert", FAULTS / "minus-one.csv", saved, "--undirected", "--above", 0)
    assert "count hops" in cli("stats", saved).stderr


def test_commands_without_weights_say_that_they_count_hops(cli, tmp_path):
    assert "count hops" in cli("index", FAULTS / "roads-no-unit.csv", tmp_path / "i").stderr
    np.save(tmp_path / "full.npy", np.full((2, 5, 5), 0.5))
    assert "--hops" in cli("cohort", tmp_path / "full.npy", status=2).stderr
    assert "count hops" in cli("cohort", tmp_path / "full.npy", "--density", 0.5).stderr


def test_osmnx_streets_by_length(networks):
    import networkx as nx

    path = networks / "roads/campinas.graphml.gz"
    g, peer = fa.read(path), nx.read_graphml(path, node_type=int)
    for *_, data in peer.edges(data=True):
        data["length"] = float(data["length"])
    expected = nx.single_source_dijkstra_path_length(peer, g.nodes[0], weight="length")
    found = fa.distances(g, g.nodes[:1], list(expected), length="length")[0]
    assert found == pytest.approx(list(expected.values()))
    assert g.to_networkx().graph["crs"] == "epsg:4326"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",,,\n1.5,,,\n2.5,3.5,,\n4.5,5.5,6.5,\n", "may lack its diagonal"),
        ("drug,affinity,target\nd1,4,G1\nd1,7,G2\nd2,3,G2\n", "--columns 0,2"),
        ("d1,inhibitor,G1\nd1,agonist,G2\nd2,inhibitor,G2\nd3,agonist,G3\n", "--columns 0,2"),
        ("source,target,direction\na,b,->\nb,c,<-\n", "--directed"),
        ("# 10 nodes, 1,200 edges\n1 2\n2 3\n", "declares 1,200 edges"),
        ("# nodes: 10\n# edges: 12\n1 2\n2 3\n", "declares 12 edges"),
    ],
)
def test_more_doubts(file, text, message):
    doubted(file(text), message)


def test_one_in_the_last_decimal_is_rounding(file):
    text = ",a,b,c\na,0,0.123457,0.5\nb,{},0,0.25\nc,0.5,0.25,0\n"
    assert not fa.read(file(text.format(0.123456))).directed
    assert fa.read(file(text.format(0.12345))).directed


@pytest.mark.parametrize("names", [list("abcde"), None])
def test_a_matrix_in_parquet(tmp_path, names):
    frame = pd.DataFrame(WEIGHTS, names, names or list("01234"))
    (frame[names[::-1]] if names else frame).to_parquet(tmp_path / "m")
    g = fa.read(tmp_path / "m")
    assert g.nodes == (names or [*range(5)]) and (g.to_scipy().toarray() == (WEIGHTS > 0)).all()


@pytest.mark.parametrize("suffix", ["csv", "parquet"])
def test_known_tables_in_any_container(tmp_path, suffix):
    def resaved(frame):
        getattr(frame, f"to_{suffix}")(tmp_path / "t", index=False)
        return fa.read(tmp_path / "t")

    actions = resaved(pd.read_table(FAULTS / "string-actions.txt"))
    assert actions.directed and actions.edges == [("P0", "P1"), ("P1", "P2"), ("P2", "P3")]
    ends = {"ID(s) interactor A": ["u:a", "u:b"], "ID(s) interactor B": ["u:b|r:1", "u:c"]}
    assert resaved(pd.DataFrame({**ends, "Negative": [False, True]})).edges == [("u:a", "u:b")]
