"""An MDS code in polynomial time, with no error pattern. This method is not the paper's.

The idea is Silva, Kschischang and Kötter's. Let K be a subfield of F, and σ the map x ↦ x^|K|.

1. Over K, build an ordinary code of rate m = max C in which every receiver gets rank C.
2. Keep its local coefficients. Read the kernel of each channel e that leaves the source as one
   element gₑ of F, which has dimension m or more over K.
3. Set k(d′ᵢ, e) = σⁱ⁻¹(gₑ).

The source then sends f(gₑ), where f = Σ Xᵢ σⁱ⁻¹ is linear over K. The relays mix over K, so a
receiver gets f at C independent points. A nonzero f has at most ω − 1 independent zeros, so those
values have rank C − ω + 1 or more over K. An error on one channel arrives as multiples in K of
one value, and has rank 1. Hence d_min = C − ω + 1.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import tee

import numpy as np

from necc.algebra.evaluation_codes import moore_matrix
from necc.algebra.fields import Field, finite_field
from necc.algebra.orders import field_orders
from necc.codes.code import Code
from necc.construction.batched.algorithm import run_algorithm
from necc.construction.job import Job
from necc.construction.plan import Plan, make_plan
from necc.core import limits
from necc.errors import LimitError, NoCodeError

_ATTEMPTS = 10
_CHANNELS_FOR_ATTEMPTS = 2_000
_FIELD_LIMIT = "That is too large: necc takes prime powers up to 2^16."


def build(job: Job, field: Field | None) -> Code:
    """The code over a field, or over the smallest extension in which step 1 succeeds."""
    degree = max(map(job.symbols_needed, job.receivers))
    subfields = list(_subfield_orders(field, degree))
    if not subfields:
        raise _too_few_dimensions(field, degree)
    for order, plans in zip(subfields, tee(_plans(job, degree), len(subfields)), strict=True):
        if ordinary := _ordinary_code(plans, finite_field(order), job.seed):
            return _lifted(job, ordinary, field or finite_field(order**degree))
    stuck = f"The rank-metric method found no code for the relays over GF({max(subfields)})"
    if field is not None:
        raise NoCodeError(f"{stuck}, the largest subfield of {field} that it can use.")
    larger = next(field_orders(max(subfields) + 1))
    raise LimitError(f"{stuck}, so it needs GF({larger}^{degree}) or more. {_FIELD_LIMIT}")


def _plans(job: Job, rate: int) -> Iterator[Plan]:
    """Paths for distance 1, where the only pattern is the empty one.

    A small K keeps F small, so it is worth a few tries. Another order of the channels gives other
    paths.
    """
    network, generator = job.network, random.Random(job.seed)
    for attempt in range(max(1, min(_ATTEMPTS, _CHANNELS_FOR_ATTEMPTS // len(network.channels)))):
        if attempt:
            channels = generator.sample(network.channels, len(network.channels))
            network = replace(network, channels=tuple(channels))
        yield make_plan(network, rate, job.receivers, primary=True, distance=1)


def _ordinary_code(plans: Iterable[Plan], field: Field, seed: int) -> Code | None:
    """Step 1, by Algorithm 1: with as little mixing as possible, and with its usual choices."""
    for attempt, plan in enumerate(plans):
        silent = Code.filled(plan.network, plan.rate, field, lambda: 0)
        for near in (None, silent) if seed else (silent, None):
            if isinstance(code := run_algorithm(plan, field, seed + attempt, near), Code):
                return code
    return None


def _lifted(job: Job, ordinary: Code, field: Field) -> Code:
    """Steps 2 and 3: lift an ordinary code to the extension field, with a Gabidulin source."""
    embedded = _embedding(ordinary.field, field)
    basis = np.array([field.power(field.primitive_element, i) for i in range(ordinary.rate)])
    message = {}
    for channel, kernel in ordinary.message.items():
        element = field.dot(np.array([embedded[k] for k in kernel]), basis)
        message[channel] = moore_matrix(field, element, ordinary.field.degree, job.rate).tolist()
    local = {e: {d: embedded[k] for d, k in row.items()} for e, row in ordinary.local.items()}
    return Code.from_coefficients(job.network, job.rate, field, message, local)


def _embedding(subfield: Field, field: Field) -> Sequence[int]:
    """Each element of K as an element of F."""
    if subfield.modulus is None:
        return range(subfield.order)
    prime, exponents = field.characteristic, np.arange(subfield.degree + 1)
    powers = np.array([field.power(np.arange(field.order), i) for i in exponents.tolist()]).T
    # K's x becomes a root of K's polynomial.
    root = (field.dot(powers, subfield.modulus // prime**exponents % prime) == 0).argmax()
    digits = np.arange(subfield.order)[:, None] // prime**exponents % prime
    return field.dot(digits, powers[root]).tolist()


def _subfield_orders(field: Field | None, degree: int) -> Iterator[int]:
    """The K to try: those of a given F, the largest first, or else any that keep F in the limit."""
    if field is not None:
        for size in range(field.degree // degree, 0, -1):
            if field.degree % size == 0:
                yield field.characteristic**size
        return
    for order in field_orders():
        if order**degree > limits.FIELD_POWER:
            return
        yield order


def _too_few_dimensions(field: Field | None, degree: int) -> Exception:
    """The error for a field that is no extension of a large enough degree."""
    need = (
        f"A receiver needs {degree} independent symbols here, so the rank-metric method needs a "
        f"field GF(p^m) with m at least {degree}"
    )
    return NoCodeError(f"{need}, not {field}.") if field else LimitError(f"{need}. {_FIELD_LIMIT}")
