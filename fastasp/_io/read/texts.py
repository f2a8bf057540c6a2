"""Texts that a reader finds one at a time, kept as the fields of a table are.

A Python string for each of ten million ends would take gigabytes.
"""

import io
import shutil
from array import array
from collections.abc import Iterable

import numpy as np

from fastasp._base.run import Run
from fastasp._base.types import Array, Indices
from fastasp._io.read.source import Source
from fastasp._native import core


class Texts:
    def __init__(self, source: Source, texts: Iterable[str] = ()) -> None:
        self._source = source
        self._bytes = io.BytesIO()
        self._fields = array("Q")
        for text in texts:
            self.append(text)

    def __len__(self) -> int:
        return len(self._fields)

    def append(self, text: str) -> None:
        offset, length = self._bytes.tell(), self._bytes.write(text.encode(errors="surrogatepass"))
        if length > core.MAX_FIELD:
            raise self._source.error(f"a name is longer than {core.MAX_FIELD:,} bytes")
        self._fields.append(offset << core.FIELD_OFFSET_SHIFT | length << 1)

    def _take_in(self, other: "Texts") -> Array:
        """Copy the other's bytes to the end of these, and return its fields there."""
        shift = np.uint64(self._bytes.tell() << core.FIELD_OFFSET_SHIFT)
        other._bytes.seek(0)
        shutil.copyfileobj(other._bytes, self._bytes)
        return np.frombuffer(other._fields, np.uint64) + shift


def numbered(first: Texts, *following: Texts) -> tuple[Source, Array, Indices]:
    """Number the texts in order of first appearance.

    Returns a source that holds them, a field in it for each distinct text, and each text's number.
    """
    fields = np.concatenate(
        [np.frombuffer(first._fields, np.uint64), *map(first._take_in, following)]
    )
    store = Source(first._source.name, first._bytes.getvalue())
    numbers, firsts = core.number_fields(Run(), store.data, fields)
    return store, fields[firsts], numbers


def places_among(known: Texts, sought: Texts) -> Indices:
    """Where each sought text is among the known ones, or -1. Of equal ones, the last counts."""
    _, distinct, numbers = numbered(known, sought)
    places = np.full(len(distinct), -1, np.int32)
    places[numbers[: len(known)]] = np.arange(len(known))
    return places[numbers[len(known) :]]
