"""The arguments and options that several commands share."""

import functools
import sys
from collections.abc import Callable
from typing import Any, TypeAlias

import click

from fastasp._base.errors import optional
from fastasp._cli.network import Network
from fastasp._cli.output import check_table_path
from fastasp._io.read.reading import FORMATS

Command: TypeAlias = Callable[..., Any]


def _conditions(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> dict[str, list[str]] | None:
    values: dict[str, list[str]] = {}
    for column, sign, value in (each.partition("=") for each in given):
        if not sign:
            raise click.BadParameter(f"give COLUMN=VALUE, not {column!r}")
        values.setdefault(column.strip(), []).append(value)
    return values or None


_READING = {
    "format": click.option(
        "--format",
        type=click.Choice(list(FORMATS)),
        metavar="NAME",
        help=f"Default: by content. One of {', '.join(FORMATS)}.",
    ),
    "directed": click.option(
        "--directed/--undirected", default=None, help="Default: as the file says, else undirected."
    ),
    "header": click.option(
        "--header/--no-header", default=None, help="Whether the first row names the columns."
    ),
    "columns": click.option(
        "--columns", metavar="A,B", help="The columns of the two ends: names, or positions from 0."
    ),
    "sheet": click.option(
        "--sheet",
        metavar="NAME",
        help="A workbook's sheet, or an array in .npz or .mat: its name, or its position from 0.",
    ),
    "min_score": click.option(
        "--min-score", type=float, help="Keep edges that score at least this: 700, or 0.7."
    ),
    "names": click.option(
        "--names",
        metavar="FILE|COLUMN",
        help="Name the nodes from STRING's protein.info, a table of ids and names, or node data.",
    ),
    "where": click.option(
        "--where",
        multiple=True,
        metavar="COLUMN=VALUE",
        callback=_conditions,
        help="Keep these rows. Repeat it for other columns, or for another value of the same one.",
    ),
    "lenient": click.option(
        "--lenient",
        is_flag=True,
        help="Go on with a warning where a file is in doubt, or an output would lose data.",
    ),
}
_THRESHOLD = {
    "density": click.option(
        "--density",
        type=click.FloatRange(0, 1),
        metavar="SHARE",
        help="Keep this share of the possible edges: the heaviest, or the shortest by --length.",
    ),
    "above": click.option("--above", type=float, help="Keep edges whose weight is over this."),
    "by": click.option(
        "--by",
        metavar="COLUMN",
        help="The weights for --density and --above. Default: the column that --length or "
        "--strength names, else `weight`, else the only one of numbers.",
    ),
}


def reading_options(command: Command) -> Command:
    """Add the options of `read`, and pass them to the command as one dict, `reading`."""

    @functools.wraps(command)
    def with_reading(**arguments: Any) -> Any:
        return command(reading={name: arguments.pop(name) for name in _READING}, **arguments)

    return _with_options(with_reading, _READING)


def reads_network(command: Command) -> Command:
    """Add FILE, the reading options and the thresholds, and pass them on as one Network."""

    @functools.wraps(command)
    def with_network(file: str, reading: dict[str, Any], **arguments: Any) -> Any:
        network = Network(file, reading, **{name: arguments.pop(name) for name in _THRESHOLD})
        if network.by is not None and not network.has_threshold:
            raise click.UsageError("--by names the column for --density or --above: give one")
        return command(network, **arguments)

    return click.argument("file")(reading_options(_with_options(with_network, _THRESHOLD)))


def _with_options(command: Command, options: dict[str, Any]) -> Command:
    for option in reversed(options.values()):
        command = option(command)
    return command


threads_option = click.option(
    "--threads", type=click.IntRange(min=1), help="Default: the cores this process may use."
)
progress_option = click.option(
    "--progress/--no-progress",
    default=None,
    callback=lambda context, option, value: sys.stderr.isatty() if value is None else value,
    help="Show a bar with the time left. Default: on a terminal.",
)
json_option = click.option("--json", "as_json", is_flag=True, is_eager=True, help="Write JSON.")
output_option = click.option(
    "-o",
    "--output",
    metavar="FILE",
    callback=check_table_path,
    help="Write here, not to standard output: .csv, .tsv, .json, .parquet or .xlsx.",
)
seed_option = click.option("--seed", type=click.IntRange(min=0), help="For repeatable draws.")
swaps_option = click.option(
    "--swaps",
    type=click.IntRange(min=1),
    default=10,
    show_default=True,
    help="Swaps that a rewiring tries, for each edge.",
)


def _connect(context: click.Context, option: click.Parameter, address: str | None) -> Any:
    if address is None:
        return None
    try:
        return context.with_resource(optional("distributed", "dask").Client(address, timeout=10))
    except (OSError, ValueError) as error:
        raise click.BadParameter(f"cannot reach {address}: {error}") from None


scheduler_option = click.option(
    "--scheduler", "client", metavar="ADDRESS", callback=_connect, help="Run on this Dask cluster."
)


def table_options(command: Command) -> Command:
    """The options of a command that computes a table."""
    return threads_option(progress_option(output_option(json_option(command))))


def pair_arguments(command: Command) -> Command:
    """SOURCE and TARGET, both optional, as arguments or as --source and --target."""

    @click.argument("source", required=False)
    @click.argument("target", required=False)
    @click.option("--source", "--from", "named_source", metavar="NODE", help="The same as SOURCE.")
    @click.option("--target", "--to", "named_target", metavar="NODE", help="The same as TARGET.")
    @functools.wraps(command)
    def with_pair(*arguments: Any, **options: Any) -> Any:
        for end in ("source", "target"):
            named = options.pop(f"named_{end}")
            if named is not None and options[end] is not None:
                raise click.UsageError(f"the {end} is given twice")
            options[end] = options[end] if named is None else named
        if options["source"] is None and options["target"] is not None:
            raise click.UsageError("a target needs a source")
        return command(*arguments, **options)

    return with_pair
