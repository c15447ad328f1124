"""The numbers in the proof of Algorithm 1's distance, against the reference's transmissions."""

import random

import pytest

from necc import construct, verify
from necc.analysis import guarantee
from tests.codes.samples import at, reference_of
from tests.network.samples import multigraph


@pytest.mark.parametrize("seed", range(40))
def test_each_step_of_the_proof(seed):
    network, generator = multigraph(seed), random.Random(seed)
    code = construct(network, 1, field=101)
    known, message = reference_of(code), (7,)
    for report in verify(code).receivers:
        if (spare := report.capacity - 1) < 1:
            continue
        receiver, observed = report.receiver, known.graph.into(report.receiver.nodes)
        struck = generator.sample(list(network.channel_index), spare)
        errors = {channel: generator.randrange(1, 101) for channel in struck}

        case = guarantee.dominating_pattern(network, receiver, struck, spare, primary=True)
        assert len(case) == known.graph.rank(tuple(case), observed) == spare

        same = guarantee.equivalent_errors(code, receiver, errors, case)
        word = at(known.send(message, errors), observed)
        assert set(same) == set(case) and at(known.send(message, same), observed) == word

        worst = guarantee.cancelling_errors(code, receiver, message, case)
        word = at(known.send(message, worst), observed)
        assert any(word) and list(word).count(0) >= spare

        true, rival = guarantee.rival_explanations(code, receiver, message, report.distance)
        assert at(known.send(*true), observed) == at(known.send(*rival), observed)
        assert true.message == message != rival.message
        assert len(true.errors) + len(rival.errors) == spare + 1
