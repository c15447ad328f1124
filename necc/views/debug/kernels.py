"""Whether any local coefficients would make a failing code's global kernels pass."""

from dataclasses import replace
from typing import NamedTuple

from necc.analysis.mds_realisation import mds_realisation, open_channels
from necc.codes.code import Code
from necc.core.work import allowed_seconds, work_limit
from necc.errors import LimitError, NoCodeError
from necc.network.kinds import Kind
from necc.network.receivers import Sinks
from necc.scenes.panel import Block, Button, Paragraph, row
from necc.views.cache import cached
from necc.views.debug.judged import JudgedPage

_QUICK_SECONDS = 0.5


class KernelFinding(NamedTuple):
    """The answer for one code."""

    sentence: str
    code: Code | None = None
    """A code with the same kernels that passes."""
    proof: str = ""
    """Why there is none, in the paper's terms. Empty if there is one, or that is open."""


def kernel_finding(page: JudgedPage) -> KernelFinding | None:
    """Whether other local coefficients would make the same global kernels pass."""
    # None unless the code fails and its kernels leave some coefficients open.
    if not page.verdict.failures:
        return None
    project = page.project
    seconds = allowed_seconds() if page.is_thorough else _QUICK_SECONDS
    return _finding(page.code, project.kind, project.sinks, project.distance, seconds)


def kernel_blocks(page: JudgedPage, with_sentence: bool = True) -> list[Block]:
    """The finding, with the button that acts on it."""
    finding = kernel_finding(page)
    if finding is None:
        return []
    blocks: list[Block] = [Paragraph(f"{finding.sentence}.", "quiet")] if with_sentence else []
    if finding.code:
        blocks.append(Button("Use those coefficients", ("realise",), "primary"))
    elif not finding.proof and not page.is_thorough:
        blocks.append(Button("Search longer", ("set", "thorough", page.fingerprint)))
    return [row(*blocks)] if blocks else []


@cached
def _finding(
    code: Code, kind: Kind, sinks: Sinks, distance: int | None, seconds: float
) -> KernelFinding | None:
    """Whether other coefficients make the same kernels pass, or None if there is no choice."""
    if not open_channels(code):
        return None
    try:
        with work_limit(seconds):
            found = mds_realisation(replace(code, kind=kind, sinks=sinks, distance=distance))
    except NoCodeError as error:
        return KernelFinding("No coefficients make these formulas a good code", proof=str(error))
    except LimitError:
        return KernelFinding(
            "It is open whether other coefficients make these formulas a good code"
        )
    return KernelFinding("Other coefficients make the same formulas a good code", found)
