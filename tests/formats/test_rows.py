"""The C field splitter against the csv module."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.delimited.values import column_in
from fastasp._io.read.source import Source

tables = st.lists(st.lists(st.text('ab1 é",;|\t\n', max_size=5), min_size=1, max_size=4))


def split(text, separator):
    return Rows.split(Source("test", text.encode()), separator).all_cells()


@pytest.mark.filterwarnings("ignore:.*stray")
@given(tables, st.sampled_from(",;\t|"), st.sampled_from(["\n", "\r\n"]), st.booleans())
def test_fields_match_the_csv_module(table, separator, newline, quote_all):
    out = io.StringIO()
    quoting = csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL
    csv.writer(out, delimiter=separator, lineterminator=newline, quoting=quoting).writerows(table)
    parsed = csv.reader(io.StringIO(out.getvalue(), newline=""), delimiter=separator)
    expected = [[cell.strip() for cell in row] for row in parsed]
    assert list(filter(any, split(out.getvalue(), separator))) == list(filter(any, expected))


@given(st.text("ab \t\r\n"))
def test_spaces_match_str_split(text):
    assert split(text, " ") == [line.split() for line in text.splitlines() if line.strip()]


def test_a_quote_inside_a_field_is_a_character():
    assert split('5" disk,"a" b\n', ",") == [['5" disk', '"a" b']]


@given(
    st.lists(st.floats(allow_nan=False), min_size=1)
    | st.lists(st.integers(-(2**63) + 1, 2**63 - 1), min_size=1)
)
def test_numbers_are_exact(numbers):
    source = Source("test", "\n".join(map(repr, numbers)).encode())
    assert column_in(source, Rows.split(source).column(0)).tolist() == numbers
