"""What holds for the output of every command."""

import bz2
import gzip
import io
import lzma
import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fastasp as fa
from fastasp._cli import network
from fastasp._cli.output import prepare_standard_output, write_tables
from fastasp._cli.streaming import stream_tables
from fastasp._io.store.atomic import replacing
from tests.cli.support import read_table, run_process

NETWORK = "source,target,capacity,km\n" + "".join(
    f"{u},{v},2,1\n" for u, v in ["ab", "bc", "ca", "cβ", "βe", "ea", ("e", "007"), ("007", "=x")]
)
INPUTS = {"g.csv": NETWORK, "h.csv": NETWORK, "list.csv": "a b\n", "pairs.csv": "007,=x\n"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    for name, text in INPUTS.items():
        Path(name).write_text(text, "utf-8")


@pytest.fixture
def refused(cli, monkeypatch):
    """Runs a command that must fail before it reads its network or changes any file."""

    def contents():
        return {path: path.is_file() and path.read_bytes() for path in Path().iterdir()}

    def run(command):
        monkeypatch.setattr(network, "read", lambda *_, **__: pytest.fail("the work began"))
        before = contents()
        message = cli(*command.split(), status=2).stderr
        assert contents() == before
        return message

    return run


@pytest.mark.parametrize(
    "command",
    [
        "nodes g.csv -o g.csv",
        "nodes g.csv -o ./g.csv",
        "nodes ~/g.csv -o g.csv",
        "nodes g.csv -o ~/g.csv",
        "nodes g.csv -o soft.csv",
        "nodes g.csv -o hard.csv",
        "nodes g.csv --names h.csv -o h.csv",
        "stats g.csv --plot soft.eps",
        "convert g.csv g.csv",
        "index g.csv g.csv",
        "index g.csv -o g.csv",
        "cohort g.csv h.csv -o h.csv",
        "distances g.csv --targets list.csv -o list.csv",
        "path g.csv --pairs pairs.csv -o pairs.csv",
        "attack g.csv --order-file list.csv -o list.csv",
        "knockout g.csv list.csv -o list.csv",
        "proximity g.csv pairs.csv list.csv -o list.csv",
        "attack g.csv --json -o new.eps --plot ./new.eps",
    ],
)
def test_no_output_replaces_another_file_of_the_command(refused, command):
    os.symlink("g.csv", "soft.eps")
    os.symlink("g.csv", "soft.csv")
    os.link("g.csv", "hard.csv")
    assert "is the same file as the" in refused(command)


def test_no_output_replaces_the_file_on_standard_input():
    with open("g.csv") as stream:
        result = run_process("nodes", "-", "-o", "g.csv", stdin=stream)
    assert "same file as standard input" in result.stderr


def test_an_output_may_have_the_name_of_a_node_or_a_column(cli):
    for name in "a", "km":
        Path(name).write_text("old")
        cli("path", "g.csv", "a", "b", "--length", "km", "-o", name)
        assert Path(name).read_text().startswith("source,")


@pytest.mark.parametrize(
    "command",
    [
        "nodes g.csv -o {}",
        "convert g.csv {}",
        "index g.csv {}",
        "attack g.csv -o {}",
        "stats g.csv --plot {}",
    ],
)
def test_an_unwritable_path_is_found_first(refused, monkeypatch, command):
    suffix = "eps" if "--plot" in command else "out"
    os.mkdir(f"folder.{suffix}")
    Path(f"locked.{suffix}").touch(0o444)
    # Root may write to any file, so go by the permission bits alone.
    monkeypatch.setattr(os, "access", lambda path, _: os.stat(path).st_mode & 0o200)
    for stem, reason in [
        ("no/x", "No such file"),
        ("h.csv/x", "Not a directory"),
        ("folder", "Is a directory"),
        ("locked", "Permission denied"),
        ("x" * 300, "File name too long"),
    ]:
        assert f"{stem}.{suffix}: {reason}" in refused(command.format(f"{stem}.{suffix}"))


def test_home_is_expanded(cli):
    cli("knockout", "g.csv", "list.csv", "-o", "~/k.csv", "--plot", "~/k.png", "--dpi", 30)
    assert os.path.getsize("k.csv") and os.path.getsize("k.png")


@pytest.mark.parametrize(
    "command",
    [
        "nodes g.csv",
        "betweenness g.csv",
        "distances g.csv",
        "bottleneck g.csv --length km",
        "bottleneck g.csv a e --length km",
        "path g.csv --pairs pairs.csv --paths",
        "attack g.csv",
        "smallworld g.csv --draws 2",
        "cohort g.csv h.csv --by km",
        "knockout g.csv list.csv",
        "module g.csv list.csv --draws 5",
        "proximity g.csv list.csv list.csv --draws 5",
        "separation g.csv list.csv list.csv",
    ],
)
def test_the_suffix_chooses_the_format(cli, command):
    cli(*command.split(), "-o", "t.csv")
    expected = pd.read_csv("t.csv")
    for kind in "tsv", "json", "parquet", "xlsx":
        for suffix in kind, f"{kind.upper()}.GZ":
            cli(*command.split(), "-o", f"t.{suffix}")
            table = read_table(f"t.{suffix}", suffix)
            assert (list(table), len(table)) == (list(expected), len(expected))


def test_a_suffix_that_is_no_table_format_is_refused(refused):
    assert "cannot be written as .npy" in refused("distances g.csv -o d.NPY")


def test_convert_refuses_a_format_that_it_cannot_write(refused):
    assert "use .csv" in refused("convert g.csv g.gexf.gz")


def test_an_index_under_a_misleading_suffix(refused):
    for command in "index g.csv i.json", "index g.csv i.gz", "convert g.csv x.csv --to fastasp":
        assert "suffix of another format" in refused(command)


@pytest.mark.parametrize("command", ["nodes g.csv -o", "convert g.csv"])
def test_compression_holds_no_name_or_time(cli, command):
    cli(*command.split(), "t.csv")
    for suffix, module in ("gz", gzip), ("bz2", bz2), ("xz", lzma):
        cli(*command.split(), f"t.csv.{suffix}")
        assert module.decompress(Path(f"t.csv.{suffix}").read_bytes()) == Path("t.csv").read_bytes()
    assert Path("t.csv.gz").read_bytes()[3:8] == bytes(5)  # gzip's flags and time stamp


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_redirected_output_is_utf8(monkeypatch, encoding):
    monkeypatch.setenv("PYTHONIOENCODING", encoding)
    assert "\nβ," in run_process("nodes", "g.csv").stdout


def test_a_terminal_gets_escapes_for_what_it_cannot_show(monkeypatch):
    class Terminal(io.BytesIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(terminal := Terminal(), "cp1252"))
    prepare_standard_output()
    print("éβ", end="", flush=True)
    assert terminal.getvalue() == b"\xe9\\u03b2"


def test_streamed_rows_keep_the_old_files_permissions(cli):
    Path("out.csv").write_text("old")
    os.chmod("out.csv", 0o600)
    cli("knockout", "g.csv", "list.csv", "-o", "out.csv")
    assert Path("out.csv").read_text().startswith("name,")
    assert os.stat("out.csv").st_mode & 0o777 == 0o600


def test_an_argument_given_twice_is_refused(refused):
    assert "twice" in refused("nodes g.csv -o a.csv -o b.csv")
    assert "twice" in refused("nodes g.csv --directed --undirected")
    assert "twice" in refused("index g.csv a.idx -o b.idx")
    assert "twice" in refused("knockout g.csv list.csv --sets list.csv")


def test_an_index_is_found_under_the_home_folder(cli):
    cli("index", "g.csv", "~/g.idx")
    assert cli("path", "~/g.idx", "a", "c").stdout == cli("path", "g.idx", "a", "c").stdout
    refusal = cli("path", "~/g.idx", "a", "c", "--directed", status=2).stderr
    assert "do not apply to an index" in refusal


@pytest.mark.parametrize("name", ["out.csv", "out.parquet"])
def test_a_rerun_keeps_the_rows_of_an_earlier_one(name):
    def stopped():
        yield fa.Table({"n": np.arange(2)})
        raise KeyboardInterrupt

    Path(name).write_text("old")
    os.chmod(name, 0o600)
    Path(f"{name}.partial").write_text("earlier")
    with pytest.raises(KeyboardInterrupt):
        stream_tables(name, stopped(), False)
    assert read_table(f"{name}.partial.2", name[4:])["n"].tolist() == [0, 1]
    assert os.stat(f"{name}.partial.2").st_mode & 0o777 == 0o600
    stream_tables(name, [fa.Table({"n": np.arange(3)})], False)
    assert Path(f"{name}.partial").read_text() == "earlier" and len(read_table(name, name[4:])) == 3


def test_a_draft_is_as_private_as_its_target():
    os.chmod("g.csv", 0o600)
    with replacing("g.csv") as draft:
        assert os.fstat(draft.fileno()).st_mode & 0o777 == 0o600


def test_rows_that_a_workbook_cannot_hold_are_kept_as_csv():
    with pytest.raises(fa.ArgumentError, match="32,767"):
        stream_tables("t.xlsx", [fa.Table({"x": np.array(["a" * 40_000], object)})], False)
    assert len(Path("t.xlsx.csv.partial").read_text()) == 40_003 and not Path("t.xlsx").exists()


def test_a_terminal_gets_no_control_codes_from_a_label(monkeypatch, capsys):
    table = fa.Table({"node": np.array(["a\x1b[2Jb\x9b"], object)})
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    write_tables(None, [table], False)
    assert capsys.readouterr().out == "node\na\\x1b[2Jb\\x9b\n" and "\x1b" not in repr(table)
