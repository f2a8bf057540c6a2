"""A dense or sparse adjacency matrix in a NumPy or MATLAB file."""

from fastasp._graph.model import Graph
from fastasp._io.read.adjacency import graph_of_matrix
from fastasp._io.read.arrays.contents import arrays_in, asked_for, listed, loaded
from fastasp._io.read.arrays.stored import Stored, check_size
from fastasp._io.read.source import Source


def read(source: Source) -> Graph:
    arrays = arrays_in(source)
    array = _the_matrix(source, arrays if source.sheet is None else [asked_for(source, arrays)])
    check_size(source, array.shape, 0)
    source.note(f"an adjacency matrix, {array}")
    return graph_of_matrix(source, loaded(source, array))


def _the_matrix(source: Source, arrays: list[Stored]) -> Stored:
    # To MATLAB a lone number is a square matrix too.
    found = [each for each in arrays if each.is_matrix and (len(arrays) == 1 or each.shape[0] > 1)]
    if len(found) == 1:
        return found[0]
    if found:
        raise source.error(
            f"the file holds {len(found):,} square matrices: {listed(found)}. "
            "Choose one with --sheet"
        )
    if stacks := [each for each in arrays if each.is_stack]:
        raise source.error(
            f"{stacks[0]} is a stack of matrices, not one graph. Give the file to `fastasp cohort`"
        )
    raise source.error(f"expected a square matrix of numbers, but found {listed(arrays)}")
