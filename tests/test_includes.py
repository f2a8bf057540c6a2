"""The folders of the C core include each other one way."""

import re
from pathlib import Path

# A file may include from its own folder, and from earlier lines.
LAYERS = [
    ["fastasp.h", "tuning.h"],
    ["runtime"],
    ["simd"],
    ["graph"],
    ["single", "reduce", "text", "bottleneck"],
    ["sweep", "hierarchy", "wormhole"],
    ["search"],
    ["measures"],
    ["knockout", "betweenness", "smallworld", "critical"],
    ["paths"],
    ["tiers"],
]
RANK = {part: rank for rank, parts in enumerate(LAYERS) for part in parts}
ROOT = Path(__file__).parents[1] / "csrc"
INCLUDES = {
    path.relative_to(ROOT).as_posix(): re.findall(
        r'(?m)^\s*#\s*include "(.*)"', path.read_text("utf-8")
    )
    for path in ROOT.rglob("*.[ch]")
}


def folder_of(name):
    return name.split("/")[0]


def test_includes_point_one_way():
    assert set(map(folder_of, INCLUDES)) == set(RANK)
    for name, headers in INCLUDES.items():
        for header in headers:
            assert header in INCLUDES, f"{name} does not name {header} from csrc/"
            own, other = folder_of(name), folder_of(header)
            assert other == own or RANK[other] < RANK[own], f"{name} includes {header}"


def test_only_the_tiers_name_an_instruction_set():
    """So each inner loop is written once, and tiers/ compiles it for every instruction set."""
    sets = {f"simd/{tier}.h" for tier in ("scalar", "neon", "avx2", "avx512")}
    users = {folder_of(name) for name, headers in INCLUDES.items() if sets & set(headers)}
    assert users == {"tiers"}
