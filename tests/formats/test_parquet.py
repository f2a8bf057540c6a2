"""Edge lists in Parquet files."""

import pandas as pd
import pytest

import fastasp as fa
from tests.formats.support import EDGES, PATH


def test_named_ends_scores_and_a_file_cut_short(file):
    frame = pd.DataFrame({"score": [900, 100], "to": ["b", "c"], "from": ["a", "b"]}, index=[7, 3])
    assert fa.read(file(frame.to_parquet())).edges == PATH
    assert list(fa.read(file(frame.to_parquet()), min_score=0.5).edge_data) == ["score"]
    with pytest.raises(fa.ReadError, match="Parquet"):
        fa.read(file(frame.to_parquet()[:-20]))


def test_without_known_names_the_ends_are_the_first_two_columns(file):
    frame = pd.DataFrame({"u": ["a", "b"], "v": ["b", "c"], "w": [1, 2]})
    assert fa.read(file(frame.to_parquet())).edges == PATH


@pytest.mark.parametrize(
    ("index", "columns"),
    [
        (["u", "v"], ["w"]),
        (["u"], ["v"]),
        (["u"], ["v", "w"]),
        (["w"], ["u", "v"]),
        (["w", "x"], ["u", "v"]),
    ],
)
def test_the_ends_may_be_in_the_pandas_index(file, index, columns):
    frame = pd.DataFrame(EDGES, columns=["u", "v"]).assign(w=[5, 9, 2, 7, 1], x=0.5)
    assert fa.read(file(frame.set_index(index)[columns].to_parquet())).edges == EDGES


def test_text_that_is_not_utf8_is_refused(file):
    content = pd.DataFrame({"from": ["qq"], "to": ["b"]}).to_parquet(compression=None)
    with pytest.raises(fa.ReadError, match="damaged"):
        fa.read(file(content.replace(b"qq", b"\xab\xab")))
