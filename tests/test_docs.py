"""Runs every example in the README and docs/, compares its output, and follows every link."""

import csv
import gzip
import json
import re
import shlex
import subprocess
import sys
from decimal import Decimal
from itertools import pairwise
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
# Names of E. coli genes, each followed by its id in STRING.
GENES = """
    gyrA b2231  gyrB b3699  parC b3019  parE b3030  rpoA b3295  rpoB b3987  rpoC b3988  rpoD b3067
    folA b0048  folP b3177  ftsI b0084  mrdA b0635  mrcA b3396  mrcB b0149  ftsZ b0095  ftsA b0094
    ftsQ b0093  ftsW b0089  dnaA b3702  dnaB b4052  dnaE b0184  dnaG b3066  dnaN b3701
"""
NUMBER = re.compile(r"(-?\d+\.\d+(?:e-?\d+)?)")
OF_THIS_CPU = "simd tier", "available tiers"


def blocks(language):
    """Every block of code in this language, and the lines of output that are shown after it."""
    for page in PAGES:
        text = re.sub(r"(Save this as `.*`:\s+```)text", r"\1input", page.read_text("utf-8"))
        found = [*re.findall(r"(?ms)^```(\w+)\n(.*?)^```", text), ("", "")]
        for at, ((kind, code), (next_kind, shown)) in enumerate(pairwise(found)):
            if kind == language:
                lines = shown.splitlines() if next_kind == "text" else []
                yield pytest.param(code, lines, id=f"{page.name} {at}")


def agree(shown, printed):
    """Whether two lines have the same words, and numbers that round to the ones shown."""
    ours, theirs = (NUMBER.split(" ".join(line.split())) for line in (shown, printed))
    if ours[::2] != theirs[::2]:
        return False
    return all(
        float(b) == pytest.approx(float(a), 1e-9, 0.5 * 10.0 ** Decimal(a).as_tuple().exponent)
        for a, b in zip(ours[1::2], theirs[1::2], strict=True)
    )


def check_output(shown, printed):
    """Each line that is shown was printed, and in that order."""
    rest = iter(printed)
    for line in shown:
        if not line.startswith(OF_THIS_CPU):
            assert any(agree(line, other) for other in rest), (line, printed)


def test_a_changed_output_is_noticed():
    check_output(["mean  1.67", "n 3"], ["title", "mean 1.6666", "n 3"])
    for shown in ["mean 1.66"], ["n 4"], ["n 3", "mean 1.67"]:
        with pytest.raises(AssertionError):
            check_output(shown, ["mean 1.6666", "n 3"])


@pytest.mark.parametrize(("code", "shown"), list(blocks("python")))
def test_python(code, shown, networks, tmp_path):
    link_networks(code, networks, tmp_path)
    (tmp_path / "example.py").write_text(code, "utf-8")
    printed = subprocess.check_output(
        [sys.executable, "-Xutf8", "example.py"], cwd=tmp_path, encoding="utf-8", timeout=120
    )
    check_output(shown, printed.splitlines())


def lines_in_tables(folder, shown):
    """The lines of each CSV file, or only their columns that head the output shown."""
    for path in folder.glob("*.csv"):
        lines = path.read_text("utf-8").splitlines()
        names = shown[0].split() if shown else []
        if set(names) <= set(lines[0].split(",")):
            rows = (" ".join(map(row.get, names)) for row in csv.DictReader(lines))
            yield from [" ".join(names), *rows]
        else:
            yield from lines


def public_networks():
    """The file names in the first column of the tables that say where to get them."""
    section = (ROOT / "docs/development.md").read_text("utf-8").split("## Public networks")[1]
    return re.findall(r"`(.*?)`", "".join(re.findall(r"(?m)^\|[^|]*", section)))


def link_networks(example, networks, folder):
    for name in public_networks():
        if Path(name).name in example:
            (folder / Path(name).name).symlink_to(networks / name)


def write_inputs(folder):
    """The files that the pages tell the reader to save, and a stand-in for STRING's names."""
    for page in PAGES:
        pattern = r"(?ms)Save this as `(.*?)`:\s+```text\n(.*?)^```"
        for name, text in re.findall(pattern, page.read_text("utf-8")):
            (folder / name).write_text(text)
    rows = [f"511145.{gene}\t{name}\t1\t\n" for name, gene in re.findall(r"(\w+) (b\d+)", GENES)]
    text = "".join(["#string_protein_id\tpreferred_name\tprotein_size\tannotation\n", *rows])
    (folder / "511145.protein.info.v12.0.txt.gz").write_bytes(gzip.compress(text.encode()))


@pytest.mark.parametrize(("lines", "shown"), list(blocks("console")))
def test_commands(lines, shown, cli, networks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    link_networks(lines, networks, tmp_path)
    printed = []
    for line in lines.replace("\\\n", "").splitlines():
        prompt, program, *arguments = shlex.split(line, comments=True)
        assert (prompt, program) == ("$", "fastasp")
        printed += cli(*arguments).stdout.splitlines()
    check_output(shown, [*printed, *lines_in_tables(tmp_path, shown)])


@pytest.mark.parametrize("seed", range(5))
def test_the_tutorials_finding_holds_for_any_seed(seed, cli, networks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    line = re.search(
        r"(?m)^\$ fastasp (proximity .*) --seed", (ROOT / "docs/tutorial.md").read_text()
    )
    command, network, *rest = line[1].split()
    rows = json.loads(cli(command, networks / network, *rest, "--seed", seed, "--json").stdout)
    first, second, *_ = sorted(rows, key=lambda row: row["q"])
    assert (first["a"], first["b"]) == ("ampicillin", "division")
    assert first["q"] < 0.025 and second["q"] > 0.075


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        text = (page.parent / target if target else page).read_text("utf-8")
        headings = re.findall(r"(?m)^#+ (.*)", text.lower())
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings
        ]


def test_the_readme_shows_what_the_demo_prints(cli):
    shown = re.search(r"(?ms)^```text\n(.*?)^```", PAGES[0].read_text("utf-8"))[1].splitlines()
    assert len(shown) > 5 and set(shown) <= set(cli("demo").stdout.splitlines())
