"""One line of the results."""

from typing import NamedTuple


class Row(NamedTuple):
    what: str
    measured: str
    against: str
    ratio: str
    target: str
    met: bool

    def __str__(self) -> str:
        return f"| {' | '.join(self[:5])} | {'yes' if self.met else '**no**'} |"


def duration(seconds: float) -> str:
    if seconds < 0.001:
        return f"{seconds * 1e6:.0f} µs"
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def within(what: str, seconds: float, reference: float, factor: float) -> Row:
    ratio = seconds / reference
    times = duration(seconds), duration(reference)
    return Row(what, *times, f"{ratio:.2f}×", f"≤ {factor:g}×", ratio <= factor)
