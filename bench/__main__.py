"""Runs the suites, prints their tables, and can write them into the docs."""

import importlib
import os
from pathlib import Path

import click

from bench.chart import draw
from bench.report import machine, write_section

# Suites always run in this order. Those that fork a child for rustworkx or rustnx must come before
# those that call it in this process, since its threads do not survive a fork.
SUITES = (
    "main",
    "threads",
    "peers",
    "paper",
    "methods",
    "tiers",
    "overhead",
    "growth",
    "rows",
    "reading",
    "distances",
    "weights",
    "roads",
    "nearby",
    "paths",
    "weighted_searches",
    "betweenness",
    "early_exit",
    "robustness",
    "critical",
    "study",
    "calibration",
    "small_worlds",
    "bottleneck",
    "pairs",
    "pipelines",
    "interrupt",
    "cliffs",
    "constants",
)


@click.command()
@click.argument("suites", nargs=-1, type=click.Choice(SUITES))
@click.option(
    "--write",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Replace each suite's section of the pages in this folder, such as docs.",
)
def main(suites: tuple[str, ...], write: Path | None) -> None:
    """Run the named suites, or all of them. FASTASP_DATA names the folder of public networks."""
    if not os.environ.get("FASTASP_DATA"):
        click.echo("FASTASP_DATA is not set, so only generated graphs are measured.", err=True)
    for name in sorted(suites or SUITES, key=SUITES.index):
        suite, reports = importlib.import_module(f"bench.suites.{name}"), []
        for report in suite.run():
            if report.rows:
                reports.append(report)
                click.echo(f"{report}\n")
        footer = f"`python -m bench {name}` on {machine()}."
        click.echo(f"{footer}\n")
        if write and reports:
            if name == "main":
                draw(reports[0], write / "speed.svg")
            write_section(write, name, "\n\n".join([*map(str, reports), footer]))


if __name__ == "__main__":
    main()
