"""Compressed files and zip archives."""

import gzip
import io

import pytest

import fastasp as fa
from tests.formats.support import COMPRESSORS, PATH, archive

# The archive's README is passed over, which leaves one file to read.
PACKERS = [*COMPRESSORS, lambda d: archive({"README": "", "g": d})]


@pytest.mark.parametrize("pack", PACKERS)
def test_a_packed_file_is_read_unless_cut_short_or_too_large(file, pack, monkeypatch):
    packed = pack(b"a b\nb c\n" + b"\n" * 5000)
    assert fa.read(io.BytesIO(packed)).edges == PATH
    with pytest.raises(fa.ReadError, match="cut short"):
        fa.read(file(packed[:-10]))
    monkeypatch.setenv("FASTASP_MAX_UNPACKED", "1000")
    with pytest.raises(fa.ReadError, match="FASTASP_MAX_UNPACKED"):
        fa.read(file(packed))


def test_sif_is_known_by_its_name_inside_an_archive(file):
    assert fa.read(file(archive({"x.sif": "b pp a c"}))).edges == [("b", "a"), ("b", "c")]
    g = fa.read(file(gzip.compress(b"A B\tpd\tC D\nE F\n"), "x.sif.gz"))
    assert (g.nodes, g.edge_data["interaction"].tolist()) == (["A B", "C D", "E F"], ["pd"])


def test_gzip_is_known_by_content(file):
    assert fa.read(file(gzip.compress(b"a b\nb c\n"))).edges == PATH


def test_an_archive_of_two_networks_is_refused(file):
    with pytest.raises(fa.ReadError, match=r"network.txt.*2 files \(a.csv, b.csv\)"):
        fa.read(file(archive({"a.csv": "", "b.csv": ""})))
