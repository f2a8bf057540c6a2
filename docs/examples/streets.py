"""
Busy streets
============

The edges that shortest trips use, on a grid that a river cuts but for two bridges.
"""

import matplotlib.pyplot as plt
import networkx as nx
from matplotlib.collections import LineCollection

import fastasp as fa

town = nx.grid_2d_graph(30, 20)
town.remove_edges_from(((14, y), (15, y)) for y in range(20) if y not in (4, 14))
table = fa.edge_betweenness(town)

ax = plt.subplots(layout="constrained")[1]
widths = 0.2 + 6 * table["betweenness"] / table["betweenness"].max()
ax.add_collection(
    LineCollection(list(zip(table["source"], table["target"], strict=True)), lw=widths)
)
ax.set(aspect="equal", xlim=(-1, 30), ylim=(-1, 20))
ax.set_axis_off()
