"""Calls leak no memory, and running out of it is an error that the process survives."""

import ctypes
import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="needs Linux"),
    pytest.mark.skipif(
        "asan" in os.environ.get("LD_PRELOAD", ""), reason="AddressSanitizer holds on to memory"
    ),
]


def test_repeated_calls_keep_no_memory():
    if not hasattr(ctypes.CDLL(None), "mallinfo2") or sysconfig.get_config_var("Py_GIL_DISABLED"):
        pytest.skip("needs glibc 2.33, and a Python that can allocate with malloc")
    # Without its cache for each thread, glibc counts a freed block as free at once.
    exact = {"PYTHONMALLOC": "malloc", "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}
    command = [sys.executable, Path(__file__).with_name("leaks.py")]
    kept = json.loads(subprocess.check_output(command, env=os.environ | exact, timeout=120))
    # The smallest block takes 32 bytes, so this bound sees one lost on every eighth call.
    leaking = [name for name, size in kept.items() if size >= 4]
    assert leaking == ["planted in C", "planted in Python"], kept


def test_a_real_shortage_is_a_memory_error_and_the_next_call_works():
    program = """
import resource, numpy as np, fastasp as fa
g = fa.Graph(np.random.default_rng(0).integers(500_000, size=(1_000_000, 2)))
expected = fa.path_stats(g, sources=g.nodes[:3], method="bfs", threads=1)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (16 << 20),) * 2)
try:
    fa.path_stats(g, method="bitset", threads=2)
except MemoryError as error:
    same = fa.path_stats(g, sources=g.nodes[:3], method="bfs", threads=1) == expected
    print(isinstance(error, fa.FastaspError), same)
"""
    assert subprocess.check_output([sys.executable, "-c", program], timeout=60) == b"True True\n"
