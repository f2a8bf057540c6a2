"""From the bytes of a text file, in whatever encoding, to UTF-8."""

import codecs
import re
from collections import deque
from collections.abc import Iterator

from fastasp._formats.source import Source
from fastasp._pieces import chunks, joined_bytes

_BOMS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (b"<\0?\0", "UTF-16LE"),  # XML in UTF-16 may start at "<?", without a byte-order mark
    (b"\0<\0?", "UTF-16BE"),
)
_XML_ENCODING = re.compile(rb"""\s*+<\?xml\s[ -=?-~\s]{0,200}?encoding\s*=\s*["']([\w.:-]{1,40})""")


def is_wide_text(source: Source) -> bool:
    return any(source.data.startswith(bom) for bom, _ in _BOMS)


def decode(source: Source) -> None:
    """Leave the source's data as UTF-8 with no byte-order mark."""
    encoding = next((name for bom, name in _BOMS if source.data.startswith(bom)), None)
    if (encoding := encoding or _xml_encoding(source)) is None:
        if source.data.startswith(codecs.BOM_UTF8):
            source.data = joined_bytes([memoryview(source.data)[len(codecs.BOM_UTF8) :]])
        encoding = None if _is_utf8(source.data) else "Windows-1252"
    if encoding == "Windows-1252" and b"\0" in source.data:
        encoding = None  # binary: refused below
    if encoding:
        try:
            source.data = joined_bytes(map(str.encode, decoded_pieces(source.data, encoding)))
        except UnicodeDecodeError as error:
            raise source.error(
                f"byte {error.start:,} is not valid in UTF-8 or {encoding}. Save the file as UTF-8"
            ) from None
        except UnicodeError:
            raise source.error(f"the text is not valid {encoding}. Save it as UTF-8") from None
        source.note(f"{encoding} text")
    refuse_nuls(source)
    if source.data.endswith(b"\x1a"):  # the end-of-file mark of DOS tools
        source.data = joined_bytes([memoryview(source.data)[:-1]])
    if not source.data or source.data.isspace():
        raise source.error("the file is empty")


def refuse_nuls(source: Source) -> None:
    if b"\0" in source.data:
        raise source.error(
            "it holds NUL bytes, so it is a binary file of an unknown kind, a damaged one, or "
            "UTF-16 without a byte-order mark"
        )


def _xml_encoding(source: Source) -> str | None:
    """The encoding that an XML declaration names, unless it is UTF-8 or plainly untrue."""
    if not (match := _XML_ENCODING.match(source.data)):
        return None
    name = match[1].decode()
    try:
        # A declaration that reads as ASCII is not in UTF-16, whatever it says.
        is_true = match[0].decode(name) == match[0].decode()
    except UnicodeError:
        return None
    except LookupError:
        raise source.error(f"the XML declares an unknown encoding, {name}") from None
    return name if is_true and codecs.lookup(name).name != "utf-8" else None


def _is_utf8(data: bytes) -> bool:
    if data.isascii():
        return True
    try:
        deque(decoded_pieces(data, "UTF-8"), maxlen=0)
    except UnicodeDecodeError:
        return False
    return True


def decoded_pieces(data: bytes, encoding: str) -> Iterator[str]:
    """`data.decode(encoding)` in pieces, between which Ctrl-C is handled."""
    decoder, end = codecs.getincrementaldecoder(encoding)(), 0
    for chunk in chunks(data):
        end += len(chunk)
        try:
            yield decoder.decode(bytes(chunk), final=end == len(data))
        except UnicodeDecodeError as error:
            error.start += end - len(error.object)  # count from the start of the file
            raise
