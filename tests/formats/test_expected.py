"""Each row of an expected.tsv, and of networks.tsv, is what `fastasp stats --json` must give."""

import json

import pytest

from tests.formats.support import CASES, DIALECTS, FAULTS
from tests.support import expected_rows, network_rows

TOO_SLOW = "tech-RL-caida.edges.gz"  # tens of seconds
# A row with `or_names` allows its values or an error. These give the error, and the others values.
REFUSED = {
    *("hash-first-row.csv", "r-exponent-ids.csv", "header-word-is-node.tsv", "guess.gdf"),
    *("mixed-types.parquet", "ucinet.dl", "commented.dot", "small.g6", "two-species.tab3.txt"),
    *("stray-quotes.tsv", "names-last.csv", "drug-action-protein.csv", "triples.tsv"),
}
# These have lengths or a negative entry, so they need --hops for their values.
NEED_HOPS = {"roads.gr", "stored-zero.mtx"}


def check(cli, folder, row):
    """Checks `fastasp stats` against one row. A figure that the row leaves empty is not checked."""
    path = folder / row["file"]
    arguments = ["stats", path, *row["options"].split(), "--json"]
    if row.get("error"):
        assert row["error"] in cli(*arguments, status=2).stderr.replace(str(folder), "")
        return
    if row["file"] in REFUSED or not row["nodes"]:
        # The path is taken out, since it may hold the very words that are looked for.
        said = cli(*arguments, status=2).stderr.replace(str(path), "")
        assert row["or_names"] and row["or_names"].casefold() in said.casefold()
        return
    if row["file"] in NEED_HOPS:
        assert "--hops" in cli(*arguments, status=2).stderr
        arguments.append("--hops")
    result = cli(*arguments)
    assert "warning" not in result.stderr
    facts = json.loads(result.stdout)
    for key in ("nodes", "edges", "directed", "pairs", "total", "diameter"):
        assert not row[key] or facts[key] == json.loads(row[key]), f"{key} of {row['file']}"


@pytest.mark.parametrize(
    ("folder", "row"),
    [
        pytest.param(folder, row, id=f"{folder.name} {row['file']}")
        for folder in (CASES, DIALECTS, FAULTS)
        for row in expected_rows(folder / "expected.tsv")
    ],
)
def test_samples(cli, folder, row):
    check(cli, folder, row)


@pytest.mark.parametrize(
    "row",
    [row for row in network_rows() if row["file"] != TOO_SLOW],
    ids=lambda row: f"{row['file']} {row['options']}".strip(),
)
def test_public_networks(cli, networks, tier, row):
    check(cli, networks, row)
