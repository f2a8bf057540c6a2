"""What has been released keeps working."""

import doctest
import inspect
import json
import re
from pathlib import Path

import pytest

import fastasp as fa
from tests import surface

# Each command line, and the keys that it prints. A key may be added, but never taken away.
OUTPUT_KEYS = json.loads((surface.PINNED.parent / "output_keys.json").read_text())
UPDATE = "run `python -m tests.surface`"


def test_nothing_public_has_gone_or_changed():
    pinned, present = set(surface.PINNED.read_text().splitlines()), set(surface.promises())
    assert not pinned - present, "this breaks programs written against a release"
    assert not present - pinned, UPDATE


def keys_in(value, prefix=""):
    """The keys of a JSON value in order, with `outer.inner` for those of nested objects."""
    if isinstance(value, list):
        return keys_in(value[0], prefix) if value else []
    if not isinstance(value, dict):
        return []
    return [k for key in value for k in [prefix + key, *keys_in(value[key], f"{prefix}{key}.")]]


def test_every_command_has_its_output_keys_pinned():
    pinned = {line.split()[0] for line in OUTPUT_KEYS}
    assert {name for name, _, _ in surface.commands()} - pinned == {
        "demo",
        "convert",
        "connect",
    }  # no --json


@pytest.mark.parametrize("line", OUTPUT_KEYS)
def test_output_keys(line, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    edges = [f"{v},{(v + step) % 12},{step},{step}" for v in range(12) for step in (1, 2)]
    Path("net.csv").write_text("\n".join(["source,target,capacity,km", *edges]))
    Path("some").write_text("0\n1\n")
    Path("sets.gmt").write_text("x\t\t0\t1\ny\t\t5\t7\n")
    printed = json.loads(cli(*line.split(), "--json").stdout)
    assert " ".join(keys_in(printed)) == OUTPUT_KEYS[line]


def test_no_line_of_the_help_is_cut_off(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    listed = cli("--help").stdout.split("Commands:\n")[1].splitlines()
    assert len(listed) == len(list(surface.commands()))
    assert not [line for line in listed if line.endswith("...")]


def is_documented_in_full(value):
    text = inspect.getdoc(value) or ""
    wanted = [">>> "]
    if surface.parameters(value):
        wanted.append("Parameters\n---")
    returns = inspect.signature(value).return_annotation if inspect.isroutine(value) else None
    if returns not in (None, "None"):
        wanted.append("Yields\n---" if "Yields" in text else "Returns\n---")
    named = " ".join(re.findall(r"(?m)^(\S.*?)(?: : .*)?$", text.partition("Parameters\n")[2]))
    unnamed = {p.name for p in surface.parameters(value) or ()} - set(re.findall(r"\w+", named))
    return all(part in text for part in wanted) and not unnamed


def test_every_call_has_parameters_returns_and_an_example():
    calls = {n: value for n, value in surface.members() if surface.parameters(value) is not None}
    assert len(calls) > 100
    assert not [name for name, value in calls.items() if not is_documented_in_full(value)]


@pytest.mark.parametrize("name", [n for n in fa.__all__ if isinstance(getattr(fa, n), type)])
def test_the_examples_of_methods(name):
    """doctest passes over them, since their classes give the public path as their module."""
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for label, method in inspect.getmembers(getattr(fa, name), inspect.isroutine):
        if (module := inspect.getmodule(method)) and module.__name__.startswith("fastasp."):
            text, names = method.__doc__ or "", vars(module)
            runner.run(doctest.DocTestParser().get_doctest(text, names, label, None, None))
    assert not runner.failures and (runner.tries or name not in ("Graph", "Table"))
