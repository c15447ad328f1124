from math import comb

import pytest

from necc.codes.bounds import field_bounds
from necc.core.work import work_limit
from necc.errors import InputError
from necc.network.families import butterfly, combination, layered, mesh, triangle
from tests.network.samples import graph_of, multigraph, parallel
from tests.reference import subsets


@pytest.mark.parametrize(
    ("network", "rate", "expected"),
    [
        (triangle(), 1, (4, 4, 3)),
        (butterfly(), 1, (30, 21, 11)),
        (butterfly(), 2, (3, 3, 3)),
        (combination(4, 2), 2, (6, 6, 6)),
        (combination(6, 4), 2, (32_175, 360, 90)),
        (layered(3, 3), 1, (1_263, 300, 57)),
        (mesh(), 3, (420, 198, 34)),
    ],
)
def test_the_multicast_bounds(network, rate, expected):
    bounds = field_bounds(network, rate)
    assert (bounds.corollary, bounds.theorem, bounds.primary) == expected
    parts = [(share.corollary, share.theorem, share.primary) for share in bounds.shares]
    assert tuple(map(sum, zip(*parts, strict=True))) == expected
    assert not bounds.notes


@pytest.mark.parametrize(
    ("network", "rate", "kind", "expected"),
    [
        (butterfly(), 2, "broadcast", 6),
        (combination(6, 4), 2, "broadcast", 366),
        (triangle(), 1, "dispersion", 19),
        (butterfly(), 1, "dispersion", 17_823),
    ],
)
def test_theorem_8(network, rate, kind, expected):
    assert field_bounds(network, rate, kind).theorem == expected


@pytest.mark.parametrize("seed", range(30))
def test_the_bounds_are_the_printed_sums(seed):
    network, rate = multigraph(seed), 1 + seed % 3
    graph, sinks = graph_of(network), ("a", "b") if seed % 4 == 0 else ()
    nodes, size = sinks or graph.others, len(graph.channels)
    capacity = {group: graph.capacity(graph.into(group)) for group in subsets(nodes, 1)}
    wide = [node for node in nodes if capacity[node,] >= rate]
    narrow = len(nodes) - len(wide)

    bounds = field_bounds(network, rate, "broadcast", sinks)
    assert bounds.corollary == sum(comb(size, capacity[t,] - rate) for t in wide) + narrow
    assert bounds.theorem == sum(len(graph.patterns(graph.into([t]), rate)) for t in wide) + narrow
    reached = [graph.into([node]) for node in nodes if capacity[node,]]
    assert bounds.primary == sum(len(graph.patterns(seen, rate, True)) for seen in reached)

    size += sum(capacity[node,] for group in capacity for node in group)
    expected = sum(comb(size, c - rate) if c >= rate else 1 for c in capacity.values())
    assert field_bounds(network, rate, "dispersion", sinks).theorem == expected


def test_a_bound_that_the_paper_lacks_is_missing_with_a_note():
    bounds = field_bounds(triangle(), 1, "dispersion")
    assert bounds.corollary is None and "Corollary 9" in bounds.notes[0]
    bounds = field_bounds(parallel(3), 1, "generic")
    assert (bounds.corollary, bounds.theorem, bounds.primary) == (None, None, 3 + 3 * 2 + 3)
    assert "generic" in bounds.notes[0]


def test_a_bound_past_the_limit_is_missing_and_the_others_stay():
    bounds = field_bounds(parallel(40), 20)
    assert (bounds.corollary, bounds.theorem, bounds.primary) == (comb(40, 20), None, None)
    assert len(bounds.notes) == 2 and all("work limit" in note for note in bounds.notes)
    with work_limit(0.05):
        bounds = field_bounds(combination(6, 4), 2, "dispersion")
    assert (bounds.theorem, bounds.primary, len(bounds.notes)) == (None, None, 3)


def test_a_rate_above_every_cut_has_no_multicast_bound():
    with pytest.raises(InputError, match="above every cut"):
        field_bounds(butterfly(), 3)
