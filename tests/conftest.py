"""Fixtures for every test, and settings that make Hypothesis draw the same examples each time."""

import os
import signal
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from fastasp._base.machine import AVAILABLE_TIERS
from fastasp._cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_report_header():
    return f"fastasp tiers: {', '.join(AVAILABLE_TIERS)}"


@pytest.fixture(params=AVAILABLE_TIERS)
def tier(request, monkeypatch):
    """Runs the test once for each instruction set that this CPU has."""
    monkeypatch.setenv("FASTASP_ISA", request.param)
    return request.param


class Networks:
    """The folder of public networks. `networks / name` skips the test if none is given."""

    def __init__(self, folder):
        self.folder = folder and Path(folder).resolve()

    def __truediv__(self, name):
        if not self.folder:
            pytest.skip("FASTASP_DATA does not name the folder of public networks")
        assert (self.folder / name).exists(), f"FASTASP_DATA does not hold {name}"
        return self.folder / name


@pytest.fixture
def networks():
    return Networks(os.environ.get("FASTASP_DATA"))


@pytest.fixture
def ctrl_c():
    """Makes SIGINT raise KeyboardInterrupt, even if pytest was started with it ignored."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.fixture
def cli():
    """Runs `fastasp` with the arguments in this process, and checks its exit status."""

    def run(*arguments, status=0, stdin=None):
        result = CliRunner().invoke(main, list(map(str, arguments)), stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.fixture
def file(tmp_path):
    """Writes text or bytes to a temporary file, and returns its path."""

    def write(content, name="network.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
