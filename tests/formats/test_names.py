"""The `names` option of `read`, which relabels nodes from a table, a column or a mapping."""

import gzip
import io

import pandas as pd
import pytest

import fastasp as fa
from tests.formats.support import doubted, workbook

EDGES = "1 2\n2 3\n3 4\n"
# A network and its table of names, as the STRING database gives them.
LINKS = "protein1 protein2 combined_score\n9606.P1 9606.P2 900\n9606.P2 9606.P3 400\n"
INFO = (
    "#string_protein_id\tpreferred_name\tprotein_size\tannotation\n"
    "9606.P1\tTP53\t393\t\"Guardian; binds 5' ends, mostly\n"
    '9606.P2\tnan\t491\tA "ligase"\n'
    "9606.P9\tTP53\t10\tNot in the network\n"
)
GML = 'graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] edge [ source 1 target 2 ] ]'


def test_the_protein_info_file_of_the_string_database(file):
    g = fa.read(file(LINKS), names=file(gzip.compress(INFO.encode()), "info.txt.gz"))
    assert g.edges == [("TP53", "nan"), ("nan", "9606.P3")]
    assert g.node_data["id"].tolist() == ["9606.P1", "9606.P2", "9606.P3"]
    assert g.notes[-1].startswith("renamed 2 of 3 nodes")


@pytest.mark.parametrize(
    "table",
    [
        "1\ta b\n2\tc\n3\t\n",
        'id,name,size\r\n1,a b,5\r\n2,"c",6\r\n3,NA,7\r\n9,c,8\r\n',
        "Regions\n\nid;name\n2;c\n1;a b\n2;c\n",
        '1 "a b"\n2 c\n',
        ",id,name\n0,2,c\n1,1,a b\n",
        '"id" "name"\n"1" 2 "c"\n"2" 1 "a b"\n',
        ",name,size\n1,a b,5\n2,c,6\n",
    ],
)
def test_ways_to_write_a_table_of_names(file, table):
    assert fa.read(file(EDGES), names=io.StringIO(table)).nodes == ["a b", "c", 3, 4]


@pytest.mark.parametrize(("writer", "needs"), [("to_excel", "openpyxl"), ("to_parquet", "pyarrow")])
def test_binary_tables(file, tmp_path, writer, needs):
    pytest.importorskip(needs)
    path = tmp_path / ("names.xlsx" if writer == "to_excel" else "names.parquet")
    getattr(pd.DataFrame({"id": [2, 1, 3], "name": ["b", "a", None]}), writer)(path)
    assert fa.read(file(EDGES), names=path).nodes == ["a", "b", 3, 4]


def test_names_come_from_the_first_sheet_only_if_lenient(file):
    book = file(workbook(Old=[[1, "a"], [2, "b"]], New=[[1, "c"], [2, "d"]]), "names.xlsx")
    assert doubted(file(EDGES), "several sheets: 'Old', 'New'", names=book).nodes == [
        "a",
        "b",
        3,
        4,
    ]


def test_columns_mappings_and_integers(file):
    assert fa.read(file(GML), names="Label").edges == [("a", "b")]
    assert fa.read(file(EDGES), names={1: "a"}).nodes == ["a", 2, 3, 4]
    assert fa.read(file(EDGES), names=io.StringIO("old,new\n1,10\n")).nodes == [10, 2, 3, 4]


@pytest.mark.parametrize(
    ("table", "count", "nodes"),
    [
        ("1,x\n2,x\n3,y\n", 2, [1, 2, "y", 4]),
        ("1,4\n2,y\n", 1, [1, "y", 3, 4]),
        # 1 and 2 keep their ids, so 3 cannot become 1, and so 4 cannot become 3.
        ("1,x\n2,x\n3,1\n4,3\n", 4, [1, 2, 3, 4]),
    ],
)
def test_nodes_that_would_share_a_name_keep_their_ids(file, table, count, nodes):
    with pytest.warns(fa.FastaspWarning, match=f"kept the id of {count} node") as caught:
        assert fa.read(file(EDGES), names=io.StringIO(table)).nodes == nodes
    assert len(caught) == 1


def test_a_table_that_names_no_node_is_refused(file):
    with pytest.raises(fa.ReadError, match="names no node.*such as 1,"):
        fa.read(file(EDGES), names=io.StringIO("a,1\nb,2\n"))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("1,a\n2,b\n1,c\n", "names.txt, line 3: '1' has two names, 'a' and 'c'"),
        ("1 insula\n2 left pole\n", "line 2: the row has 3 fields, not 2"),
        ("a\nb\n", "needs two columns"),
        ("", "the file is empty"),
    ],
)
def test_bad_tables(file, table, message):
    with pytest.raises(fa.ReadError, match=message):
        fa.read(file(EDGES), names=file(table, "names.txt"))


def test_names_that_are_neither_file_nor_column(file):
    with pytest.raises(fa.ReadError, match=r"symbol: no such file.*Its columns: 'label'"):
        fa.read(file(GML), names="symbol")
    with pytest.raises(TypeError, match="names must be"):
        fa.read(file(GML), names=["a", "b"])
