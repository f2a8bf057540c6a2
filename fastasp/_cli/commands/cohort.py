"""`fastasp cohort`."""

from collections.abc import Iterator
from decimal import Decimal, DecimalException
from functools import partial
from typing import Any

import click

import fastasp
from fastasp._base.types import Label
from fastasp._cli.figures import figure, plot_option
from fastasp._cli.hops import hops_option, mention_hops, require_choice_for_matrix
from fastasp._cli.network import Network
from fastasp._cli.options import (
    reading_options,
    scheduler_option,
    seed_option,
    swaps_option,
    table_options,
)
from fastasp._cli.output import write_tables
from fastasp._cli.resuming import resumable
from fastasp._cli.screens import write_screen
from fastasp._graph.model import Graph
from fastasp._io.read.region_names import names_by_position, region_names
from fastasp._io.read.stacks import read_stack
from fastasp._paths.nodes import VARIANTS
from fastasp._smallworld import regions
from fastasp._smallworld.subjects import asymmetry_error, naming, require_one_size

_MEASURES = (
    "edges",
    "largest",
    "mean",
    "diameter",
    "efficiency",
    "local_efficiency",
    "clustering",
    "reachable",
)
_RATIOS = ("gamma", "lambda", "sigma", "lambda_harmonic", "sigma_harmonic")
_MOST_DENSITIES = 10_000


def _parse_densities(
    context: click.Context, option: click.Parameter, text: str | None
) -> list[float] | None:
    if text is None:
        return None
    try:
        return [float(density) for part in text.split(",") for density in _range_of(part)]
    except (DecimalException, ValueError):
        raise click.BadParameter(
            "give shares from 0 to 1, as a list such as 0.1,0.2 or as FROM:TO:STEP such as "
            f"0.05:0.4:0.05, not {text!r}"
        ) from None


def _range_of(text: str) -> list[Decimal]:
    """The densities that FROM:TO:STEP, or a single number, stands for.

    They are decimals, since floats could miss TO, or turn 0.15 into 0.15000000000000002.
    """
    first, last, step = map(Decimal, text.split(":") if ":" in text else [text, text, "1"])
    if not (0 <= first <= last <= 1 and last - first < step * _MOST_DENSITIES):
        raise ValueError
    return [first + i * step for i in range(int((last - first) / step) + 1)]


@click.command()
@resumable
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@reading_options
@click.option(
    "--axis", type=click.IntRange(0, 2), help="A stack's axis of subjects. Default: by shape."
)
@click.option(
    "--densities",
    "--density",
    metavar="FROM:TO:STEP",
    callback=_parse_densities,
    help="Keep the heaviest edges, at each of these densities. A list with commas will do too.",
)
@click.option(
    "--above", type=click.FloatRange(min=0), default=0, help="Keep weights over this. Default: 0."
)
@click.option("--by", metavar="COLUMN", default="weight", help="The weights. Default: weight.")
@click.option("--weighted", is_flag=True, help="Take the weights as strengths, in every column.")
@hops_option
@click.option(
    "--nodes",
    is_flag=True,
    help="A row per node too. --names may list their names, in one row or column.",
)
@click.option(
    "--area",
    is_flag=False,
    flag_value="all",
    type=click.Choice(sorted({"all", *_MEASURES, *_RATIOS, *regions.MEASURES})),
    metavar="[COLUMN]",
    help="Give the area under the curve over the densities, of this measure or of all.",
)
@click.option(
    "--variant",
    type=click.Choice(VARIANTS),
    default=VARIANTS[0],
    show_default=True,
    help="Of local efficiency. wang needs --weighted.",
)
@click.option(
    "--draws",
    type=click.IntRange(min=0),
    default=0,
    help="Add gamma, lambda, sigma and their harmonic forms, from this many rewirings of each.",
)
@swaps_option
@seed_option
@plot_option
@click.option(
    "--measure",
    type=click.Choice(_MEASURES + _RATIOS),
    metavar="COLUMN",
    help="What --plot draws. Default: sigma_harmonic with --draws, else efficiency.",
)
@scheduler_option
@table_options
def cohort(
    files: tuple[str, ...],
    reading: dict[str, Any],
    axis: int | None,
    hops: bool,
    area: str | None,
    plot: str | None,
    measure: str | None,
    output: str | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Measures for each subject at each density.

    Each FILE is one subject's matrix or graph, or a stack of matrices in a .npy, .npz or .mat file.
    """
    if measure in _RATIOS and not how["draws"]:
        raise click.UsageError(f"--measure {measure} needs --draws")
    if how["variant"] == "wang" and not how["weighted"]:
        raise click.UsageError("--variant wang needs --weighted")
    if hops and how["weighted"]:
        raise click.UsageError("give only one of --weighted and --hops")
    if len(set(files)) < len(files):
        raise click.UsageError(f"{max(files, key=files.count)} is given more than once")
    if how["nodes"] and (plot or how["draws"]):
        raise click.UsageError("--plot and --draws are for whole graphs, without --nodes")
    if area and len(set(how["densities"] or ())) < 2:
        raise click.UsageError("--area needs two or more --densities")
    measures = regions.MEASURES if how["nodes"] else _MEASURES + _RATIOS * bool(how["draws"])
    if area not in (None, "all", *measures):
        raise click.UsageError(f"--area takes one of {', '.join(measures)} here")
    names = _names_of_regions(files[0], reading, axis)
    if names:
        reading = {**reading, "names": None}
        how["names"] = names if how["nodes"] else None
    subjects = dict(_subjects_in(files, reading, axis))
    require_one_size(
        {
            name: given.num_nodes if isinstance(given, Graph) else given.shape[0]
            for name, given in subjects.items()
        }
    )
    if not (hops or how["weighted"]):
        above = click.get_current_context().get_parameter_source("above")
        has_threshold = bool(how["densities"]) or above != click.core.ParameterSource.DEFAULT
        name, first = next(iter(subjects.items()))
        with naming(name):
            _check_hops(first, has_threshold)
    how.update(directed=reading["directed"], lenient=reading["lenient"])
    study = partial(fastasp.cohort_stats, subjects, **how)
    if area:
        table = study()
        columns = [name for name in table if name in measures and area in ("all", name)]
        write_tables(
            output, [table.area(columns, by=["subject", "node"][: 1 + how["nodes"]])], as_json
        )
    else:
        table = write_screen(study, {}, output, as_json)
    if plot:
        with figure(plot) as ax:
            fastasp.plot.cohort(
                table, measure or ("sigma_harmonic" if how["draws"] else "efficiency"), ax
            )


def _names_of_regions(first: str, reading: dict[str, Any], axis: int | None) -> list[Label] | None:
    """What --names gives the rows of a matrix. None leaves the option to each subject's reader."""
    path, lenient = reading["names"], reading["lenient"]
    if path is None or first == "-":
        return None
    if stack := read_stack(first, sheet=reading["sheet"], axis=axis):
        count = stack.matrices[0].shape[0]
        return region_names(path, count, lenient) or names_by_position(path, count, lenient)
    unnamed: dict[str, Any] = {**reading, "names": None}
    graph = fastasp.read(first, **unnamed)
    return (
        region_names(path, graph.num_nodes, lenient)
        if graph._declared == "entries" and path not in graph.node_data
        else None
    )


def _subjects_in(
    files: tuple[str, ...], reading: dict[str, Any], axis: int | None
) -> Iterator[tuple[Label, Any]]:
    for path in files:
        if stack := read_stack(path, sheet=reading["sheet"], axis=axis):
            click.echo(f"fastasp: {stack.note}", err=True)
            for i, matrix in enumerate(stack.matrices):
                yield i if len(files) == 1 else f"{path}[{i}]", matrix
        elif axis is not None:
            raise click.UsageError(f"--axis is for a stack of matrices, which {path} is not")
        else:
            graph = Network(path, reading).read(finds_distances=False)
            if graph._declared == "entries" and graph.directed and reading["directed"] is None:
                raise asymmetry_error(path)
            yield path, graph


def _check_hops(subject: Any, has_threshold: bool) -> None:
    graph = subject if isinstance(subject, Graph) else Graph.from_adjacency(subject)
    if not has_threshold and (graph is not subject or graph._declared == "entries"):
        require_choice_for_matrix(graph, "--weighted")
    mention_hops(graph, "--weighted")
