"""From the bytes of a text file to UTF-8."""

import codecs

from fastasp._io.read.source import Source

_UNLIKELY = "latin-1"  # it takes any bytes, so it ends the search before the library guesses
_WIDE_MARKS = codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE
_WIDE_XML = {b"<\0?\0": "utf-16le", b"\0<\0?": "utf-16be"}  # its declaration serves as the mark


def is_wide_text(source: Source) -> bool:
    return source.data.startswith((*_WIDE_MARKS, *_WIDE_XML))


def decode(source: Source) -> None:
    """Leave the source's data as UTF-8 with no byte-order mark."""
    data, is_wide = source.data, is_wide_text(source)
    if not is_wide:
        refuse_nuls(source)
    if data in _WIDE_MARKS:
        source.data = b""
    elif is_wide or not data.isascii():
        from bs4.dammit import EncodingDetector, UnicodeDammit

        declared = EncodingDetector.find_declared_encoding(data[:1024]) or "utf-8"
        encodings = [_WIDE_XML.get(data[:4], "utf-8"), declared, "windows-1252", _UNLIKELY]
        found = UnicodeDammit(data, user_encodings=encodings)
        encoding = found.original_encoding or _UNLIKELY
        fits = is_wide == encoding.startswith(("utf-16", "utf-32"))
        if not fits or encoding == _UNLIKELY != declared:
            raise source.error("it is not valid UTF-8, UTF-16 or Windows-1252. Save it as UTF-8")
        if encoding == "utf-8":
            source.data = found.markup
        else:
            source.data = str(found.unicode_markup).encode(errors="replace")
            name = encoding.removesuffix("le").removesuffix("be").upper()
            source.note(f"{name.replace('WINDOWS', 'Windows')} text")
        refuse_nuls(source)
    source.data = source.data.removesuffix(b"\x1a")  # the end-of-file mark of DOS tools
    if not source.data or source.data.isspace():
        raise source.error("the file is empty")


def refuse_nuls(source: Source) -> None:
    if b"\0" in source.data:
        raise source.error(
            "it holds NUL bytes, so it is a binary file of an unknown kind, a damaged one, or "
            "UTF-16 without a byte-order mark"
        )
