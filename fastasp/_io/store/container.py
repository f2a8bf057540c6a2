"""A versioned, checksummed file of named arrays. docs/binary-format.md gives the layout.

The arrays are aligned and uncompressed, so they can be used in place from a memory map.
"""

import json
import math
import os
import re
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from mmap import mmap
from typing import Any

import numpy as np

from fastasp._base.errors import ReadError
from fastasp._base.types import Array
from fastasp._io.store import FilePath
from fastasp._io.store.atomic import replacing

MAGIC = b"\x89FASTASP"
VERSION = 1
STORABLE_KINDS = "biufcmMS"

_START = struct.Struct("<8sII")  # magic, version, CRC-32 of all that follows
_SIZES = struct.Struct("<QQ")  # of the file, and of its JSON index
_ALIGNMENT = 64
_DTYPE = re.compile(rf"[<|][{STORABLE_KINDS}][1-9]\d{{0,5}}(\[\w+\])?")


@dataclass
class Contents:
    kind: str
    facts: dict[str, Any] = field(default_factory=dict)
    arrays: dict[str, Array] = field(default_factory=dict)

    def array(self, name: str, dtype: type, *shape: int | None) -> Array:
        """An array that must have this type and shape, where None is any length."""
        array = self.arrays[name]
        fits = all(want in (None, have) for want, have in zip(shape, array.shape, strict=True))
        if array.dtype != dtype or not fits:
            raise ValueError(f"{name} has the wrong type or shape")
        return array


def write(path: FilePath, contents: Contents) -> None:
    index: dict[str, Any] = {"kind": contents.kind, "facts": contents.facts, "arrays": {}}
    pieces: list[Any] = []
    offset = 0
    for name, given in contents.arrays.items():
        array = np.ascontiguousarray(given, given.dtype.newbyteorder("<"))
        index["arrays"][name] = {"dtype": array.dtype.str, "shape": array.shape, "offset": offset}
        pieces += array.reshape(-1).view(np.uint8), bytes(-array.nbytes % _ALIGNMENT)
        offset += array.nbytes + len(pieces[-1])
    text = json.dumps(index).encode()
    text += b" " * (-(_START.size + _SIZES.size + len(text)) % _ALIGNMENT)
    size = _START.size + _SIZES.size + len(text) + offset
    pieces = [_SIZES.pack(size, len(text)), text, *pieces]
    with replacing(path) as stream:
        stream.write(_START.pack(MAGIC, VERSION, _checksum(pieces)))
        stream.writelines(pieces)


def holds(path: FilePath, kind: str) -> bool:
    """Whether a file begins as a container of this kind does."""
    path = os.path.expanduser(path)
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        start = file.read(_ALIGNMENT)
    return start.startswith(MAGIC) and json.dumps({"kind": kind}).encode()[:-1] in start


@contextmanager
def opened(name: str, data: bytes | mmap) -> Iterator[Contents]:
    """The checked contents. An error that interpreting them raises becomes a ReadError."""
    index_start = _START.size + _SIZES.size
    if data[: len(MAGIC)] != MAGIC:
        raise ReadError(f"{name}: not a file saved by fastasp")
    if len(data) < index_start:
        raise ReadError(f"{name}: the file is cut short")
    _, version, checksum = _START.unpack_from(data)
    size, index_size = _SIZES.unpack_from(data, _START.size)
    if version > VERSION:
        raise ReadError(
            f"{name}: the file has format version {version}, newer than this fastasp reads "
            f"({VERSION}). Upgrade fastasp"
        )
    if len(data) < size:
        raise ReadError(f"{name}: the file is cut short: {len(data):,} of {size:,} bytes")
    if version < 1 or _checksum([memoryview(data)[_START.size :]]) != checksum:
        raise ReadError(f"{name}: the file is damaged: its checksum does not match")
    try:
        body = index_start + index_size
        index = json.loads(data[index_start:body])
        arrays = {key: _array(data, body, **entry) for key, entry in index["arrays"].items()}
        yield Contents(index["kind"], index["facts"], arrays)
    except ReadError:
        raise
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        OverflowError,
        RecursionError,
    ) as error:
        raise ReadError(f"{name}: the file is damaged ({error!r})") from error


def _array(data: bytes | mmap, body: int, dtype: str, shape: list[int], offset: int) -> Array:
    if not _DTYPE.fullmatch(dtype) or min(offset, *shape) < 0 or (body + offset) % _ALIGNMENT:
        raise ValueError("an array's description is invalid")
    count = math.prod(map(int, shape))
    return np.frombuffer(data, dtype, count, body + offset).reshape(shape)


def _checksum(pieces: list[Any]) -> int:
    checksum = 0
    for piece in pieces:
        checksum = zlib.crc32(piece, checksum)
    return checksum
