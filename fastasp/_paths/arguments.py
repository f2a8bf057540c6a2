"""Checks of the arguments that the searches share."""

import math

from fastasp._errors import one_of, whole_number

METHODS = ("auto", "bitset", "bfs")  # in the order of fa_method
RULES = ("reachable", "largest", "zero", "inf", "raise")
NO_CUTOFF = 2**31 - 1


def method_code(method: str) -> int:
    return METHODS.index(one_of("method", method, METHODS))


def cutoff_depth(cutoff: float | None) -> int:
    if cutoff is None or cutoff == math.inf:
        return NO_CUTOFF
    if isinstance(cutoff, float) and cutoff.is_integer():
        cutoff = int(cutoff)
    return min(whole_number("cutoff", cutoff), NO_CUTOFF)
