import pytest

from necc.analysis.sampling import Share, mds_share
from necc.core.work import work_limit
from necc.errors import InputError
from necc.network.families import butterfly, combination, triangle


@pytest.mark.parametrize("order", [2, 3, 4, 9, 101])
def test_the_triangles_share_is_that_of_three_nonzero_coefficients(order):
    share = mds_share(triangle(), 1, "multicast", order, 20_000, seed=0)
    assert (share.order, share.samples) == (order, 20_000)
    assert share.estimate == pytest.approx(((order - 1) / order) ** 3, abs=0.012)


def test_the_seed_fixes_the_sample():
    shares = [mds_share(butterfly(), 1, "multicast", 7, 500, seed) for seed in (1, 1, -2, 3)]
    assert shares[0] == shares[1] and len(set(shares)) > 1


def test_no_code_is_found_where_none_exists_and_all_are_mds_in_a_huge_field():
    assert mds_share(combination(6, 4), 2, "multicast", 4, 200, 0).successes == 0
    assert mds_share(butterfly(), 1, "generic", 2**31 - 1, 200, 0).successes == 200
    assert mds_share(butterfly(), 1, "multicast", 2, 200, 0, sinks=["c"]).successes > 0


@pytest.mark.parametrize(("successes", "samples"), [(0, 20), (1, 29), (81, 263), (20, 20)])
def test_wilsons_ends_are_the_shares_that_the_score_test_just_accepts(successes, samples):
    share = Share(2, successes, samples)
    assert 0 <= share.low <= share.estimate <= share.high <= 1 and share.low < share.high
    for end in (share.low, share.high):
        variance = end * (1 - end) / samples
        assert (share.estimate - end) ** 2 == pytest.approx(1.959964**2 * variance)


def test_past_the_limit_the_share_is_of_the_codes_judged_so_far():
    with work_limit(0.05):
        assert 0 < mds_share(butterfly(), 1, "multicast", 7, 10**9, 0).samples < 10**6


@pytest.mark.parametrize("samples", [0, -1, 2.5, True])
def test_a_bad_sample_size_is_refused(samples):
    with pytest.raises(InputError, match="samples"):
        mds_share(triangle(), 1, "multicast", 2, samples, 0)
