from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from math import inf, nan

import pytest

from necc.analysis.determinant import path_determinant
from necc.analysis.diagnosis import classify, first_loss
from necc.analysis.repair import repair
from necc.analysis.sampling import mds_share
from necc.codes.bounds import field_bounds
from necc.codes.counterexample import counterexample
from necc.codes.decoding import decode
from necc.codes.verdict import verify
from necc.construction.method_choice import construct
from necc.construction.smallest_field import smallest_field
from necc.core import limits
from necc.core.work import Meter, allowed_seconds, watched, work_limit
from necc.errors import Cancelled, InputError, LimitError
from necc.network.families import butterfly, combination, layered
from tests.codes.samples import ones
from tests.network.samples import parallel

BAD_CODE = ones(butterfly(), 1, 2)
FOOLING = counterexample(BAD_CODE, verify(BAD_CODE).failures[-1])
# A code remembers its distances, so the jobs that need them take a fresh copy.
JOBS = {
    "construct": lambda: construct(combination(6, 4), 2),
    "verify": lambda: verify(replace(BAD_CODE), "dispersion"),
    "decode": lambda: decode(BAD_CODE, "t1", [1, 1]),
    "classify": lambda: classify(replace(BAD_CODE)),
    "first loss": lambda: first_loss(BAD_CODE, FOOLING.receiver, FOOLING.errors),
    "repair": lambda: repair(BAD_CODE, notices=[]),
    "bounds": lambda: field_bounds(butterfly(), 1, "dispersion"),
    "smallest": lambda: smallest_field(butterfly(), 1),
    "share": lambda: mds_share(butterfly(), 1, "multicast", 5, 100, 0),
    "determinant": lambda: path_determinant(butterfly(), "t1", 1, ["e3"]),
}


def test_a_meter_stops_just_past_its_share_of_the_limit():
    with work_limit(2):
        meter = Meter("Counting", "Count less.", share=0.5)
    meter.spend(1_000_000)
    assert not meter.affords(1)
    with pytest.raises(LimitError, match=r"Counting takes more .* \(about 1 s\)\. Count less\."):
        meter.spend(1)


def test_limits_nest_and_stay_in_their_thread():
    with work_limit(1), ThreadPoolExecutor(1) as pool:
        with work_limit(inf):
            assert Meter("Counting").affords(10**400)
        assert allowed_seconds() == 1
        assert pool.submit(allowed_seconds).result() == limits.WORK_SECONDS
    assert allowed_seconds() == limits.WORK_SECONDS


@pytest.mark.parametrize("seconds", [0, -1, nan])
def test_a_limit_must_be_positive(seconds):
    with pytest.raises(InputError, match="positive"), work_limit(seconds):
        pass


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("seconds", [limits.WORK_SECONDS, inf])
def test_every_search_reports_progress_and_can_be_cancelled_to_its_end(job, seconds):
    reports = []
    with work_limit(seconds), watched(lambda task, done: reports.append((task, done))):
        JOBS[job]()
    assert reports and all(task and 0 <= done <= 1 for task, done in reports)
    for last in {0, len(reports) // 2, len(reports) - 1}:
        left = iter(range(last))

        def cancel(task, done, left=left):
            if next(left, None) is None:
                raise Cancelled

        with work_limit(seconds), watched(cancel), pytest.raises(Cancelled):
            JOBS[job]()


@pytest.mark.parametrize(("network", "rate"), [(parallel(40), 20), (layered(12, 4), 2)])
def test_a_hopeless_job_is_refused_after_little_work(network, rate):
    reports = []
    with watched(lambda *_: reports.append(1)), pytest.raises(LimitError, match="raising the rate"):
        construct(network, rate, method="batched")
    assert len(reports) < 1_000  # a report comes about every 2 ms
