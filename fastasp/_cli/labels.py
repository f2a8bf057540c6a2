"""The options of the commands that read lists of labels."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import click

from fastasp._cli.network import Network
from fastasp._cli.options import Command
from fastasp._graph.model import Graph
from fastasp._io.read.lists.matcher import LabelMatcher
from fastasp._io.read.lists.reader import ListFile, ListOptions

__all__ = ["LabelMatcher", "Listed", "candidates_option", "reads_lists", "skip_missing_option"]

candidates_option = click.option("--candidates", metavar="FILE", help="Only these nodes may go.")
_sets_by_option = click.option(
    "--sets-by",
    multiple=True,
    metavar="NAME|POSITION",
    help="A list's column that names each row's set. Once, or once for each list.",
)
_one_set_option = click.option(
    "--one-set",
    is_flag=True,
    help="Take a list as one set. Of two lists, one that names its sets keeps them.",
)


@dataclass(frozen=True)
class Listed:
    """A list that is named on the command line."""

    path: str
    options: ListOptions
    by_id: bool

    def open(self, graph: Graph) -> ListFile:
        return ListFile(self.path, LabelMatcher(graph, self.by_id), self.options)


def reads_lists(*parameters: str, of_sets: bool = False) -> Callable[[Command], Command]:
    """Add the --list options. Put this decorator below `reads_network`.

    `parameters` names the command's parameters that are paths of lists. Each one that is given
    reaches the command as a Listed. `of_sets` adds the options for tables of set and member.
    """

    def decorate(command: Command) -> Command:
        @click.option(
            "--list-header/--no-list-header",
            default=None,
            help="Whether a list has a header.",
        )
        @click.option(
            "--list-column",
            multiple=True,
            metavar="NAME|POSITION",
            help="A list's column of labels, or A,B for pairs. Once, or once for each list.",
        )
        @click.option(
            "--list-sheet",
            multiple=True,
            metavar="NAME|POSITION",
            help="A list's sheet in a workbook. Once, or once for each list.",
        )
        @functools.wraps(command)
        def with_lists(
            network: Network,
            list_header: bool | None,
            list_column: tuple[str, ...],
            list_sheet: tuple[str, ...],
            sets_by: tuple[str, ...] = (),
            one_set: bool = False,
            **options: Any,
        ) -> Any:
            given = [name for name in parameters if options[name] is not None]
            if not given and any(
                [list_header is not None, list_column, list_sheet, sets_by, one_set]
            ):
                raise click.UsageError(
                    "the options for lists and sets need a list, and none is given"
                )
            columns = _for_each("--list-column", list_column, len(given))
            sheets = _for_each("--list-sheet", list_sheet, len(given))
            groups = _for_each("--sets-by", sets_by, len(given))
            for name, column, sheet, by in zip(given, columns, sheets, groups, strict=True):
                lenient = network.options["lenient"]
                how = ListOptions(
                    list_header,
                    column,
                    sheet,
                    by,
                    one_set,
                    lenient,
                    len(given) > max(len(sets_by), 1),
                )
                options[name] = Listed(options[name], how, network.has_names)
            return command(network, **options)

        return _sets_by_option(_one_set_option(with_lists)) if of_sets else with_lists

    return decorate


def _for_each(flag: str, values: tuple[str, ...], count: int) -> list[str | None]:
    if len(values) not in (0, 1, count):
        raise click.UsageError(f"give {flag} once, or once for each list")
    return list(values) if len(values) == count else [next(iter(values), None)] * count


def skip_missing_option(help: str, otherwise: str = "raise") -> Callable[[Command], Command]:
    """Add --skip-missing. The command gets it as `missing`, which is "skip" or `otherwise`."""
    return click.option(
        "--skip-missing",
        "missing",
        is_flag=True,
        callback=lambda context, option, value: "skip" if value else otherwise,
        help=help,
    )
