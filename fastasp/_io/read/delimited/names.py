"""What the names of columns mean: the two ends of an edge, a saved index, or a row's id."""

import re

_QUALIFIER = r"(?:official|systematic|entrez|uniprot|string|node|gene|protein|name|symbol|ids?)"
_THING = r"(?:node|gene|protein|interactor|vertex)"
_ROLES = {"source": "target", "from": "to", "bait": "prey", "src": "dst"}
_ROLE = "|".join(_ROLES)
_PARTNER = {**_ROLES, "1": "2", "a": "b"}

# Each pattern matches the name of a first end, and captures the part that `_PARTNER` replaces to
# give the second end's name: "source" in source_id, or "1" in gene1. An earlier pattern wins, so
# plain names come before qualified ones. Within a pattern, the earlier column wins.
_PATTERNS = [
    re.compile(pattern)
    for pattern in (
        rf"(?:{_THING}(?=[1a]$)|(?=(?:{_ROLE})$))({_ROLE}|[1a])",
        r"officialsymbolinteractor(a)",  # BioGRID's other ids have gaps
        r"itemid(a)",  # STRING's actions
        rf"{_QUALIFIER}{{0,2}}({_ROLE}){_QUALIFIER}{{0,2}}",
        rf"{_QUALIFIER}{{0,2}}{_THING}{_QUALIFIER}{{0,2}}([1a]){_QUALIFIER}{{0,2}}",
    )
]

# pandas' and R's names for an index that was saved, and read as a column.
_INDEX = re.compile(r"\W*|(?i:unnamed: ?0(\.\d+)?|index|level_0)|X(\.\d+)?|\.\.\.\d+")
_ROW_ID = re.compile(
    r"((edge|link|row|record|interaction|relation|entry|pair)(id|key|no|num|number|index)?)"
    r"|id|idx|index|key|no|nr|num|number|suid|uuid"
)
_HEADING_WORD = re.compile(
    r"((source|target|from|to|bait|prey|src|dst|origin|destination|head|tail|parent|child|drug"
    r"|compound|disease|tf|regulator|ligand|receptor|gene|protein|node|interactor|vertex|partner"
    r"|subject|predicate|object|relation|action"
    r"|type|weight|score|effect|evidence|interaction|suid|shared|selected|name|symbol|id)s?){1,3}"
)
_NODE_WORD = re.compile(
    r"(target|tail|object|gene|protein|drug|compound|disease|receptor|substrate|partner|node"
    rf"|uniprot|entrez|ensembl)s?{_QUALIFIER}{{0,2}}"
)
# These could be nodes too. They name the ends when they follow a row id, or never come again.
_PLAIN_PAIRS = {
    *[("a", "b"), ("u", "v"), ("i", "j"), ("start", "end"), ("origin", "destination")],
    *[("tail", "head"), ("head", "tail"), ("anode", "bnode"), ("startnode", "endnode")],
    ("left", "right"),
}


def bare(name: str) -> str:
    """A name without case or punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def known_pair(names: list[str]) -> tuple[int, int] | None:
    """The positions of the source and target columns, if these names include them."""
    plain = [bare(name) for name in names]
    for pattern in _PATTERNS:
        for position, name in enumerate(plain):
            if match := pattern.fullmatch(name):
                partner = name[: match.start(1)] + _PARTNER[match[1]] + name[match.end(1) :]
                if partner in plain:
                    return position, plain.index(partner)
    return None


def is_index_name(name: str) -> bool:
    return bool(_INDEX.fullmatch(name))


def is_parquet_index_name(name: str) -> bool:
    """Whether it is what pandas calls an index without a name when it writes Parquet."""
    return name.startswith("__index_level_")


def is_row_id_name(name: str) -> bool:
    return bool(_ROW_ID.fullmatch(bare(name)))


def is_heading_word(name: str) -> bool:
    """Whether it is a usual name for a column, and so an odd one for a node."""
    return bool(_HEADING_WORD.fullmatch(bare(name)))


def names_a_node(name: str) -> bool:
    return bool(_NODE_WORD.fullmatch(bare(name)))


def are_heading_words(first: str, second: str) -> bool:
    is_pair = (bare(first), bare(second)) in _PLAIN_PAIRS and len(first) > 1
    return is_pair or (is_heading_word(first) and is_heading_word(second))


def pair_by_layout(names: list[str]) -> tuple[int, int] | None:
    """The ends in `link,a,b` and in `enzyme,enzyme_symbol,substrate,substrate_symbol`."""
    plain = list(map(bare, names))
    if names and is_row_id_name(names[0]) and tuple(plain[1:3]) in _PLAIN_PAIRS:
        return 1, 2
    if len(plain) > 3 and all(plain[:4]):
        ending = plain[1].removeprefix(plain[0])
        if (
            ending not in ("", plain[1])
            and plain[3] == plain[2] + ending
            and not ending.isdecimal()
        ):
            return 0, 2
    return None
