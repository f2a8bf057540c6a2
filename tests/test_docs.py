"""Runs every example in the README and docs/, and follows every link."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language):
    for page in PAGES:
        found = re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))
        yield from (pytest.param(code, id=f"{page.name} {i}") for i, code in enumerate(found))


@pytest.mark.parametrize("code", list(blocks("python")))
def test_python(code, tmp_path):
    (tmp_path / "example.py").write_text(code)
    subprocess.run([sys.executable, "example.py"], cwd=tmp_path, check=True, timeout=120)


@pytest.mark.parametrize("lines", list(blocks("console")))
def test_commands(lines, cli, networks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for network in networks.iterdir():
        (tmp_path / network.name).symlink_to(network.resolve())
    for line in lines.replace("\\\n", "").splitlines():
        prompt, program, *arguments = shlex.split(line, comments=True)
        assert (prompt, program) == ("$", "fastasp")
        cli(*arguments)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        text = (page.parent / target if target else page).read_text("utf-8")
        headings = re.findall(r"(?m)^#+ (.*)", text.lower())
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings
        ]
