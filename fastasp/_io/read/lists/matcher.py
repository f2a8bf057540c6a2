"""Labels in arguments and in lists are matched to nodes by their text."""

from collections.abc import Iterable

from fastasp._base.caching import cached_property
from fastasp._base.types import Label
from fastasp._graph.model import Graph
from fastasp._io.read.delimited.rows import SPACES, Rows
from fastasp._io.read.delimited.values import PLAIN_INTEGER
from fastasp._io.read.source import Source
from fastasp._io.write.cells import unguarded

_MOST_KNOWN = 100_000


class LabelMatcher:
    def __init__(self, graph: Graph, by_id: bool = False) -> None:
        """With `by_id`, the graph was renamed, and a node also goes by the id that it had."""
        self._labels = graph._labels
        ids = map(str, graph.node_data["id"].tolist()) if by_id else ()
        self._by_id = dict(zip(ids, graph.nodes if by_id else (), strict=True))
        self._known: dict[str, Label] = {}  # a file of sets names the same nodes again and again

    @cached_property
    def _by_text(self) -> dict[str, Label]:
        return {str(label): label for label in reversed(self._labels.as_list)}

    def __call__(self, text: str) -> Label:
        """The label with this text. Unknown text is passed on, so that an error can name it."""
        label = self._named(text)
        if (self._by_id or text.startswith("'")) and self._labels.find(label) < 0:
            # A CSV file from fastasp has an apostrophe before a label that starts like a formula.
            for other in self._named(unguarded(text)), self._by_id.get(unguarded(text)):
                if other is not None and self._labels.find(other) >= 0:
                    return other
        return label

    def _named(self, text: str) -> Label:
        if self._labels.array.dtype != object:
            return int(text) if PLAIN_INTEGER.fullmatch(text) else text
        return text if self._labels.find(text) >= 0 else self._by_text.get(text, text)

    def all(self, texts: Iterable[str]) -> list[Label]:
        texts = list(texts)
        try:
            return list(map(self._known.__getitem__, texts))
        except KeyError:
            labels = list(map(self, texts))
        if len(self._known) < _MOST_KNOWN:
            self._known.update(zip(texts, labels, strict=True))
        return labels

    def knows(self, text: str) -> bool:
        return self._labels.find(self(text)) >= 0

    @cached_property
    def _folded(self) -> set[str]:
        return {label.casefold() for label in self._labels.as_list if isinstance(label, str)}

    def knows_in_any_case(self, text: str) -> bool:
        return self._labels.array.dtype == object and text.casefold() in self._folded

    def knows_line(self, line: str) -> bool:
        """Whether a line holds nodes and nothing else."""
        return '"' not in line and all(self._labels.find(v) >= 0 for v in self.in_line(line))

    def in_line(self, line: str) -> list[Label]:
        """The labels of a line. Tabs, semicolons, commas or spaces may part them."""
        if self.knows(line):
            return [self(line)]
        separator = next((mark for mark in "\t;," if mark in line), None)
        if '"' in line:
            rows = Rows.split(
                Source(repr(line[:40]), line.encode()), separator or SPACES, comments=False
            )
            cells = [cell for row in rows.all_cells() for cell in row]
        else:
            cells = line.split(separator)
        return self.all(filter(None, map(str.strip, cells)))
