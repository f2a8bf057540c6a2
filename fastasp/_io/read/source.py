"""A file being read: its bytes, the caller's options, and the decisions made so far."""

import mmap
import os
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from numbers import Integral
from pathlib import Path
from typing import IO, Any, TypeAlias

from fastasp._base.errors import ArgumentTypeError, MissingFileError, ReadError, size_text, warn
from fastasp._base.machine import SURELY_FITS, memory_left, total_memory
from fastasp._io.read.limits import DECLARED_NODES, LINE_LENGTH, UNPACKED_SIZE, FileTooLargeError
from fastasp._io.store.container import MAGIC
from fastasp._native import core

PathOrFile: TypeAlias = str | os.PathLike[str] | IO[Any]

# Every command prints the notes that start with these words.
LEFT_OUT, BIOGRID_HAS = "left out", "BioGRID has"

_READ_ON = "To read on all the same, pass --lenient (lenient=True)"
_LINE = re.compile(rb"[^\r\n]+")
_QUOTED_LENGTH = 120

_NODE_BYTES = 16  # a label, and its place in the adjacency while that is built


@dataclass
class Source:
    name: str
    data: bytes = b""
    directed: bool | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    sheet: str | int | None = None  # which of the file's sheets or arrays: a name or a position
    separator: str | None = None  # if it is known beforehand
    format_given: bool = False
    lenient: bool = False
    where: Mapping[str | int, set[str]] = field(default_factory=dict)  # the values to keep
    folder: str | None = None  # in place of `data`, for a Parquet table in several files
    # Whether the header starts with source and target, as fastasp's own does. If so, the
    # apostrophes that `write.cells.cell` puts before formulas are removed.
    guarded: bool = False
    mapped: mmap.mmap | None = None  # in place of `data`, for a saved file
    notes: list[str] = field(default_factory=list)
    # The sample and the rows that were split from `data`, kept so that the work is done once.
    memo: dict[str, Any] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def named(cls, path: PathOrFile) -> "Source":
        if isinstance(path, str | os.PathLike):
            return cls("standard input" if path == "-" else os.fsdecode(path))
        if not hasattr(path, "read"):
            raise ArgumentTypeError(f"expected a path or an open file, not {path!r}")
        return cls(str(getattr(path, "name", "the input")))

    def load(self, path: PathOrFile, may_map: bool = False) -> None:
        try:
            if not isinstance(path, str | os.PathLike):
                content = path.read()
                self.data = content.encode() if isinstance(content, str) else bytes(content)
            elif path == "-":
                self.data = sys.stdin.buffer.read()
            elif os.path.isdir(folder := os.path.expanduser(path)) and _holds_parquet(folder):
                self.folder = folder
            else:
                with open(os.path.expanduser(path), "rb") as file:
                    if may_map and file.seekable() and file.peek(len(MAGIC)).startswith(MAGIC):
                        self.mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
                        self.data = MAGIC
                    else:
                        self.require_memory(os.fstat(file.fileno()).st_size, "the file")
                        self.data = file.read()
        except FileNotFoundError:
            raise MissingFileError(f"{self.name}: no such file") from None
        except (OSError, ValueError, EOFError) as error:
            raise self.error(getattr(error, "strerror", None) or str(error)) from error

    def lines(self, start: int = 0) -> Iterator[tuple[int, bytes]]:
        """Each line that is not blank, stripped, with its offset."""
        limit = LINE_LENGTH.value
        for match in _LINE.finditer(self.data, start):
            if match.end() - match.start() > limit:
                raise self.error_at(match.start(), LINE_LENGTH.refusal("the line"))
            if line := match[0].strip():
                yield match.start(), line

    def first_lines(self, count: int) -> list[tuple[int, bytes]]:
        """The first lines that are not comments."""
        return list(islice((each for each in self.lines() if each[1][0] not in b"#%"), count))

    def line_at(self, offset: int) -> str:
        """The text from `offset` to the end of its line."""
        match = _LINE.match(self.data, offset)
        return match[0].decode(errors="replace") if match else ""

    def place(self, offset: int) -> str:
        data = self.data
        breaks = sum(data.count(end, 0, offset) for end in (b"\n", b"\r"))
        number = 1 + breaks - data.count(b"\r\n", 0, offset)
        return f"{self.name}, line {number}"

    def error(self, why: str) -> ReadError:
        return ReadError(f"{self.name}: {why}")

    def error_at(self, offset: int, why: str) -> ReadError:
        start = 1 + max(self.data.rfind(end, 0, offset) for end in (b"\n", b"\r"))
        if offset - start > _QUOTED_LENGTH:
            start = offset
        text = self.line_at(start)
        shown = text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "..."
        return ReadError(f"{self.place(offset)}: {why}: {shown!r}")

    def note(self, decision: str) -> None:
        self.notes.append(decision)

    def left_out(self, what: str) -> None:
        self.note(f"{LEFT_OUT} {what}")

    def warn(self, message: str, offset: int | None = None) -> None:
        warn(f"{self.name if offset is None else self.place(offset)}: {message}")

    def doubt(self, why: str, offset: int | None = None, option: str | None = None) -> None:
        """Refuse a file whose reading would be a guess, or under `lenient` only warn.

        `option` tells the user what settles it.
        """
        if self.lenient:
            self.warn(f"{why}. {option}" if option else why, offset)
            return
        where = self.name if offset is None else self.place(offset)
        raise ReadError(f"{where}: {why}. {option or _READ_ON}")

    def direction(self, declared: bool | None = None, why: str = "as the file says") -> bool:
        """Whether the graph is directed. The caller's choice wins, and the decision is noted.

        `declared` is what the file says, or None if it says nothing.
        """
        directed = bool(declared if self.directed is None else self.directed)
        if self.directed is not None:
            reason = "as asked"
        else:
            reason = "by default" if declared is None else why
        self.note(f"{'directed' if directed else 'undirected'}, {reason}")
        return directed

    def sheet_among(self, names: list[str]) -> int | None:
        """Where the sheet or array is that the caller asked for. A name wins over a number."""
        if isinstance(self.sheet, str) and self.sheet in names:
            return names.index(self.sheet)
        return next((at for at in range(len(names)) if str(at) == str(self.sheet)), None)

    def node_count(self, declared: int, offset: int) -> int:
        """A declared number of nodes, once it has been checked."""
        if not 0 <= declared <= core.MAX_NODES:
            raise self.error_at(offset, f"a graph holds 0 to {core.MAX_NODES:,} nodes")
        if declared > DECLARED_NODES.value:
            raise self.error_at(offset, DECLARED_NODES.refusal("the declared size"))
        self.require_nodes(declared)
        return declared

    def require_nodes(self, count: int) -> None:
        self.require_memory(_NODE_BYTES * count, f"a graph of {count:,} nodes")

    def require_unpacked(self, size: int, what: str) -> None:
        if size > UNPACKED_SIZE.value:
            raise self.error(UNPACKED_SIZE.refusal(what))
        self.require_memory(size, what)

    def require_memory(self, size: int, what: str) -> None:
        if size > SURELY_FITS and size > (left := memory_left()):
            raise FileTooLargeError(
                f"{self.name}: {what} needs {size_text(size)}, but only {size_text(left)} is left "
                f"of the {size_text(total_memory())} of memory that this process may use"
            )

    @contextmanager
    def reporting_memory(self) -> Iterator[None]:
        """Name the file if memory runs out."""
        try:
            yield
        except FileTooLargeError:
            raise
        except MemoryError as error:
            raise FileTooLargeError(
                f"{self.name}: reading it needs more than the {size_text(total_memory())} of "
                "memory that this process may use"
            ) from error

    def check_count(self, declared: int, found: int, what: str) -> None:
        if found != declared:
            hint = ". It may be cut short" if found < declared else ""
            raise self.error(f"the file declares {declared:,} {what} but holds {found:,}{hint}")


def _holds_parquet(folder: str) -> bool:
    """Partitions are folders named COLUMN=VALUE."""
    return any(
        each.suffix == ".parquet" or ("=" in each.name and each.is_dir())
        for each in Path(folder).iterdir()
    )


def checked_sheet(sheet: object) -> str | int | None:
    if sheet is None or isinstance(sheet, str):
        return sheet
    if isinstance(sheet, bool) or not isinstance(sheet, Integral):
        raise ArgumentTypeError(f"sheet must be a name or a position, not {sheet!r}")
    return int(sheet)
