"""NumPy and MATLAB files, as one graph and as a stack."""

import gzip
import io
import json
import os
import struct
from pathlib import Path

import numpy as np
import pytest
import scipy.io
from scipy import sparse
from scipy.io import savemat

import fastasp as fa
from fastasp._io.read.arrays.contents import arrays_in, loaded
from fastasp._io.read.source import Source
from fastasp._io.read.stacks import read_stack
from tests.formats.support import COMPRESSORS, FIXTURES, written, zipped

ARCS = np.array([[0, 2.5, 0], [0, 0, 3], [0, 0, 0]])
PATH = ARCS + ARCS.T

# ARCS fills only one triangle, so it is read under `lenient`, with a warning.
pytestmark = pytest.mark.filterwarnings("ignore:.*one triangle")


def npy(array):
    return written(np.save, array)


def npz(**arrays):
    return written(np.savez, **arrays)


def mat(**arrays):
    return written(savemat, arrays)


def read(data, **options):
    return fa.read(io.BytesIO(data), lenient=True, **options)


def subjects(count, n):
    """A stack of `count` symmetric matrices, each of `n` nodes."""
    values = np.random.default_rng(1).random((count, n, n))
    return values + values.transpose(0, 2, 1)


@pytest.fixture
def stack_of(tmp_path):
    """Reads bytes as a stack of matrices. Gives None for a file that is not one."""

    def stack_of(data, **options):
        (tmp_path / "fc").write_bytes(data)
        return read_stack(tmp_path / "fc", **options)

    return stack_of


FILES = {
    "npy": npy(ARCS),
    "by columns": npy(np.asfortranarray(ARCS)),
    "big-endian halves": npy(ARCS.astype(">f2")),
    "npz": npz(names=["a", "b", "c"], w=ARCS, pickled=np.array([{}])),
    "mat": mat(n=3, w=ARCS, title="x", options={"a": 1}),
    "compressed mat": written(savemat, {"n": 3, "w": ARCS}, do_compression=True),
    "sparse mat": mat(w=sparse.csc_array(ARCS)),
    **{
        layout: written(sparse.save_npz, sparse.coo_array(ARCS).asformat(layout))
        for layout in ("csr", "csc", "coo", "bsr", "dia")
    },
}


@pytest.mark.parametrize("pack", [bytes, gzip.compress, zipped])
@pytest.mark.parametrize("kind", FILES)
def test_a_matrix_keeps_its_direction_and_weights(kind, pack, stack_of):
    g = read(pack(FILES[kind]))
    assert g.directed and g.edges == [(0, 1), (1, 2)]
    assert g.edge_data["weight"].tolist() == [2.5, 3]
    assert stack_of(pack(FILES[kind])) is None


@pytest.mark.parametrize("save", [npz, mat])
def test_sheet_chooses_among_matrices(save, cli, tmp_path):
    data = save(arcs=ARCS, path=PATH)
    assert [read(data, sheet=sheet).directed for sheet in ("arcs", "path", 0, 1)] == [1, 0, 1, 0]
    with pytest.raises(fa.ReadError, match=r"'arcs' of shape \(3, 3\), 'path'.*--sheet"):
        read(data)
    with pytest.raises(fa.ReadError, match=r"no array 2\..*'arcs'"):
        read(data, sheet=2)
    (tmp_path / "two").write_bytes(data)
    assert json.loads(cli("stats", tmp_path / "two", "--sheet", "1", "--json").stdout)["pairs"] == 6


def test_a_name_wins_over_a_position():
    data = npz(**{"1": ARCS, "0": PATH})
    assert read(data, sheet="1").directed and not read(data, sheet=1).directed


def csr(indices, indptr, n=2):
    return npz(format="csr", shape=[n, n], data=[1.0], indices=indices, indptr=indptr)


# The tag before the values of a 3 × 3 MATLAB matrix: type 9 (double), and 72 bytes.
DOUBLES = struct.pack("=II", 9, 72)

# A pattern that the error must match, and the file that causes it.
REFUSED = {
    "stack of matrices.*fastasp cohort": npy(subjects(2, 3)),
    r"square matrix.*shape \(2, 3\)": npy(np.ones((2, 3))),
    "pickled objects": npy(PATH.astype(object)),
    "a struct": mat(s={"w": PATH}),
    "NaN in row 0": npy(PATH * np.nan),
    "declares 72 bytes of values but holds 64": npy(PATH)[:-8],
    "more follows": npy(PATH) * 2,
    "FASTASP_MAX_UNPACKED": npy(PATH).replace(b"(3, 3), }        ", b"(99999, 99999), }"),
    "FASTASP_MAX_NODES": csr([0], [0, 1, 1], n=10**9),
    "damaged.*indices": csr([7], [0, 1, 1]),
    "out of order": csr([0], [0, 99, 0]),
    r"damaged.*shape \(-1, -1\)": csr([0], [0, 1, 1], n=-1),
    # The row indices (type 5 is int32, in 8 bytes) become 0 and 3, of only three rows.
    "outside its shape": FILES["sparse mat"].replace(
        struct.pack("=4i", 5, 8, 0, 1), struct.pack("=4i", 5, 8, 0, 3)
    ),
    "unknown type 99": mat(w=PATH).replace(DOUBLES, struct.pack("=II", 99, 72)),
    # Type 7 is a 4-byte float, so the 72 bytes hold twice as many values.
    "declares 9 values but holds 18": mat(w=PATH).replace(DOUBLES, struct.pack("=II", 7, 72)),
    "cut short.*holds fewer": mat(w=PATH)[:-8],
    "v7.3.*'-v7'": b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + bytes(384) + b"\x89HDF\r\n",
    # Bytes 124 and 125 of the header are the version.
    "unknown version 127": FILES["mat"][:124] + b"\x7f\x7f" + FILES["mat"][126:],
    "is an HDF5": b"\x89HDF\r\n\x1a\n\0",
}


@pytest.mark.parametrize("why", REFUSED)
def test_refusals(why):
    with pytest.raises(fa.ReadError, match=f"^the input: .*{why}"):
        read(REFUSED[why])


@pytest.mark.parametrize("data", [b"a b\n", npy(PATH)], ids=["text", "npy"])
def test_sheet_is_refused_for_a_format_without_sheets(data):
    with pytest.raises(fa.ReadError, match="--sheet does not apply"):
        read(data, sheet=0)


def test_compressed_variables_share_the_limit(monkeypatch):
    monkeypatch.setenv("FASTASP_MAX_UNPACKED", "1000")
    # Each of `a` and `b` is 640 bytes, so only their sum is over the limit.
    arrays = {"w": PATH, "a": np.zeros(80), "b": np.zeros(80)}
    with pytest.raises(fa.ReadError, match="unpacked size"):
        read(written(savemat, arrays, do_compression=True))


@pytest.mark.parametrize("name", ["dense.npy", "dense.mat", "sparse.mat"])
def test_no_changed_byte_crashes(name):
    data, refused = (FIXTURES / name).read_bytes(), 0
    for at in range(len(data)):
        try:
            read(data[:at] + b"\x7f" + data[at + 1 :], directed=True)
        except fa.ReadError:
            refused += 1
    # A changed header is refused, but a changed value is only another matrix.
    assert 20 < refused < len(data)


@pytest.mark.parametrize("count", [1, 4, 5])
@pytest.mark.parametrize(("axis", "word"), [(0, "first"), (1, "middle"), (2, "last")])
def test_the_subject_axis_is_found(stack_of, count, axis, word):
    expected = subjects(count, 4)
    expected[0, 0, 1] = np.nan
    stack = stack_of(mat(Z=np.moveaxis(expected, 0, axis), average=PATH))
    np.testing.assert_array_equal(stack.matrices, expected)
    assert "fc: 'Z' has shape" in stack.note and f"{word} axis is its {count} subject" in stack.note


@pytest.mark.parametrize("pack", [*COMPRESSORS, zipped])
def test_compressed_stacks(stack_of, pack):
    for data in npy(subjects(2, 3)), npz(z=subjects(2, 3)):
        np.testing.assert_array_equal(stack_of(pack(data)).matrices, subjects(2, 3))


def test_an_ambiguous_stack_needs_an_option(stack_of):
    cube = np.arange(27).reshape(3, 3, 3)
    for values in cube, np.ones((3, 3, 3)):
        with pytest.raises(fa.ReadError, match="--axis"):
            stack_of(npy(values))
    assert (stack_of(npy(cube), axis=2).matrices[1] == cube[:, :, 1]).all()
    with pytest.raises(fa.ReadError, match="not square"):
        stack_of(npy(subjects(2, 3)), axis=2)
    with pytest.raises(fa.ReadError, match=r"found the array of shape \(2, 3, 4\)"):
        stack_of(npy(np.ones((2, 3, 4))))
    two = npz(a=subjects(2, 3), b=subjects(4, 3), w=PATH)
    with pytest.raises(fa.ReadError, match=r"2 stacks.*--sheet"):
        stack_of(two)
    assert len(stack_of(two, sheet="b").matrices) == 4 and stack_of(two, sheet="w") is None


def test_the_cells_of_a_matlab_cell_array_are_subjects():
    stack = read_stack(FIXTURES / "stack.mat")
    assert (stack.matrices[0] == PATH).all() and (stack.matrices[1].toarray() == ARCS).all()
    assert "cells of 'c' are its 2 subjects" in stack.note


def test_looking_for_a_stack_loads_no_text_file_or_pipe(stack_of, tmp_path, monkeypatch):
    monkeypatch.delattr(Source, "load")
    for pack in bytes, gzip.compress, zipped:
        assert stack_of(pack(b"a b\n" * 100)) is None
    assert read_stack("-") is None and read_stack(tmp_path / "missing") is None
    if hasattr(os, "mkfifo"):
        os.mkfifo(tmp_path / "pipe")
        assert read_stack(tmp_path / "pipe") is None


@pytest.mark.parametrize(
    "name",
    [
        "logical_sparse",
        "testsparsecomplex_7.4_GLNX86",
        "testsparse_6.1_SOL2",
        "testmatrix_6.1_SOL2",
        "testcomplex_6.5.1_GLNX86",
        "testbool_8_WIN64",
        "testmulti_7.1_GLNX86",
    ],
)
def test_files_that_matlab_wrote_load_as_in_scipy(name):
    path = Path(scipy.io.__file__).parent / "matlab/tests/data" / f"{name}.mat"
    if not path.exists():
        pytest.skip("this SciPy comes without its test data")
    source = Source(name, path.read_bytes())
    arrays = list(arrays_in(source))
    assert [array.name for array in arrays] == [name for name, *_ in scipy.io.whosmat(path)]
    for array in arrays:
        ours = loaded(source, array)
        theirs = scipy.io.loadmat(path, mat_dtype=ours.dtype.kind != "c")[array.name]
        assert ours.dtype == theirs.dtype.newbyteorder("=")
        assert ours.shape == theirs.shape and not (ours != theirs).sum()
