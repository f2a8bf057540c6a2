"""Files that would take too much memory are refused early, with an error that names the file."""

import gzip
import io
import json
import struct
import subprocess
import sys
import zlib

import numpy as np
import pytest

import fastasp as fa
from fastasp._io.read import source, unpack
from fastasp._io.read.lists import reader
from fastasp._io.read.lists.matcher import LabelMatcher
from tests.formats.support import COMPRESSORS, archive, written, zipped

MIB = 1 << 20
# Just under the default of FASTASP_MAX_NODES, so that only the lack of memory refuses it.
MANY = 199_000_000

# A script that reads each file with 100 MiB to spare under the named resource limit.
CAPPED = """
import resource, sys
import fastasp as fa
fa.read  # loads the readers
mapped, *_, data, _ = map(int, open("/proc/self/statm").read().split())
used = (mapped if sys.argv[1] == "RLIMIT_AS" else data) * resource.getpagesize()
resource.setrlimit(getattr(resource, sys.argv[1]), (used + (100 << 20),) * 2)
for path in sys.argv[2:]:
    try:
        print(path, len(fa.read(path).nodes), "nodes")
    except fa.ReadError as error:
        print(error)
"""


def sparse_npz():
    return written(np.savez, format="coo", shape=[MANY, MANY], data=[1], row=[0], col=[1])


def mat_variable(size):
    """A MATLAB file whose compressed element (type 15) claims a matrix (14) of `size` bytes."""
    packed = zlib.compress(struct.pack("<II", 14, size))
    return (
        b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM" + struct.pack("<II", 15, len(packed)) + packed
    )


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces these caps")
@pytest.mark.parametrize("cap", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_files_too_large_for_the_memory_limit_of_the_process_are_refused(tmp_path, cap):
    nodes = f"a graph of {MANY:,} nodes needs"
    files = {
        "counted": (f"{MANY}\n0\n".encode(), nodes),
        "pajek": (f"*Vertices {MANY}\n".encode(), nodes),
        "dimacs": (f"p sp {MANY} 0\n".encode(), nodes),
        "g.metis": (f"{MANY} 0\n".encode(), nodes),
        "mtx": (
            f"%%MatrixMarket matrix coordinate pattern general\n{MANY} {MANY} 0".encode(),
            nodes,
        ),
        "npz": (sparse_npz(), nodes),
        "mat": (mat_variable(1 << 30), "unpacking a variable needs"),
        "gzip": (gzip.compress(b"1 2\n" * MIB) * 200, "memory that this process may use"),
        "split": (b"1 2\n" * 5 * MIB, "reading it needs more than"),
        "fits": (b"1000000\n0\n", "1000000 nodes"),
    }
    for name, (data, _) in files.items():
        (tmp_path / name).write_bytes(data)
    command = [sys.executable, "-c", CAPPED, cap, *(str(tmp_path / name) for name in files)]
    lines = subprocess.check_output(command, text=True).splitlines()
    for line, (name, (_, expected)) in zip(lines, files.items(), strict=True):
        assert line.startswith(str(tmp_path / name))
        assert expected in line


@pytest.mark.parametrize("pack", [*COMPRESSORS, zipped])
@pytest.mark.parametrize(("byte", "why"), [(b"\0", "NUL bytes"), (b"a", "FASTASP_MAX_LINE")])
def test_an_unreadable_start_is_refused_before_the_rest_is_unpacked(monkeypatch, pack, byte, why):
    monkeypatch.setattr(unpack, "_CHUNK", 1000)
    monkeypatch.setenv("FASTASP_MAX_LINE", "1500")
    data = pack(byte * 100_000)
    # Damage that would be reported if unpacking went on to the end.
    data = data.replace(struct.pack("<I", zlib.crc32(byte * 100_000)), b"oops")
    with pytest.raises(fa.ReadError, match=why):
        fa.read(io.BytesIO(data if pack is zipped else data[:-4]))


@pytest.mark.parametrize(
    "data",
    [b'{"nodes": [],' + b" " * 9000 + b'"links": []}', ("1 2\n" * 900).encode("utf-16")],
    ids=["json", "utf-16"],
)
def test_a_long_line_of_json_and_the_nuls_of_utf16_are_a_readable_start(monkeypatch, data):
    monkeypatch.setattr(unpack, "_CHUNK", 1000)
    monkeypatch.setenv("FASTASP_MAX_LINE", "1500")
    assert fa.read(io.BytesIO(gzip.compress(data))).edges == fa.read(io.BytesIO(data)).edges


@pytest.mark.parametrize("pack", COMPRESSORS)
def test_the_unpacked_size_is_forecast_from_the_start_of_the_stream(monkeypatch, pack):
    monkeypatch.setattr(unpack, "_FORECAST_AFTER", 4 * MIB)
    with pytest.raises(fa.ReadError, match="by its start.*FASTASP_MAX_UNPACKED"):
        # 10,000 streams of 1 MiB each, end to end.
        fa.read(io.BytesIO(pack(b"1 2\n" * (MIB // 4)) * 10_000))


def test_archives_and_parquet_files_are_judged_by_what_they_declare(monkeypatch):
    arrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    monkeypatch.setattr(source, "memory_left", lambda: MIB)
    file = io.BytesIO()
    parquet.write_table(arrow.table({"a": [0] * 100_000, "b": [1] * 100_000}), file)
    for what, data in {
        "table": file.getvalue(),
        "unpacked file": zipped(b"1 2\n" * MIB),
        "unpacked workbook": archive({"xl/workbook.xml": b" " * 2 * MIB}),
    }.items():
        with pytest.raises(fa.ReadError, match=f"the {what} needs"):
            fa.read(io.BytesIO(data))


def test_a_list_names_its_file_when_memory_runs_out(monkeypatch, tmp_path):
    def run_out(*_):
        raise MemoryError

    monkeypatch.setattr(reader, "sample_table", run_out)
    (path := tmp_path / "list.txt").write_text("a b\n")
    file = reader.ListFile(path, LabelMatcher(fa.Graph([("a", "b")])), reader.ListOptions())
    for read in file.labels, file.sets, file.pairs:
        with pytest.raises(MemoryError, match=r"list\.txt: reading it needs"):
            read()


def test_a_new_attribute_on_each_line_has_a_limit(monkeypatch):
    text = "".join(f"{u} {u + 1} {{'a{u}': 1}}\n" for u in range(500))
    assert len(fa.read(io.StringIO(text)).edge_data) == 500
    monkeypatch.setenv("FASTASP_MAX_GAPS", "1000")
    with pytest.raises(fa.ReadError, match="500 different attributes.*FASTASP_MAX_GAPS"):
        fa.read(io.StringIO(text))


def test_a_new_attribute_on_every_node_is_refused(file):
    nodes = [{"id": v, f"a{v}": 1} for v in range(5000)]
    with pytest.raises(fa.ReadError, match="5,000 different attributes"):
        fa.read(file(json.dumps({"nodes": nodes, "links": []})))
