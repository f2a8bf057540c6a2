"""The public surface as text. `python -m tests.surface` adds anything new to the pinned list."""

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


if __name__ == "__main__":
    PINNED.write_text("\n".join(sorted({*promises(), *PINNED.read_text().splitlines()})) + "\n")
