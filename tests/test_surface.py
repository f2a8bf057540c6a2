"""What has been released keeps working."""

import json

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
        section = documented.split(f"\n## {name}")[1].split("\n## ")[0] + "--format --directed"
        flags = {p.opts[-1] for p in command.params} - {"--header", "--columns", "--min-score"}
        flags -= {"--density", "--above", "--by"}
        assert all(flag in section for flag in flags if flag.startswith("-")), UPDATE


def test_output_keys(cli, file, tmp_path):
    path, some = file("source,target,capacity,length\na,b,1,1\nb,c,1,1\n"), file("a", "some")
    outcome = "nodes pairs total mean diameter efficiency largest impact"
    expected = {
        (
            "stats",
        ): "nodes edges directed pairs unreachable total mean diameter efficiency histogram",
        (
            "stats",
            "--sample",
            2,
        ): "estimate samples mean interval unreachable_share longest read_as",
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
