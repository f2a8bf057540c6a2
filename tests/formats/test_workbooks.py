"""Edge lists in Excel workbooks."""

import datetime
import gc
import sys

import pytest

import fastasp as fa
from tests.formats.support import EDGES, doubted, workbook


def test_titles_numbers_and_dates_in_cells(file):
    rows = [["My screen"], [], ["Bait", "Prey", "Score"], [1, 2.0, 0.5], [2, 3]]
    g = fa.read(file(workbook(Sheet=rows)))
    assert g.edges == [(1, 2), (2, 3)] and g.edge_data["Score"][0] == 0.5
    # Excel turns the name of the gene SEPT2 into the 2nd of September.
    doubted(file(workbook(Sheet=[["from", "to"], ["a", datetime.date(2020, 9, 2)]])), "SEPT2")


def test_without_openpyxl_the_error_says_what_to_install(file, monkeypatch):
    path = file(workbook(Sheet=[["a", "b"]]))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ImportError, match=r"pip install.*\[tables\]"):
        fa.read(path)


def test_the_sheet_of_edges_is_found_or_chosen(file):
    nodes, legend = [(v, "kinase") for v in "abcde"], [("u", "a bait"), ("v", "a prey")]
    assert fa.read(file(workbook(Empty=[], Legend=legend, Nodes=nodes, Edges=EDGES))).edges == EDGES
    two = file(workbook(Empty=[], One=EDGES, Two=EDGES[1:]))
    assert fa.read(two, sheet="Two").edges == fa.read(two, sheet=2).edges == EDGES[1:]
    with pytest.raises(fa.ReadError, match="'One', 'Two' with --sheet"):
        fa.read(two)
    with pytest.raises(fa.ReadError, match="no sheet 'Three'.*'Two'"):
        fa.read(two, sheet="Three")
    faulty = [("source", "target"), (), ("a", "b"), ("b", None)]
    with pytest.raises(fa.ReadError, match="line 4.*empty"):
        fa.read(file(workbook(Empty=[], Nodes=nodes, Edges=faulty)))


def test_a_cell_in_the_last_column_adds_no_empty_columns(file):
    g = fa.read(file(workbook(Empty=[], Edges=[{1: "from", 2: "to", 16384: "note"}, *EDGES])))
    assert g.edges == EDGES and list(g.edge_data) == ["note"]


@pytest.mark.parametrize("is_on", [True, False])
def test_the_garbage_collector_is_left_as_it_was(file, is_on):
    path = file(workbook(Sheet=EDGES))
    (gc.enable if is_on else gc.disable)()
    try:
        fa.read(path)
        assert gc.isenabled() == is_on
        with pytest.raises(ValueError, match="there is no sheet 'Absent'"):
            fa.read(path, sheet="Absent")
        assert gc.isenabled() == is_on
    finally:
        gc.enable()
