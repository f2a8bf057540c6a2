"""
The most damaging nodes
=======================

A search among sets beats the rankings, since some nodes matter only together.
"""

import networkx as nx

import fastasp as fa

g = fa.Graph.from_networkx(nx.les_miserables_graph())
best = fa.critical_nodes(g, 8, seed=1)
print(best)
fa.plot.critical(
    best, {order: fa.attack(g, order, steps=8) for order in ("initial_degree", "degree")}
)

# %%
# Red pairs stand in for each other. Blue pairs lie on the same paths.
fa.plot.synergy(fa.double_knockouts(g, g.nodes), top=16)
