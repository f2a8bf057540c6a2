"""Lists of labels, sets and pairs, which are read with the help of their graph."""
