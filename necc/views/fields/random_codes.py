"""How often a code with random coefficients is MDS, field by field."""

from necc.algebra.fields import finite_field
from necc.analysis.sampling import Share, mds_share
from necc.codes.code import Code
from necc.construction.job import Job
from necc.core.work import allowed_seconds, work_limit
from necc.network.kinds import code_name
from necc.scenes.elements import Notation
from necc.scenes.panel import (
    Entry,
    Estimate,
    Estimates,
    Heading,
    Options,
    Paragraph,
    StepTitle,
    Table,
    row,
)
from necc.scenes.scene import Scene
from necc.views.blocks import in_the_papers_terms
from necc.views.cache import cached
from necc.views.fields.searching import SearchingPage
from necc.views.highlights import mark_reports
from necc.views.results import verdict
from necc.views.state import View
from necc.views.transmissions import label_code

_ORDERS = (2, 3, 5, 7, 11, 17, 31, 61, 127, 257, 1021)
_SAMPLES = (200, 1000, 5000)


def random_view(page: SearchingPage) -> View:
    """The tab "Random codes"."""
    samples, seed = page.selected.samples, page.selected.sample_seed
    seconds = min(page.seconds * samples / _SAMPLES[0], allowed_seconds())
    shares = [_share(page.job, order, samples, seed, seconds) for order in _ORDERS]
    points = [Estimate(str(s.order), s.estimate, s.low, s.high) for s in shares]
    good = "are good enough" if page.job.distance else "are the best possible"
    if half := next((s for s in shares if s.estimate >= 0.5), None):
        heading = f"Over GF({half.order}), {half.estimate:.0%} of random codes {good}"
    else:
        heading = f"Few random codes {good}, even in large fields"
    fewest = min(s.samples for s in shares)
    drawn = (
        f"{samples:,}"
        if fewest == samples
        else f"{fewest:,} to {samples:,} (the work limit allowed no more)"
    )
    first, last = shares[0], shares[-1]
    counts = [(n, f"{n:,} codes") for n in _SAMPLES]
    terms = (
        f"The chart shows the chance of a {code_name(page.job.kind, page.job.distance)} when every "
        "local coefficient is independent and uniform, with Wilson's 95% intervals."
    )
    return _one_draw(page, (half or last).order), [
        Heading(heading),
        StepTitle(1, "Draw every coefficient at random"),
        Paragraph(f"Of {drawn} codes in each field, this share fails no receiver:"),
        Estimates("Share of random codes that are good", "elements in the field", points),
        StepTitle(2, "A large field makes accidents rare"),
        Paragraph(
            f"A code fails only if some determinant happens to be 0. That spoils "
            f"{1 - first.estimate:.0%} of them over GF({first.order}), and "
            f"{1 - last.estimate:.0%} over GF({last.order})."
        ),
        row(
            Options("Codes in each field", ("set", "samples"), counts, [samples]),
            Entry("Seed", ("sample_seed",), str(seed), 4),
        ),
        in_the_papers_terms(terms, _numbers(shares)),
    ]


def _one_draw(page: SearchingPage, order: int) -> Scene:
    """A random code with its verdict, as a sample of what is counted."""
    scene, field, job = page.scene(), finite_field(order), page.job
    code = Code.random(page.network, page.rate, field, page.selected.sample_seed)
    mark_reports(scene, verdict(code, job.kind, job.sinks, job.distance).receivers, badges=False)
    page.label_with_field(scene, field, "one draw")
    label_code(scene, code, Notation(field), page.selected.labels)
    return scene


def _numbers(shares: list[Share]) -> Table:
    """The chart's figures as a table."""
    rows = [
        [
            f"GF({s.order})",
            str(s.successes),
            str(s.samples),
            *(f"{x:.1%}" for x in (s.estimate, s.low, s.high)),
        ]
        for s in shares
    ]
    return Table("Random codes", ["field", "good", "of", "share", "low", "high"], rows)


@cached
def _share(job: Job, order: int, samples: int, seed: int, seconds: float) -> Share:
    """The share of random codes over one field that meet the job's goal."""
    with work_limit(seconds):
        return mds_share(
            job.network, job.rate, job.kind, order, samples, seed, job.sinks, job.distance
        )
