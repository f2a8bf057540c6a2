"""`missing=`: what a call does with labels that are not nodes."""

from typing import Any

import numpy as np

from fastasp._base.errors import counted, one_of, warn
from fastasp._base.types import Indices
from fastasp._graph.labels import Labels


class Missing:
    """Counts what one call skips, so that it can warn once."""

    def __init__(self, missing: str) -> None:
        self.skips = one_of("missing", missing, ("raise", "skip")) == "skip"
        self._count = 0
        self._first: Any = None

    def add(self, count: int, example: Any) -> None:
        if not self._count:
            self._first = example.item() if isinstance(example, np.generic) else example
        self._count += count

    def select(self, labels: Labels, nodes: Any, where: str = "") -> Indices:
        """Like `Labels.select`, but with "skip" it counts unknown labels and leaves them out."""
        if not self.skips:
            return labels.select(nodes, where)
        listed = labels.listed(nodes, where)
        return self.known(listed, labels.find_all(listed))

    def known(self, listed: Any, found: Indices) -> Indices:
        """`found` without its -1s, which count as skipped. `listed` has the label of each entry."""
        kept = found[found >= 0]
        if len(kept) < len(found):
            self.add(len(found) - len(kept), listed[int(found.argmin())])
        return kept

    def warn(self, noun: str = "label", what: str = "not in the graph") -> None:
        if self._count:
            example = f"{', such as' if self._count > 1 else ':'} {self._first!r}"
            warn(f"skipped {counted(self._count, noun)} {what}{example}")
