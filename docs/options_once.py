"""The commands for sphinx-click, with the options that many of them share set apart."""

import copy
from collections import Counter

import click

from fastasp._cli import main

_SHARED_BY = 4


def _key(parameter: click.Parameter) -> tuple[object, ...]:
    return *parameter.opts, getattr(parameter, "help", None)


def _without_shared(command: click.Command) -> click.Command:
    own = copy.copy(command)
    own.params = [p for p in command.params if _key(p) not in _shared]
    if flags := [f"``{max(p.opts, key=len)}``" for p in command.params if _key(p) in _shared]:
        own.epilog = f"Shared options: {', '.join(flags)}."
    return own


_context = click.Context(main)
_all = [main.get_command(_context, name) for name in main.list_commands(_context)]
_options = [p for command in _all for p in command.params if isinstance(p, click.Option)]
_counts = Counter(map(_key, _options))
_shared = {_key(p): p for p in _options if _counts[_key(p)] >= _SHARED_BY}

shared = click.Command("shared", params=list(_shared.values()))
commands = click.Group("fastasp", list(map(_without_shared, _all)))
