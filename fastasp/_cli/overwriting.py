"""Checks a command before it runs: no option comes twice, and each output is safe to write."""

import copy
import os
import stat
import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any

import click

from fastasp._base.errors import ArgumentError
from fastasp._io.store.atomic import require_writable

# The parameters that name a file to write. Any other text parameter counts as a possible input,
# unless it is in `_NODES` or has a metavar without FILE. So a new option's file is protected
# without being listed here.
_OUTPUTS = ("output", "named_output", "plot", "members")
_NODES = ("source", "target")


def with_checked_outputs(command: click.Command) -> click.Command:
    def run(**arguments: Any) -> Any:
        _check(command.params, arguments)
        return command.callback and command.callback(**arguments)

    def parse_args(context: click.Context, words: list[str]) -> list[str]:
        given = command.make_parser(context).parse_args(list(words))[2]
        for option, count in Counter(given).items():
            if count > 1 and not option.multiple:  # click would keep only the last
                raise click.UsageError(f"{option.opts[-1]} is given twice", context)
        return type(command).parse_args(checked, context, words)

    checked = copy.copy(command)
    checked.parse_args = parse_args  # type: ignore[assignment, method-assign]
    checked.callback = run
    return checked


def _check(parameters: list[click.Parameter], arguments: dict[str, Any]) -> None:
    taken = {
        _identity(path): "standard input" if path == "-" else f"the input {path}"
        for path in _inputs(parameters, arguments)
        if path == "-" or os.path.isfile(os.path.expanduser(path))
    }
    for output in (arguments.get(name) for name in _OUTPUTS):
        if output is None or output == "-":
            continue
        identity = _identity(output)
        if identity is not None and identity in taken:
            raise ArgumentError(
                f"{output} is the same file as {taken[identity]}. Choose another output"
            )
        taken[identity] = f"the output {output}"
        require_writable(output)


def may_be_input(parameter: click.Parameter) -> bool:
    is_text = parameter.type == click.STRING and "FILE" in (parameter.metavar or "FILE")
    may_be_file = is_text or isinstance(parameter.type, click.Path)
    return may_be_file and parameter.name not in _OUTPUTS + _NODES


def _inputs(parameters: list[click.Parameter], arguments: dict[str, Any]) -> Iterator[str]:
    for parameter in parameters:
        if may_be_input(parameter):
            given = arguments.get(str(parameter.name))
            values = given if isinstance(given, tuple | list) else [given]
            yield from (os.fspath(v) for v in values if isinstance(v, str | os.PathLike))


def _identity(path: str) -> object:
    """A key that is equal for two names of one file.

    It is None for a pipe or a device, which has no contents to overwrite.
    """
    path = os.path.expanduser(path)
    try:
        status = os.stat(sys.stdin.fileno() if path == "-" else path)
    except (OSError, ValueError, AttributeError):
        return None if path == "-" else os.path.normcase(os.path.realpath(path))
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
