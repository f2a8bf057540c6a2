"""Compressed files, known by their first bytes."""

import io
import re
from collections.abc import Callable
from contextlib import ExitStack
from typing import IO, Any

from fastasp._base.errors import ReadError, size_text
from fastasp._base.machine import positive_setting
from fastasp._io.read.decoding import is_wide_text, refuse_nuls
from fastasp._io.read.limits import LINE_LENGTH, NESTING, UNPACKED_SIZE
from fastasp._io.read.source import Source
from fastasp._io.store.compression import uncompressed_name

_CHUNK = 1 << 22
_FIRST_BYTES = 128
# Unpacking all the way to the size limit is slow. So once this many bytes are out, a stream that
# has grown by more than this ratio is refused if its forecast size is too large.
_FORECAST_AFTER, _FORECAST_RATIO = 1 << 28, 100
_NEEDS_NO_LINES = re.compile(rb"(\xef\xbb\xbf)?\s*+[<\[{/]")  # XML and JSON
_CLUTTER = re.compile(r"(?i)/$|^__MACOSX/|(^|/)(\.|(readme|licen[cs]e)[^/]*$)")


class _Packed(io.BytesIO):
    """Compressed data that is read in small pieces.

    The decompressor then cannot read far ahead, so `tell` shows how much input it has used.
    """

    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self.size = len(data)

    def read(self, size: int | None = -1, /) -> bytes:
        return super().read(size and min(size, 32 + self.size // 1024))


def unpack(source: Source, binary_format: Callable[[Source], str | None]) -> str:
    """Replace the source's data with what it holds. Gives the name of the file inside.

    If `binary_format` does not recognise the start of a large file, that start is checked as text,
    so that junk is refused before it is all unpacked.
    """
    name = source.name
    for _ in range(NESTING.value):
        kind = _kind(source.data)
        if kind is None:
            return name
        try:
            packed = (io.BytesIO if kind == "zip" else _Packed)(source.data)
            stream = _KINDS[kind][1](source, packed)
            if stream is None:
                return name
            with stream:
                source.data = _read_within_limit(source, stream, packed, binary_format)
        except ReadError:
            raise
        except _damage() as error:
            raise source.error(f"the {kind} data is damaged or cut short ({error})") from error
        name = stream.name if kind == "zip" else uncompressed_name(name)
        source.note(f"{kind}-compressed")
    raise source.error(NESTING.refusal("compression within compression"))


def first_bytes(path: str) -> bytes:
    """How the file inside begins, without unpacking the rest. Empty if that cannot be told.

    A .npz file begins as its first array does.
    """
    import zipfile

    with ExitStack() as streams:
        try:
            stream: Any = streams.enter_context(open(path, "rb"))
            for _ in range(NESTING.value):
                head: bytes = stream.read(_FIRST_BYTES)
                if (kind := _kind(head)) is None:
                    return head
                stream.seek(0)
                if kind == "zip":
                    archive = zipfile.ZipFile(stream)
                    if not (names := files_in(archive)):
                        break
                    stream = archive.open(names[0])
                else:
                    stream = _KINDS[kind][1](Source(path), stream)
                streams.enter_context(stream)
        except _damage():
            pass  # reading the file in full will say what is wrong
    return b""


def files_in(archive: Any) -> list[str]:
    return [name for name in archive.namelist() if not _CLUTTER.search(name)]


def is_npz(file: IO[bytes]) -> bool:
    import zipfile

    try:
        names = files_in(zipfile.ZipFile(file))
    except _damage():
        return False
    return bool(names) and all(name.endswith(".npy") for name in names)


def _kind(data: bytes) -> str | None:
    return next((kind for kind, (magic, _) in _KINDS.items() if magic.match(data)), None)


def _read_within_limit(
    source: Source,
    stream: IO[bytes],
    packed: IO[bytes],
    binary_format: Callable[[Source], str | None],
) -> bytes:
    unpacked, limit, is_checked = io.BytesIO(), UNPACKED_SIZE.value, False
    while chunk := stream.read(_CHUNK):
        source.require_memory(2 * len(chunk), "unpacking more of it")
        unpacked.write(chunk)
        size = unpacked.tell()
        if size > limit:
            raise source.error(UNPACKED_SIZE.refusal("the unpacked size"))
        if not is_checked and size > LINE_LENGTH.value:
            start, is_checked = Source(source.name, unpacked.getvalue()), True
            if not (_kind(start.data) or binary_format(start) or is_wide_text(start)):
                refuse_nuls(start)
                if not (source.format_given or _NEEDS_NO_LINES.match(start.data)):
                    next(start.lines(), None)  # refuses an endless line
            del start
        if size >= _FORECAST_AFTER and isinstance(packed, _Packed):
            _check_forecast(source, size, size / packed.tell())
    return unpacked.getvalue()


def _check_forecast(source: Source, size: int, ratio: float) -> None:
    if ratio > _FORECAST_RATIO and not positive_setting(UNPACKED_SIZE.variable):
        whole = int(ratio * len(source.data))
        what = f"the unpacked size (about {size_text(whole)}, to judge by its start)"
        if whole > UNPACKED_SIZE.value:
            raise source.error(UNPACKED_SIZE.refusal(what))
        source.require_memory(whole - size, f"the rest of {what}")


def _damage() -> tuple[type[Exception], ...]:
    import lzma
    import zipfile
    import zlib

    # zipfile raises RuntimeError for a password, and ValueError for a bad offset.
    return (
        OSError,
        EOFError,
        RuntimeError,
        ValueError,
        zlib.error,
        lzma.LZMAError,
        zipfile.BadZipFile,
    )


def _opener(module: str) -> Callable[[Source, IO[bytes]], Any]:
    return lambda source, file: __import__(module).open(file)


def _open_zip(source: Source, file: IO[bytes]) -> Any:
    """The one file in an archive, or None for a workbook or a .npz file, which stay whole."""
    import zipfile

    archive = zipfile.ZipFile(file)
    if sum(member.file_size for member in archive.infolist()) > UNPACKED_SIZE.value:
        raise source.error(UNPACKED_SIZE.refusal("the unpacked size"))
    if "xl/workbook.xml" in archive.namelist():
        # Every sheet will be read, and a sheet's cells take more memory than its XML.
        if source.sheet is None:
            largest = max(member.file_size for member in archive.infolist())
            source.require_memory(largest, "the unpacked workbook")
        return None
    if is_npz(file):
        return None
    names = files_in(archive)
    if len(names) != 1:
        listed = ", ".join(names[:8]) + ", ..." * (len(names) > 8)
        raise source.error(
            f"the archive holds {len(names)} files ({listed}). Unpack the one to read"
        )
    source.require_memory(archive.getinfo(names[0]).file_size, "the unpacked file")
    return archive.open(names[0])


_KINDS = {
    "gzip": (re.compile(rb"\x1f\x8b"), _opener("gzip")),
    "bzip2": (re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"), _opener("bz2")),
    "xz": (re.compile(rb"\xfd7zXZ\x00"), _opener("lzma")),
    "zip": (re.compile(rb"PK\x03\x04|PK\x05\x06"), _open_zip),
}
