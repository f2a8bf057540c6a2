"""A module per file format, each with a function `read(source)` that gives a Graph."""
