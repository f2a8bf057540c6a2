"""Files of labels, sets and pairs, in the layouts that people write them in."""

import openpyxl
import pandas as pd
import pytest

from tests.cli.support import edge_list, printed_json, ring_of

WORDS = "TP53 EGFR\nEGFR MYC\nMYC KRAS\nKRAS PTEN\nPTEN TP53\nPTEN AKT1\n"
NUMBERS = edge_list(ring_of(40))
GENES, IDS = ["MYC", "TP53", "PTEN"], [17, 30, 22]


@pytest.fixture
def run(cli, file):
    """Runs a command on a network and a list. Gives its rows and its standard error."""

    def rows(command, network, flag, listed, *options, name="list.txt", status=0):
        path = file(listed, name) if isinstance(listed, str) else listed
        result = cli(command, file(network), *flag, path, "--json", *options, status=status)
        return ([] if status else printed_json(result)), result.stderr

    return rows


@pytest.fixture
def labels(run):
    """The labels read from a list, as `attack` reports them, and the standard error."""

    def read(network, *arguments, **how):
        rows, said = run("attack", network, ["--order-file"], *arguments, **how)
        return [row["node"] for row in rows[1:]], said

    return read


@pytest.fixture
def pairs(run):
    """The pairs read from a list, with their distances, and the standard error."""

    def read(network, *arguments, **how):
        rows, said = run("path", network, ["--pairs"], *arguments, **how)
        return [(row["source"], row["target"], row["distance"]) for row in rows], said

    return read


@pytest.fixture
def sets(run):
    """The names of the sets read from a list, and the standard error."""

    def read(network, *arguments, **how):
        rows, said = run("knockout", network, [], *arguments, **how)
        return [row["name"] for row in rows], said

    return read


@pytest.mark.parametrize(
    "text",
    [
        "{0}\n{1}\n{2}\n",
        "{0}, {1}, {2}\n",
        "{0}\n{1}\n\n# the last\n{2}\n",
        "gene\n{0} {1} {2}\n",
        "Gene Symbol\n{0}\n{1}\n{2}\n",
        "Top 10 hits of the screen\n\ngene\n{0}\n{1}\n{2}\n",
        "Gene list\ngene,score\n{0},5\n{1},7\n{2},9\n",
        "{0},0.5\n{1},1\n{2},0.25\n",
        "Hit,logFC\n{0},0.5\n{1},1\n{2},0.25\n",
        "Hit,score\n{0},5\n{1},7\n{2},9\n",
        "rank\tgene\n1\t{0}\n2\t{1}\n3\t{2}\n",
        "id,symbol\n1,{0}\n2,{1}\n3,{2}\n",
        "gene;papers\n{0};3\n{1};\n{2};8\n",
        ",gene\n4,{0}\n9,{1}\n11,{2}\n",
        ",0\n0,{0}\n1,{1}\n2,{2}\n",
        '"x"\n"1" "{0}"\n"2" "{1}"\n"3" "{2}"\n',
        '"x"\n"{0}"\n"{1}"\n"{2}"\n',
        "gene,score\n{0},5\ngene,score\n{1},7\n{2},9\n",
    ],
)
@pytest.mark.parametrize(("network", "own"), [(WORDS, GENES), (NUMBERS, IDS)], ids=["words", "ids"])
def test_a_list_in_its_usual_layouts(labels, text, network, own):
    assert labels(network, text.format(*own)) == (own, "")


def test_labels_with_spaces_and_a_wrapped_list(labels):
    cities = "New York,San Jose\nSan Jose,Boston\nBoston,New York\n"
    assert labels(cities, "New York\nSan Jose\n") == (["New York", "San Jose"], "")
    assert labels(NUMBERS, "5 7 9\n2 4\n") == ([5, 7, 9, 2, 4], "")


@pytest.mark.parametrize(
    "text", ["17,5\n30,7\n", "17 5\n30\n22 9\n", "1,TP53\n2,MYC\n3,PTEN\n", "gene,n\nMYC,5\nX,7\n"]
)
def test_columns_are_never_pooled_or_guessed(labels, text):
    assert "--list-column" in labels(NUMBERS, text, status=2)[1]


@pytest.mark.parametrize(("column", "found"), [("0", [17, 30]), ("all", [17, 5, 30, 7])])
def test_a_chosen_column(labels, column, found):
    assert labels(NUMBERS, "17,5\n30,7\n", "--list-column", column) == (found, "")


def test_a_column_for_each_list(cli, file):
    table = file("up,down\n1,5\n1,9\n", "t.csv")
    options = "--list-header", "--list-column", "up", "--list-column", "down", "--json"
    (row,) = printed_json(cli("separation", file(NUMBERS), table, table, *options))
    assert (row["n_a"], row["n_b"]) == (1, 2)


def test_a_first_row_never_vanishes_in_silence(labels):
    assert "'TP5' in the order is not" in labels(WORDS, "TP5\nMYC\n", status=2)[1]
    assert "'TP5' in the order is not" in labels(WORDS, "TP5,protein\nMYC,gene\n", status=2)[1]
    assert "--list-header" in labels(WORDS, "my hits\nMYC\n", status=2)[1]
    assert labels(WORDS, "my hits\nMYC\n", "--list-header") == (["MYC"], "")
    assert labels(WORDS, "MYC\nTP53\n", "--list-header") == (["TP53"], "")
    assert "'gene' in the" in labels(WORDS, "gene\nMYC\n", "--no-list-header", status=2)[1]


def test_parquet_and_workbooks(labels, pairs, tmp_path):
    pytest.importorskip("pyarrow"), pytest.importorskip("openpyxl")
    frame = pd.DataFrame({"score": [1, 2, 3], "gene": IDS}, index=[5, 7, 9])
    frame.to_parquet(tmp_path / "a.parquet")
    frame.to_excel(tmp_path / "a.xlsx")
    frame.set_index("gene").rename_axis(None).to_parquet(tmp_path / "b.parquet")
    for name in ("a.parquet", "a.xlsx", "b.parquet"):
        assert labels(NUMBERS, tmp_path / name) == (IDS, "")
    pd.DataFrame({"to": [5.0], "from": [2]}).to_parquet(tmp_path / "p.parquet")
    assert pairs(NUMBERS, tmp_path / "p.parquet") == ([(2, 5, 3)], "")


@pytest.mark.parametrize(
    "text",
    [
        "5 9 1\n7 8 0\n",
        "target,w,source\n9,1,5\n8,1,7\n",
        ",u,v\n0,5,9\n1,7,8\n",
        "first,5,9,0.5\nsecond,7,8,0.1\n",
        "source,target\n5,9\nsource,target\n7,8\n",
    ],
)
def test_pairs(pairs, text):
    assert pairs(NUMBERS, text) == ([(5, 9, 4), (7, 8, 1)], "")


def test_pairs_with_ambiguous_columns(pairs):
    text = "1,5,9\n2,7,8\n3,7,9\n"
    assert "--list-column A,B" in pairs(NUMBERS, text, status=2)[1]
    assert pairs(NUMBERS, text, "--list-column", "2,1")[0][0] == (9, 5, 4)
    assert "another holds nodes" in pairs(NUMBERS, "5 9 3\n7 8 2\n", status=2)[1]


def test_a_header_flag_is_for_the_network_alone(pairs):
    assert pairs(f"u v\n{NUMBERS}", "0,1\n5,9\n", "--header") == ([(0, 1, 1), (5, 9, 4)], "")
    assert pairs(NUMBERS, "from,to\n0,1\n", "--no-header") == ([(0, 1, 1)], "")
    # --header takes the edge 0-1 out of the ring, so the path goes the long way round.
    assert pairs(NUMBERS, "0,1\n", "--header") == ([(0, 1, 39)], "")


def test_sets_and_tables(sets):
    assert "or a node and its score" in sets(NUMBERS, "17 5\n30 7\n", status=2)[1]
    assert sets(NUMBERS, "17\n30\n", "--list-column", "all") == (["17", "30"], "")
    assert sets(NUMBERS, "gene,score\n17,5\n30,7\n", "--sets-by", "gene") == (["17", "30"], "")
    assert sets(NUMBERS, "17 5\n30 7\n", "--list-column", "all") == (["17 5", "30 7"], "")
    assert sets(NUMBERS, "gene1,gene2\n17,5\n30,7\n") == (["17 5", "30 7"], "")
    assert sets(NUMBERS, "from,to,w\n1,2,7\n4,5,8\n", "--edges") == (["1 2", "4 5"], "")
    for text in ("17\n30\n", "gene,score\n17,5\n30,7\n", "17 0.5\n30 0.7\n"):
        assert "--one-set" in sets(NUMBERS, text, status=2)[1]
        found, said = sets(NUMBERS, text, "--lenient")
        assert found == ["17", "30"] and "--one-set" in said
        assert sets(NUMBERS, text, "--one-set") == (["list.txt"], "")


def test_a_repeated_set_is_tested_once_with_a_warning(sets):
    found, said = sets(NUMBERS, "1 2\n1 2\n", "--draws", 5, "--list-column", "all")
    assert found == ["1 2"] and "1 repeated line" in said


def test_gmt(sets):
    assert (
        "is a description" in sets(WORDS, "a\tMYC\tTP53\nb\tPTEN\tMYC\n", name="s.gmt", status=2)[1]
    )
    assert sets(WORDS, "MYC\tMYC\tTP53\n", name="s.gmt") == (["MYC"], "")
    assert sets(WORDS, "rank\tscore\tgene\n1\t0.5\tMYC\n") == (["MYC"], "")


def test_a_workbook_of_one_column_and_its_sheets(cli, file, tmp_path):
    network, book = file("a b\nb c\nc d\n"), tmp_path / "genes.xlsx"
    with pd.ExcelWriter(book) as writer:
        for sheet, genes in {"Up": ["a", "b"], "Down": ["d"]}.items():
            pd.DataFrame({"gene": genes}).to_excel(writer, sheet_name=sheet, index=False)
    first = cli("distances", network, "--sources", book, "--target", "c", status=2)
    assert not first.stdout and "--list-sheet" in first.stderr
    second = cli("distances", network, "--sources", book, "--to", "c", "--list-sheet", "Down")
    assert second.stdout.split()[1:] == ["d,c,1"] and not second.stderr


def sizes(run, listed, *options, **how):
    rows, said = run("module", WORDS, [], listed, "--draws", 5, "--bin-size", 0, *options, **how)
    return {row["name"]: row["n"] for row in rows} or said


@pytest.mark.parametrize(
    "text",
    [
        "drug\ttarget\nd1\tMYC\nd1\tTP53\nd2\tPTEN\n",
        "Gene Symbol,Disease Name,score\nMYC,d1,0.5\nPTEN,d2,0.1\nTP53,d1,0.2\n",
        "drug_id;drug_name;action;protein\nd1;x;blocks;MYC\nd1;x;binds;TP53\nd2;y;binds;PTEN\n",
        "\td1\tMYC\tTP53\n\td2\tPTEN\n",  # as Guney's disease_genes.tsv is laid out
    ],
)
def test_a_table_of_set_and_member_is_named_sets(run, sets, text):
    assert sizes(run, text) == {"d1": 2, "d2": 1}
    assert sets(WORDS, text) == (["d1", "d2"], "")


@pytest.mark.parametrize("header", ["", "medicine,gene\n"])
def test_sets_are_never_pooled_unasked(run, header):
    # The second set starts below the rows by which the layout is judged.
    text = header + "d1,MYC\nd1,TP53\n" * 150 + "d2,PTEN\n"
    assert "--sets-by COLUMN, or --one-set" in sizes(run, text, status=2)
    assert sizes(run, text, "--sets-by", 0) == {"d1": 2, "d2": 1}
    assert sizes(run, text, "--one-set") == {"list.txt": 3}


def test_a_list_with_notes_is_one_set(run):
    text = "ensembl_id,symbol,logFC,note\nE1,MYC,1.5,an oncogene\nE2,TP53,-2.5,a guard\n"
    assert sizes(run, text) == {"list.txt": 2}
    assert "names no set" in sizes(run, "drug,gene\nd1,MYC\n,TP53\n", status=2)


@pytest.mark.parametrize("weights", [["--hops"], ["--length", "length"]])
def test_under_names_a_list_gives_an_id_or_a_name(labels, cli, file, weights):
    network, names = "from,to,length\n7,8,1\n8,9,1\n", file("7,MYC\n8,TP53\n9,PTEN\n", "names")
    assert labels(network, "9\nMYC\n", "--names", names, *weights) == (["PTEN", "MYC"], "")
    assert "MYC,PTEN,2" in cli("path", file(network), 7, "PTEN", "--names", names, *weights).stdout


def test_rows_that_a_filter_hides_are_refused(labels, tmp_path):
    book = openpyxl.Workbook()
    for gene in "gene", "MYC", "TP53":
        book.active.append([gene])
    book.active.auto_filter.ref = "A1:A3"
    book.save(path := tmp_path / "genes.xlsx")
    assert labels(WORDS, path) == (["MYC", "TP53"], "")
    book.active.row_dimensions[2].hidden = True
    book.save(path)
    assert "a filter hides" in labels(WORDS, path, status=2)[1]


@pytest.mark.parametrize(
    ("text", "by"),
    [
        ("d1\tMYC\tTP53\nd2\tPTEN\n", 0),
        ("d1 MYC TP53\nd2 PTEN ZZZ\n", 0),
        ("gene,omim\nMYC,11\nTP53,11\nPTEN,22\nPTEN,22\n", "omim"),
    ],
)
def test_other_layouts_of_sets_ask_too(run, text, by):
    assert "--sets-by" in sizes(run, text, status=2)
    assert list(sizes(run, text, "--sets-by", by).values()) == [2, 1]
    assert "no column is named" in sizes(run, text, "--sets-by", "omin", status=2)


def test_rs_row_names_do_not_shift_the_sets(run):
    text = '"drug"\t"target"\n"a"\t"d1"\t"MYC"\n"b"\t"d1"\t"TP53"\n"c"\t"d2"\t"PTEN"\n'
    assert sizes(run, text) == {"d1": 2, "d2": 1}


def test_one_set_spares_the_other_lists_named_sets(run, file):
    drugs = file("drug,target\nd1,MYC\nd2,PTEN\n", "drugs.csv")
    genes = "gene,direction\nTP53,up\nMYC,down\nEGFR,up\nKRAS,up\n"
    assert "--one-set" in run("separation", WORDS, [drugs], genes, status=2)[1]
    rows = run("separation", WORDS, [drugs], genes, "--one-set")[0]
    assert [(row["a"], row["n_b"]) for row in rows] == [("d1", 4), ("d2", 4)]


def test_a_table_of_sets_without_rows(run):
    assert "no label" in sizes(run, "gene,drug\n", "--sets-by", "drug", status=2)
