"""What a forbidden choice is said to break, against sending its message and errors."""

import random

import necc
from necc.algebra import matrices
from necc.algebra.fields import finite_field
from necc.construction.batched.run import PairAtStep, Run, violation_of
from necc.construction.job import Job


def test_a_certain_violation_silences_the_receiver_however_the_rest_is_coded():
    generator, field, counts = random.Random(0), finite_field(101), {True: 0, False: 0}
    for name, rate in (("butterfly", 1), ("trident", 1), ("mesh", 3)):
        network = necc.example(name)
        run = Run.of(Job.checked(network, rate, "multicast").plan, field, 1)
        for number, step in enumerate(run.steps, 1):
            for pair, form in zip(run.pairs_at(number).tolist(), step.forms, strict=True):
                if not form.any():
                    continue
                view = PairAtStep(run, number, pair)
                violation = violation_of(view)
                counts[violation.certain] += 1
                if not violation.certain:
                    continue
                on_plane = matrices.left_null_space(field, form[:, None]).sum(axis=0) % 101
                changes = {view.channel: on_plane.tolist()}
                for later in run.steps[number:]:
                    mix = [generator.randrange(101) for _ in later.coefficients]
                    changes[network.channels[later.channel].id] = mix
                code = run.code.with_coefficients(changes)
                symbols = necc.transmit(code, violation.message, violation.errors)
                assert any(violation.message)
                assert not any(symbols[e] for e in network.observed(violation.pair.receiver))
    assert min(counts.values()) > 10
