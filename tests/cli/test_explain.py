"""`fastasp stats --explain`, which prints the plan and the time of each phase."""

import json
import re

import pytest

from fastasp._base.query import ORDERS, PHASES, Plan, forcing
from tests.cli.support import edge_list, printed_json, ring_of

# A ring of 600 nodes, with 7 leaves to fold. Nodes 700 to 702 each form a triangle with one edge
# of the ring, so they are dominated: a neighbour is adjacent to all their other neighbours.
EDGES = ring_of(600) + [(10 * i, 600 + i) for i in range(7)]
EDGES += [(100 * i + end, 700 + i) for i in range(3) for end in (204, 205)]
# The plans with every shortcut for hops, and with none.
EVERYTHING = Plan("sweep", False, True, True, True, True, "balls", True, 256)
NOTHING = Plan("sweep", False, False, False, False, False, None, False, 512)


@pytest.fixture
def ring(file):
    return file(edge_list(EDGES))


def explained(cli, *arguments):
    """The plan and the times, which are the last two paragraphs."""
    paragraphs = cli("stats", *arguments, "--explain").stdout.split("\n\n")[-2:]
    return [dict(re.split("  +", line) for line in text.splitlines()) for text in paragraphs]


def test_each_shortcut_is_named_with_what_it_found(cli, ring, tier):
    with forcing(EVERYTHING):
        plan, times = explained(cli, ring, "--threads", 2)
    assert plan == {
        "engine": "sweep: a block of sources at a time, with a bit for each",
        "fold trees and twins": "yes: 7 nodes folded",
        "skip dominated nodes": "yes: 3 nodes found",
        "halve": "yes: each pair is counted from one of its ends",
        "band": "yes: a row is left alone until the search comes near it",
        "row order": "in balls of nearby nodes",
        "lanes": "256 sources in a block",
        "blocks": "3",  # about 600 sources, 256 at a time
        "tier": tier,
        "threads": "at most 2",
    }
    weighted_only = "eliminate", "tabulate"
    assert list(times) == ["phase", "read", *(p for p in PHASES if p not in weighted_only)]


def test_what_was_not_done_has_no_time(cli, ring):
    with forcing(NOTHING):
        plan, times = explained(cli, ring, "--threads", 1)
    assert list(plan.values())[1:6] == [*["no"] * 4, "as the nodes were read"]
    assert plan["threads"] == "1" and "search" in times
    assert not {"fold", "find dominated"} & set(times)


def test_each_order_has_its_own_words(cli, ring):
    words = set()
    for order in ORDERS:
        with forcing(EVERYTHING._replace(order=order)):
            words.add(explained(cli, ring)[0]["row order"])
    assert len(words) == len(ORDERS)


def test_the_other_engines(cli, ring, file):
    plan, _ = explained(cli, ring, "--method", "bfs")
    assert plan["engine"].startswith("queue") and "lanes" not in plan
    for tiny in ("a b\nb c\n", "a a\n"):
        plan, _ = explained(cli, file(tiny, "tiny.txt"))
        assert plan["engine"].startswith("word") and plan["threads"] == "1"


@pytest.mark.parametrize("options", [[], ["--sample", 50, "--seed", 1]])
def test_explain_only_adds_to_the_output(cli, ring, options):
    def printed(*more):
        return re.sub("computed in.*", "", cli("stats", ring, *options, *more).stdout)

    assert printed("--explain").startswith(printed() + "\nengine ")
    result = json.loads(printed("--json", "--explain"))
    assert result.pop("explain")["blocks"] > 0 and result == json.loads(printed("--json"))


def test_json(cli, ring, tier):
    with forcing(EVERYTHING):
        how = printed_json(cli("stats", ring, "--explain", "--json", "--threads", 8))["explain"]
    assert list(how.pop("seconds")) == ["read", *PHASES]
    assert how == {
        "engine": "sweep",
        "fold": True,
        "folded": 7,
        "skip_dominated": True,
        "dominated": 3,
        "halve": True,
        "band": True,
        "order": "balls",
        "lanes": 256,
        "blocks": 3,
        "tier": tier,
        "threads": 3,  # of the 8, one for each block
        "eliminate": False,
        "eliminated": 0,
        "tabulated": 0,
    }
