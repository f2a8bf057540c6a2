"""Hop distances: their statistics, and the distances themselves."""
