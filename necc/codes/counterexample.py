"""Why a receiver fails: a transmission that it gets wrong."""

from dataclasses import dataclass
from typing import Literal

from necc.algebra import matrices
from necc.codes.code import Code
from necc.codes.distance import imitation
from necc.codes.report import Report
from necc.codes.transmission import Symbols, transmit
from necc.core.display import Summary, Tabular
from necc.errors import InputError
from necc.network.cuts import minimum_cut
from necc.network.graph import Receiver
from necc.words import listed


@dataclass(frozen=True, repr=False)
class Counterexample(Tabular):
    """A nonzero `message` that, sent with at most δ `errors`, looks like silence at `receiver`.

    >>> import necc
    >>> code = necc.Code.from_generator([[1, 1, 0]], 5)
    >>> found = necc.verify(code).counterexample
    >>> found
    t sees only zeros when the message (1) is sent with the errors 4 on e1 and 4 on e2.
    >>> necc.transmit(code, found.message, found.errors)
    {'e1': 0, 'e2': 0, 'e3': 0}
    """

    kind: Literal["vanishing", "imitation"]
    """vanishing: the message is lost with no error at all. imitation: errors are needed."""
    receiver: Receiver
    message: tuple[int, ...]
    errors: dict[str, int]
    imitating: dict[str, int]
    """The negatives of `errors`. Sent with the zero message, they look just like `message`."""
    with_message: Symbols
    """The transmission of `message` with no error."""
    with_errors: Symbols
    """The transmission of the zero message with the `imitating` errors."""
    vanishing: tuple[tuple[int, ...], ...]
    """A basis of all the messages that vanish, `message` first. Empty for an imitation."""
    unavoidable: int
    """max(ω − C, 0): this many dimensions vanish under any code. The fault is that more do."""

    def summary(self) -> Summary:
        message = ", ".join(map(str, self.message))
        errors = listed((f"{z} on {e}" for e, z in self.errors.items()), len(self.errors))
        noun = "error" if len(self.errors) == 1 else "errors"
        how = f" with the {noun} {errors}" if errors else ""
        return Summary(
            f"{self.receiver} sees only zeros when the message ({message}) is sent{how}."
        )


def counterexample(code: Code, report: Report) -> Counterexample:
    """Why a receiver fails: lost dimension if there is any, and else too small a distance."""
    network, field, rate, receiver = code.network, code.field, code.rate, report.receiver
    if report.holds is not False:
        raise InputError(f"{receiver} is not known to fail, so there is no counterexample.")
    vanishing: list[tuple[int, ...]] = []
    if report.is_regular:
        assert report.distance is not None
        found = imitation(code, receiver, report.distance.pattern)
        message, errors = found.message, found.errors
    else:
        lost = matrices.left_null_space(field, code.rows(receiver)[:rate])
        # One that crosses the first minimum cut was lost by the code, not for want of capacity.
        cut = [rate + e for e in network.indices(minimum_cut(network, receiver).channels)]
        stopped = ~field.matmul(lost, code.kernels[cut, :rate].T).any(axis=1)
        vanishing = [tuple(row) for row in lost[stopped.argsort(kind="stable")].tolist()]
        message, errors = vanishing[0], {}
    return Counterexample(
        "vanishing" if vanishing else "imitation",
        receiver,
        message,
        {channel: int(field.negative(value)) for channel, value in errors.items()},
        errors,
        transmit(code, message),
        transmit(code, [0] * rate, errors),
        tuple(vanishing),
        rate - report.full_dimension,
    )
