import pytest

from necc.core.work import watched
from necc.errors import LimitError
from necc.network.families import butterfly
from necc.network.patterns import count_patterns, error_patterns
from tests.network.samples import cases, parallel


def test_patterns_on_the_butterfly():
    assert len(list(error_patterns(butterfly(), "t1", 1))) == 7
    assert list(error_patterns(butterfly(), "t1", 1, primary=True)) == [("e1",), ("e3",), ("e8",)]
    assert list(error_patterns(butterfly(), "t1", 2)) == [()]


@pytest.mark.parametrize("seed", range(45))
@pytest.mark.parametrize("primary", [False, True])
def test_patterns_follow_their_definitions(seed, primary):
    for network, graph, receiver, seen in cases(seed, 10):
        for rate in (1, 2):
            expected = graph.patterns(seen, rate, primary)
            assert list(error_patterns(network, receiver, rate, primary)) == expected
            assert count_patterns(network, [receiver], rate, primary) == [len(expected)]


def test_forty_parallel_channels_have_few_patterns_at_the_extreme_rates():
    assert count_patterns(parallel(40), ["t"], 1) == [40]
    assert count_patterns(parallel(40), ["t"], 38, primary=True) == [780]


def test_a_hopeless_count_is_refused_before_it_starts():
    progress = [0.0]
    with watched(lambda _, done: progress.append(done)), pytest.raises(LimitError, match="rate"):
        count_patterns(parallel(40), ["t"], 20)
    assert max(progress) < 0.01
