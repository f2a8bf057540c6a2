"""The widest paths and, of those, the shortest."""
