"""The `--plot` option."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from fastasp._errors import optional
from fastasp._store.atomic import replacing

_KINDS = ("png", "svg", "pdf", "jpg", "jpeg", "eps", "tif", "tiff")


def _kind(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()


def check_plot_path(
    context: click.Context, option: click.Parameter, path: str | None
) -> str | None:
    """Raise whatever would stop the figure, before the command does its long work."""
    if path is not None:
        if _kind(path) not in _KINDS:
            raise click.BadParameter(f"{path} must end in one of .{', .'.join(_KINDS)}")
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise click.BadParameter(f"there is no folder {os.path.dirname(path)}")
        optional("matplotlib", "plot")
    return path


plot_option = click.option(
    "--plot", metavar="FILE", callback=check_plot_path, help="Draw a figure: .png, .svg or .pdf."
)


@contextmanager
def figure(path: str) -> Iterator[Any]:
    """Axes that are saved to `path`. They need no display."""
    canvas = optional("matplotlib.figure", "plot").Figure(layout="constrained")
    yield canvas.subplots()
    with replacing(path) as stream:
        canvas.savefig(stream, format=_kind(path), dpi=150)
