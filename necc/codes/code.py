"""A linear network error-correction code: its local coefficients, and what follows from them."""

from __future__ import annotations

import dataclasses
import random
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field, field_for, finite_field
from necc.codes.distance import minimum_distance
from necc.codes.kernels import input_rows, propagate, vector_of
from necc.codes.realisation import is_about_open_coefficients, realise
from necc.core.checks import (
    by_channel,
    check_flag,
    check_function,
    check_seed,
    instance,
    list_of,
    wrong,
)
from necc.core.display import Displayable
from necc.core.lazy import cached_property
from necc.errors import InputError, LimitError, NeccWarning
from necc.network.graph import Network, ReceiverLike
from necc.network.kinds import DEFAULT_KIND, Kind, check_kind
from necc.network.masks import members
from necc.network.receivers import (
    Sinks,
    check_distance,
    check_rate,
    check_sinks,
    unserved_sinks_notice,
)
from necc.words import counted

if TYPE_CHECKING:
    from galois import FieldArray

__all__ = ["Code", "input_rows"]


@dataclass(frozen=True, repr=False)
class Code(Displayable):
    """An ω-dimensional linear network error-correction code, given by its k(d, e).

    `coefficients[i]` holds the k(d, e) of the i-th channel e: one for each d in In(tail(e)), or
    for each d′ᵢ at the source. `kind`, `sinks` and `distance` say what the code is meant to be,
    which is what `verify` checks by default. A `distance` of None means MDS. `method` says how necc
    built the code, and is None for a user's own.

    >>> import necc
    >>> Code(necc.example("triangle"), 1, 5, [[1], [2], [-1]]).coefficients
    ((1,), (2,), (4,))
    """

    network: Network
    rate: int
    field: Field
    coefficients: tuple[tuple[int, ...], ...]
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
        """The code with these local encoding coefficients. Those that are not given are 0.

        Arguments:
            network: The network that the code is on.
            rate: ω, the number of message symbols.
            field: An order such as 7 or 256, or a galois class.
            message: For each channel e that leaves the source, the list of its k(d′ᵢ, e).
            local: `local[e][d]` is k(d, e).

        Returns:
            The code.

        Raises:
            InputError: If a value is no element of the field, or d is no input of e.
            LimitError: If the rate or the field is too large.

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
        mds: bool = False,
        kind: str = DEFAULT_KIND,
        sinks: Iterable[ReceiverLike] | None = (),
        distance: int | None = None,
    ) -> Code:
        """The code in which each channel e carries X · fₑ, given its global kernel fₑ.

        Where a node's inputs are dependent, global kernels leave its local coefficients open, and a
        `NeccWarning` says which were chosen. Extended kernels f̃ₑ leave nothing open.

        Arguments:
            network: The network that the code is on.
            field: An order such as 7 or 256, or a galois class.
            kernels: By channel id, the ω entries of fₑ, or the ω + |E| entries of f̃ₑ as `kernel`
                gives them. A channel that copies its node's only input may be left out.
            notices: A list that takes the sentences of the warning in its place.
            mds: Whether to choose the open coefficients so that the code passes `verify`.
            kind: The kind that the code is meant to be.
            sinks: Limits that goal to these receivers.
            distance: Lowers that goal to this d_min wherever the Singleton bound is larger.

        Returns:
            A code with exactly these kernels.

        Raises:
            InputError: If a kernel is missing, or outside the span of its node's inputs.
            NoCodeError: With `mds`, if it is proved that no local coefficients will do.
            LimitError: With `mds`, if that could not be decided within the work limit.

        >>> import necc
        >>> kernels = {"e1": [1, 2], "e2": [0, 1], "e3": [2, 4]}
        >>> Code.from_kernels(necc.example("triangle"), 5, kernels).local
        {'e3': {'e1': 2}}
        >>> twice = necc.Network.from_edges([("s", "a")] * 2 + [("a", "t")] * 2)
        >>> kernels = {"e1": [1], "e2": [1], "e3": [1], "e4": [1]}
        >>> Code.from_kernels(twice, 2, kernels, mds=True).min_distance("t")
        2
        """
        network, kernels = instance(network, Network, "network"), by_channel(kernels, "kernels")
        field = field_for(field, kernels)
        rate, coefficients, chosen = realise(network, field, kernels)
        goal = (check_kind(kind), check_sinks(network, sinks), None, distance)
        code = cls(network, rate, field, coefficients, *goal)
        if check_flag(mds, "mds"):
            # The search is built on this class and on the constructions, so it is loaded late.
            search = import_module("necc.analysis.mds_realisation")
            is_open = any(map(is_about_open_coefficients, chosen))
            code = search.mds_realisation(code, is_fixed=not is_open)
            chosen = [notice for notice in chosen if not is_about_open_coefficients(notice)]
            chosen += filter(None, [unserved_sinks_notice(network, rate, code.kind, code.sinks)])
        if notices is not None:
            instance(notices, list, "notices").extend(chosen)
        elif chosen:
            warnings.warn(" ".join(chosen), NeccWarning, stacklevel=2)
        return code

    @classmethod
    def from_generator(cls, matrix: Any, field: Any = None) -> Code:
        """A classical [n, k] block code, as a code of rate k on n parallel channels s → t.

        Arguments:
            matrix: The k rows. Column i is the kernel of channel eᵢ.
            field: An order such as 7 or 256, or a galois class. A galois matrix brings its own.

        Returns:
            The code, whose receiver is t.

        Raises:
            InputError: If the rows differ in length, or an entry is no element of the field.
            LimitError: If the rate or the field is too large.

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

        Arguments:
            network: The network that the code is on.
            rate: ω.
            field: An order such as 7 or 256, or a galois class.
            value: A function of no arguments that returns a coefficient.

        Returns:
            The code.

        Raises:
            InputError: If a value is no element of the field.
            LimitError: If the rate or the field is too large.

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

        Arguments:
            network: The network that the code is on.
            rate: ω.
            field: An order such as 7 or 256, or a galois class.
            seed: The same seed gives the same code.

        Returns:
            The code.

        Raises:
            InputError: If there is no such field.
            LimitError: If the rate or the field is too large.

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

        Arguments:
            changes: By channel id, its k(d, e) for every input d in turn.

        Returns:
            A new code.

        Raises:
            InputError: If there is no such channel, or it has another number of inputs.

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

        Arguments:
            channel: The id of e.

        Returns:
            A galois vector, whose first ω entries are the global kernel fₑ.

        Raises:
            InputError: If the network has no such channel.

        >>> import necc
        >>> necc.construct(necc.example("triangle"), 1).kernel("e3").tolist()  # X + Z₁ + Z₃
        [1, 1, 0, 1]
        """
        index = self.network.channel_index[self.network.channel(channel).id]
        return self.field.array(self.kernels[self.rate + index])

    def decoding_matrix(self, receiver: ReceiverLike) -> FieldArray:
        """F̃ (Definition 2): the kernels of the observed channels, as columns.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            A galois matrix with ω rows for the message, and then one for each channel's error.

        Raises:
            InputError: If the network has no such receiver.

        >>> import necc
        >>> necc.construct(necc.example("triangle"), 1).decoding_matrix("t").tolist()
        [[1, 1], [0, 1], [1, 0], [0, 1]]
        """
        return self.field.array(self.rows(receiver))

    def message_space(self, receiver: ReceiverLike) -> FieldArray:
        """A basis of Φ (Definition 3), as rows: what the receiver can see when no error occurs.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            A galois matrix in reduced echelon form.

        Raises:
            InputError: If the network has no such receiver.

        >>> import necc
        >>> necc.construct(necc.example("triangle"), 1).message_space("t").tolist()
        [[1, 1]]
        """
        return self.field.array(self.message_basis(receiver))

    def error_space(self, receiver: ReceiverLike, pattern: Iterable[str]) -> FieldArray:
        """A basis of Δ(ρ) (Definition 3), as rows: what errors on the pattern ρ can add.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.
            pattern: The ids of the channels of ρ.

        Returns:
            A galois matrix in reduced echelon form.

        Raises:
            InputError: If the network has no such receiver or channel.

        >>> import necc
        >>> necc.construct(necc.example("triangle"), 1).error_space("t", ["e1", "e3"]).tolist()
        [[0, 1]]
        """
        return self.field.array(self.error_basis(receiver, self.network.chosen(pattern, "pattern")))

    def min_distance(self, receiver: ReceiverLike) -> int | None:
        """d_min (Definition 8): the least |ρ| with Δ(ρ) ∩ Φ ≠ {0}.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            d_min, or None where Φ = {0}. It means little where dim Φ < min(ω, C), which `verify`
            reports.

        Raises:
            InputError: If the network has no such receiver.
            LimitError: Past the work limit. The message gives the range that is known.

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

    # The algorithms work on plain integers, since galois arrays are slow to make.

    @cached_property
    def kernels(self) -> Array:
        """Row d is the extended global kernel f̃_d. Rows and entries both run over In(s) ∪ E."""
        rate, network = self.rate, self.network
        kernels = np.eye(rate + len(network.channels), dtype=np.int64)
        first = members(network.leaving[network.wiring.source])  # they begin the ancestral order
        for channel in first:
            kernels[rate + channel, :rate] = self.coefficients[channel]
        later = network.channel_order[len(first) :]
        propagate(network, self.field, self.coefficients, kernels, later)
        kernels.flags.writeable = False
        return kernels

    @cached_property
    def settled_distances(self) -> dict[int, Any]:
        """What `minimum_distance` has found, by observed channels: the kinds share receivers."""
        return {}

    def rows(self, receiver: ReceiverLike) -> Array:
        """`decoding_matrix` as plain integers.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            ω message rows, and then one for each channel.
        """
        observed = members(self.network.flows(receiver).observed)
        return self.kernels[[self.rate + channel for channel in observed]].T

    def message_basis(self, receiver: ReceiverLike) -> Array:
        """`Code.message_space` as plain integers.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            The basis of Φ, as rows.
        """
        return matrices.basis(self.field, self.rows(receiver)[: self.rate])

    def error_basis(self, receiver: ReceiverLike, pattern: Iterable[str]) -> Array:
        """`Code.error_space` as plain integers.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.
            pattern: The ids of the channels of ρ.

        Returns:
            The basis of Δ(ρ), as rows.
        """
        errors = self.rows(receiver)[self.rate :]
        return matrices.basis(self.field, errors[self.network.indices(pattern)])

    def __repr__(self) -> str:
        size = counted(len(self.coefficients), "channel")
        return f"<Code: rate {self.rate} over {self.field}, {size}>"


def _input_counts(network: Network, rate: int) -> dict[str, int]:
    """For each channel, how many coefficients it takes."""
    counts = [mask.bit_count() for mask in network.entering]
    counts[network.node_index[network.source]] = rate
    return {e: counts[tail] for e, tail in zip(network.channel_index, network.tails, strict=True)}


def _checked_rows(
    network: Network, rate: int, field: Field, coefficients: Any
) -> tuple[tuple[int, ...], ...]:
    """The coefficients as elements, with the right number for each channel."""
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
