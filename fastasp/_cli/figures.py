"""The `--plot` option, with `--size` and `--dpi`."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from fastasp._base.errors import optional
from fastasp._io.store.atomic import replacing

_KINDS = ("png", "svg", "pdf", "jpg", "jpeg", "eps", "tif", "tiff")
_SIZE, _DPI = (6.4, 4.8), 300
_MOST_INCHES, _MOST_PIXELS = 50, 1 << 27
# --size and --dpi are kept in the Click context's `meta`, under keys with this prefix, so that no
# command has to pass them on.
_SETTING = "fastasp.figure."


def _kind(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()


def check_plot_path(
    context: click.Context, option: click.Parameter, path: str | None
) -> str | None:
    """Raise whatever would stop the figure, before the command does its long work."""
    if path is not None:
        if _kind(path) not in _KINDS:
            raise click.BadParameter(f"{path} must end in one of .{', .'.join(_KINDS)}")
        optional("matplotlib", "plot")
        (width, height), dpi = _settings()
        if width * height * dpi**2 > _MOST_PIXELS:
            raise click.UsageError(
                f"{width:g}x{height:g} inches at {dpi} dpi is too many pixels: "
                "lower --size or --dpi"
            )
    elif any(key.startswith(_SETTING) for key in context.meta):
        raise click.UsageError("--size and --dpi describe a figure: add --plot FILE")
    return path


def _keep(context: click.Context, option: click.Parameter, value: Any) -> None:
    if value is not None:
        context.meta[f"{_SETTING}{option.name}"] = value


def _keep_size(context: click.Context, option: click.Parameter, text: str | None) -> None:
    if text is None:
        return
    found = re.fullmatch(r"(\d+\.?\d*) *[xX×] *(\d+\.?\d*)", text.strip())
    size = tuple(map(float, found.groups())) if found else ()
    if not size or not all(1 <= side <= _MOST_INCHES for side in size):
        raise click.BadParameter(
            f"give width x height in inches, each from 1 to {_MOST_INCHES}, such as 3.5x2.6, "
            f"not {text!r}"
        )
    _keep(context, option, size)


def _settings(size: tuple[float, float] = _SIZE) -> tuple[tuple[float, float], int]:
    context = click.get_current_context(silent=True)
    kept = context.meta if context else {}
    return kept.get(f"{_SETTING}size", size), kept.get(f"{_SETTING}dpi", _DPI)


# --size and --dpi are eager, so that Click handles them before `check_plot_path` needs them.
_OPTIONS = (
    click.option(
        "--plot",
        metavar="FILE",
        callback=check_plot_path,
        help="Draw a figure: .png, .svg, .pdf, .eps, .tif or .jpg.",
    ),
    click.option(
        "--size",
        metavar="WxH",
        callback=_keep_size,
        expose_value=False,
        is_eager=True,
        help=f"The figure's inches. Default: {_SIZE[0]}x{_SIZE[1]}, or more to fit many names.",
    ),
    click.option(
        "--dpi",
        type=click.IntRange(30, 2400),
        callback=_keep,
        expose_value=False,
        is_eager=True,
        help=f"The figure's dots per inch. Default: {_DPI}.",
    ),
)


def plot_option(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add --plot, which the command is given, and --size and --dpi, which `figure` looks up."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


@contextmanager
def figure(path: str, size: tuple[float, float] = _SIZE) -> Iterator[Any]:
    """Axes that are saved to `path`. They need no display. --size overrides `size`."""
    size, dpi = _settings(size)
    dpi = min(dpi, int((_MOST_PIXELS / size[0] / size[1]) ** 0.5))
    # Journals refuse Matplotlib's default Type 3 fonts. 42 embeds TrueType.
    style = {"pdf.fonttype": 42, "ps.fonttype": 42}
    if size[0] < 5 or size[1] < 3.5:  # a small figure, as for one column of a page
        style["font.size"] = 7
    is_tiff = _kind(path) in ("tif", "tiff")
    options = {"pil_kwargs": {"compression": "tiff_lzw"}} if is_tiff else {}
    with optional("matplotlib", "plot").rc_context(style):
        canvas = optional("matplotlib.figure", "plot").Figure(size, layout="constrained")
        yield canvas.subplots()
        with replacing(path) as stream:
            canvas.savefig(stream, format=_kind(path), dpi=dpi, **options)
