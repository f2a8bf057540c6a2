"""Files that igraph, NetworkX, SciPy, NumPy and pandas write."""

import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import given

import fastasp as fa
from tests.formats.support import PATH
from tests.support import graphs, peer_of

WRITERS = {
    "igraph graphml": lambda g, path: peer_of(g).write_graphml(path),
    "igraph gml": lambda g, path: peer_of(g).write_gml(path),
    "igraph pajek": lambda g, path: peer_of(g).write_pajek(path),
    "networkx graphml": lambda g, path: nx.write_graphml(g.to_networkx(), path),
    "networkx gml": lambda g, path: nx.write_gml(g.to_networkx(), path),
    "networkx pajek": lambda g, path: nx.write_pajek(g.to_networkx(), path),
    "scipy coordinate": lambda g, path: scipy.io.mmwrite(path, g.to_scipy()),
    "scipy array": lambda g, path: scipy.io.mmwrite(path, g.to_scipy().toarray()),
    "numpy": lambda g, path: np.savetxt(path, g.to_scipy().toarray()),
    "pandas": lambda g, path: pd.DataFrame(g.to_scipy().toarray()).to_csv(path),
}


@pytest.mark.parametrize("writer", WRITERS)
@given(g=graphs(min_nodes=3, max_nodes=7))
@pytest.mark.filterwarnings("ignore:.*one triangle")
def test_files_that_peers_write(tmp_path, writer, g):
    # One name serves every format: SciPy wants this suffix, and fastasp goes by the content.
    WRITERS[writer](g, str(tmp_path / "g.mtx"))
    assert np.array_equal(
        fa.read(tmp_path / "g.mtx", lenient=True).to_scipy().toarray(), g.to_scipy().toarray()
    )


def test_attributes_of_graphml_and_gml(file):
    peer = igraph.Graph([(0, 1)], vertex_attrs={"label": ["A & é", "B"]}, edge_attrs={"w": [2.5]})
    for write in (peer.write_graphml, peer.write_gml):
        write(str(path := file("")))
        g = fa.read(path)
        assert g.node_data["label"].tolist() == ["A & é", "B"] and g.edge_data["w"][0] == 2.5


NETWORKX_WRITERS = {
    "g.gexf": nx.write_gexf,
    "g.adjlist": nx.write_adjlist,
    "g.json": lambda g, path: path.write_text(json.dumps(nx.node_link_data(g, edges="edges"))),
    "g.cyjs": lambda g, path: path.write_text(json.dumps(nx.cytoscape_data(g))),
    "bare.txt": lambda g, path: nx.write_edgelist(g, path, data=False),
    "dicts.txt": nx.write_edgelist,
}


@pytest.mark.parametrize("name", NETWORKX_WRITERS)
def test_a_grid_as_networkx_writes_it(tmp_path, name):
    NETWORKX_WRITERS[name](grid := nx.grid_2d_graph(2, 3), tmp_path / name)
    assert sorted(fa.read(tmp_path / name).edges) == sorted((str(u), str(v)) for u, v in grid.edges)


def test_a_networkx_edge_list_with_numpy_scalars(file):
    g = fa.read(file("a b {'w': np.float64(1.5)}\nb c {}\n"))
    assert (g.edges, g.directed) == (PATH, False)
