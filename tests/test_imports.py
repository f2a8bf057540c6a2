"""Imports run one way, and `import fastasp` stays light."""

import ast
import subprocess
import sys
from pathlib import Path

import fastasp

# A module may import from its own part of the package, and from earlier lines.
LAYERS = [
    ["_base.errors", "_base.types", "_version"],
    ["_native"],
    ["_base"],
    ["_io.store"],
    ["_io.write"],
    ["_table"],
    ["_graph"],
    ["_io.read"],
    ["_io.write.node_link", "_io.write.losses"],
    ["_io.write.graphs"],
    ["_paths", "semiring"],
    ["reference"],
    ["_knockouts", "_bottleneck", "_wormhole", "_smallworld"],
    ["_sets"],
    ["_drawing", "_networkx"],
    ["_migrations", "plot"],
    ["__init__"],
    ["_cli"],
    ["__main__"],
]
RANK = {part: rank for rank, parts in enumerate(LAYERS) for part in parts}
ROOT = Path(fastasp.__file__).parent


def part_of(module):
    parts = [part for part in RANK if f"{module}.".startswith(f"{part}.")]
    return max(parts, key=len, default="__init__")


def imported_parts(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        for package, _, module in (name.partition(".") for name in names):
            if package == "fastasp":
                yield part_of(module)


def test_imports_point_one_way():
    for path in ROOT.rglob("*.py"):
        own = part_of(".".join(path.relative_to(ROOT).with_suffix("").parts))
        for part in imported_parts(path):
            if (own, part) == ("_graph", "_io.write.graphs"):
                continue  # Graph.save imports its writers when it is called
            assert part == own or RANK[part] < RANK[own], f"{path} imports {part}"


def test_import_loads_nothing_heavy():
    program = "import sys, fastasp; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    heavy = {"click", "tqdm", "scipy", "pandas", "networkx", "igraph", "matplotlib", "dask", "bs4"}
    assert "numpy" in loaded and not heavy & set(loaded)
