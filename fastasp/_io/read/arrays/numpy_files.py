"""The arrays in .npy and .npz files, and the sparse matrices that SciPy's `save_npz` writes."""

import io
import math
import zipfile
from collections.abc import Callable
from functools import partial
from typing import IO, Any

import numpy as np

from fastasp._base.errors import optional
from fastasp._base.types import Array
from fastasp._io.read.arrays.stored import Stored, check_indices, check_size, native
from fastasp._io.read.source import Source
from fastasp._io.read.unpack import files_in

_Opener = Callable[[], IO[bytes]]
_SPARSE_PARTS = {"format", "shape", "data"}


def in_npy(source: Source) -> list[Stored]:
    return [_stored(source, "", partial(io.BytesIO, source.data))]


def in_npz(source: Source) -> list[Stored]:
    archive = zipfile.ZipFile(io.BytesIO(source.data))
    members: dict[str, _Opener] = {
        name.removesuffix(".npy"): partial(archive.open, name) for name in files_in(archive)
    }
    if members.keys() >= _SPARSE_PARTS and members.keys() & {"indptr", "row", "coords", "offsets"}:
        shape = tuple(map(int, _values(source, members["shape"])))
        return [Stored("", shape, partial(_sparse, source, members, shape), "sparse")]
    return [_stored(source, name, opener) for name, opener in members.items()]


def _stored(source: Source, name: str, opener: _Opener) -> Stored:
    with opener() as stream:
        shape, _, dtype = _header(stream)
    if dtype.hasobject:
        return Stored(name, shape, holds="pickled objects, which fastasp never loads")
    if dtype.kind not in "biufc":
        return Stored(name, shape, holds="not numbers")
    return Stored(name, shape, partial(_values, source, opener))


def _header(stream: IO[bytes]) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    npy: Any = np.lib.format
    version = npy.read_magic(stream)
    read = npy.read_array_header_1_0 if version == (1, 0) else npy.read_array_header_2_0
    shape, by_columns, dtype = read(stream)
    return shape, by_columns, dtype


def _values(source: Source, opener: _Opener) -> Array:
    """Unlike `np.load`, this allocates only for bytes that are there, and cannot unpickle."""
    with opener() as stream:
        shape, by_columns, dtype = _header(stream)
        check_size(source, shape, dtype.itemsize)
        size = math.prod(shape) * dtype.itemsize
        # One byte more reaches the end of the stream, where a zip's checksum is tested.
        data = stream.read(size + 1)
    source.check_count(size, min(size, len(data)), "bytes of values")
    if len(data) > size:
        raise ValueError(f"more follows the array of shape {shape}")
    return native(np.frombuffer(data, dtype).reshape(shape, order="F" if by_columns else "C"))


def _sparse(source: Source, members: dict[str, _Opener], shape: tuple[int, ...]) -> Any:
    def indices(name: str) -> Array:
        values = _values(source, members[name])
        if values.dtype in (np.int32, np.int64):
            return values
        return values.astype(np.int64, casting="same_kind")

    check_size(source, shape, 0)
    if len(shape) != 2:
        raise source.error(f"a sparse array must have two axes, not the shape {shape}")
    sparse = optional("scipy.sparse")
    layout = _values(source, members["format"]).astype(str).item()
    data = _values(source, members["data"])
    if data.dtype.kind not in "biufc":
        raise ValueError("the sparse matrix does not hold numbers")
    if layout == "coo":
        ends = indices("coords") if "coords" in members else (indices("row"), indices("col"))
        return sparse.coo_array((data, tuple(ends)), shape=shape)
    if layout == "dia":
        offsets = indices("offsets")
        inside = (-shape[0] < offsets) & (offsets < shape[1])
        return sparse.dia_array((data[inside], offsets[inside]), shape=shape).tocsr()
    if layout not in ("csr", "csc", "bsr"):
        raise ValueError(f"{layout!r} is no sparse layout")
    parts = (data, indices("indices"), indices("indptr"))
    blocks = data.shape[1:] if layout == "bsr" else (1, 1)
    if shape[0] % blocks[0] or shape[1] % blocks[1]:
        raise ValueError("the blocks of a sparse matrix do not fit its shape")
    check_indices(*parts[1:], shape[0] if layout == "csc" else shape[1] // blocks[1])
    return getattr(sparse, f"{layout}_array")(parts, shape=shape)
