"""The journal of a long job: what it has finished, so that a later run can go on from there.

The file is a line of JSON that describes the job, and then records. Each is its length in eight
bytes and an .npz archive of numbers, whose checksums tell if a crash has left it incomplete.
"""

import io
import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import IO, Any

import numpy as np

from fastasp._base.errors import warn
from fastasp._base.types import Array

Record = Mapping[str, Array]

_LONGEST_HEADING = 1 << 24
_CURRENT: ContextVar["Journal | None"] = ContextVar("journal", default=None)


def heading_of(stream: IO[bytes]) -> dict[str, Any] | None:
    """None if the file is not a journal."""
    with suppress(ValueError, RecursionError):
        heading = json.loads(stream.readline(_LONGEST_HEADING))
        if isinstance(heading, dict) and heading.keys() == {"fastasp journal", "seed"}:
            return heading
    return None


class Journal:
    """Reads an unbuffered file's records, and cuts off whatever follows the last whole one."""

    def __init__(self, stream: IO[bytes]) -> None:
        import zipfile  # slow to import, and most programs keep no journal

        self._stream = stream
        self.records: dict[str, list[Record]] = defaultdict(list)
        self.is_empty, self._has_failed = True, False
        end, size = stream.tell(), stream.seek(0, io.SEEK_END)
        stream.seek(end)
        with suppress(zipfile.BadZipFile, ValueError, KeyError, EOFError):
            while 0 < (length := int.from_bytes(stream.read(8), "little")) <= size - end - 8:
                record = dict(np.load(io.BytesIO(stream.read(length))))
                self.records[str(record.pop("part"))].append(record)
                end, self.is_empty = stream.tell(), False
        stream.seek(end)
        stream.truncate()

    def keep(self, part: str, record: Record) -> None:
        packed = io.BytesIO()
        arrays: dict[str, Any] = {"part": part, **record}
        np.savez(packed, **arrays)
        data = packed.getvalue()
        data = len(data).to_bytes(8, "little") + data
        try:
            while data and not self._has_failed:
                data = data[self._stream.write(data) :]
            self.is_empty &= self._has_failed or part == "partial"  # which records no work
        except OSError as error:  # the job's own rows matter more
            self._has_failed = True
            warn(f"{self._stream.name}: {error.strerror}. Work from here on cannot be resumed")


@contextmanager
def journaling(journal: Journal) -> Iterator[None]:
    token = _CURRENT.set(journal)
    try:
        yield
    finally:
        _CURRENT.reset(token)


def finished_before(part: str) -> list[Record]:
    """The records that earlier runs kept of this part of the job, in their order."""
    journal = _CURRENT.get()
    return journal.records[part] if journal else []


def keep(part: str, record: Record) -> None:
    """Add a record of arrays of numbers, if the job has a journal."""
    if journal := _CURRENT.get():
        journal.keep(part, record)
