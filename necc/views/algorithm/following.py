"""Which pair (t, ρ) the picture follows at each step, and the menu to choose another."""

import numpy as np

from necc.algebra.fields import Array
from necc.construction.batched.run import PairAtStep
from necc.construction.plan import Plan
from necc.scenes.panel import Block, Button, Menu, Options
from necc.scenes.text import name_set, receiver_name
from necc.views.blocks import window
from necc.views.cache import cached
from necc.views.plain_words import errors_on
from necc.views.symbols import pair_name


@cached
def followed_pairs(plan: Plan, receiver: int | None) -> list[int]:
    """The pair for the start and for each channel, within one receiver if one is given.

    It changes only where the channel is off its paths and on those of another pair.
    """
    start, stop = (0, len(plan)) if receiver is None else plan.offsets[receiver : receiver + 2]
    followed = [int(largest_first(plan, np.arange(start, stop))[0])]
    for channel in plan.network.channel_order:
        pair = followed[-1]
        if crossing := plan.crossings.get(channel):
            pairs = crossing.pairs[(start <= crossing.pairs) & (crossing.pairs < stop)]
            if len(pairs) and pair not in pairs:
                pair = int(largest_first(plan, pairs)[0])
        followed.append(pair)
    return followed


def largest_first(plan: Plan, pairs: Array) -> Array:
    """Pairs sorted by their receivers: most paths first, and then most channels upstream."""
    owners = plan.offsets.searchsorted(pairs, "right") - 1
    return pairs[np.argsort(-_sizes(plan)[owners], kind="stable")]


def follow_menu(focus: PairAtStep, in_paper_terms: bool, pinned: bool) -> Menu:
    """The menu that names the pair being followed, and offers the others."""
    plan, followed, (receiver, pattern) = focus.run.plan, focus.followed, focus.pair
    label = f"{receiver_name(receiver)} with {errors_on(pattern)}"
    if in_paper_terms:
        label = pair_name(receiver, pattern)
    owner = int(plan.offsets.searchsorted(followed, "right")) - 1
    receivers = [
        (i, receiver_name(plan.receivers[i])) for i in window(owner, 0, len(plan.receivers))
    ]
    near = window(followed, *plan.offsets[owner : owner + 2].tolist())
    patterns = [(i, name_set(plan.pair(i).pattern)) for i in near]
    blocks: list[Block] = [
        Options("Receiver", ("follow",), receivers, [owner], "list"),
        Options("Errors on", ("set", "pair"), patterns, [followed], "list"),
        Button("Follow whichever case uses the channel", ("follow", None), pressed=not pinned),
    ]
    return Menu(f"Following {label}", blocks, "follow")


@cached
def _sizes(plan: Plan) -> Array:
    """For each receiver, a number that grows with its capacity and then with its upstream part."""
    weight = len(plan.network.channels) + 1
    flows = map(plan.network.flows, plan.receivers)
    return np.array([flow.capacity * weight + flow.upstream.bit_count() for flow in flows])
