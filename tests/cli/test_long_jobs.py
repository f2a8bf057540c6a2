"""Signals, and `--resume`. A job is stopped at its Nth record, by no clock."""

import os
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from fastasp._base.journal import Journal
from fastasp._knockouts import attack
from tests.cli.support import read_table
from tests.support import correlations, random_graph

JOBS = [
    "knockout net.csv sets.gmt --hops",
    "knockout net.csv sets.gmt --length km --disconnected largest",
    "knockout net.csv --each --hops",
    "knockout net.csv --each --edges --length km",
    "knockout net.csv sets.gmt --draws 30 --hops",
    "knockout net.csv sets.gmt --draws 9 --length km",
    "module net.csv sets.gmt",
    "proximity net.csv sets.gmt sets.gmt --draws 40",
    "separation net.csv sets.gmt --draws 600",
    "separation net.csv many.gmt sets.gmt",
    "cohort stack.npy --densities 0.2,0.4 --draws 20",
    "cohort stack.npy --densities 0.1:0.4:0.01 --nodes --area",
]
TEST = "module net.csv sets.gmt --draws 50 -o out.csv"
SENDING = """
import os, sys
from fastasp._base.journal import Journal
from fastasp._cli import main
keep, kept, number = Journal.keep, [], int(sys.argv.pop(1))
def send(*arguments):
    kept.append(keep(*arguments))
    if len(kept) == 3:
        os.kill(os.getpid(), number)
Journal.keep = send
main()
"""
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@pytest.fixture(autouse=True)
def inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    edges = [*random_graph(40, 70).edges, *((v, v + 1) for v in range(39))]
    Path("net.csv").write_text(
        "source,target,km\n" + "".join(f"{s},{t},{1 + s * t % 7 / 3}\n" for s, t in edges)
    )
    for name, count in ("sets.gmt", 9), ("many.gmt", 600):
        lines = (f"s{i}\t\t{i % 40}\t{(7 * i) % 40}\t{(11 * i) % 40}\n" for i in range(count))
        Path(name).write_text("".join(lines))
    np.save("stack.npy", np.abs(correlations(5, 12)))


def outputs():
    return sorted(name for name in os.listdir() if name.startswith((".", "out")))


@pytest.fixture
def stopped(cli, monkeypatch):
    """Runs a command, which gets Ctrl-C once it has kept so many records of work."""

    def run(line, records):
        keep, parts = Journal.keep, []

        def interrupt(journal, part, record):
            keep(journal, part, record)
            parts.extend([part] * (part != "partial"))
            if len(parts) == records and part != "partial":
                raise KeyboardInterrupt

        with monkeypatch.context() as patch:
            patch.setattr(Journal, "keep", interrupt)
            assert "--resume" in cli(*line.split(), status=130).stderr

    return run


@pytest.mark.parametrize("job", JOBS)
def test_a_resumed_run_equals_an_unbroken_one(cli, stopped, job):
    seed = " --seed 7" * ("draws" in job or "module" in job)
    cli(*f"{job}{seed} -o whole.csv --threads 2".split())
    stopped(f"{job}{seed} -o out.csv --threads 1", 1)
    stopped(f"{job} -o out.csv --threads 1 --resume", 1)
    cli(*f"{job} -o out.csv --resume --threads 3".split())
    assert Path("out.csv").read_bytes() == Path("whole.csv").read_bytes()
    assert outputs() == ["out.csv"]


@pytest.mark.parametrize("job", JOBS)
def test_finished_work_is_not_done_again(cli, stopped, monkeypatch, job):
    """A value that is planted in the journal must reach the output."""
    seed = " --seed 7" * ("draws" in job or "module" in job)
    cli(*f"{job}{seed} -o whole.csv".split())
    keep = Journal.keep

    def plant(journal, part, record):
        keep(journal, part, {k: v / 2 if v.dtype.kind == "f" else v for k, v in record.items()})

    monkeypatch.setattr(Journal, "keep", plant)
    stopped(f"{job}{seed} -o out.csv", 1)
    monkeypatch.setattr(Journal, "keep", keep)
    cli(*f"{job} -o out.csv --resume".split())
    assert Path("out.csv").read_bytes() != Path("whole.csv").read_bytes()


def send(number, line, hangup=signal.SIG_DFL):
    program = [sys.executable, "-c", SENDING, str(int(number)), *line.split()]
    prepare = partial(signal.signal, signal.SIGHUP, hangup)  # pytest may itself be under nohup
    return subprocess.run(program, capture_output=True, text=True, timeout=120, preexec_fn=prepare)


@posix
@pytest.mark.parametrize("suffix", ["csv", "json", "parquet", "xlsx", "tsv.gz"])
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGKILL"])
def test_signals(cli, name, suffix):
    job, out = "knockout net.csv many.gmt --length km -o", Path(f"out.{suffix}")
    ended = send(number := getattr(signal, name), f"{job} {out}")
    if name != "SIGKILL":
        assert ended.returncode == 128 + number and "Traceback" not in ended.stderr
        assert read_table(out, suffix)["name"].tolist()[:2] == ["s0", "s1"]
        assert outputs() == [out.name, f"{out}.resume"]
    cli(*job.split(), out, "--resume")
    cli(*job.split(), f"whole.{suffix}")
    assert out.read_bytes() == Path(f"whole.{suffix}").read_bytes() and outputs() == [out.name]


@posix
def test_nohup_still_ignores_a_hangup():
    assert send(signal.SIGHUP, TEST, signal.SIG_IGN).returncode == 0


@pytest.mark.parametrize("damage", [lambda data: data[:-30], lambda data: data[:-600] + bytes(600)])
def test_a_torn_record_is_done_again_with_the_stopped_runs_seed(cli, stopped, damage):
    stopped(TEST, 4)
    journal = Path("out.csv.resume")
    seed = journal.read_bytes().split(b'"seed": ')[1].split(b"}")[0].decode()
    journal.write_bytes(damage(journal.read_bytes()))
    cli(*TEST.split(), "--resume")
    assert Path("out.csv").read_text() == cli(*TEST.split()[:-2], "--seed", seed).stdout


def test_another_job_is_refused_and_destroys_nothing(cli, stopped):
    stopped(f"{TEST} --seed 1", 3)
    before = {name: Path(name).read_bytes() for name in outputs()}

    def refusal(line):
        return cli(*line.split(), "--resume", status=2).stderr

    assert "differs in --seed." in refusal(f"{TEST} --seed 2")
    assert "differs in --bin-size." in refusal(f"{TEST} --bin-size 5")
    assert "differs in the command." in refusal("separation net.csv sets.gmt -o out.csv")
    with open("net.csv", "a") as network:
        network.write("0,20,1\n")
    assert "differs in FILE." in refusal(TEST)
    assert before == {name: Path(name).read_bytes() for name in outputs()}
    cli(*TEST.split())
    assert Path("out.csv.resume").read_bytes() == before["out.csv.resume"]


def test_with_nothing_to_resume(cli):
    cli(*TEST.split(), "--resume")
    assert "finished or from another run" in cli(*TEST.split(), "--resume", status=2).stderr
    assert "needs -o FILE" in cli(*TEST.split()[:-2], "--resume", status=2).stderr


@posix
def test_a_run_that_is_still_going_is_not_joined(cli, stopped):
    import fcntl

    stopped(TEST, 2)
    with open("out.csv.resume", "rb") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        assert "still going" in cli(*TEST.split(), "--resume", status=2).stderr


def test_each_keeps_its_finished_rows(stopped):
    stopped("knockout net.csv --each --length km -o out.csv", 3)
    assert read_table(Path("out.csv"), "csv")["node"].nunique() >= 2


def test_an_attack_keeps_its_finished_rows(cli, monkeypatch):
    def choose(*arguments):
        yield from range(20)
        raise KeyboardInterrupt

    monkeypatch.setitem(attack._SLOW_ORDERS, "greedy", choose)
    cli("attack", "net.csv", "--hops", "--order", "greedy", "-o", "out.parquet", status=130)
    assert read_table(Path("out.parquet"), "parquet")["nodes"].tolist()[:3] == [40, 39, 38]
