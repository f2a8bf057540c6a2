"""
Hubs against random losses
==========================

A network with hubs survives random losses, and falls apart when its hubs go.
"""

import networkx as nx

import fastasp as fa

g = fa.Graph.from_networkx(nx.barabasi_albert_graph(1000, 2, seed=1))
runs = [fa.attack(g, "random", every=20, seed=seed) for seed in range(10)]
fa.plot.attack({"degree": fa.attack(g, every=20), "random": runs}, fraction=True)
