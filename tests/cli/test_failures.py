"""Closed pipes and full disks."""

import os
import subprocess
import sys

import pytest

from tests.cli.support import run_process
from tests.support import random_graph

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and rlimits")


@pytest.fixture
def commands(tmp_path, file):
    """The arguments of each command, on a graph large enough to overfill the small disk below."""
    g = random_graph(400, 1600).with_edge_data(capacity=range(1600), length=range(1600))
    g.save(path := tmp_path / "g")
    sets = file("1 2\n" * 300, "sets")
    return {
        "stats": ["stats", path, "--hops"],
        "distances": ["distances", path, "--hops"],
        "knockout": ["knockout", path, sets, "--hops", "--list-column", "all"],
        "bottleneck": ["bottleneck", path],
        "convert": ["convert", path],
        "index": ["index", path],
    }


@pytest.mark.parametrize("name", ["stats", "distances", "knockout"])
def test_a_closed_pipe_is_a_quiet_exit(commands, name):
    reader, writer = os.pipe()
    os.close(reader)
    result = run_process(*commands[name], stdout=writer)
    os.close(writer)
    # 141 is 128 + SIGPIPE, as a shell reports it.
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.parametrize("name", ["stats", "bottleneck"])
def test_a_full_standard_output(commands, name):
    with open("/dev/full", "w") as full:
        result = run_process(*commands[name], stdout=full)
    assert result.returncode == 2
    assert result.stderr == "fastasp: error: standard output: No space left on device\n"


@pytest.mark.parametrize(
    ("name", "flag", "output"),
    [
        ("distances", "-o", "old.csv"),
        ("knockout", "-o", "old.csv"),
        ("convert", "--", "old.graphml"),
        ("index", "--", "old.index"),
        ("stats", "--plot", "old.png"),
    ],
)
def test_a_full_disk_leaves_the_old_file(commands, file, name, flag, output):
    import resource

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    old = file("old", output)
    result = run_process(
        *commands[name], flag, old, preexec_fn=small_disk, stdout=subprocess.DEVNULL
    )
    assert result.returncode == 2 and "Traceback" not in result.stderr
    assert f"error: {old}" in result.stderr and "File too large" in result.stderr
    assert old.read_text() == "old" and not list(old.parent.glob(".fastasp-*"))
    # Only knockout keeps the rows that it has finished, and it keeps whole rows.
    partial = [path.read_text()[-1:] for path in old.parent.glob("*.partial")]
    assert partial == (["\n"] if name == "knockout" else [])
