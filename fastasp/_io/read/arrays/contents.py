"""What an array file holds, and which of its arrays is meant."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from fastasp._base.errors import FastaspError
from fastasp._io.read.arrays.matlab_files import in_mat
from fastasp._io.read.arrays.numpy_files import in_npy, in_npz
from fastasp._io.read.arrays.stored import Stored
from fastasp._io.read.sniff import array_format
from fastasp._io.read.source import Source

_LISTERS = {"npy": in_npy, "npz": in_npz, "mat": in_mat}
_MOST_LISTED = 12


def arrays_in(source: Source) -> list[Stored]:
    """The arrays of an unpacked source, in the file's order."""
    kind = array_format(source.data)
    if kind is None:
        raise source.error("this is not a .npy or .npz file, nor a MATLAB file of version 5 to 7")
    with _reporting_damage(source):
        arrays = _LISTERS[kind](source)
    if not arrays:
        raise source.error("the file holds no arrays")
    return arrays


def loaded(source: Source, array: Stored) -> Any:
    assert array.load is not None
    with _reporting_damage(source):
        return array.load()


def asked_for(source: Source, arrays: list[Stored]) -> Stored:
    if not arrays[0].name:
        raise source.error("--sheet does not apply: the file is one array, without a name")
    at = source.sheet_among([array.name for array in arrays])
    if at is None:
        raise source.error(f"there is no array {source.sheet!r}. The file holds {listed(arrays)}")
    return arrays[at]


def listed(arrays: list[Stored]) -> str:
    return ", ".join(map(str, arrays[:_MOST_LISTED])) + ", ..." * (len(arrays) > _MOST_LISTED)


@contextmanager
def _reporting_damage(source: Source) -> Iterator[None]:
    try:
        with source.reporting_memory(), warnings.catch_warnings():
            # The libraries warn of old headers, and of casts in a file that then fails anyway.
            warnings.simplefilter("ignore")
            yield
    except FastaspError:
        raise
    except Exception as error:  # NumPy, SciPy and zipfile have no one error for a bad file
        why = str(error) or "a part is missing"
        raise source.error(f"the file is damaged or cut short ({why})") from error
