"""Writes what a user might store, with whichever fastasp is imported: `python make.py FOLDER`.

Each folder beside this file was written by the commit that it is named after, and is never written
again. test_stored.py opens them all.
"""

import pickle
import sys
from pathlib import Path

import networkx as nx

import fastasp as fa

EDGES = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("d", (1, 2)), ("a", "b"), ("c", 7)]
DATA = {"capacity": [3, 5, 2, 9, 4, 1, 6], "length": [1.5, 2, 1, 4, 2.5, 1, 3]}


def graph(directed=False):
    names = {"name": ["é", "β", None, "δ", "pair", "seven"]}
    return fa.Graph(EDGES, directed=directed, node_data=names, edge_data=DATA)


def raised(call):
    try:
        call()
    except fa.FastaspError as error:
        return error


def converted():
    peer = nx.path_graph(30)
    nx.diameter(peer, backend="fastasp")
    return peer


def objects():
    g, index = graph(), fa.WormholeIndex.build(graph(), core_size=2)
    drawing = {"draws": 20, "bin_size": 100, "seed": 1}
    found = {
        "graph": g,
        "directed": graph(directed=True),
        "keyed": fa.Graph([("a", "B"), ("b", "C")], key=str.lower),
        "nodes": g.nodes,
        "index": index,
        "accuracy": index.accuracy(10, 1),
        "path_stats": fa.path_stats(g),
        "estimate": fa.estimate_path_stats(g, 3, seed=1),
        "node_stats": fa.node_stats(g),
        "knockouts": fa.knockouts(g, {"hub": ["d"]}),
        "proximity": fa.proximity(g, ["a"], ["c", 7], **drawing),
        "bottleneck_paths": fa.bottleneck_paths(g, "a"),
        "bottleneck_closure": fa.bottleneck_closure(g),
        "unknown node": raised(lambda: g.index("z")),
        "bad argument": raised(lambda: fa.path_stats(g, method="z")),
        "bad type": raised(lambda: fa.path_stats(g, threads="z")),
        "no file": raised(lambda: fa.read("no such file")),
        "networkx": converted(),
    }
    if hasattr(fa, "small_world"):
        found["length_stats"] = fa.path_stats(g, length="length")
        found["module_test"] = fa.module_test(g, {"x": ["a", "b"], "y": ["d", 7]}, **drawing)
        found["small_world"] = fa.small_world(g, draws=3, seed=1)
    return found


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir()
    stored = objects()
    stored["graph"].save(folder / "graph.fastasp")
    stored["index"].save(folder / "index.fastasp")
    pickles = {}
    for name, value in stored.items():
        try:
            pickle.loads(data := pickle.dumps(value, 4))
            pickles[name] = data
        except (TypeError, pickle.PicklingError):
            print(f"this version cannot pickle {name}")
    (folder / "pickles.pickle").write_bytes(pickle.dumps(pickles, 4))
