"""Compressed files, known by their first bytes."""

import io
import re
from collections.abc import Callable
from typing import IO, Any

from fastasp._formats.limits import NESTING, UNPACKED_SIZE
from fastasp._formats.source import Source

_CHUNK = 1 << 22


def unpack(source: Source) -> str:
    """Replace the source's data with what it holds. Gives the name of the file inside."""
    name = source.name
    for _ in range(NESTING.value):
        kind = next((kind for kind, (magic, _) in _KINDS.items() if magic.match(source.data)), None)
        if kind is None:
            return name
        try:
            with _KINDS[kind][1](io.BytesIO(source.data)) as stream:
                source.data = _read_within_limit(source, stream)
        except _damage() as error:
            raise source.error(f"the {kind} data is damaged or cut short ({error})") from error
        name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
        source.note(f"{kind}-compressed")
    raise source.error(NESTING.refusal("compression within compression"))


def _read_within_limit(source: Source, stream: IO[bytes]) -> bytes:
    whole, limit = io.BytesIO(), UNPACKED_SIZE.value
    while chunk := stream.read(_CHUNK):
        whole.write(chunk)
        if whole.tell() > limit:
            raise source.error(UNPACKED_SIZE.refusal("the unpacked size"))
    return whole.getvalue()


def _damage() -> tuple[type[Exception], ...]:
    import lzma
    import zlib

    return OSError, EOFError, zlib.error, lzma.LZMAError


def _opener(module: str) -> Callable[[IO[bytes]], Any]:
    return lambda packed: __import__(module).open(packed)


_KINDS = {
    "gzip": (re.compile(rb"\x1f\x8b"), _opener("gzip")),
    "bzip2": (re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"), _opener("bz2")),
    "xz": (re.compile(rb"\xfd7zXZ\x00"), _opener("lzma")),
}
