"""A small graph that several files of tests use."""

import fastasp as fa

# A ring of four nodes, with a leaf.
RING = fa.Graph([(1, 2), (2, 3), (3, 4), (4, 1), (4, 5)], edge_data={"km": [1, 2, 3, 4, 5]})
