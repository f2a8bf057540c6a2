"""A pytest plugin for .ci/networkx: the run fails unless it called every backend function."""

import functools
from collections import Counter

import networkx as nx
import pytest

from fastasp._networkx import functions as nx_functions

calls = Counter()


def counting(name, function):
    @functools.wraps(function)
    def counted(*args, **kwargs):
        calls[name] += 1
        return function(*args, **kwargs)

    return counted


def pytest_configure():
    for name in nx_functions.__all__:
        setattr(nx_functions, name, counting(name, getattr(nx_functions, name)))


def pytest_sessionfinish(session):
    # One function has two names from NetworkX 3.7 on.
    expected = {getattr(nx, name).__name__ for name in nx_functions.__all__ if hasattr(nx, name)}
    missing = sorted(expected - calls.keys())
    print(f"\n{calls.total():,} calls of the fastasp backend. Never called: {missing}")
    if missing:
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def pytest_collection_modifyitems(items):
    """These two expect one order of the paths that tie, which NetworkX does not promise."""
    tied = "test_shortest_simple_paths", "test_shortest_simple_paths_directed_with_weight_function"
    items[:] = [item for item in items if item.name not in tied]
