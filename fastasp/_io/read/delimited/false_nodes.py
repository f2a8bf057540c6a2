"""Finds labels that make false nodes.

These are missing values read as a node, two spellings of one id, and one symbol in two species.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np

from fastasp._base.slices import slices
from fastasp._base.types import Array, Indices, Label
from fastasp._graph.data import Columns
from fastasp._graph.frozen import object_array
from fastasp._graph.labels import Labels
from fastasp._io.read.delimited.names import bare
from fastasp._io.read.delimited.rows import Rows
from fastasp._io.read.delimited.values import GAP_WORDS, PLAIN_INTEGER
from fastasp._io.read.source import Source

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
# Among text labels, a gap word is suspect only if it is an end at least this often.
_FEWEST_GAPS = 4

# How R, Excel and pandas write an integer that they hold as a float.
_AS_FLOAT = re.compile(r"-?[1-9]\d{0,17}\.0|0\.0|-?[1-9](\.\d{1,17})?[eE]\+\d\d")
_ORGANISM = re.compile(r"(organism(id|name)?interactor|taxidinteractor)([ab])")


def check_labels(source: Source, labels: Labels, ends: Indices, rows: Rows | None = None) -> None:
    """Doubt a label that may be a false node. If `rows` is given, the message names a line."""
    if found := false_node(labels, ends):
        label, why = found
        row = int((ends == _first_of([label], labels.array)).argmax()) // 2
        source.doubt(why, None if rows is None else rows.offset(row))


def false_node(labels: Labels, ends: Indices) -> tuple[Label, str] | None:
    """The first label that may be a false node, and why."""
    every = labels.array
    if every.dtype != object or not any(_may_be_false(every[at]) for at in slices(len(every))):
        return None
    if set(map(type, every)) == {str}:
        return _gap(every, every, ends) or _two_spellings(every)
    texts = object_array(label for label in every if isinstance(label, str))
    return _two_types(every, set(texts)) or _gap(texts, every, ends)


def _first_of(wanted: Sequence[Label], labels: Array) -> int:
    return next(at for at, label in enumerate(labels) if label in wanted)


def _may_be_false(labels: Array) -> bool:
    """A quick test of some labels, which spares most files the full check of all at once."""
    listed = labels.tolist()
    if set(map(type, listed)) != {str} or not (_PLACEHOLDERS | GAP_WORDS).isdisjoint(listed):
        return True
    joined = "\n".join(listed)
    may_be_float = ".0" in joined or "+" in joined
    return not unicodedata.is_normalized("NFC", joined) or (
        may_be_float and any(map(_AS_FLOAT.fullmatch, listed))
    )


def _gap(texts: Array, labels: Array, ends: Indices) -> tuple[Label, str] | None:
    odd = _PLACEHOLDERS.intersection(texts)
    # A file marks all its gaps with the same word. If several such words occur, they are names.
    if len(words := GAP_WORDS.intersection(texts)) == 1:
        is_common = np.count_nonzero(ends == _first_of(list(words), labels)) >= _FEWEST_GAPS
        are_codes = all(len(text) == 2 for text in texts)
        is_alone = all(text in words or PLAIN_INTEGER.fullmatch(text) for text in texts)
        if is_alone or (is_common and not are_codes):
            odd |= words
    if not odd:
        return None
    gap = texts[_first_of(list(odd), texts)]
    return gap, (
        f"the cell {gap!r} would be a node, which joins every row that has it. If it stands for "
        "a missing end, remove those rows"
    )


def _two_spellings(texts: Array) -> tuple[Label, str] | None:
    accented = (text for text in texts if not unicodedata.is_normalized("NFC", text))
    twins = [(text, unicodedata.normalize("NFC", text)) for text in accented]
    # 1.0 and 1 are suspect only if every label is an ordinary number. Beside a label such as 001,
    # they are probably meant to differ.
    are_numbers = all(map(_is_number_as_written, texts))
    floats = (text for text in texts if (are_numbers or "+" in text) and _AS_FLOAT.fullmatch(text))
    twins += [(text, f"{Decimal(text).to_integral():f}") for text in floats]
    present = {usual for _, usual in twins}.intersection(texts)
    for odd, usual in twins:
        if usual in present:
            return odd, f"{odd!a} and {usual!a} look like one id, but would be two nodes"
    return None


def _is_number_as_written(text: str) -> bool:
    return bool(PLAIN_INTEGER.fullmatch(text) or _AS_FLOAT.fullmatch(text))


def _two_types(labels: Array, texts: set[str]) -> tuple[Label, str] | None:
    for label in labels if texts else ():
        whole = int(label) if isinstance(label, float) and label.is_integer() else label
        if not isinstance(label, str) and str(whole) in texts:
            why = f"{label!r} and {str(whole)!r} differ only in type, but would be two nodes"
            return label, f"{why}. Give both columns one type"
    return None


def check_organisms(source: Source, labels: Labels, ends: Indices, data: Columns) -> None:
    """BioGRID's symbols are unique only within an organism."""
    matches = ((_ORGANISM.fullmatch(bare(name)), name) for name in reversed(list(data)))
    names = {match[3]: name for match, name in matches if match}
    if len(names) < 2:
        return

    def known_organisms() -> Iterator[tuple[Array, Array]]:
        for at in slices(len(ends)):
            both = np.column_stack([data[names[end]][at].astype(object) for end in "ab"]).ravel()
            is_known = [value not in (None, "", "-") for value in both.tolist()]
            yield ends[at].ravel()[is_known], both[is_known]

    usual, is_mixed, first = np.empty(len(labels), object), np.zeros(len(labels), bool), None
    for nodes, organisms in known_organisms():
        usual[nodes] = organisms
    for nodes, organisms in known_organisms():
        clashes = usual[nodes] != organisms
        is_mixed[nodes[clashes]] = True
        first = first or next(zip(nodes[clashes], organisms[clashes], strict=True), None)
    if first:
        (node, organism), count = first, np.count_nonzero(is_mixed)
        source.doubt(
            f"{labels.at([node])[0]!r} belongs to two organisms, {organism} and {usual[node]}, "
            f"but would be one node ({count:,} in all)",
            option=f'Keep one with --where "{names["a"]}={organism}" --where '
            f'"{names["b"]}={organism}", or name two columns of ids with --columns',
        )
