"""The binary format of `Graph.save`, which docs/binary-format.md describes."""

import io
import os
import pickle
from pathlib import Path

import numpy as np
import pytest

import fastasp as fa
from fastasp._graph import binary
from fastasp._io.store import container
from tests.support import described, random_graph

FIXTURES = Path(__file__).parent.parent / "fixtures"

# What the files in FIXTURES hold. They are never written again: users have files like them.
STORED = fa.Graph(
    [("a", 1), (1, ("x", 2.5)), (1, 1), (b"\xff", "a"), ("a", 1)],
    nodes=["a", 1, ("x", 2.5), b"\xff", "lône\0"],
    directed=True,
    node_data={"tags": [["p"], {"q": (1,)}, None, {3}, 2**70]},
    edge_data={"w": [0.5, None, 1, 2, 3], "n": range(5), "ok": [True] * 5, "s": list("vwxyz")},
)


def test_files_of_version_1_open():
    assert described(fa.read(FIXTURES / "graph-v1.fastasp")) == described(STORED)
    assert described(pickle.loads((FIXTURES / "graph-v1.pickle").read_bytes())) == described(STORED)


@pytest.mark.parametrize("mmap", [False, True])
@pytest.mark.parametrize("g", [STORED, fa.Graph([]), random_graph(600, 2000)])
def test_round_trip(tmp_path, g, mmap):
    g.save(tmp_path / "g")
    loaded = fa.read(tmp_path / "g", mmap=mmap)
    assert described(loaded) == described(g) and fa.path_stats(loaded) == fa.path_stats(g)


def test_every_cut_and_every_changed_byte_is_refused(file):
    data = (FIXTURES / "graph-v1.fastasp").read_bytes()
    for at in range(len(data)):
        for damaged in (data[:at], data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]):
            with pytest.raises(fa.ReadError):
                fa.read(io.BytesIO(damaged), format="fastasp")
    # Byte 8 is the low byte of the version.
    with pytest.raises(fa.ReadError, match="version 2.*Upgrade"):
        fa.read(file(data[:8] + b"\2" + data[9:]))


@pytest.mark.parametrize("name", ["ends", "out.offsets", "out.items", "in.offsets", "in.items"])
@pytest.mark.parametrize("value", [4, 1000])
def test_bad_arrays_under_a_good_checksum_are_refused(tmp_path, name, value):
    contents = binary.packed("graph", STORED._parts, STORED._adjacency)
    contents.arrays[name] = contents.arrays[name].copy()
    # 1000 is out of range. 4 is in range, but disagrees with the other arrays. In `ends` it
    # becomes 5, the first number that is no node.
    contents.arrays[name].flat[1] = value + (name == "ends")
    container.write(tmp_path / "g", contents)
    with pytest.raises(fa.ReadError, match="damaged"):
        fa.read(tmp_path / "g")


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "g"
    path.write_text("old")
    with pytest.raises(TypeError, match="cannot save the label 1j, a complex"):
        fa.Graph([(1j, "a")]).save(path)

    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match="No space"):
        fa.Graph(np.array([[1, 2]])).save(path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("name", ["g", "g.csv"])
def test_ctrl_c_during_the_flush_leaves_the_old_file(name, tmp_path, monkeypatch):
    graph, path = fa.Graph(np.arange(40_000).reshape(-1, 2)), tmp_path / name
    write = graph.save if name == "g" else fa.Table({"node": np.arange(40_000)}).save
    write(path)
    whole = path.read_bytes()

    def ctrl_c(descriptor):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", ctrl_c)
    with pytest.raises(KeyboardInterrupt):
        write(path)
    assert path.read_bytes() == whole and list(tmp_path.iterdir()) == [path]
