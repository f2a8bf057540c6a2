"""Options, output and figures for screens: tables with a row per set, pair or subject."""

from collections.abc import Callable, Iterator
from typing import Any

import click

import fastasp
from fastasp._base.errors import ArgumentError, UnknownLabelsError
from fastasp._cli.figures import figure
from fastasp._cli.labels import skip_missing_option
from fastasp._cli.options import Command, seed_option
from fastasp._cli.streaming import stream_tables
from fastasp._table import Table

# The column that counts the members of each argument's sets.
_SIZE_COLUMNS = {"sets": "n", "a_sets": "n_a", "b_sets": "n_b"}


class _AutoOrCount(click.IntRange):
    name = "auto|N"

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str:
        return self.name

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if value != "auto" and not str(value).lstrip("+-").isdecimal():
            self.fail(f"give auto or a whole number, not {value!r}", param, ctx)
        return value if value == "auto" else super().convert(value, param, ctx)


bin_size_option = click.option(
    "--bin-size",
    type=_AutoOrCount(min=0),
    default="auto",
    show_default=True,
    callback=lambda context, option, value: value or None,
    help="Bins of like degree: auto keeps each within 1.25 times its lowest degree, a number "
    "is the fewest nodes in one, and 0 draws uniformly.",
)


def null_options(default_draws: str | None, draws_help: str) -> Callable[[Command], Command]:
    draws = click.option(
        "--draws",
        type=_AutoOrCount(min=1),
        default=default_draws,
        show_default=True,
        help=f"{draws_help} auto draws 1,000, and more where p is small.",
    )
    normal = click.option(
        "--normal", is_flag=True, help="Add p_normal and q_normal, to compare with a paper."
    )
    return lambda command: draws(bin_size_option(seed_option(normal(command))))


missing_members_option = skip_missing_option(
    "Go on even if most labels are unknown, or one differs from a node only in case.", "warn"
)


def write_screen(
    screen: Callable[[], Table], files: dict[str, str], output: str | None, as_json: bool
) -> Table:
    """Run `screen` and write its table, or on Ctrl-C the rows that it has finished.

    `files` maps each argument that holds sets to the file that they came from, so that errors can
    name the file. It is an error if none of a file's labels can be used.
    """
    kept = []

    def tables() -> Iterator[Table]:
        try:
            kept.append(screen())
        except KeyboardInterrupt as error:
            finished: Table | None = getattr(error, "finished", None)
            if finished is not None and finished.num_rows:
                yield finished
            raise
        except UnknownLabelsError as error:
            named = str(error).replace(f" in {error.argument} ", f" in {files[error.argument]} ", 1)
            raise UnknownLabelsError(named) from None
        for argument, path in files.items():
            if not kept[0][_SIZE_COLUMNS[argument]].any():
                where = "the graph's largest component" if "distance" in kept[0] else "the graph"
                raise ArgumentError(f"no label in {path} is in {where}")
        yield kept[0]

    stream_tables(output, tables(), as_json)
    return kept[0]


def draw_tests(table: Table, path: str | None) -> None:
    """Plot the null distribution if one set was tested, and otherwise the whole screen."""
    if path:
        with figure(path) as ax:
            if hasattr(table, "null") and table.num_rows == 1:
                fastasp.plot.null(table, ax)
            else:
                fastasp.plot.screen(table, ax)
