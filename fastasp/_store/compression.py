"""The suffixes that mark a file as compressed."""

COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}  # each suffix's standard module


def uncompressed_name(name: str) -> str:
    """The name without its compression suffix, if it has one in upper or lower case."""
    stem, dot, suffix = name.rpartition(".")
    return stem if dot + suffix.lower() in COMPRESSORS else name
