"""Each row of an expected.tsv is what `fastasp stats --json` must give."""

import json
from pathlib import Path

import pytest

from tests.support import expected_rows

CASES = Path(__file__).parent / "cases"
TOO_SLOW = "tech-RL-caida.edges.gz"  # checked by the benchmark


def check(cli, folder, row):
    arguments = ["stats", folder / row["file"], *row["options"].split(), "--json"]
    if row.get("error"):
        assert row["error"] in cli(*arguments, status=2).stderr
        return
    result = json.loads(cli(*arguments).stdout)
    for key in ("nodes", "edges", "directed", "pairs", "total", "diameter"):
        assert result[key] == json.loads(row[key]), f"{key} of {row['file']}"


@pytest.mark.parametrize("row", expected_rows(CASES), ids=lambda row: row["file"])
def test_cases(cli, row):
    check(cli, CASES, row)


def test_public_networks(cli, networks, tier):
    for row in expected_rows(networks):
        if row["file"] != TOO_SLOW:
            check(cli, networks, row)
