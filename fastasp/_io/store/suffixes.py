"""What a file's name says about its format."""

import os

from fastasp._io.store.compression import uncompressed_name

# Suffixes of formats that a table or a graph is never written in. Other programs go by the suffix,
# so an output with one of these gets a warning or an error.
NOT_WRITTEN = {
    *("gml", "net", "paj", "mtx", "sif", "gr", "konect", "gexf", "cyjs", "cx", "cx2", "graph"),
    *("metis", "adjlist", "dl", "dot", "gv", "g6", "gdf", "xgmml", "mitab", "ncol", "lgl"),
    *("npy", "npz", "mat", "h5", "hdf5", "pkl", "pickle", "rds", "rdata", "sqlite"),
    *("xls", "xlsm", "xlsb", "ods", "feather", "arrow", "orc", "jsonl", "ndjson", "html"),
    *("zip", "tar", "tgz", "7z", "zst", "lz4", "png", "svg", "pdf"),
    *("jpg", "jpeg", "eps", "tif", "tiff"),
}


def format_suffix(path: str) -> str:
    """In lower case and without its dot. A suffix of compression is passed over."""
    return os.path.splitext(uncompressed_name(path))[1][1:].lower()
