"""A linear network error-correction code: its local coefficients, and what follows from them."""

from __future__ import annotations

import dataclasses
import random
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING, Any

from necc.algebra.fields import Field, field_for, finite_field
from necc.checks import by_channel, check_function, check_seed, instance, list_of, wrong
from necc.codes.distance import minimum_distance
from necc.codes.encoding import Encoding, input_rows
from necc.codes.kernels import realise, vector_of
from necc.display import Displayable
from necc.errors import InputError, LimitError, NeccWarning
from necc.kinds import DEFAULT_KIND, Kind, check_kind
from necc.network.graph import Network, ReceiverLike
from necc.network.receivers import Sinks, check_distance, check_rate, check_sinks
from necc.words import counted

if TYPE_CHECKING:
    from galois import FieldArray

__all__ = ["Code", "input_rows"]


@dataclass(frozen=True, repr=False)
class Code(Encoding, Displayable):
    """An ω-dimensional linear network error-correction code, given by its k(d, e).

    `coefficients[i]` holds the k(d, e) of the i-th channel e: one for each d in In(tail(e)), or
    for each d′ᵢ at the source. `kind`, `sinks` and `distance` say what the code is meant to be,
    which is what `verify` checks by default. A `distance` of None means MDS. `method` says how necc
    built the code, and is None for a user's own.

    >>> import necc
    >>> Code(necc.example("triangle"), 1, 5, [[1], [2], [-1]]).coefficients
    ((1,), (2,), (4,))
    """

    kind: Kind = dataclasses.field(default=DEFAULT_KIND, compare=False)
    sinks: Sinks = dataclasses.field(default=(), compare=False)
    method: str | None = dataclasses.field(default=None, compare=False)
    distance: int | None = dataclasses.field(default=None, compare=False)

    def __post_init__(self) -> None:
        network = instance(self.network, Network, "network")
        rate, field = check_rate(self.rate), field_for(self.field, self.coefficients)
        if not isinstance(self.method, str | None):
            raise wrong("method", "text or None", self.method)
        checked = {
            "rate": rate,
            "field": field,
            "coefficients": _checked_rows(network, rate, field, self.coefficients),
            "kind": check_kind(self.kind),
            "sinks": check_sinks(network, self.sinks),
            "distance": check_distance(self.distance),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @classmethod
    def from_coefficients(
        cls,
        network: Network,
        rate: int,
        field: Any,
        message: Mapping[str, Sequence[int]],
        local: Mapping[str, Mapping[str, int]],
    ) -> Code:
        """`message[e]` lists the k(d′ᵢ, e), and `local[e][d]` is k(d, e). The rest are 0.

        >>> import necc
        >>> message, local = {"e1": [1], "e2": [1]}, {"e3": {"e1": "a^2"}}
        >>> Code.from_coefficients(necc.example("triangle"), 1, 4, message, local).coefficients
        ((1,), (1,), (3,))
        """
        network, rate = instance(network, Network, "network"), check_rate(rate)
        field = field_for(field, [message, local])
        rows = {e: [0] * count for e, count in _input_counts(network, rate).items()}
        for channel, values in by_channel(message, "message coefficients").items():
            if network.channel(channel).tail != network.source:
                raise InputError(
                    f"{channel} has message coefficients but does not leave the source."
                )
            mix = vector_of(field, values, f"message coefficients of {channel}")
            if len(mix) > rate:
                raise InputError(
                    f"{channel} has {len(mix)} message coefficients, but the rate is {rate}."
                )
            rows[channel][: len(mix)] = mix
        places = {i: {d: n for n, d in enumerate(network.incoming(i))} for i in network.nodes}
        for channel, row in by_channel(local, "local coefficients").items():
            place_of = places[network.channel(channel).tail]
            for d, k in by_channel(row, f"local coefficients of {channel}").items():
                if d not in place_of:
                    raise InputError(
                        f"k({d}, {channel}) is given, but {d} is not a channel into the tail of "
                        f"{channel}."
                    )
                rows[channel][place_of[d]] = field.check(k, f"k({d}, {channel})")
        return cls(network, rate, field, tuple(map(tuple, rows.values())))

    @classmethod
    def from_kernels(
        cls,
        network: Network,
        field: Any,
        kernels: Mapping[str, Any],
        notices: list[str] | None = None,
    ) -> Code:
        """The code in which each channel e carries X · fₑ, given its global kernel fₑ.

        Where a node's inputs are dependent, the kernels leave its local coefficients open. A
        `NeccWarning` then says which were chosen, or that sentence is added to `notices`.

        >>> import necc
        >>> kernels = {"e1": [1, 2], "e2": [0, 1], "e3": [2, 4]}
        >>> Code.from_kernels(necc.example("triangle"), 5, kernels).local
        {'e3': {'e1': 2}}
        """
        network, kernels = instance(network, Network, "network"), by_channel(kernels, "kernels")
        field = field_for(field, kernels)
        rate, coefficients, chosen = realise(network, field, kernels)
        if notices is not None:
            instance(notices, list, "notices").extend(chosen)
        elif chosen:
            warnings.warn(" ".join(chosen), NeccWarning, stacklevel=2)
        return cls(network, rate, field, coefficients)

    @classmethod
    def from_generator(cls, matrix: Any, field: Any = None) -> Code:
        """A classical [n, k] block code, as a code of rate k on n parallel channels s → t.

        Column i of the generator matrix is the kernel of channel eᵢ. A galois matrix brings its
        field with it.

        >>> Code.from_generator([[1, 0, 1], [0, 1, 1]], 2).min_distance("t")
        2
        """
        rows = list_of(matrix, "generator matrix")
        field = field_for(field, rows)
        if rows and all(isinstance(x, int | str) or getattr(x, "ndim", 1) == 0 for x in rows):
            rows = [rows]
        rows = [vector_of(field, row, f"matrix's row {i}") for i, row in enumerate(rows, 1)]
        if len({len(row) for row in rows}) != 1 or not rows[0]:
            raise InputError("The rows of a generator matrix must have one length, of at least 1.")
        network = Network.from_edges([("s", "t")] * len(rows[0]))
        return cls(network, len(rows), field, tuple(zip(*rows, strict=True)))

    @classmethod
    def filled(cls, network: Network, rate: int, field: Any, value: Callable[[], int]) -> Code:
        """The code whose coefficients are drawn from `value`, one after another.

        >>> import necc
        >>> Code.filled(necc.example("triangle"), 1, 3, lambda: 1).coefficients
        ((1,), (1,), (1,))
        """
        check_function(value, "value", "a function of no arguments that returns a coefficient", 0)
        counts = _input_counts(instance(network, Network, "network"), check_rate(rate)).values()
        return cls(network, rate, field, tuple(tuple(value() for _ in range(n)) for n in counts))

    @classmethod
    def random(cls, network: Network, rate: int, field: Any, seed: int = 0) -> Code:
        """A code with independent, uniform coefficients.

        >>> import necc
        >>> Code.random(necc.example("triangle"), 1, 101, seed=7).coefficients
        ((41,), (19,), (50,))
        """
        field = finite_field(field)
        is_plain = isinstance(seed, str | bytes | float | None)
        generator = random.Random(seed if is_plain else check_seed(seed))
        return cls.filled(network, rate, field, lambda: generator.randrange(field.order))

    def with_coefficients(self, changes: Mapping[str, Sequence[int]]) -> Code:
        """The code with all the coefficients of some channels replaced.

        >>> Code.from_generator([[1, 1]], 3).with_coefficients({"e2": [2]}).message
        {'e1': [1], 'e2': [2]}
        """
        changes = by_channel(changes, "changes")
        self.network.indices(changes)
        rows = dict(zip(self.network.channel_index, self.coefficients, strict=True)) | changes
        return dataclasses.replace(self, coefficients=tuple(rows.values()), method=None)

    @property
    def message(self) -> dict[str, list[int]]:
        """The k(d′ᵢ, e) of each channel e that leaves the source.

        >>> Code.from_generator([[1, 0], [2, 1]], 3).message
        {'e1': [1, 2], 'e2': [0, 1]}
        """
        network = self.network
        return {
            channel: list(self.coefficients[network.channel_index[channel]])
            for channel in network.outgoing(network.source)
        }

    @property
    def local(self) -> dict[str, dict[str, int]]:
        """`local[e][d]` is k(d, e), for each channel e whose tail has incoming channels.

        >>> import necc
        >>> Code(necc.example("triangle"), 1, 5, [[1], [2], [3]]).local
        {'e3': {'e1': 3}}
        """
        return {
            channel.id: dict(zip(inputs, row, strict=True))
            for channel, row in zip(self.network.channels, self.coefficients, strict=True)
            if (inputs := self.network.incoming(channel.tail))
        }

    def kernel(self, channel: str) -> FieldArray:
        """The extended global encoding kernel f̃ₑ, indexed by the d′ᵢ and then the channels.

        Its first ω entries are the global kernel fₑ.

        >>> import necc
        >>> necc.construct(necc.example("triangle"), 1).kernel("e3").tolist()  # X + Z₁ + Z₃
        [1, 1, 0, 1]
        """
        index = self.network.channel_index[self.network.channel(channel).id]
        return self.field.array(self.kernels[self.rate + index])

    def decoding_matrix(self, receiver: ReceiverLike) -> FieldArray:
        """F̃ (Definition 2): the kernels of the observed channels, as columns.

        >>> import necc
        >>> necc.construct(necc.example("triangle"), 1).decoding_matrix("t").tolist()
        [[1, 1], [0, 1], [1, 0], [0, 1]]
        """
        return self.field.array(self.rows(receiver))

    def message_space(self, receiver: ReceiverLike) -> FieldArray:
        """A basis of Φ (Definition 3), as rows: what the receiver can see when no error occurs.

        >>> import necc
        >>> necc.construct(necc.example("triangle"), 1).message_space("t").tolist()
        [[1, 1]]
        """
        return self.field.array(self.message_basis(receiver))

    def error_space(self, receiver: ReceiverLike, pattern: Iterable[str]) -> FieldArray:
        """A basis of Δ(ρ) (Definition 3), as rows: what errors on the pattern ρ can add.

        >>> import necc
        >>> necc.construct(necc.example("triangle"), 1).error_space("t", ["e1", "e3"]).tolist()
        [[0, 1]]
        """
        return self.field.array(self.error_basis(receiver, self.network.chosen(pattern, "pattern")))

    def min_distance(self, receiver: ReceiverLike) -> int | None:
        """d_min (Definition 8): the least |ρ| with Δ(ρ) ∩ Φ ≠ {0}. None where Φ = {0}.

        >>> import necc
        >>> necc.construct(necc.example("trident"), 1).min_distance("t1")
        3
        """
        distance = minimum_distance(self, receiver)
        if distance is None:
            return None
        if distance.exact is None:
            raise LimitError(
                f"d_min at {self.network.receiver(receiver)} is between {distance.lower} and "
                f"{distance.upper}; settling it takes more than the work limit allows."
            )
        return distance.exact

    def __repr__(self) -> str:
        size = counted(len(self.coefficients), "channel")
        return f"<Code: rate {self.rate} over {self.field}, {size}>"


def _input_counts(network: Network, rate: int) -> dict[str, int]:
    counts = [mask.bit_count() for mask in network.entering]
    counts[network.node_index[network.source]] = rate
    return {e: counts[tail] for e, tail in zip(network.channel_index, network.tails, strict=True)}


def _checked_rows(
    network: Network, rate: int, field: Field, coefficients: Any
) -> tuple[tuple[int, ...], ...]:
    counts, rows = _input_counts(network, rate), list_of(coefficients, "coefficients")
    if len(rows) != len(counts):
        raise InputError(
            f"The coefficients must have a row for each of the {len(counts)} channels, "
            f"but have {counted(len(rows), 'row')}."
        )
    # Rows that necc made itself are the usual case, and must be quick.
    flat: list[Any] = list(chain.from_iterable(rows)) if set(map(type, rows)) == {tuple} else [None]
    if set(map(type, flat)) != {int} or min(flat) < 0 or max(flat) >= field.order:
        named = zip(counts, rows, strict=True)
        rows = [tuple(vector_of(field, row, f"coefficients of {e}")) for e, row in named]
    for (channel, count), row in zip(counts.items(), rows, strict=True):
        if len(row) != count:
            raise InputError(f"{channel} takes {counted(count, 'coefficient')}, not {len(row)}.")
    return tuple(rows)
