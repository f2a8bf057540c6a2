"""What has been released keeps working."""

import inspect
import json
import re

from tests import surface

UPDATE = "run `python -m tests.surface`"


def test_nothing_public_has_gone_or_changed():
    pinned, present = set(surface.PINNED.read_text().splitlines()), set(surface.promises())
    assert not pinned - present, "this breaks programs written against a release"
    assert not present - pinned, UPDATE


def test_the_reference_pages_are_current():
    assert (surface.ROOT / "docs" / "api.md").read_text() == surface.api_page(), UPDATE
    assert "\n## stats FILE\n" in surface.commands_page()
    documented = (surface.ROOT / "docs" / "commands.md").read_text()
    for name, command, _ in surface.commands():
        section = documented.split(f"\n## {name}")[1].split("\n## ")[0]
        assert all(option.opts[-1] in section for option in surface.own_options(command)), UPDATE


def test_output_keys(cli, file, tmp_path):
    path, some = file("source,target,capacity,length\na,b,1,1\nb,c,1,1\n"), file("a", "some")
    outcome = "nodes pairs total mean diameter efficiency largest impact"
    stats = "nodes edges directed pairs unreachable total mean diameter efficiency histogram"
    estimate = "estimate samples mean interval unreachable_share longest read_as"
    expected = {
        ("stats",): stats,
        ("stats", "--sample", 2): estimate,
        ("stats", "--explain"): "explain",
        ("compare",): "mean threads runs",
        ("nodes",): "node reach total eccentricity closeness harmonic",
        ("distances",): "source target distance",
        ("knockout", some): f"name {outcome}",
        ("knockout", "--each"): f"node {outcome}",
        ("attack",): f"order node {outcome}",
        ("proximity", some, some): "a b n_a n_b distance null_mean null_sd z p",
        ("bottleneck", "a", "c"): "source target capacity length path",
        ("path", "a", "c"): "source target distance estimate path",
        ("index", tmp_path / "i"): "core_size bytes exact within_1 within_2 worst_error speedup",
    }
    for (command, *rest), keys in expected.items():
        result = json.loads(cli(command, path, *rest, "--json").stdout)
        assert set(keys.split()) <= set(result[0] if isinstance(result, list) else result), command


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
    assert "|  |" not in surface.api_page(), "a name has no summary"
