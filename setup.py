"""Builds the one extension module. The rest of the metadata is in pyproject.toml."""

import sys
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup


def files(*patterns: str) -> list[str]:
    return sorted(path.as_posix() for pattern in patterns for path in Path().glob(pattern))


# No -march flag: each SIMD tier names its own target, and is picked at run time.
if sys.platform == "win32":
    compile_flags, link_flags = ["/std:c11", "/experimental:c11atomics", "/O2"], []
else:
    compile_flags = ["-std=c11", "-O3", "-pthread", "-fvisibility=hidden"]
    # Otherwise a tight loop's speed moves by a fifth with wherever the linker happens to put it.
    compile_flags.append("-falign-loops=32")
    # Line numbers are enough for a profiler, and Python's own -g slows the build by half.
    compile_flags.append("-g1")
    link_flags = ["-pthread", "-lm"]

# Free-threaded Python has no limited API, so there a wheel serves only the version that built it.
limited = not sysconfig.get_config_var("Py_GIL_DISABLED")

core = Extension(
    "fastasp._native.core",
    sources=["fastasp/_native/core.pyx", *files("csrc/**/*.c")],
    depends=files("csrc/**/*.h", "fastasp/_native/*.px[di]"),
    include_dirs=["csrc"],
    define_macros=[("Py_LIMITED_API", "0x030B0000")] if limited else [],
    py_limited_api=limited,
    extra_compile_args=compile_flags,
    extra_link_args=link_flags,
)

setup(
    ext_modules=cythonize([core], build_dir="build/cython"),
    options={"bdist_wheel": {"py_limited_api": "cp311"}} if limited else {},
)
