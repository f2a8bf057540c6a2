"""Writes that leave either the whole new file or the untouched old one."""

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, count
from typing import IO

from fastasp._base.errors import ArgumentTypeError
from fastasp._io.store import FilePath
from fastasp._io.store.compression import compressing


@contextmanager
def replacing(path: FilePath, like: FilePath | None = None) -> Iterator[IO[bytes]]:
    """A new file, which takes the place of `path` if the block ends without an error.

    It has the permissions of the file `like`, which is by default the one that it replaces.
    """
    if not isinstance(path, str | os.PathLike):
        raise ArgumentTypeError(f"expected a path, not {path!r}")
    path = os.path.expanduser(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as stream:  # a pipe or a device cannot be replaced
                yield stream
        else:
            with _draft_of(os.path.realpath(path), os.path.expanduser(like or path)) as stream:
                yield stream
    except OSError as error:
        if error.errno and (error.filename is None or str(error.filename).endswith(".part")):
            raise OSError(error.errno, error.strerror, path) from None
        raise


def write_pieces(path: FilePath, pieces: Iterable[str]) -> None:
    """Write text as UTF-8, compressed if the name's suffix asks for it."""
    with replacing(path) as raw, compressing(path, raw) as stream:
        stream.writelines(map(encoded, pieces))


def encoded(text: str) -> bytes:
    """UTF-8, with an escape for a lone surrogate, which it cannot hold."""
    return text.encode(errors="backslashreplace")


def require_writable(path: str) -> None:
    """Raise now what writing `path` would raise later. Nothing is left changed."""
    full = os.path.expanduser(path)
    try:
        with suppress(FileNotFoundError):
            os.stat(full)  # fails for a name that is too long, or a loop of links
        if os.path.isdir(full) or os.path.basename(full) in ("", ".", ".."):
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        if os.path.exists(full) and not os.access(full, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))
        if os.path.isfile(full) or not os.path.exists(full):
            # Only trying tells: permissions say nothing of quotas or of special file systems.
            draft = _draft_name(os.path.realpath(full))
            open(draft, "xb").close()
            os.unlink(draft)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path or "''") from None


def open_draft(draft: str, like: str, buffering: int = -1) -> IO[bytes]:
    """Create a file that has the permissions of `like`, if that exists, from its first moment."""
    # On Windows they could only make the draft read-only, and then it could not be removed.
    if sys.platform == "win32" or not os.path.exists(like):
        return open(draft, "xb", buffering)
    mode = stat.S_IMODE(os.stat(like).st_mode)

    def opener(name: str, flags: int) -> int:
        descriptor = os.open(name, flags, mode)
        with suppress(OSError):  # the umask may have taken some away, and some disks have none
            os.fchmod(descriptor, mode)
        return descriptor

    return open(draft, "xb", buffering, opener=opener)


def unused_suffix(path: str, stem: str = ".partial") -> str:
    """What to add to a name, for a file of a job that has not ended well. No file has it yet."""
    suffixes = chain([stem], (f"{stem}.{number}" for number in count(2)))
    return next(suffix for suffix in suffixes if not os.path.lexists(path + suffix))


def _draft_name(path: str) -> str:
    return os.path.join(os.path.dirname(path), f".fastasp-{os.urandom(6).hex()}.part")


@contextmanager
def _draft_of(path: str, like: str) -> Iterator[IO[bytes]]:
    draft = _draft_name(path)
    try:
        with open_draft(draft, like) as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)
