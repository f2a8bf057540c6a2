"""Warns of labels that make false nodes.

These are missing values read as a node, two spellings of one id, and one symbol in two species.
"""

import re
import unicodedata
from decimal import Decimal

import numpy as np

from fastasp._formats.source import Source
from fastasp._formats.tables.names import bare
from fastasp._formats.tables.rows import Rows
from fastasp._graph.data import Columns
from fastasp._graph.labels import Labels
from fastasp._pieces import each, pieces
from fastasp._types import Array, Indices, Label

ERROR_CELLS = frozenset(
    ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"]
)
_PLACEHOLDERS = ERROR_CELLS | {
    "-",
    "--",
    "---",
    "?",
    ".",
    "\\N",
    "<NA>",
    "\N{EM DASH}",
    "\N{EN DASH}",
}
# Any of these can also be a name: NA is Namibia, and nan a gene of the fly.
_GAP_WORDS = frozenset(["NA", "N/A", "n/a", "NaN", "nan", "null", "NULL", "None"])
# Among text labels, a gap word is suspect only if it is an end at least this often.
_FEWEST_GAPS = 4

# How R, Excel and pandas write an integer that they hold as a float.
_AS_FLOAT = re.compile(r"-?[1-9]\d{0,17}\.0|0\.0|-?[1-9](\.\d{1,17})?[eE]\+\d\d")
_INTEGER = re.compile(r"0|-?[1-9]\d*")
_ORGANISM = re.compile(r"(organism(id|name)?interactor|taxidinteractor)([ab])")


def check_labels(source: Source, labels: Labels, ends: Indices, rows: Rows | None = None) -> None:
    """Warn of a label that may be a false node. If `rows` is given, the warning names a line."""
    if labels.array.dtype != object:
        return
    if not any(_may_be_false(labels.array[at]) for at in pieces(len(labels))):
        return
    listed = list(each(labels.array))
    if set(map(type, listed)) == {str}:
        found = _gap(listed, listed, ends) or _two_spellings(listed)
    else:
        texts = [label for label in listed if isinstance(label, str)]
        found = _two_types(listed, set(texts)) or _gap(texts, listed, ends)
    if found:
        label, why = found
        row = int((ends == listed.index(label)).argmax()) // 2
        source.warn(why, None if rows is None else rows.offset(row))


def _may_be_false(labels: Array) -> bool:
    """A quick test of some labels, which spares most files the full check of all at once."""
    listed = labels.tolist()
    if set(map(type, listed)) != {str} or not (_PLACEHOLDERS | _GAP_WORDS).isdisjoint(listed):
        return True
    joined = "\n".join(listed)
    may_be_float = ".0" in joined or "+" in joined
    return not unicodedata.is_normalized("NFC", joined) or (
        may_be_float and any(map(_AS_FLOAT.fullmatch, listed))
    )


def _gap(texts: list[str], labels: list[Label], ends: Indices) -> tuple[Label, str] | None:
    odd = _PLACEHOLDERS.intersection(texts)
    # A file marks all its gaps with the same word. If several such words occur, they are names.
    if len(words := _GAP_WORDS.intersection(texts)) == 1:
        others = set(texts) - words
        is_common = np.count_nonzero(ends == labels.index(min(words))) >= _FEWEST_GAPS
        are_codes = all(len(text) == 2 for text in texts)
        if all(map(_INTEGER.fullmatch, others)) or (is_common and not are_codes):
            odd |= words
    if not odd:
        return None
    gap = min(odd, key=texts.index)
    return gap, (
        f"the cell {gap!r} was read as a node, which joins every row that has it. If it stands for "
        "a missing end, remove those rows"
    )


def _two_spellings(texts: list[str]) -> tuple[Label, str] | None:
    joined, twins = "\n".join(texts), []
    if not joined.isascii():
        accented = [text for text in texts if not unicodedata.is_normalized("NFC", text)]
        twins += [(text, unicodedata.normalize("NFC", text)) for text in accented]
    # 1.0 and 1 are suspect only if every label is an ordinary number. Beside a label such as 001,
    # they are probably meant to differ.
    are_numbers = ".0" in joined and all(map(_is_number_as_written, texts))
    if are_numbers or "+" in joined:
        floats = (
            text for text in texts if (are_numbers or "+" in text) and _AS_FLOAT.fullmatch(text)
        )
        twins += [(text, f"{Decimal(text).to_integral():f}") for text in floats]
    present = set(texts) if twins else ()
    for odd, usual in twins:
        if usual in present:
            return odd, f"{odd!a} and {usual!a} look like one id, but were read as two nodes"
    return None


def _is_number_as_written(text: str) -> bool:
    return bool(_INTEGER.fullmatch(text) or _AS_FLOAT.fullmatch(text))


def _two_types(labels: list[Label], texts: set[str]) -> tuple[Label, str] | None:
    for label in labels if texts else ():
        whole = int(label) if isinstance(label, float) and label.is_integer() else label
        if not isinstance(label, str) and str(whole) in texts:
            why = f"{label!r} and {str(whole)!r} differ only in type, but were read as two nodes"
            return label, f"{why}. Give both columns one type"
    return None


def check_organisms(source: Source, labels: Labels, ends: Indices, data: Columns) -> None:
    """BioGRID's symbols are unique only within an organism."""
    matches = ((_ORGANISM.fullmatch(bare(name)), name) for name in reversed(list(data)))
    names = {match[3]: name for match, name in matches if match}
    if len(names) < 2:
        return
    organisms = np.column_stack([data[names[end]].astype(object) for end in "ab"]).ravel()
    known = np.flatnonzero([value not in (None, "", "-") for value in organisms.tolist()])
    nodes, organisms = ends.ravel()[known], organisms[known]
    usual = np.empty(len(labels), object)
    usual[nodes] = organisms
    clashes = np.flatnonzero(usual[nodes] != organisms)
    if len(clashes):
        node, count = nodes[clashes[0]], len(np.unique(nodes[clashes]))
        source.warn(
            f"{labels.at([node])[0]!r} belongs to two organisms, {organisms[clashes[0]]} and "
            f"{usual[node]}, but was read as one node ({count:,} in all). Keep one organism's "
            'rows, or pass --columns "BioGRID ID Interactor A,BioGRID ID Interactor B"'
        )
