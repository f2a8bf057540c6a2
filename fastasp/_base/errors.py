"""The errors and the warning that fastasp raises.

Each also derives from the matching built-in, so that `except ValueError` and the like work.
"""

import importlib
import numbers
import sys
import warnings
from collections.abc import Collection
from typing import Any


class FastaspError(Exception):
    """The base of every error that fastasp raises on purpose."""


class ReadError(FastaspError, ValueError):
    """A file cannot be read as a graph."""


class DisconnectedError(FastaspError, ValueError):
    """The answer needs a path between every pair, and some pair has none."""


class NodeNotFound(FastaspError, KeyError):
    """A label is not a node of the graph."""

    __str__ = Exception.__str__  # KeyError would put the message in quotes


class FastaspWarning(UserWarning):
    """The result stands, but may not be what was meant."""


class MissingFileError(ReadError, FileNotFoundError):
    pass


class ArgumentError(FastaspError, ValueError):
    """An argument has a value that the call cannot use."""


class ArgumentTypeError(FastaspError, TypeError, ValueError):
    pass


class UnknownLabelsError(NodeNotFound, ValueError):
    """So many labels of one argument are not nodes, or so nearly are, that the list is suspect."""

    argument = ""


class MissingColumnError(ArgumentError, KeyError):
    __str__ = Exception.__str__


class TooLargeError(FastaspError, MemoryError):
    pass


class ValueOverflowError(FastaspError, OverflowError):
    pass


class MissingExtraError(FastaspError, ImportError):
    pass


class ClusterError(FastaspError, RuntimeError):
    pass


def optional(module: str, extra: str | None = None) -> Any:
    """Import a library that only some features need, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.split(".")[0]
        command = f"pip install {package}"
        if extra:
            command += f', or pip install ".[{extra}]" in a clone of fastasp'
        raise MissingExtraError(f"this needs {package}. Install it with: {command}") from error


def warn(message: str) -> None:
    """Warn, pointing at the first caller outside fastasp."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("fastasp."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, FastaspWarning, stacklevel=level)


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise ArgumentError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value


def whole_number(name: str, value: Any, least: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise ArgumentTypeError(f"{name} must be an integer, not {value!r}")
    if int(value) < least:
        raise ArgumentError(f"{name} must be at least {least}, not {value!r}")
    return int(value)


def counted(count: int, noun: str) -> str:
    """A count and its noun, for messages: '1 row', '2,000 rows'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def size_text(size: float) -> str:
    for unit in ("bytes", "KiB", "MiB", "GiB"):
        if size < 1024:
            return f"{size:.4g} {unit}"
        size /= 1024
    return f"{size:,.1f} TiB"
