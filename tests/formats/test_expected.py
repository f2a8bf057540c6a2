"""Each row of an expected.tsv, and of networks.tsv, is what `fastasp stats --json` must give."""

import json

import pytest
from click.testing import CliRunner

from fastasp._cli import main
from tests.formats.support import CASES, DIALECTS
from tests.support import expected_rows, network_rows

TOO_SLOW = "tech-RL-caida.edges.gz"  # tens of seconds


def check(cli, folder, row):
    """Checks `fastasp stats` against one row, and returns its standard error.

    If the row has an `error`, the command must fail with those words. If it has `or_names`, the
    file is ambiguous: a warning or an error with those words will do in place of the right figures.
    A figure that the row leaves empty is not checked.
    """
    arguments = ["stats", folder / row["file"], *row["options"].split(), "--json"]
    if row.get("error"):
        said = cli(*arguments, status=2).stderr
        assert row["error"] in said
        return said
    # Not through `cli`, which must be told the exit status in advance.
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    # The path is taken out, since it may hold the very words that are looked for.
    said = result.stderr.replace(str(folder / row["file"]), "")
    if row.get("or_names") and row["or_names"].casefold() in said.casefold():
        assert result.exit_code in (0, 2) and ("warning" in said or "error" in said)
        return said
    assert result.exit_code == 0 and row["nodes"], said
    facts = json.loads(result.stdout)
    for key in ("nodes", "edges", "directed", "pairs", "total", "diameter"):
        assert not row[key] or facts[key] == json.loads(row[key]), f"{key} of {row['file']}"
    return said


@pytest.mark.parametrize("row", expected_rows(CASES / "expected.tsv"), ids=lambda row: row["file"])
def test_cases(cli, row):
    assert "warning" not in check(cli, CASES, row)


@pytest.mark.parametrize(
    "row", expected_rows(DIALECTS / "expected.tsv"), ids=lambda row: row["file"]
)
def test_dialects(cli, row):
    said = check(cli, DIALECTS, row)
    assert row["or_names"] or "warning" not in said


@pytest.mark.parametrize(
    "row",
    [row for row in network_rows() if row["file"] != TOO_SLOW],
    ids=lambda row: f"{row['file']} {row['options']}".strip(),
)
def test_public_networks(cli, networks, tier, row):
    said = check(cli, networks, row)
    assert "warning" not in said or "a comment mentions direction" in said
