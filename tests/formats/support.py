"""Sample files and edges, and builders of archives and workbooks in memory."""

import bz2
import gzip
import io
import lzma
import zipfile
from pathlib import Path

import openpyxl
import pytest

import fastasp as fa

CASES = Path(__file__).parent / "cases"
DIALECTS = Path(__file__).parent / "dialects"
FAULTS = Path(__file__).parent / "faults"
FIXTURES = Path(__file__).parents[1] / "fixtures"

COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress]

PATH = [("a", "b"), ("b", "c")]
EDGES = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e"), ("b", "d")]


def doubted(path, message, **options):
    """Checks that a file is refused with these words. Gives its graph under `lenient`."""
    with pytest.raises(fa.ReadError, match=message):
        fa.read(path, **options)
    with pytest.warns(fa.FastaspWarning):
        return fa.read(path, lenient=True, **options)


def written(save, *arguments, **options):
    """The bytes that `save` writes to the stream that is its first argument."""
    stream = io.BytesIO()
    save(stream, *arguments, **options)
    return stream.getvalue()


def archive(members):
    """A zip file, from a dict of names and contents."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return stream.getvalue()


def zipped(data):
    """A zip file of one member, to go with the COMPRESSORS."""
    return archive({"inside": data})


def workbook(**sheets):
    """An Excel file with a sheet of rows for each keyword, and no other."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return written(book.save)
