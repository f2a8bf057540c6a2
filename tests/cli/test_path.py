"""`fastasp path` with a file of pairs, on a network and on an index."""

import pytest

from tests.cli.support import column, printed_json

# The edge between 1 and 2 is there twice, and --skip-edge must skip both.
RING = "1 2\n2 3\n3 4\n4 1\n2 1\n"


@pytest.mark.parametrize("indexed", [False, True])
def test_skip_missing(cli, file, tmp_path, indexed):
    network, pairs = file(RING), file("source,target\n1,9\n1,2\nx,2\n", "pairs.csv")
    if indexed:
        cli("index", network, network := tmp_path / "ring.index")
    assert "9 is not a node" in cli("path", network, "--pairs", pairs, status=2).stderr
    result = cli("path", network, "--pairs", pairs, "--skip-missing", "--paths", "--json")
    rows = printed_json(result)
    assert column(rows, "source") == [1, 1, "x"]
    assert column(rows, "distance") == [None, 1, None]
    assert column(rows, "path") == [None, [1, 2], None]
    assert result.stderr.count("skipped 2 pairs") == 1


def test_skip_edge(cli, file, tmp_path):
    index, options = tmp_path / "ring.index", ("--pairs", file("1 2\n1 3\n", "p"), "--skip-edge")
    # Without their own edge, 1 and 2 are 3 hops apart. 1 and 3 have no edge to skip.
    rows = printed_json(cli("path", file(RING), *options, "--json"))
    assert column(rows, "distance") == [3, 2]
    assert "without --paths" in cli("path", file(RING), *options, "--paths", status=2).stderr
    cli("index", file(RING), index)
    assert "add --exact" in cli("path", index, *options, status=2).stderr
    rows = printed_json(cli("path", index, *options, "--exact", "--json"))
    assert column(rows, "distance") == [3, 2]
