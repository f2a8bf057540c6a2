"""Opens the pickles of release 0.1.0, which name private modules that have since moved.

A pickle finds a class or function by importing its module. So each old name is put back, in a
module that exists only in `sys.modules` if the real one is gone.
"""

import sys
from types import ModuleType
from typing import Any

from fastasp._base import errors
from fastasp._graph.model import Graph
from fastasp._paths.result import PathStats
from fastasp._sets.proximity import Proximity
from fastasp._table import Table
from fastasp._wormhole.index import WormholeIndex


def _from_state(cls: Any) -> Any:
    """A function whose arguments are what is now the state of a `cls`."""

    def restore(*state: Any) -> Any:
        restored = cls.__new__(cls)
        restored.__setstate__(state)
        return restored

    return restore


class _Fields(dict[str, Any]):
    """An object that is now stored as the dict of its fields."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.update(state)


class _CachedConversion:
    """A NetworkX graph was pickled with the backend's conversion, which is now made anew."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        from fastasp._networkx.graphs import Converted

        self.__class__ = Converted  # type: ignore[assignment]
        vars(self).update(vars(Converted(state["original"])))


_OLD_NAMES: dict[str, dict[str, Any]] = {
    "_errors": {name: each for name, each in vars(errors).items() if isinstance(each, type)},
    "_graph.model": {"_unpickle": _from_state(Graph)},
    "_wormhole.index": {"_restore": _from_state(WormholeIndex)},
    "_paths.result": {"LengthStats": PathStats},
    "_bottleneck.network": {"Network": _Fields},
    "_robustness": {},
    "_robustness.proximity": {"Proximity": Proximity},
    "_robustness.tested": {"TestedSets": Table},
    "_interop": {},
    "_interop.nx_functions": {"Converted": _CachedConversion},
    "_interop.nx_graphs": {"Converted": _CachedConversion},
}


def register() -> None:
    for path, names in _OLD_NAMES.items():
        module = f"fastasp.{path}"
        vars(sys.modules.setdefault(module, ModuleType(module))).update(names)
