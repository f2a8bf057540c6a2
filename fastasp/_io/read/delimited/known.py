"""The tables of BioGRID, PSI-MITAB, STRING, HIPPIE and Cytoscape, which need special care."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fastasp._base.types import Array, Indices
from fastasp._graph.labels import Labels
from fastasp._io.read.delimited.ends import Ends
from fastasp._io.read.delimited.header import Heading
from fastasp._io.read.delimited.names import bare, known_pair
from fastasp._io.read.delimited.rows import Rows, each_text, field_error, shared_texts
from fastasp._io.read.delimited.values import typed_numbering
from fastasp._io.read.source import BIOGRID_HAS, Source
from fastasp._io.read.texts import Texts

_HIPPIE_COLUMNS = ["name_a", "entrez_a", "name_b", "entrez_b", "score", "evidence"]
_HIPPIE_EVIDENCE = re.compile(r"(^|;)(experiments|pmids|sources|species):")
_STRING_ENDS = {"protein1", "node1", "itemida"}
_MITAB_WIDTH, _MITAB_NEGATIVE = 15, 35
_MITAB_ID = re.compile(r"-|[^:\s][^:]*:.+")
_CYTOSCAPE_NAME = re.compile(r"(?>(.+?) \().*?\) (.+)", re.DOTALL)


class Known(NamedTuple):
    """A recognised kind of table.

    `gaps` are the texts that it has in place of a missing end. Rows with one are left out.
    """

    title: str
    heading: Heading
    ends: Ends | None = None  # if the names of the columns do not tell
    gaps: tuple[str, ...] = ()


def recognise(heading: Heading, data: list[list[str]]) -> Known | None:
    names = list(map(bare, heading.names or []))
    if "biogridinteractionid" in names:
        return Known("BioGRID", heading, gaps=("-",))
    if {"idsinteractora", "idinteractora"} & set(names):
        return Known("PSI-MITAB", heading, gaps=("-",))
    if heading.width >= _MITAB_WIDTH and all(map(_is_mitab_row, data)) and ":" in data[0][0]:
        return Known("PSI-MITAB", heading, Ends(0, 1, "layout"), gaps=("-",))
    if {"combinedscore", "aisacting"} & set(names) and _STRING_ENDS & set(names):
        return Known("STRING", heading)
    if not names and heading.width == len(_HIPPIE_COLUMNS) and _is_hippie(data):
        return Known("HIPPIE", heading, Ends(0, 2, "layout"), gaps=("",))
    if {"suid", "interaction", "sharedinteraction"} & set(names) and not known_pair(names):
        for j in (names.index(name) for name in ("name", "sharedname") if name in names):
            if any(j < len(row) and _CYTOSCAPE_NAME.fullmatch(row[j]) for row in data):
                return Known("Cytoscape", heading, Ends(j, j, "layout"))
    return None


def with_names(known: Known) -> Heading:
    """HIPPIE has no header, but `min_score` needs to know which column is the score."""
    return (
        replace(known.heading, names=_HIPPIE_COLUMNS) if known.title == "HIPPIE" else known.heading
    )


def _is_mitab_row(row: list[str]) -> bool:
    return len(row) >= _MITAB_WIDTH and all(map(_MITAB_ID.fullmatch, row[:2]))


def _is_hippie(data: list[list[str]]) -> bool:
    rows = [row for row in data if len(row) == len(_HIPPIE_COLUMNS)]
    ids = "".join(row[1] + row[3] for row in rows)
    return ids.replace(",", "").isdecimal() and any(_HIPPIE_EVIDENCE.search(r[5]) for r in rows)


def cytoscape_ends(rows: Rows, names: list[str], column: int) -> Texts:
    """Both ends of each edge, from names such as `A (interacts with) B`."""
    source, fields, ends = rows.source, rows.column(column), Texts(rows.source)
    plain = list(map(bare, names))
    typed = next((plain.index(n) for n in ("interaction", "sharedinteraction") if n in plain), None)
    types = [""] * len(rows) if typed is None else shared_texts(source, rows.column(typed))
    for field, name, kind in zip(fields, each_text(source, fields), types, strict=True):
        # A label may hold brackets too, so the row's own type is the surest place to cut.
        parts = name.split(f" ({kind}) ")
        if len(parts) != 2 and name.count(" (") == 1 and (match := _CYTOSCAPE_NAME.fullmatch(name)):
            parts = list(match.groups())
        if len(parts) != 2 or not all(map(str.strip, parts)):
            why = f"Cytoscape names an edge 'A (interaction) B', but this is {name!r}"
            raise field_error(source, field, why)
        for part in parts:
            ends.append(part.strip())
    return ends


def negative_rows(rows: Rows, names: list[str]) -> Array:
    """Which rows of a MITAB table report that two molecules do not interact."""
    at = next((j for j, name in enumerate(names) if bare(name) == "negative"), _MITAB_NEGATIVE)
    said = shared_texts(rows.source, rows.column(at))
    return np.fromiter((text.strip().lower() == "true" for text in said), bool, len(said))


def first_ids(source: Source, labels: Labels, ends: Indices) -> tuple[Labels, Indices]:
    """A MITAB cell may list several ids of one molecule, between bars."""
    firsts = (str(label).partition("|")[0] or str(label) for label in labels.array)
    labels, merged = typed_numbering(Texts(source, firsts))
    return labels, merged[ends]


def count_kinds(rows: Rows, names: list[str]) -> None:
    """Users often want only BioGRID's physical interactions, and may not know of the others."""
    for j in (j for j, name in enumerate(names) if bare(name) == "experimentalsystemtype"):
        kinds = shared_texts(rows.source, rows.column(j))
        physical, genetic = (int((kinds == kind).sum()) for kind in ("physical", "genetic"))
        advice = f'. --where "{names[j]}=physical" keeps the first' * bool(physical and genetic)
        rows.source.note(
            f"{BIOGRID_HAS} {physical:,} physical and {genetic:,} genetic rows{advice}"
        )
