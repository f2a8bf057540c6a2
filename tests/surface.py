"""The public surface as text. `python -m tests.surface` writes the reference pages, and adds
anything new to the pinned list."""

import dataclasses
import inspect
from pathlib import Path

import click

import fastasp as fa
from fastasp._cli import main
from fastasp._paths.arguments import DEFAULT_DTYPE

ROOT = Path(__file__).parents[1]
PINNED = ROOT / "tests" / "fixtures" / "public.txt"


def members(owner=fa, prefix="fa"):
    """Each public name and its value. A class or a module is followed by its own members."""
    names = getattr(owner, "__all__", None) or [n for n in vars(owner) if not n.startswith("_")]
    if dataclasses.is_dataclass(owner):
        names = [field.name for field in dataclasses.fields(owner)]
    for name in names:
        value = getattr(owner, name, None)
        yield f"{prefix}.{name}", value
        if inspect.ismodule(value) or inspect.isclass(value):
            yield from members(value, f"{prefix}.{name}")


def parameters(value):
    """Without annotations. None unless `value` is a function, or a class that users construct."""
    is_constructed = inspect.isclass(value) and value.__name__ in ("Graph", "Table", "Semiring")
    if not (is_constructed or inspect.isroutine(value)):
        return None
    listed = inspect.signature(value).parameters.values()
    return [p.replace(annotation=p.empty) for p in listed if p.name != "self"]


def commands():
    context = click.Context(main, info_name="fastasp", terminal_width=100)
    for name in main.list_commands(context):
        command = main.get_command(context, name)
        yield name, command, click.Context(command, context, name, terminal_width=100)


def own_options(command):
    """Without the options that the commands share, which the page describes once, at its top."""
    shared = {"format", "directed", "header", "columns", "min_score", "density", "above", "by"}
    return [p for p in command.params if isinstance(p, click.Option) and p.name not in shared]


def promises():
    """A line for each thing that a program may rely on. An addition leaves the old lines alone."""
    for name, value in members():
        yield name
        for position, p in enumerate(parameters(value) or ()):
            if p.default is DEFAULT_DTYPE:  # it means int32 in hops, which is the pinned default
                p = p.replace(default="int32")
            yield f"{name}({'*' if p.kind == p.KEYWORD_ONLY else position}, {p})"
        if inspect.isclass(value) and issubclass(value, BaseException):
            yield from (f"{name} is a {base.__name__}" for base in value.__bases__)
    for name, command, _ in commands():
        arguments = [p.name for p in command.params if isinstance(p, click.Argument)]
        yield from (
            f"fastasp {name} {place}: {argument}" for place, argument in enumerate(arguments)
        )
        for p in command.params:
            yield from (
                f"fastasp {name} {flag}" for flag in p.opts + p.secondary_opts if flag[0] == "-"
            )


def api_page():
    """The text of docs/api.md. Its opening paragraph is kept from the page as it stands."""
    lines = ["# API reference", "", (ROOT / "docs" / "api.md").read_text().split("\n\n")[1], ""]
    lines += ["| name | what |", "|---|---|"]
    for name, value in members():
        listed = parameters(value)
        call = name.removeprefix("fa.") + ("" if listed is None else str(inspect.Signature(listed)))
        described = inspect.isroutine(value) or isinstance(value, type | property)
        summary = " ".join(((described and value.__doc__) or "").split("\n\n")[0].split())
        if listed is not None or summary:
            lines.append(f"| `{call}` | {summary} |")
    return "\n".join(lines) + "\n"


def commands_page():
    """The text of docs/commands.md. Its opening paragraph is kept from the page as it stands."""
    lines = [
        "# Command reference",
        "",
        (ROOT / "docs" / "commands.md").read_text().split("\n\n")[1],
    ]
    for name, command, context in commands():
        usage = " ".join(command.collect_usage_pieces(context)[1:])
        lines += ["", f"## {name} {usage}".rstrip(), "", " ".join(command.help.split()), ""]
        lines += (
            ": ".join(filter(None, (f"- `{flags}`", text)))
            for flags, text in (p.get_help_record(context) for p in own_options(command))
        )
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (ROOT / "docs" / "api.md").write_text(api_page())
    (ROOT / "docs" / "commands.md").write_text(commands_page())
    PINNED.write_text("\n".join(sorted({*promises(), *PINNED.read_text().splitlines()})) + "\n")
