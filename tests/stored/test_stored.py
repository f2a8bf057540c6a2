"""What users stored with a released fastasp still opens, and holds what it held."""

import io
import pickle
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import fastasp as fa
from tests.stored import make
from tests.support import described

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("*/pickles.pickle"))
TODAY = make.objects()
PICKLES = [
    pytest.param(name, data, id=f"{folder.name} {name}")
    for folder in FOLDERS
    for name, data in pickle.loads((folder / "pickles.pickle").read_bytes()).items()
]
NODES = TODAY["graph"].nodes


def facts(name, value):
    """All that a user can ask of the value, less what a later version works out differently."""
    if isinstance(value, fa.Graph):
        return described(value), value.index("A" if name == "keyed" else "a")
    if isinstance(value, fa.WormholeIndex):
        return described(value.graph), value.inner_ring, [value.path("a", v) for v in NODES]
    if isinstance(value, fa.PathStats):
        return type(value), value.histogram, value.total, value.unreachable, value.efficiency
    if isinstance(value, fa.BottleneckPaths):
        return [(value.frontier(v), value.path(v)) for v in NODES[1:]]
    if isinstance(value, fa.BottleneckClosure):
        return [(value.frontier("c", v), value.path("c", v)) for v in NODES if v != "c"]
    if isinstance(value, Exception):
        return type(value), str(value)
    if name == "networkx":
        return list(value.edges), nx.diameter(value, backend="fastasp")
    if name == "module_test":
        return value.sorted_by("null_mean").null.tolist(), value["p"].tolist()
    if isinstance(value, fa.Table):
        return {k: value[k].tolist() for k in value if k not in ("impact", "reachable")}
    if name == "small_world":
        return value.clustering, value.mean, value.null["mean"].tolist(), bool(repr(value))
    if name == "proximity":
        return value.distance, value.z, value.p, value.p_normal, value.null.tolist()
    if name == "accuracy":
        return value.samples, value.exact, value.worst_error, value.speedup > 0
    if name == "estimate":
        return value.samples, len(value.sources), value.interval[0] <= value.mean
    return value


def test_both_releases_are_there():
    assert [folder.name for folder in FOLDERS] == ["124ba49", "c94e3c2"] and len(PICKLES) == 39


@pytest.mark.parametrize(("name", "data"), PICKLES)
def test_an_old_pickle_opens(name, data):
    np.testing.assert_equal(facts(name, pickle.loads(data)), facts(name, TODAY[name]))


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_old_files_open(folder):
    assert described(fa.read(folder / "graph.fastasp")) == described(TODAY["graph"])
    index = fa.WormholeIndex.load(folder / "index.fastasp")
    assert facts("index", index) == facts("index", TODAY["index"])


@pytest.mark.parametrize("name", ["graph", "proximity", "bad argument", "networkx"])
def test_an_old_pickle_opens_before_fastasp_is_imported(name):
    data = pickle.loads((FOLDERS[0] / "pickles.pickle").read_bytes())[name]
    program = "import pickle, sys; pickle.load(sys.stdin.buffer)"
    subprocess.run([sys.executable, "-c", program], input=data, check=True, timeout=60)


class PublicUnpickler(pickle.Unpickler):
    def find_class(self, module, name):
        assert not module.startswith("fastasp") or (module == "fastasp" and name in fa.__all__)
        return super().find_class(module, name)


# These two errors are of private subclasses, which only let `except TypeError` and the like work.
@pytest.mark.parametrize("name", [name for name in TODAY if name not in ("bad type", "no file")])
def test_a_new_pickle_names_only_public_paths(name):
    copy = PublicUnpickler(io.BytesIO(pickle.dumps(TODAY[name]))).load()
    np.testing.assert_equal(facts(name, copy), facts(name, TODAY[name]))
