import pytest

from necc.core.work import work_limit
from necc.errors import InputError, LimitError
from necc.network.families import butterfly
from necc.network.graph import Network, Receiver
from necc.network.kinds import check_kind
from necc.network.receivers import (
    KINDS,
    check_rate,
    check_sinks,
    listed_receivers,
    served_receivers,
)
from tests.network.samples import graph_of, multigraph, parallel
from tests.reference import subsets


def minimal(members, capacity):
    return {
        group
        for group in subsets(members, 1)
        if all(capacity(tuple(m for m in group if m != out)) < capacity(group) for out in group)
    }


@pytest.mark.parametrize("seed", range(30))
def test_minimal_receivers_are_those_that_need_every_member(seed):
    network = multigraph(seed, 8)
    graph = graph_of(network)
    sinks = tuple(graph.others[:2]) if seed % 3 == 0 else ()
    nodes = sinks or graph.others
    collections = [who.nodes for who in listed_receivers(network, "dispersion", sinks)]
    assert sorted(collections) == sorted(minimal(nodes, lambda t: graph.capacity(graph.into(t))))
    channel_sets = [who.channels for who in listed_receivers(network, "generic", sinks)]
    assert sorted(channel_sets) == sorted(minimal(graph.into(nodes), graph.capacity))


def test_relays_are_receivers_too():
    def served(kind):
        return sorted(map(str, served_receivers(butterfly(), 2, kind)))

    assert served("multicast") == ["c", "t1", "t2"]
    assert served("broadcast") == ["a", "b", "c", "d", "t1", "t2"]


def test_a_receiver_that_is_named_outright_is_served_whatever_the_kind():
    sinks = check_sinks(butterfly(), ["t1", Receiver(channels=("e7", "e3")), "t1"])
    assert list(map(str, listed_receivers(butterfly(), "multicast", sinks))) == ["t1", "{e3, e7}"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_network_without_channels_has_nobody_to_serve(kind):
    with pytest.raises(InputError, match="No path"):
        served_receivers(Network("s", ("s", "t"), ()), 1, kind)


def test_bad_jobs_name_their_fault():
    with pytest.raises(InputError, match="above every cut: the largest is C = 2"):
        served_receivers(butterfly(), 3, "multicast")
    for rate in (0, -1, 1.5, "2", True):
        with pytest.raises(InputError, match="rate"):
            check_rate(rate)
    with pytest.raises(LimitError, match="257"):
        check_rate(257)
    with pytest.raises(InputError, match="unicast"):
        check_kind("unicast")
    with pytest.raises(InputError, match="source"):
        check_sinks(butterfly(), ["s"])
    with pytest.raises(InputError, match="t9"):
        check_sinks(butterfly(), "t9")
    with work_limit(1), pytest.raises(LimitError, match="sinks"):
        listed_receivers(parallel(40), "generic")
