"""Imports run one way, and `import fastasp` stays light."""

import ast
import subprocess
import sys
from pathlib import Path

import fastasp

# A module may import from its own part of the package, and from earlier lines.
LAYERS = [
    ["_errors", "_types", "_version"],
    ["_native", "_pieces", "_seeds"],
    ["_machine", "_progress"],
    ["_run", "_query", "_store", "_csv", "_gaps"],
    ["_sorting", "_table_files"],
    ["_cluster", "_table"],
    ["_graph"],
    ["_formats"],
    ["_paths", "semiring"],
    ["reference"],
    ["_robustness", "_bottleneck", "_wormhole", "_smallworld"],
    ["_drawing"],
    ["_interop", "plot"],
    ["__init__"],
    ["_cli"],
    ["__main__"],
]
RANK = {part: rank for rank, parts in enumerate(LAYERS) for part in parts}
ROOT = Path(fastasp.__file__).parent


def imported_parts(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        for package, part, *_ in (f"{name}.".split(".") for name in names):
            if package == "fastasp":
                yield part if part in RANK else "__init__"


def test_imports_point_one_way():
    for path in ROOT.rglob("*.py"):
        own = path.relative_to(ROOT).parts[0].removesuffix(".py")
        for part in imported_parts(path):
            assert part == own or RANK[part] < RANK[own], f"{path} imports {part}"


def test_import_loads_nothing_heavy():
    program = "import sys, fastasp; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    heavy = {"click", "tqdm", "scipy", "pandas", "networkx", "igraph", "matplotlib", "dask"}
    assert "numpy" in loaded and not heavy & set(loaded)
