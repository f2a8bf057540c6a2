"""Runs a job in a new process, so that the peak memory is that job's own. Needs Linux."""

import json
import subprocess
import sys
from typing import Any

from bench.timing import Timing

_PROGRAM = """
import json, time
import fastasp as fa
{setup}
started = time.perf_counter()
answer = {expression}
seconds = time.perf_counter() - started
peak_kib = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
print(json.dumps([seconds, answer if {returned} else None, peak_kib]))
"""


def value_in_new_process(setup: str, expression: str) -> tuple[Any, str]:
    """The expression's value, which must suit JSON, and the process's peak memory."""
    _, answer, peak = _run(setup, expression, returned=True)
    return answer, peak


def time_in_new_process(setup: str, expression: str) -> tuple[Timing, str]:
    """The time of the expression alone, and the process's peak memory."""
    seconds, _, peak = _run(setup, expression, returned=False)
    return Timing(seconds), peak


def _run(setup: str, expression: str, returned: bool) -> tuple[float, Any, str]:
    program = _PROGRAM.format(setup=setup, expression=expression, returned=returned)
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    seconds, answer, peak_kib = json.loads(output.splitlines()[-1])
    return seconds, answer, f"{peak_kib / 1024:,.0f} MiB"
