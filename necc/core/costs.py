"""What each step of a search is charged on the work meter, in units of about a microsecond.

The numbers were fitted to timings, and have no mathematical meaning. Most are a fixed overhead
plus a part that grows with the number of `cells` (matrix entries) handled. Changing one can change
which code a search with a budget returns. Each function is named for the step that it prices.
"""

from collections.abc import Callable

CELLS_PER_UNIT = 60
BRIEF_WORK = 10_000  # too little to be worth saving


def _linear(overhead: int, per_unit: int = CELLS_PER_UNIT) -> Callable[[int], float]:
    """The charge for a count of things, which are cells unless a comment says otherwise."""
    return lambda count: overhead + count / per_unit


# Flows and receivers

CANDIDATE_RECEIVER = 3
NODE_CAPACITY = 100
LISTED_RECEIVER = 2_000  # for all that will be done with it, so that a refusal comes early
LISTED_PATTERN = 3
CANDIDATE_CHANNEL = 2


def capacity(channels: int, paths: int) -> float:
    """Finding a maximum flow of so many paths."""
    return 15 + (paths + 1) * (2 + channels / 5)


def residual_search(upstream: int, channels: int) -> float:
    """One search of a residual graph, through the channels upstream of a receiver."""
    return 4 + upstream * (0.25 + channels / 8e3)


# Algorithm 1

tracing = _linear(10, per_unit=20)  # pairs
updating_inverses = _linear(60)
fixing_a_coefficient = _linear(15, per_unit=30)


def coding_a_pair(channels: int, width: int) -> float:
    """An update of a width × width matrix on each channel of its paths."""
    return 10 + channels * (0.5 + width**2 / CELLS_PER_UNIT)


def seconds_to_choose(cells: int) -> float:
    """The allowance for one channel's kernel, after which Algorithm 1 gives up."""
    return 0.25 + cells * 1e-6


def galois_rank(rows: int, columns: int) -> float:
    """One row reduction of a galois array, in plain Python."""
    return 300 + min(rows, columns) * (400 + rows * columns)


# Ranks of many matrices at once

subset_step = _linear(40)
many_kernels = _linear(12, per_unit=30)
weighing = _linear(20, per_unit=30)
tabulating_weights = _linear(0, per_unit=30)
recognising = _linear(0)


def eliminating(width: int, cells: int) -> float:
    """Gaussian elimination of matrices with so many cells in all."""
    return 20 * width + cells * (1 + width / 2) / CELLS_PER_UNIT


# The exhaustive search

BLOCK_OF_VECTORS = 25
TABULATED_CHECK = 10
one_kernel = _linear(15)
trying_vectors = _linear(30)
one_check = _linear(3, per_unit=2)  # channels
walking_upstream = _linear(8, per_unit=3)  # channels


def reducing_checks(steps: int, cells: int) -> float:
    return 40 + steps * (25 + cells / CELLS_PER_UNIT)


def planning(pairs: int, channels: int) -> float:
    """Setting up the pairs (t, ρ) for Algorithm 1."""
    return 30 * (pairs + channels)


def scanning_pairs(channels: int, pairs: int) -> float:
    """Looking through the pairs (t, ρ) for those that use each channel."""
    return channels + pairs / 5


# The SAT solver and the smallest field

CLAUSE = 1
CONSTRAINT = 3
ROUTING = 30  # for each receiver and channel upstream of it: the algebraic methods over one field
SHORTENING_A_PROOF = 100_000
starting_a_round = _linear(100, per_unit=100)  # clauses


def solving(conflicts: int, propagations: int) -> float:
    """The SAT solver's work, by its own counts."""
    return 20 * conflicts + propagations / 5


def conflicts_in_a_round(clauses: int) -> int:
    """About a tenth of a second's worth, so that progress is shown and a cancel is noticed."""
    return max(100, 100_000_000 // (50_000 + clauses))


# Diagnosis, repair and the proofs

DECODED_PACKET = 1_000
copying = _linear(0, per_unit=100)


def dimension(rate: int) -> float:
    """Finding dim Φ at one receiver."""
    return 30 + 20 * rate


def report(channels: int, paths: int) -> float:
    """The fixed part of judging one receiver."""
    return 150 + paths * (20 + channels)


def augmenting_path(arcs: int) -> float:
    """One augmenting path in a graph of so many arcs."""
    return 100 + 6 * arcs


def trial_codes(count: int, cells_each: int) -> float:
    """Trying so many codes at once."""
    return count * (1 + cells_each / 100)


def listing_terms(terms: int, variables: int) -> float:
    """Writing out a polynomial's terms."""
    return terms * variables / 5


def symbolic_kernels(terms: int, variables: int) -> float:
    """Computing kernels as polynomials in the local coefficients."""
    return variables**2 + terms * (10 + variables) // 10


def polynomial_sum(terms: int, variables: int) -> float:
    """Adding polynomials."""
    return 5 + terms * (1 + variables / 10)


def polynomial_product(products: int, added_to: int, variables: int) -> float:
    """Multiplying polynomials, and adding the result to another."""
    return 10 + products * (1 + variables / 10) + added_to / 10
