"""The column names that mean "the two ends of an edge"."""

import re

_QUALIFIER = r"(?:official|systematic|entrez|uniprot|string|node|gene|protein|name|symbol|id)"
_THING = r"(?:node|gene|protein|interactor|vertex)"
_ROLES = {"source": "target", "from": "to", "bait": "prey", "src": "dst"}
_ROLE = "|".join(_ROLES)
_PARTNER = {**_ROLES, "1": "2", "a": "b"}

# Each finds the word that its partner column replaces. Bare names come before qualified ones, and
# then earlier columns before later.
_PATTERNS = [
    re.compile(pattern)
    for pattern in (
        rf"(?:{_THING}(?=[1a]$)|(?=(?:{_ROLE})$))({_ROLE}|[1a])",
        r"officialsymbolinteractor(a)",  # BioGRID's other ids have gaps
        rf"{_QUALIFIER}{{0,2}}({_ROLE}){_QUALIFIER}{{0,2}}",
        rf"{_QUALIFIER}{{0,2}}{_THING}{_QUALIFIER}{{0,2}}([1a]){_QUALIFIER}{{0,2}}",
    )
]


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
