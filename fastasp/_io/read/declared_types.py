"""The types that GraphML, GEXF and CX declare for their values."""

import re
from collections.abc import Callable
from typing import Any

BOOLEANS = {"true": True, "1": True, "false": False, "0": False}

_TYPES: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("int", "integer", "long", "short", "byte", "biginteger"), int),
    **dict.fromkeys(("float", "double", "bigdecimal"), float),
    "boolean": lambda text: BOOLEANS[text.strip().lower()],
}
_INTEGER = re.compile(r"\s*+[-+]?\d++(_\d++)*+\s*+")


def typed_value(kind: str, text: str) -> Any:
    """The text as a value of a declared type. Raises ValueError if it is not one."""
    if kind not in _TYPES:
        return text
    # Check the text first, since a Ctrl-C that comes while int() builds its error can be lost.
    if _TYPES[kind] is int and text.strip() and not _INTEGER.fullmatch(text):
        raise ValueError(text)
    try:
        return _TYPES[kind](text) if text.strip() else None
    except KeyError:
        raise ValueError(text) from None
