"""Compression, which a name's last suffix asks for."""

import importlib
import os
from contextlib import AbstractContextManager, nullcontext
from typing import IO

from fastasp._io.store import FilePath

COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}  # each suffix's standard module


def compressing(path: FilePath, raw: IO[bytes]) -> AbstractContextManager[IO[bytes]]:
    """A stream into `raw`, compressed if the name asks for it."""
    name = COMPRESSORS.get(os.path.splitext(path)[1].lower())
    if name is None:
        return nullcontext(raw)
    module = importlib.import_module(name)
    # Left to itself, gzip records the time and the name of the temporary file.
    stream: IO[bytes] = (
        module.GzipFile("", "wb", fileobj=raw, mtime=0)
        if name == "gzip"
        else module.open(raw, "wb")
    )
    return stream


def uncompressed_name(name: str) -> str:
    """The name without its compression suffix, if it has one in upper or lower case."""
    stem, dot, suffix = name.rpartition(".")
    return stem if dot + suffix.lower() in COMPRESSORS else name
