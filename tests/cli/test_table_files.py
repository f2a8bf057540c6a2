"""Tables written with -o, in each format, and what is left of them after a failure."""

import json
import sys

import click
import numpy as np
import pytest
from click.testing import CliRunner

from fastasp import Table
from fastasp._cli.output import check_table_path, write_tables
from fastasp._cli.streaming import stream_tables
from tests.cli.support import read_table

PATH = "a b\nb c\nc d\nd e\n"
FORMATS = pytest.mark.parametrize("suffix", ["csv", "tsv", "json", "parquet", "xlsx", "tsv.gz"])


@FORMATS
def test_output_by_suffix(cli, file, tmp_path, suffix):
    out = tmp_path / f"out.{suffix}"
    cli("path", file(PATH), "a", "c", "-o", out)
    path = ["a", "b", "c"] if suffix in ("json", "parquet") else "a -- b -- c"
    [(distance, found)] = read_table(out, suffix)[["distance", "path"]].values
    assert (distance, list(found)) == (2, list(path))
    cli("knockout", file(PATH), file("a\nc\n", "sets"), "--list-column", "all", "-o", out)
    assert read_table(out, suffix)["largest"].tolist() == [4, 2]
    assert not list(tmp_path.glob("*.part*"))


def test_the_json_flag_outranks_the_suffix(cli, file, tmp_path):
    cli("nodes", file(PATH), "--json", "-o", tmp_path / "n.tsv")
    assert json.loads((tmp_path / "n.tsv").read_text())[0]["eccentricity"] == 4


def stopping(error, after):
    """Yields `after` tables of one row, then raises `error`."""
    yield from (Table({"n": np.array([i])}) for i in range(after))
    raise error


def test_an_error_about_another_file_keeps_its_name(tmp_path):
    with pytest.raises(OSError, match="sets.txt"):
        stream_tables(str(tmp_path / "out.csv"), stopping(OSError(5, "lost", "sets.txt"), 1), False)


@FORMATS
@pytest.mark.parametrize("error", [KeyboardInterrupt, ValueError])
def test_finished_rows_are_kept(tmp_path, capsys, suffix, error):
    out = tmp_path / f"out.{suffix}"
    # No rows make no file. Two make the file, so the next three go beside it, to a .partial.
    for after in 0, 2, 3:
        with pytest.raises(error):
            stream_tables(str(out), stopping(error, after), False)
        assert out.exists() == (after > 0)
    assert read_table(out, suffix)["n"].tolist() == [0, 1]
    assert read_table(f"{out}.partial", suffix)["n"].tolist() == [0, 1, 2]
    assert capsys.readouterr().err.endswith(f"the finished rows are in {out}.partial\n")


@FORMATS
def test_a_failed_write_keeps_the_old_file(file, tmp_path, suffix):
    old = file("old", f"old.{suffix}")
    with pytest.raises(KeyboardInterrupt):
        write_tables(str(old), stopping(KeyboardInterrupt, 2), False)
    assert old.read_text() == "old" and list(tmp_path.iterdir()) == [old]


def test_a_missing_library_or_folder_is_found_before_the_work(tmp_path, monkeypatch):
    @click.command()
    @click.option("-o", callback=check_table_path)
    def work(o):
        raise AssertionError

    monkeypatch.setitem(sys.modules, "openpyxl", None)
    for name, error in ("t.xlsx", ImportError), ("no/t.parquet", FileNotFoundError):
        assert isinstance(CliRunner().invoke(work, ["-o", str(tmp_path / name)]).exception, error)
        for write in write_tables, stream_tables:
            with pytest.raises(error):
                write(str(tmp_path / name), stopping(AssertionError, 0), False)
