"""`min_score`, which leaves out the edges with a lower score."""

import pytest

import fastasp as fa
from tests.formats.support import EDGES


@pytest.mark.parametrize("min_score", [700, 0.7])
@pytest.mark.parametrize("scores", [(700, 699), (0.7, 0.699)])
def test_min_score_on_either_scale(file, scores, min_score):
    """The STRING database scores from 0 to 1,000 in its downloads, and to 1 in its exports."""
    text = "protein1 protein2 combined_score\na b {}\nb c {}\n".format(*scores)
    g = fa.read(file(text), min_score=min_score)
    assert g.edges == [("a", "b")] and g.nodes == ["a", "b"]
    assert "left out 1 edge" in g.notes[-1] and "1 node" in g.notes[-1]


@pytest.mark.parametrize(
    ("scores", "least", "kept"), [("1 3 5", 1, 3), ("0 1 1", 2, 0), ("150 700 900", 0.7, 2)]
)
def test_only_scores_like_those_of_the_string_database_change_scale(file, scores, least, kept):
    rows = (f"{s},{t},{score}" for (s, t), score in zip(EDGES, scores.split(), strict=False))
    assert fa.read(file("\n".join(["from,to,score", *rows])), min_score=least).num_edges == kept
