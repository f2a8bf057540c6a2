"""`fastasp info`."""

import platform

import click
import numpy as np

import fastasp
from fastasp._base.machine import AVAILABLE_TIERS, default_threads, simd_tier
from fastasp._cli.options import json_option
from fastasp._cli.output import print_facts, print_json


@click.command(short_help="The version, SIMD tier and threads of this machine.")
@json_option
def info(as_json: bool) -> None:
    """The version, and the SIMD tier and threads that this machine gives."""
    facts = {
        "version": fastasp.__version__,
        "simd_tier": simd_tier(),
        "available_tiers": list(reversed(AVAILABLE_TIERS)),
        "threads": default_threads(),
        "python": platform.python_version(),
        "numpy": np.__version__,
        "platform": f"{platform.system()} {platform.machine()}",
    }
    if as_json:
        print_json(facts)
    else:
        print_facts(
            (name.replace("_", " "), ", ".join(value) if isinstance(value, list) else value)
            for name, value in facts.items()
        )
