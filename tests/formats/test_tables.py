"""Tables whose ends or direction are easy to mistake, beyond the samples in dialects/."""

import numpy as np
import pandas as pd
import pytest

import fastasp as fa
from tests.formats.support import CASES, EDGES, doubted

RANDOM = np.random.default_rng(0).integers(30, size=(60, 2)).tolist()
# A bipartite network: its two columns rightly have no label in common.
DRUGS = [(f"DB{i % 7}", f"P{i * i % 11}") for i in range(20)]


def table(row, head="", edges=EDGES):
    """The text of a table: `head`, then the template `row` filled in for each edge.

    {s} and {t} are the ends, {i} is the number of the row, and {k} alternates between 0 and 1.
    """
    lines = (row.format(s=s, t=t, i=i, k=i % 2) for i, (s, t) in enumerate(edges))
    return "\n".join([head, *lines]).lstrip() + "\n"


# A row of PSI-MITAB, which has 15 columns and a dash for each missing value.
MITAB = "x:{s}\tx:{t}" + "\t-" * 13


@pytest.mark.parametrize(
    "text",
    [
        # The HIPPIE database: name, id, name, id, score and evidence.
        table("{s}\t1{i}\t{t}\t2{i}\t0.5\tpmids:1;sources:x") + "\t7\ta\t8\t0.1\tsources:x\n",
        # Cytoscape's edge table, with both ends in one column.
        table("{i},{s} (pp) {t},pp", "SUID,shared name,shared interaction"),
        table("{s},{t},db{k}", "drug,target,source"),
        table("{i},{i},{i},{s},{t}", ",Unnamed: 0.1,Unnamed: 0,u,v"),
        table('"{i}",{i},{s},{t}', '"","X","u","v"'),
        table("{s},{t}", "Drug,Target"),
        table("{t},{s}", "target,source"),
        table("e{i},{t},{s}", "id,target,source"),
        table("{s},{t}", "#what,where"),
        table('{s},{t},"one\ntwo, three"', "source,target,note"),
    ],
)
def test_the_right_ends_with_no_warning(file, text):
    assert fa.read(file(text)).edges == EDGES


def test_the_tables_of_psi_mitab_hippie_and_cytoscape(file):
    mitab = fa.read(file(table(MITAB) + "x:a\t-" + "\t-" * 13))
    assert mitab.edges == [(f"x:{s}", f"x:{t}") for s, t in EDGES]
    assert "left out 1 row with a dash for an id" in mitab.notes
    hippie = file(table("{s}\t1{i}\t{t}\t2{i}\t0.{i}\texperiments:x"))
    assert fa.read(hippie, min_score=0.3).edges == EDGES[3:]
    assert fa.read(hippie, columns=[1, 3], header=False).edges[0] == (10, 20)
    brackets = "interaction,name\npp,Ca (2+) (pp) CaM (free)\n"
    assert fa.read(file(brackets)).edges == [("Ca (2+)", "CaM (free)")]
    with pytest.raises(fa.ReadError, match="line 3.*Cytoscape names an edge"):
        fa.read(file(brackets + "pp,Edge 7\n"))


@pytest.mark.parametrize(
    "text",
    [
        table("{s},{t},0.{i}", "drug,target,affinity", DRUGS),
        table("{s},{t},{t},yes,no{k}", "drug,protein,symbol,approved,withdrawn", DRUGS),
        table("D{i},{t},inhibitor", edges=DRUGS),
        table("{s},{t},human,human", "source,target,species_a,species_b", DRUGS),
        table("{s} {t} {k} {i}", edges=RANDOM),
        table("{i} {t} {k}", edges=[(i, i // 2 + 40) for i in range(40)]),
        table("{i} {t} {s}", edges=[(i * 7 % 30, (i + 1) % 30) for i in range(30)]),
        table("{s}\t{t}\tEBI-{i}\tPMID:9{i}\tnote {i}"),
        # Codes of diseases, which only look like the fractions of a matrix.
        table("250.0{s},401.{t},1.{i}", edges=RANDOM),
        # NA is Namibia here, among other country codes.
        table("NA,{t}", edges=[(0, code) for code in ("ZA", "BW", "AO", "ZM")] * 2),
        "#Nodes: 30\n" + table("{s} {t}", edges=RANDOM),
        "Ca2+,K+\nK+,Na+\nNa+,Ca2+\n",
    ],
)
def test_clean_files_get_no_warning(file, text):
    assert fa.read(file(text)).num_edges >= text.count("\n") - 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("{i},{s},{t}", "row,p,q", RANDOM), "row id.*--columns 1,2"),
        (table("1{i:03},{s},{t}", edges=RANDOM), "in common.*--columns 1,2"),
        (table("e{i},{s},{t},0.5"), "in common.*--columns 1,2"),
        (table("G{s},10{s},G{t},10{t}", edges=RANDOM), "determines.*--columns 0,2"),
        (table("db{k},{t},{s}", "source,target,regulator"), "in common.*--columns 1,2"),
        (table("{s},{t}", "a,Target"), "--header"),
        (
            "von nach\n" + "".join(f"{u} {v}\n" for u in "abcdef" for v in "ghijkl"),
            "never come again",
        ),
        (table("{s} {t}", "30 60", RANDOM), "count the nodes and the edges"),
        ("#moss,a\n" + table("{s},{t}"), "line 1.*'#moss,a'"),
        ("#3 4\n" + table("{s} {t}", edges=RANDOM), "line 1.*'#3 4'"),
        ("from,to\n#N/A,b\na,b\n", "line 2.*#N/A"),
        *((f"from,to\na,b\nb,{gap}\n", "line 3.*would be a node") for gap in ("-", "#REF!", "\\N")),
        ("from,to\n1,2\n2,NA\n", "line 3.*'NA'"),
        (table("{s},NA", "from,to") + "a,b\n", "line 2.*'NA'"),
        ("from,to\nx,1.5E+06\n1500000,x\n", r"'1.5E\+06' and '1500000'"),
        ("from,to\nx,e\u0301\n\u00e9,x\n", "one id"),
        ('from,to,size\na,b,"3\nb,c,5"\nc,d,1\n', "line 2.*quote"),
        ('"a,b\nb,c\nc",d\nd,e\n', "line 1.*quote"),
        ("0 0 0 0\n1 0 0 0\n0 1 0 0\n0 0 1 0\n", "one triangle.*--undirected"),
    ],
)
def test_ambiguities_are_refused(file, text, message):
    doubted(file(text), message)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("{s} {t} 1", "30 60", RANDOM), "line 1.*size line"),
        (table("0.1{i},1.{i}7,0.3,2.5"), "like a matrix"),
        (table("0,0.5,0.{i}"), "like a matrix"),
        (".1,.2,.3,.4\n.5,.6,.7\n.8,.9\n.1\n", "upper triangle"),
        (".1,.2,.3,.4\n.5,.6,.7,\n.8,.9,,\n.1,,,\n", "upper triangle"),
        (",a,b,c\na,.1,.2,\nb,.3,,\nc,,,\n", "upper triangle"),
        ("0,2,3,4\n2,0,x,1\n3,5,0,7\n4,1,7,0\n", "like a matrix"),
        ("0,2,3,4,9,9\n2,0,5,1,9,9\n3,5,0,7,8,8\n4,1,7,0,2,2\n", "like a matrix"),
    ],
)
def test_a_table_that_may_be_a_matrix_is_refused(file, text, message):
    with pytest.raises(fa.ReadError, match=message):
        fa.read(file(text))


@pytest.mark.parametrize(
    ("name", "values", "directed", "edges"),
    [
        ("TYPE", ["DIRECTED", "Directed"], True, 2),
        ("Type", ["Undirected", "undirected"], False, 2),
        ("Type", ["Directed", "Mutual"], True, 3),
        ("is_directed", [1, 0], True, 3),
        ("is_directed", [False, False], False, 2),
        ("type", ["binding", "x"], False, 2),
    ],
)
def test_a_column_gives_the_direction(file, name, values, directed, edges):
    frame = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], name: values})
    for content in (frame.to_csv(index=False), frame.to_parquet()):
        g = fa.read(file(content))
        assert (g.directed, g.num_edges, list(g.edge_data)) == (directed, edges, [name])
        assert g.notes[-1].endswith("by default") == (name == "type")
        assert not fa.read(file(content), directed=False).directed


def test_a_directed_list_as_the_first_release_wrote_it(file):
    g = fa.read(file("# Directed graph\nsource,target,w\n'=a,b,1\n"))
    assert (g.directed, g.edges, list(g.edge_data)) == (True, [("=a", "b")], ["w"])


def test_a_dash_in_biogrid_is_no_node():
    path = CASES / "biogrid.tab2.txt"
    g = fa.read(path, columns=["Entrez Gene Interactor A", "Entrez Gene Interactor B"])
    assert g.edges == [(11, 12)] and "left out 4 rows with a dash for an id" in g.notes
