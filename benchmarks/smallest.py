"""The smallest field: on SNDlib's backbones and on ladders, all at rate 2."""

import multiprocessing
import random
import warnings
from collections.abc import Iterator
from statistics import median
from time import perf_counter
from typing import NamedTuple

import necc
from benchmarks.table import Row, duration, within
from necc.algebra.fields import finite_field
from necc.construction.smallest_field import smallest_field
from necc.network.families import combination

RATE = 2
LADDERS = 24


class Search(NamedTuple):
    """One run of `smallest_field`."""

    seconds: float
    name: str
    order: int
    proven: bool


def ladder(seed: int) -> necc.Network:
    """s feeds the first three or four of 30 nodes. Later ones hear two or three of the last six."""
    generator = random.Random(seed)
    first = generator.choice((3, 4))
    edges = [("s", f"v{node}") for node in range(1, first + 1)]
    for node in range(first + 1, 31):
        heard = generator.sample(range(max(1, node - 6), node), generator.choice((2, 3)))
        edges += [(f"v{tail}", f"v{node}") for tail in sorted(heard)]
    return necc.Network.from_edges(edges)


def search(name: str, network: necc.Network) -> Search:
    start = perf_counter()
    found = smallest_field(network, RATE)
    seconds = perf_counter() - start
    if not necc.verify(found.code):
        raise SystemExit(f"The code on {name} fails.")
    return Search(seconds, name, found.order, found.proven)


def timings() -> tuple[list[Search], list[Search], float, float, int]:
    """The backbones, the ladders, `construct` on dfn-bwin, a refusal, and the peak memory."""
    from benchmarks.jobs import peak_bytes
    from benchmarks.large import backbones, seconds_of

    finite_field(4)  # loads galois, as the baseline's time leaves out too
    networks = dict(backbones())
    with warnings.catch_warnings(action="error"):  # a warning would announce the long run
        dense = seconds_of(necc.construct, networks["dfn-bwin"], RATE)
    found = [search(name, network) for name, network in backbones()]
    ladders = [search(f"ladder {seed}", ladder(seed)) for seed in range(LADDERS)]
    return found, ladders, dense, seconds_of(refuse_large_question), peak_bytes()


def refuse_large_question() -> None:
    try:
        necc.construct(necc.example("mesh"), 3, "dispersion", field=101, method="solver")
    except necc.LimitError:
        return
    raise SystemExit("A question that is too large to encode was not refused.")


def rows() -> Iterator[Row]:
    from benchmarks.jobs import baseline_seconds

    with multiprocessing.get_context("spawn").Pool(1) as pool:
        found, ladders, dense, refusal, peak = pool.apply(timings)
    unit = baseline_seconds(combination(6, 4), 367)
    for title, searches in (("SNDlib's backbones", found), (f"{LADDERS} ladders", ladders)):
        proven = sum(each.proven for each in searches)
        count = f"{proven} of {len(searches)}"
        yield Row(f"smallest field proved on {title}", count, "", "", "≥ 22", proven >= 22)
    slowest = max(each for each in found if each.proven)
    yield within(f"the slowest backbone ({slowest.name})", slowest.seconds, unit, 3)
    yield within("the median ladder", median(each.seconds for each in ladders), unit, 0.5)
    yield within("construct on dfn-bwin, no method named", dense, unit, 1)
    yield within("refusing a question too large to encode", refusal, unit, 0.5)
    yield Row("peak memory of these", f"{peak / 1e6:.0f} MB", "", "", "< 1 GB", peak < 1e9)


if __name__ == "__main__":
    for each in timings()[0]:
        print(f"{each.name}: GF({each.order}), proved: {each.proven}, {duration(each.seconds)}")
