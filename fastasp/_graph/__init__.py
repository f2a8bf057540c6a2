"""The graph model: labels, edges, data and conversions."""
