"""
Closer than chance?
===================

Two sets of nodes against random sets of like degree, and the paths that join them.
"""

import networkx as nx

import fastasp as fa

g = fa.Graph.from_networkx(nx.les_miserables_graph())
family, students = ["Cosette", "Gillenormand", "Pontmercy"], ["Marius", "Enjolras", "Courfeyrac"]
fa.plot.null(fa.proximity(g, family, students, seed=1))

# %%
fa.plot.network(fa.connect(g, family, students))
