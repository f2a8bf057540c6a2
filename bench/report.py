"""Markdown tables, and their place in the docs."""

import platform
import re
from dataclasses import dataclass, field
from pathlib import Path

import fastasp as fa
from bench.timing import Timing


@dataclass
class Report:
    caption: str
    header: list[str]
    rows: list[list[str]] = field(default_factory=list)

    def add(self, *cells: object) -> None:
        self.rows.append([_cell(cell) for cell in cells])

    def __str__(self) -> str:
        lines = [self.header, ["---"] + ["--:"] * (len(self.header) - 1), *self.rows]
        return "\n".join([self.caption, "", *(f"| {' | '.join(line)} |" for line in lines)])


def _cell(value: object) -> str:
    return f"{value:,}" if isinstance(value, int) else str(value)


def ratio(slow: Timing, fast: Timing) -> str:
    """The first time as a multiple of the second."""
    times = slow.seconds / fast.seconds
    text = f"{times:,.0f}×" if times >= 10 else f"{times:.2g}×"
    return f"over {text}" if slow.gave_up else text


def machine() -> str:
    cpu = platform.processor() or platform.machine()
    if Path("/proc/cpuinfo").exists():
        info = dict(re.findall(r"(?m)^(.*?)\s*: (.*)$", Path("/proc/cpuinfo").read_text()))
        if "model name" in info:
            cpu = f"{info['model name']} {info['cpu family']}/{info['model']}"
    return f"{cpu}, {fa.simd_tier()}"


def write_section(folder: Path, name: str, text: str) -> None:
    """Replaces the text between a suite's markers, in the page that has them, if one has."""
    start, end = f"<!-- bench {name} -->", "<!-- end -->"
    for path in folder.glob("*.md"):
        head, found, rest = path.read_text().partition(start)
        if found:
            path.write_text(f"{head}{start}\n{text}\n{end}{rest.split(end, 1)[1]}")
