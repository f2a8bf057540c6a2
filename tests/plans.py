"""Plans to force on a search in hops, and a check that each was followed.

docs/architecture.md explains a plan's fields, under "The sweep".
"""

from contextlib import contextmanager

from hypothesis import strategies as st

from fastasp._base.query import ORDERS, Plan, forcing, plan_of, tracing
from fastasp._native import core

LANES = [1 << bit for bit in range(20) if core.FEWEST_LANES <= 1 << bit <= core.MOST_LANES]
SHORTCUTS = ("reverse", "fold", "skip_dominated", "halve", "renumber", "band")

QUEUE = Plan("queue", reverse=False)
# The sweep with no shortcut, and with all of them.
BARE = Plan("sweep", order="degree", lanes=LANES[0], **dict.fromkeys(SHORTCUTS, False))
EVERYTHING = BARE._replace(**dict.fromkeys(SHORTCUTS, True))

PLANS = {
    "the planner's": Plan(),
    "queue": QUEUE,
    "queue, reversed": QUEUE._replace(reverse=True),
    "bare sweep": BARE,
    **{f"only {name}": BARE._replace(**{name: True}) for name in SHORTCUTS},
    **{f"only {order}": BARE._replace(renumber=True, order=order) for order in ORDERS[1:]},
    **{f"only {lanes} lanes": BARE._replace(lanes=lanes) for lanes in LANES[1:]},
    **{f"together, {order}": EVERYTHING._replace(order=order) for order in ORDERS},
    **{
        f"together, {lanes} lanes": EVERYTHING._replace(lanes=lanes, order=ORDERS[-i % len(ORDERS)])
        for i, lanes in enumerate(LANES[1:], 1)
    },
}

plans = st.sampled_from([QUEUE, PLANS["queue, reversed"]]) | st.builds(
    Plan,
    engine=st.just("sweep"),
    order=st.sampled_from(ORDERS),
    lanes=st.sampled_from(LANES),
    eliminate=st.none(),
    table=st.none(),
    complete=st.none(),
    **dict.fromkeys(SHORTCUTS, st.booleans()),
)


def allowed(plan, g, measure):
    """`plan` without the shortcuts that the planner must refuse for this graph and measure.

    `measure` is "all pairs", "pairs" (some sources and targets), "per source" or "matrix".
    """
    off = set()
    if g.directed or measure != "all pairs":
        off |= {"fold", "halve"}
    if g.directed:
        off.add("skip_dominated")
    if measure == "per source":
        off.add("reverse")
    plan = plan._replace(**dict.fromkeys(off, False))
    return plan._replace(order="degree") if plan.renumber is False else plan


def assert_followed(traces, plan):
    """At least one search ran, and each kept to every field that `plan` sets."""
    assert traces
    for trace in traces:
        for field, wanted in plan._asdict().items():
            assert wanted in (None, getattr(plan_of(trace), field)), f"{field} of {plan}"


@contextmanager
def following(plan, g, measure):
    """Force `plan` on the searches in this block, and give their traces."""
    with forcing(plan), tracing() as traces:
        yield traces
    assert_followed(traces, allowed(plan, g, measure))
