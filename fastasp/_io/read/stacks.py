"""A cohort's matrices in one array file."""

import os
from collections.abc import Sequence
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from fastasp._base.errors import ArgumentError, counted
from fastasp._base.types import Array
from fastasp._graph.matrices import is_symmetric
from fastasp._io.read.arrays.contents import arrays_in, asked_for, listed, loaded
from fastasp._io.read.arrays.stored import Stored
from fastasp._io.read.sniff import array_format, binary_format
from fastasp._io.read.source import PathOrFile, Source, checked_sheet
from fastasp._io.read.unpack import first_bytes, unpack

_AXES = ("first", "middle", "last")


class Stack(NamedTuple):
    matrices: Sequence[Any]  # a dense or sparse matrix for each subject
    note: str  # which array and which axis were taken as subjects


def read_stack(
    path: PathOrFile, *, sheet: str | int | None = None, axis: int | None = None
) -> Stack | None:
    """The subjects of a 3-D array or a MATLAB cell array, or None if the file is one for `read`.

    Only a regular file is looked at, since a pipe cannot be read twice.
    """
    if axis is not None and not (isinstance(axis, Integral) and -3 <= axis < 3):
        raise ArgumentError(f"axis must be 0, 1 or 2, not {axis!r}")
    source = Source.named(path)
    source.sheet = checked_sheet(sheet)
    if not _is_array_file(path):
        return None
    with source.reporting_memory():
        source.load(path)
        unpack(source, binary_format)
    array = _the_stack(source)
    if array is None:
        return None
    values = loaded(source, array)
    if array.is_cells:
        if axis is not None:
            raise source.error(f"--axis does not apply to {array}: each cell is a subject")
        order = ", column by column" * (max(array.shape) < len(values))
        subjects = counted(len(values), "subject")
        return Stack(values, f"{source.name}: the cells of {array.title} are its {subjects}{order}")
    if not values.size:
        raise source.error(f"{array} is empty")
    axis, link = _subject_axis(source, array, values, axis)
    return Stack(
        list(np.moveaxis(values, axis, 0)),
        f"{source.name}: {array.title} has shape {array.shape}{link} the {_AXES[axis]} axis is its "
        + counted(array.shape[axis], "subject"),
    )


def _is_array_file(path: PathOrFile) -> bool:
    if not isinstance(path, str | os.PathLike) or path == "-":
        return False
    path = os.path.expanduser(path)
    return os.path.isfile(path) and array_format(first_bytes(path)) is not None


def _the_stack(source: Source) -> Stored | None:
    arrays = arrays_in(source)
    if source.sheet is not None:
        arrays = [asked_for(source, arrays)]
    stacks = [each for each in arrays if each.is_stack]
    if len(stacks) > 1:
        raise source.error(
            f"the file holds {len(stacks):,} stacks: {listed(stacks)}. Choose one with --sheet"
        )
    if not stacks and not any(each.is_matrix for each in arrays):
        raise source.error(
            f"expected a square matrix or a stack of them, but found {listed(arrays)}"
        )
    return stacks[0] if stacks else None


def _subject_axis(
    source: Source, array: Stored, values: Array, asked: int | None
) -> tuple[int, str]:
    """The axis of the subjects, and the words that join it to the shape in `Stack.note`."""
    shape = array.shape
    fitting = [axis for axis in range(3) if shape[axis - 1] == shape[axis - 2]]
    if asked is not None:
        if asked % 3 not in fitting:
            raise source.error(f"along --axis {asked}, the matrices of {array} are not square")
        return asked % 3, ", and as asked"
    if len(fitting) == 1:
        return fitting[0], ", so"
    symmetric = [axis for axis in fitting if all(map(is_symmetric, np.moveaxis(values, axis, 0)))]
    if len(symmetric) != 1:
        raise source.error(
            f"any axis of {array} could be the subjects, and symmetry does not settle it. "
            "Say which with --axis: 0 for the first, 2 for the last"
        )
    return symmetric[0], " and symmetric slices only one way, so"
