"""Labels in arguments and in list files, which are matched to nodes by their text."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice

from fastasp._formats.source import Source
from fastasp._formats.tables.rows import SPACES, Rows
from fastasp._formats.tables.values import PLAIN_INTEGER
from fastasp._formats.unpack import unpack
from fastasp._graph.model import Graph
from fastasp._store.compression import uncompressed_name
from fastasp._types import Label

_LINES_TO_JUDGE = 100
_MOST_KNOWN = 100_000


class LabelMatcher:
    def __init__(self, graph: Graph) -> None:
        self._labels = graph._labels
        self._known: dict[str, Label] = {}  # a file of sets names the same nodes again and again

    @cached_property
    def _by_text(self) -> dict[str, Label]:
        return {str(label): label for label in reversed(self._labels.as_list)}

    def __call__(self, text: str) -> Label:
        """The label that is written like this. An unknown text stays, for the error to name."""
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

    def in_file(self, path: str) -> list[Label]:
        return self.in_source(text_source(path))

    def in_source(self, source: Source) -> list[Label]:
        return [label for _, line in list_lines(source) for label in self.in_line(line)]


def gmt_sets(source: Source, match: LabelMatcher) -> Iterator[tuple[str, list[Label]]]:
    """A GMT file has a line per set: a name, a description and the members, between tabs."""
    names = set()
    for offset, _ in list_lines(source):
        name, *rest = (cell.strip().strip('"') for cell in source.line_at(offset).split("\t"))
        if not (name and rest):
            raise source.error_at(
                offset, "expected a name, a description and members, between tabs"
            )
        if name in names:
            raise source.error_at(offset, f"a second set is named {name!r}")
        names.add(name)
        yield name, match.all(filter(None, rest[1:]))


def is_gmt(source: Source, match: LabelMatcher) -> bool:
    """Whether a file is GMT: by its suffix, or by lines whose first two fields are not nodes."""
    name = source.name.lower()
    if uncompressed_name(name).endswith(".gmt") or name.endswith(".gmt.zip"):
        return True
    rows = [line.split("\t") for _, line in islice(list_lines(source), _LINES_TO_JUDGE)]
    if any(map(match.knows, (cell for row in rows for cell in row[:2]))):
        return False
    guessed = any(map(match.knows, (cell for row in rows for cell in row[2:])))
    if guessed:
        source.warn("read as GMT, since the first two fields of its lines are not nodes")
    return guessed


def text_source(path: str) -> Source:
    source = Source.named(path)
    source.load(path)
    unpack(source)
    source.decode()
    return source


def list_lines(source: Source) -> Iterator[tuple[int, str]]:
    """The offset and text of each line that is neither blank nor a comment."""
    for offset, line in source.lines():
        if not line.startswith(b"#") and (text := line.decode().strip()).strip(",;"):
            yield offset, text
