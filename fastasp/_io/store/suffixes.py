"""What a file's name says about its format."""

import os

from fastasp._base.errors import ArgumentError, ArgumentTypeError
from fastasp._io.store import FilePath
from fastasp._io.store.compression import uncompressed_name

# Suffixes of formats that a table or a graph is never written in. Other programs go by the suffix,
# so an output with one of these is refused.
NOT_WRITTEN = {
    *("gml", "net", "paj", "mtx", "sif", "gr", "konect", "gexf", "cyjs", "cx", "cx2", "graph"),
    *("metis", "adjlist", "dl", "dot", "gv", "g6", "gdf", "xgmml", "mitab", "ncol", "lgl"),
    *("npy", "npz", "mat", "h5", "hdf5", "pkl", "pickle", "rds", "rdata", "sqlite"),
    *("xls", "xlsm", "xlsb", "ods", "feather", "arrow", "orc", "jsonl", "ndjson", "html"),
    *("zip", "tar", "tgz", "7z", "zst", "lz4", "png", "svg", "pdf"),
    *("tntp", "pq", "jpg", "jpeg", "eps", "tif", "tiff"),
}
# The format that a graph is written in, for each suffix. Any other gets the binary form.
GRAPH_FORMATS = {
    **{suffix: suffix for suffix in ("csv", "json", "parquet", "xlsx")},
    **dict.fromkeys(("tsv", "txt", "tab", "edges", "edgelist"), "tsv"),
    **dict.fromkeys(("graphml", "xml"), "graphml"),
}


def name_of(path: FilePath) -> str:
    if not isinstance(path, str | os.PathLike):
        raise ArgumentTypeError(f"expected a path, not {path!r}")
    return os.fspath(path)


def require_own_suffix(path: FilePath) -> None:
    """Refuse a name under which the binary form would pass for another format."""
    name = name_of(path)
    if format_suffix(name) in {*NOT_WRITTEN, *GRAPH_FORMATS} or uncompressed_name(name) != name:
        raise ArgumentError(
            f"{name} has the suffix of another format, but would hold fastasp's binary form, which "
            "is never compressed. Use a suffix such as .fastasp"
        )


def format_suffix(path: str) -> str:
    """In lower case and without its dot. A suffix of compression is passed over."""
    _, dot, suffix = os.path.basename(uncompressed_name(path)).rpartition(".")
    return suffix.lower() if dot else ""
