"""Writes that leave either the whole new file or the untouched old one."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO

from fastasp._errors import ArgumentTypeError
from fastasp._store import FilePath
from fastasp._store.compression import COMPRESSORS


@contextmanager
def replacing(path: FilePath) -> Iterator[IO[bytes]]:
    """A new file, which takes the place of `path` if the block ends without an error."""
    if not isinstance(path, str | os.PathLike):
        raise ArgumentTypeError(f"expected a path, not {path!r}")
    path = os.path.expanduser(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as stream:  # a pipe or a device cannot be replaced
                yield stream
        else:
            with _draft_of(os.path.realpath(path)) as stream:
                yield stream
    except OSError as error:
        if error.errno and (error.filename is None or str(error.filename).endswith(".part")):
            raise OSError(error.errno, error.strerror, path) from None
        raise


def write_pieces(path: FilePath, pieces: Iterable[str]) -> None:
    """Write text as UTF-8, compressed if the name's suffix asks for it."""
    compressor = COMPRESSORS.get(os.path.splitext(path)[1].lower())
    with replacing(path) as raw, ExitStack() as stack:
        stream = stack.enter_context(__import__(compressor).open(raw, "wb")) if compressor else raw
        for piece in pieces:
            stream.write(piece.encode(errors="backslashreplace"))


@contextmanager
def _draft_of(path: str) -> Iterator[IO[bytes]]:
    draft = os.path.join(os.path.dirname(path), f".fastasp-{os.urandom(6).hex()}.part")
    try:
        with open(draft, "xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(FileNotFoundError):
            os.chmod(draft, stat.S_IMODE(os.stat(path).st_mode))
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)
