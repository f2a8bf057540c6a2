"""Tells NetworkX about the fastasp backend.

Every `import networkx` loads this, so it stands outside the package and imports nothing.
"""

_FUNCTIONS = """
all_pairs_dijkstra all_pairs_dijkstra_path all_shortest_paths dijkstra_path shortest_simple_paths
single_source_dijkstra_path
all_pairs_dijkstra_path_length all_pairs_shortest_path_length average_shortest_path_length
barycenter betweenness_centrality betweenness_centrality_subset center centroid
closeness_centrality closeness_vitality clustering diameter eccentricity
edge_betweenness_centrality edge_betweenness_centrality_subset
floyd_warshall_numpy global_efficiency harmonic_centrality local_efficiency
multi_source_dijkstra_path_length periphery radius
single_source_dijkstra_path_length single_source_shortest_path_length
single_target_shortest_path_length voronoi_cells wiener_index
"""


def get_info() -> dict[str, object]:
    return {
        "backend_name": "fastasp",
        "project": "fastasp",
        "package": "fastasp",
        "short_summary": "Shortest-path measures on SIMD kernels.",
        "functions": {name: {} for name in _FUNCTIONS.split()},
    }
