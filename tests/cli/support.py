"""Networks as text, and ways to run a command and read what it wrote."""

import csv
import gzip
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd

import fastasp as fa

PATH_OF_FIVE = "1 2\n2 3\n3 4\n4 5\n"
TWO_PATHS = "1 2\n2 3\n4 5\n"

_READERS = {
    "csv": pd.read_csv,
    "tsv": pd.read_table,
    "json": lambda stream: pd.DataFrame(json.load(stream)),
    "parquet": pd.read_parquet,
    "xlsx": lambda stream: pd.read_excel(stream, dtype=object),
}


def edge_list(edges):
    return "".join(f"{u} {v}\n" for u, v in edges)


def ring_of(n):
    """The edges of a ring of the nodes 0 to n - 1."""
    return [(v, (v + 1) % n) for v in range(n)]


def printed_json(result):
    """The standard output of a command, as strict JSON: NaN and Infinity are errors."""

    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(result.stdout, parse_constant=refuse)


def csv_rows(text):
    return list(csv.DictReader(text.splitlines()))


def column(rows, name):
    return [row[name] for row in rows]


def read_table(path, suffix):
    """A file as a data frame. `suffix` is its format, such as "json" or "tsv.gz"."""
    kind, _, compressed = suffix.lower().partition(".")
    data = Path(path).read_bytes()
    return _READERS[kind](io.BytesIO(gzip.decompress(data) if compressed else data))


def run_process(*arguments, stdout=subprocess.PIPE, **options):
    """Runs fastasp in a process of its own, for tests that need real streams or limits."""
    # -B keeps Python from writing bytecode, which a limit on the size of files would cut short.
    command = [sys.executable, "-B", "-m", "fastasp", *map(str, arguments)]
    env = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    options |= {"stdout": stdout, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.run(command, env=env, timeout=120, **options)


def interrupt(monkeypatch, name, after):
    """Makes the fastasp function `name` act as on Ctrl-C, once its progress passes `after`."""
    real = getattr(fa, name)

    def progress(done, total):
        if done > after:
            raise KeyboardInterrupt

    monkeypatch.setattr(
        fa, name, lambda *given, **how: real(*given, **how | {"progress": progress})
    )
