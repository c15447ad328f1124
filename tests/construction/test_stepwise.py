from itertools import product

import pytest

import necc
from tests.codes.samples import reference_of

BUTTERFLY = necc.example("butterfly")


def test_the_steps_end_with_the_code_that_construct_gives():
    steps = list(necc.steps(BUTTERFLY, 2, 5))
    assert [step.channel for step in steps] == [f"e{number}" for number in range(1, 10)]
    assert (steps[0].inputs, steps[6].inputs) == (("d′1", "d′2"), ("e4", "e5"))
    assert steps[-1].code == necc.construct(BUTTERFLY, 2, field=5)
    assert steps[2].code.local["e3"] == {"e1": 1} and steps[2].code.local["e4"] == {"e1": 0}


@pytest.mark.parametrize("kind", ["multicast", "dispersion"])
def test_any_rule_that_avoids_the_hyperplanes_gives_an_mds_code(kind):
    def largest(step):
        assert step.coefficients is None
        vectors = product(range(10, -1, -1), repeat=len(step.inputs))
        return next(
            k
            for k in vectors
            if all(sum(map(int.__mul__, k, plane.normal)) % 11 for plane in step.forbidden)
        )

    *_, last = necc.steps(BUTTERFLY, 2, 11, kind, choose=largest)
    assert last.code.message["e1"] == [10, 10] and last.code.method is None
    assert reference_of(last.code).is_mds(kind)


def test_a_forbidden_answer_names_the_pair_that_it_breaks():
    def cancelling(step):
        return {"e4": 1, "e5": -1} if step.channel == "e7" else None

    with pytest.raises(necc.InputError, match=r"\(1, 4\) for e7 .* \(t = t1, ρ = \{e3\}\)"):
        list(necc.steps(BUTTERFLY, 1, 5, choose=cancelling))


@pytest.mark.parametrize(
    ("answer", "cause"), [([1, 1], "takes 1 coefficient,"), ({"e9": 1}, "e9 is not an input")]
)
def test_a_malformed_answer_names_its_fault(answer, cause):
    with pytest.raises(necc.InputError, match=cause):
        list(necc.steps(BUTTERFLY, 1, 5, choose=lambda step: answer))


def test_steps_that_get_stuck_say_where():
    with pytest.raises(necc.NoCodeError, match="channel e7"):
        list(necc.steps(BUTTERFLY, 1, 2))
