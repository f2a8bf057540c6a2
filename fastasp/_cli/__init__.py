"""The `fastasp` command."""

import errno
import importlib
import os
import sys
import warnings
from typing import Any

import click

import fastasp
from fastasp._cli.output import prepare_standard_output, tell
from fastasp._cli.overwriting import with_checked_outputs
from fastasp._cli.signals import Stopped, stopping_on_signals

# Each command is in a module of the same name, which is imported only when it is needed.
_COMMANDS = (
    "demo",
    "stats",
    "compare",
    "nodes",
    "nearest",
    "betweenness",
    "distances",
    "knockout",
    "attack",
    "critical",
    "proximity",
    "module",
    "separation",
    "smallworld",
    "cohort",
    "bottleneck",
    "path",
    "connect",
    "index",
    "convert",
    "info",
)
_BAD_INPUT, _INTERRUPTED, _CLOSED_PIPE = 2, 130, 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module = importlib.import_module(f"fastasp._cli.commands.{cmd_name}")
        return with_checked_outputs(getattr(module, cmd_name))

    def invoke(self, ctx: click.Context) -> Any:
        prepare_standard_output()
        try:
            with warnings.catch_warnings(), stopping_on_signals():
                warnings.simplefilter("always", fastasp.FastaspWarning)
                warnings.showwarning = _show_warning
                super().invoke(ctx)
                sys.stdout.flush()
        except KeyboardInterrupt as stop:
            click.echo("fastasp: interrupted", err=True)
            ctx.exit(128 + stop.args[0] if isinstance(stop, Stopped) else _INTERRUPTED)
        except (fastasp.FastaspError, MemoryError, OSError) as error:
            if isinstance(error, OSError):
                _discard_output()
                if _is_closed_pipe(error):
                    ctx.exit(_CLOSED_PIPE)
            tell(f"error: {_describe(error)}")
            ctx.exit(_BAD_INPUT)


def _is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)


def _describe(error: BaseException) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'standard output'}: {error.strerror}"
    return str(error) or "out of memory"


def _discard_output() -> None:
    """If standard output has failed, keep Python from failing again as it flushes at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _show_warning(message: Warning | str, *details: object, **more: object) -> None:
    tell(f"warning: {message}")


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(fastasp.__version__, prog_name="fastasp")
def main() -> None:
    """Exact shortest-path answers about real networks.

    Start with `fastasp demo`, or `fastasp stats FILE` on a network of your own.
    """
