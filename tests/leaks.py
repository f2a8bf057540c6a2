"""Prints how many bytes each kind of call keeps, as JSON. For tests/test_memory.py.

It needs glibc, and PYTHONMALLOC=malloc so that one count covers Python, NumPy and the C core.
"""

import ctypes
import gc
import json
import statistics
import sys

import numpy as np

import fastasp as fa

WINDOWS = 5
CALLS_IN_WINDOW = 200

# Python keeps the names of the last few thousand attributes looked up, which would pass for a leak.
clear_caches = getattr(sys, "_clear_internal_caches", None) or sys._clear_type_cache


class MallocInfo(ctypes.Structure):
    """glibc's struct mallinfo2."""

    _fields_ = (
        ("before_mapped", ctypes.c_size_t * 4),
        ("mapped", ctypes.c_size_t),  # hblkhd
        ("before_used", ctypes.c_size_t * 2),
        ("used", ctypes.c_size_t),  # uordblks
        ("after_used", ctypes.c_size_t * 2),
    )


def bytes_kept(call, libc):
    """A leak grows in every window and a cache only in some, so the median tells them apart."""

    def in_use_after_window():
        for _ in range(CALLS_IN_WINDOW):
            call()
        gc.collect()
        clear_caches()
        info = libc.mallinfo2()
        return info.used + info.mapped

    readings = [in_use_after_window() for _ in range(WINDOWS + 1)]
    return statistics.median(np.diff(readings).tolist()) / CALLS_IN_WINDOW


def main():
    libc = ctypes.CDLL(None)
    libc.mallinfo2.restype = MallocInfo
    edges = np.random.default_rng(0).integers(70, size=(140, 2))
    g = fa.Graph(edges, nodes=range(70)).with_edge_data(capacity=range(140))
    index = fa.WormholeIndex.build(g)
    calls = {
        "path_stats": lambda: fa.path_stats(g),
        "bfs": lambda: fa.bfs(g, 0),
        "distances": lambda: fa.distances(g, [0, 1]),
        "shortest_path": lambda: fa.shortest_path(g, 0, 1),
        "index.pair_distances": lambda: index.pair_distances([0], [1]),
        "index.path": lambda: index.path(2, 3),
        "shortest_paths": lambda: list(fa.shortest_paths(g, 0, 1)),
        "routes": lambda: fa.routes(g, [0], [1]),
        "node_stats": lambda: fa.node_stats(g),
        "knockouts": lambda: fa.knockouts(g, [[1]]),
        "bottleneck_paths": lambda: fa.bottleneck_paths(g, 0, length=None),
        "strongly_connected_components": lambda: fa.strongly_connected_components(g),
        # Two leaks on purpose, to show that the count would find one.
        "planted in C": lambda: libc.malloc(ctypes.c_size_t(1)),
        "planted in Python": lambda: ctypes.pythonapi.Py_IncRef(ctypes.py_object(object())),
    }
    gc.freeze()  # so that each collection is quick
    print(json.dumps({name: bytes_kept(call, libc) for name, call in calls.items()}))


if __name__ == "__main__":
    main()
