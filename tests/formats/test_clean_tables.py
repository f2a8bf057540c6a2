"""An ordinary table needs no option: a sign of doubt must be rare in clean files."""

import io
import random
import string

import pytest

import fastasp as fa

HEADERS = [("source", "target"), ("from", "to"), ("gene1", "gene2"), ("drug", "target"), None, None]


def word(rng, letters=string.ascii_lowercase):
    return "".join(rng.choices(letters, k=rng.randint(4, 7)))


LABELS = [
    lambda rng, n: list(range(n)),
    lambda rng, n: list(range(1, n + 1)),
    lambda rng, n: rng.sample(range(1, 10**5), n),
    lambda rng, n: [f"n{i}" for i in range(n)],
    lambda rng, n: [word(rng).title() for _ in range(n)],
    lambda rng, n: [word(rng).upper() + rng.choice(["", "1", "2", "53"]) for _ in range(n)],
]
DATA = {
    "weight": lambda rng: f"{rng.random():.3f}",
    "count": lambda rng: rng.randint(1, 20),
    "evidence": lambda rng: rng.choice(["text", "yeast", "pulldown"]),
    "note": word,
}


def clean_table(rng):
    """Its text and its edges. Half of the tables are small, and a third are bipartite."""
    n = rng.choice([rng.randint(5, 15), rng.randint(15, 150)])
    labels, cut = rng.choice(LABELS)(rng, n), rng.randint(2, n - 2)
    sides = (labels[:cut], labels[cut:]) if rng.random() < 1 / 3 else (labels, labels)
    pairs = [(u, v) for u in sides[0] for v in sides[1] if u != v]
    edges = rng.sample(pairs, min(len(pairs), rng.randint(max(n // 2, 5), 3 * n)))
    if rng.random() < 0.5:
        edges.sort()
    header, extra = rng.choice(HEADERS), rng.sample(sorted(DATA), rng.randint(0, 2))
    rows = [[*edge, *(DATA[name](rng) for name in extra)] for edge in edges]
    separator = rng.choice(",\t; ")
    lines = [[*header, *extra], *rows] if header else rows
    return "".join(separator.join(map(str, line)) + "\n" for line in lines), edges


@pytest.mark.parametrize("seed", range(3))
def test_at_most_one_clean_table_in_a_thousand_is_refused_and_none_is_misread(seed):
    rng, refused = random.Random(seed), []
    for _ in range(1000):
        text, edges = clean_table(rng)
        try:
            assert fa.read(io.StringIO(text)).edges == edges, text
        except fa.ReadError as error:
            refused.append((str(error), text[:300]))
    assert len(refused) <= 1, refused
