"""Going through the messages, where they are fewer than the error patterns.

The weight of a word is the fewest channels whose errors give it. Symbols that no error ties
together are weighed apart: a lone symbol weighs 1 unless it is 0, as in a classical code, and each
larger group has a table of all its words.
"""

from collections.abc import Iterator
from itertools import product
from math import inf
from typing import NamedTuple

import numpy as np

from necc.algebra import matrices
from necc.algebra.batches import CELLS_AT_ONCE
from necc.algebra.fields import Array, Field
from necc.core import costs
from necc.core.lazy import cached_property
from necc.core.work import Meter

_MOST_CELLS = 5_000_000  # in one array of words


class Component(NamedTuple):
    """Observed symbols, and the error rows that reach them. Those rows reach no others."""

    columns: Array
    rows: Array


def tied_groups(errors: Array) -> list[Component]:
    """The finest split of the observed symbols that no error row crosses."""
    reaches = errors != 0
    labels = np.arange(errors.shape[1])
    for row in reaches[reaches.sum(axis=1) > 1]:
        tied = labels[row]
        if (tied != tied[0]).any():
            labels[np.isin(labels, tied)] = tied[0]
    of_rows = labels[reaches.argmax(axis=1)]
    return [
        Component(np.flatnonzero(labels == label), np.flatnonzero(of_rows == label))
        for label in np.unique(of_rows)
    ]


class Weights:
    """The weights of words, given the distinct error rows, each scaled to start with 1."""

    def __init__(self, field: Field, errors: Array, meter: Meter) -> None:
        self.field, self.errors, self.meter = field, errors, meter

    def work(self, dimension: int) -> float:
        """What it costs to weigh a coset of a space of this dimension."""
        order, length = self.field.order, self.errors.shape[1]
        tied = [group for group in self._groups if len(group.columns) > 1]
        tables = [order ** len(group.columns) * len(group.columns) for group in tied]
        if max([order * length if dimension else 0, *tables]) > _MOST_CELLS or dimension > 32:
            return inf
        filling = sum(cells * len(group.rows) for cells, group in zip(tables, tied, strict=True))
        return costs.weighing(order**dimension * length) + costs.tabulating_weights(filling)

    def lightest(self, word: Array, space: Array) -> list[list[int]]:
        """The error rows of a lightest word in `word` + `space`, and of a second if two tie."""
        least = inf
        found: list[Array] = []
        for block in self._coset(word, space):
            self.meter.spend(costs.weighing(block.size))
            weights = self._weigh(block)
            if weights.min() < least:
                least, found = weights.min(), []
            found = [*found, *block[weights == least][:2]][:2]
        return [self._pattern(each) for each in found]

    def _coset(self, word: Array, space: Array) -> Iterator[Array]:
        """The words of `word` + `space`, in blocks."""
        field, count = self.field, min(1, len(space))
        while count < len(space) and field.order ** (count + 1) * len(word) <= CELLS_AT_ONCE:
            count += 1
        block = field.add(word, matrices.points(field, space[:count]))
        for mix in product(range(field.order), repeat=len(space) - count):
            yield field.add(block, field.matmul(np.array(mix, np.int64), space[count:]))

    def _weigh(self, words: Array) -> Array:
        """The weight of each word."""
        weights = np.count_nonzero(words, axis=1)
        for number, table in self._tables.items():
            part = words[:, self._groups[number].columns]
            weights += table[self._numbers(part)] - np.count_nonzero(part, axis=1)
        return weights

    def _pattern(self, word: Array) -> list[int]:
        """The fewest error rows whose span holds the word."""
        # In each group, take away errors that make the word lighter until nothing is left.
        field = self.field
        pattern: list[int] = []
        for number, (columns, rows) in enumerate(self._groups):
            rest, table = word[columns], self._tables.get(number)
            if table is None:
                pattern += rows.tolist() if rest.any() else []
                continue
            values = np.arange(field.order)[:, None, None]
            while rest.any():
                lighter = field.cross(1, rest, values, self.errors[np.ix_(rows, columns)])
                value, row = divmod(int(table[self._numbers(lighter)].argmin()), len(rows))
                pattern.append(int(rows[row]))
                rest = lighter[value, row]
        return pattern

    @cached_property
    def _groups(self) -> list[Component]:
        return tied_groups(self.errors)

    @cached_property
    def _tables(self) -> dict[int, Array]:
        """The table of each group of tied symbols that has more than one, by its index."""
        groups = enumerate(self._groups)
        return {number: self._table(group) for number, group in groups if len(group.columns) > 1}

    def _table(self, group: Component) -> Array:
        """The weight of every word on a group's symbols, in dictionary order."""
        # Allow one more row at a time: a word weighs at most 1 more than any on its line.
        words = matrices.all_vectors(self.field, len(group.columns))
        weights = np.full(len(words), len(group.columns) + 1)
        weights[0] = 0
        for row in self.errors[np.ix_(group.rows, group.columns)]:
            self.meter.spend(costs.tabulating_weights(words.size))
            leading = words[:, (row != 0).argmax(), None]
            lines = self._numbers(self.field.cross(1, words, leading, row))
            least = weights.copy()
            np.minimum.at(least, lines, weights)
            weights = np.minimum(weights, least[lines] + 1)
        return weights

    def _numbers(self, words: Array) -> Array:
        """Each word's place in dictionary order."""
        return words @ self.field.order ** np.arange(words.shape[-1], dtype=np.int64)[::-1]
