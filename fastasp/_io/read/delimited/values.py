"""Fields as labels, integers and columns of data."""

import re
from collections.abc import Sequence

import numpy as np

from fastasp._base.run import Run
from fastasp._base.slices import slices
from fastasp._base.types import Array, Indices
from fastasp._graph.data import column_of
from fastasp._graph.frozen import object_array
from fastasp._graph.labels import Labels
from fastasp._io.read.delimited.rows import (
    all_field_texts,
    each_text,
    field_error,
    field_lengths,
    field_offsets,
    field_texts,
)
from fastasp._io.read.source import Source
from fastasp._io.read.texts import Texts, numbered
from fastasp._native import core

# Any of these words can also be a name: NA is Namibia, and nan a gene of the fly.
GAP_WORDS = frozenset({"NA", "N/A", "n/a", "NaN", "nan", "null", "NULL", "None"})
MISSING = GAP_WORDS | {"", "-", "#N/A"}

PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,999}")
_NUMBER = re.compile(r"[-+]?(([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?|(?i:inf(inity)?))")
# Every kind of space, and two characters of no width.
_PADDING = "".join(filter(str.isspace, map(chr, range(0x3001)))) + "\ufeff\u200b"
# A number that shows which mark groups its thousands, since it has both marks or one twice.
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}((\1\d{3})+|(\1\d{3})*(?!\1)[.,]\d+)")
_MAY_BE_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_LONGEST_NUMBER = 40
_FLOAT_CHUNK = 1 << 16
_IN_A_FLOAT = np.isin(np.arange(256), list(b"\x000123456789+-.eE"))


def counts_up(cells: list[str], starts: tuple[int, ...] = (0, 1)) -> bool:
    """Whether the cells number the rows, as pandas does from 0 and R from 1."""
    return any(cells == list(map(str, range(start, start + len(cells)))) for start in starts)


def is_number(text: str) -> bool:
    return len(text) <= _LONGEST_NUMBER and bool(_NUMBER.fullmatch(text))


def is_amount(text: str) -> bool:
    """Whether it is a number, perhaps with marks between its thousands."""
    return is_number(text) or (len(text) <= _LONGEST_NUMBER and bool(_GROUPED.fullmatch(text)))


def typed_labels(texts: Sequence[str] | Array) -> Array:
    """Integers if every text is a plain one, else the texts."""
    if all(map(PLAIN_INTEGER.fullmatch, texts)):
        return column_of(object_array(map(int, texts)))
    return object_array(texts)


def labels_in(source: Source, fields: Array) -> tuple[Labels, Indices]:
    """The distinct labels in order of first appearance, and each field's index among them."""
    values = core.parse_integers(Run(), source.data, fields, True)
    if len(values) == len(fields):
        return Labels.numbering(values)
    del values
    numbers, firsts = core.number_fields(Run(), source.data, fields)
    texts, are_as_written = np.empty(len(firsts), object), True
    for at in slices(len(firsts)):
        own = fields[firsts[at]]
        written = field_texts(source, own)
        texts[at] = bare = [text if text.isascii() else text.strip(_PADDING) for text in written]
        if "" in bare:
            raise field_error(source, own[bare.index("")], "an end of the edge is empty")
        # Taking off padding, quotes or an apostrophe makes a text shorter than its field.
        are_as_written &= len("".join(bare).encode()) == int(field_lengths(own).sum())
    if are_as_written and not all(map(PLAIN_INTEGER.fullmatch, texts)):
        return Labels(texts), numbers
    # Fields that differed only in padding or quoting are one label, and may now be integers.
    labels, merged = typed_numbering(Texts(source, texts))
    return labels, merged[numbers]


def typed_numbering(*parts: Texts) -> tuple[Labels, Indices]:
    """`labels_in` for texts, which are taken as they are."""
    store, distinct, numbers = numbered(*parts)
    integers = core.parse_integers(Run(), store.data, distinct, True)
    if len(integers) == len(distinct):
        return Labels(integers), numbers
    return Labels(typed_labels(all_field_texts(store, distinct))), numbers


def integers_in(source: Source, fields: Array, what: str) -> Array:
    values = core.parse_integers(Run(), source.data, fields, False)
    if len(values) < len(fields):
        raise field_error(source, fields[len(values)], f"{what} must be an integer")
    return values


def node_ids_in(source: Source, fields: Array, first: int, count: int) -> Indices:
    """Node numbers from 0, for ids that must run from `first`."""
    ids = integers_in(source, fields, "a node")
    outside = (ids < first) | (ids >= first + count)
    if outside.any():
        at = int(outside.argmax())
        why = f"node {ids[at]} is not in the declared range, {first} to {first + count - 1}"
        raise field_error(source, fields[at], why)
    return np.subtract(ids, first, dtype=np.int32)


def column_in(source: Source, fields: Array) -> Array:
    """Integers if all are; else floats if all are numbers or missing (NaN); else texts."""
    integers = core.parse_integers(Run(), source.data, fields, True)
    if len(integers) == len(fields):
        return integers
    (other,) = field_texts(source, fields[len(integers) :][:1])
    is_code = bool(re.fullmatch(r"0[0-9]+", other))  # as a number, 007 would lose its zeros
    if not (is_code or PLAIN_INTEGER.fullmatch(other)):
        floats = _plain_floats(source, fields)
        if floats is not None:
            return floats
    numbers, firsts = core.number_fields(Run(), source.data, fields)
    values = np.fromiter(map(str.strip, each_text(source, fields[firsts])), object, len(firsts))
    if not is_code and all(text in MISSING or _is_numeric(text) for text in values):
        values = typed_column(values)
    return values[numbers]


def _is_numeric(text: str) -> bool:
    return is_amount(text) or bool(PLAIN_INTEGER.fullmatch(text))


def typed_column(texts: Array) -> Array:
    is_present = np.fromiter((text not in MISSING for text in texts), bool, len(texts))
    present = texts[is_present]
    if len(present) and all(map(PLAIN_INTEGER.fullmatch, present)):  # floats might round
        return column_of(object_array(None if text in MISSING else int(text) for text in texts))
    if len(present) and all(map(is_amount, present)) and (mark := _grouping(present)) is not None:
        plain = ("nan" if text in MISSING else text.replace(mark, "") for text in texts)
        return np.fromiter((float(text.replace(",", ".")) for text in plain), float, len(texts))
    return object_array(texts)


def _grouping(numbers: Array) -> str | None:
    """The mark between thousands, or "" if there is none.

    It is None if that cannot be told, as for 1,250 alone or 1.200 beside 2,5.
    """
    marks = {match[1] for text in numbers if (match := _GROUPED.fullmatch(text))}
    if marks:
        mark = marks.pop()
        others = (text for text in numbers if mark in text and not _GROUPED.fullmatch(text))
        # Two points and no comma could also be a version or an address.
        is_plain = mark == "," or any("," in text for text in numbers)
        return (
            mark if is_plain and not marks and all(map(_MAY_BE_GROUPED.fullmatch, others)) else None
        )
    with_comma = [text for text in numbers if "," in text]
    if not with_comma:
        return ""
    with_point = (text for text in numbers if "." in text)
    is_open = all(map(_MAY_BE_GROUPED.fullmatch, with_comma))
    return None if is_open or any(map(_MAY_BE_GROUPED.fullmatch, with_point)) else ""


def numbers_in(source: Source, fields: Array, what: str) -> Array:
    """A numeric column, with NaN for what is missing."""
    column = column_in(source, fields)
    if column.dtype != object:
        return column
    column = object_array(text.strip() for text in all_field_texts(source, fields))
    for field, text in zip(fields, column, strict=True):
        if text not in MISSING and not is_number(text) and not ("," in text and is_amount(text)):
            raise field_error(source, field, f"{what} must be a number, not {text!r}")
    if with_comma := [at for at, text in enumerate(column) if "," in text]:
        why = f"{what} is {column[with_comma[0]]}, in which the comma may be a decimal point or not"
        raise field_error(source, fields[with_comma[0]], why)
    return np.array([np.nan if text in MISSING else float(text) for text in column])


def _plain_floats(source: Source, fields: Array) -> Array | None:
    """A column that holds only numbers like 0.25, parsed quickly; None for any other."""
    text, floats = np.frombuffer(source.data, np.uint8), np.empty(len(fields))
    for start in range(0, len(fields), _FLOAT_CHUNK):
        chunk = fields[start : start + _FLOAT_CHUNK]
        lengths = field_lengths(chunk)
        if lengths.min() == 0 or lengths.max() > _LONGEST_NUMBER:
            return None
        steps = np.arange(lengths.max())
        grid = text.take(field_offsets(chunk)[:, None] + steps, mode="clip")
        grid *= steps < lengths[:, None]
        if not _IN_A_FLOAT[grid].all():
            return None
        try:
            with np.errstate(over="ignore"):
                floats[start : start + len(chunk)] = grid.view(f"S{len(steps)}").ravel()
        except ValueError:
            return None
    return floats
