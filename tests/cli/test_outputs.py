"""What holds for the output of every command."""

import bz2
import gzip
import io
import lzma
import os
import sys
from pathlib import Path

import pandas as pd
import pytest

from fastasp._cli import network
from fastasp._cli.output import prepare_standard_output
from tests.cli.support import read_table, run_process

NETWORK = "source,target,capacity,length\n" + "".join(
    f"{u},{v},2,1\n" for u, v in ["ab", "bc", "ca", "cβ", "βe", "ea", ("e", "007"), ("007", "=x")]
)
INPUTS = {"g.csv": NETWORK, "h.csv": NETWORK, "list.csv": "a\nb\n", "pairs.csv": "007,=x\n"}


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
        "nodes g.csv -o soft.eps",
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
        "knockout g.csv out.partial -o out",
        "proximity g.csv pairs.csv list.csv -o list.csv",
        "attack g.csv -o new.eps --plot ./new.eps",
    ],
)
def test_no_output_replaces_another_file_of_the_command(refused, command):
    os.symlink("g.csv", "soft.eps")
    os.link("g.csv", "hard.csv")
    Path("out.partial").write_text("a\n")
    assert "is the same file as the" in refused(command)


def test_no_output_replaces_the_file_on_standard_input():
    with open("g.csv") as stream:
        result = run_process("nodes", "-", "-o", "g.csv", stdin=stream)
    assert "same file as standard input" in result.stderr


def test_an_output_may_have_the_name_of_a_node_or_a_column(cli):
    for name in "a", "length":
        Path(name).write_text("old")
        cli("path", "g.csv", "a", "b", "--length", "length", "-o", name)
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
    os.mkdir("folder.eps")
    Path("locked.eps").touch(0o444)
    # Root may write to any file, so go by the permission bits alone.
    monkeypatch.setattr(os, "access", lambda path, _: os.stat(path).st_mode & 0o200)
    for path, reason in [
        ("no/x.eps", "No such file"),
        ("h.csv/x.eps", "Not a directory"),
        ("folder.eps", "Is a directory"),
        ("locked.eps", "Permission denied"),
        ("x" * 300 + ".eps", "File name too long"),
    ]:
        assert f"{path}: {reason}" in refused(command.format(path))


def test_home_is_expanded(cli):
    cli("knockout", "g.csv", "list.csv", "-o", "~/k.csv", "--plot", "~/k.png", "--dpi", 30)
    assert os.path.getsize("k.csv") and os.path.getsize("k.png")


@pytest.mark.parametrize(
    "command",
    [
        "nodes g.csv",
        "betweenness g.csv",
        "distances g.csv",
        "bottleneck g.csv",
        "bottleneck g.csv a e",
        "path g.csv --pairs pairs.csv --paths",
        "attack g.csv",
        "smallworld g.csv --draws 2",
        "cohort g.csv h.csv --by length",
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


def test_a_suffix_that_is_no_table_format_gets_csv_and_a_warning(cli):
    assert "gets CSV" in cli("distances", "g.csv", "-o", "d.NPY").stderr


def test_convert_refuses_a_format_that_it_cannot_write(refused):
    assert "use .csv" in refused("convert g.csv g.gexf.gz")


def test_an_index_under_a_misleading_suffix(cli):
    assert "whatever its suffix" in cli("index", "g.csv", "i.json").stderr
    assert not cli("index", "g.csv", "g.index").stderr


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


def test_an_option_that_repeats_an_argument_is_not_ignored_silently(cli):
    assert "--output is ignored" in cli("index", "g.csv", "a.idx", "-o", "b.idx").stderr
    assert "--sets is ignored" in cli("knockout", "g.csv", "list.csv", "--sets", "list.csv").stderr


def test_an_index_is_found_under_the_home_folder(cli):
    cli("index", "g.csv", "~/g.idx")
    assert cli("path", "~/g.idx", "a", "c").stdout == cli("path", "g.idx", "a", "c").stdout
    refusal = cli("path", "~/g.idx", "a", "c", "--directed", status=2).stderr
    assert "do not apply to an index" in refusal
