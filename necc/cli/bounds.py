"""`necc bounds`."""

from argparse import Namespace

from necc.cli import console
from necc.cli.construct import print_trials, search_data
from necc.cli.job import read_job, receiver_data
from necc.codes.bounds import field_bounds
from necc.construction.job import Job
from necc.construction.smallest_field import search_upward
from necc.errors import LimitError
from necc.network.kinds import code_name

_NAMES = ("corollary", "theorem", "primary")


def run(options: Namespace, notices: list[str]) -> int:
    """Print the bounds and, if asked, the smallest field. Returns the exit status."""
    project = read_job(options, notices, needs_rate=True)
    job = (project.network, project.rate, project.kind, project.sinks)
    with console.progress():
        bounds = field_bounds(*job, project.distance)
        values = {name: getattr(bounds, name) for name in _NAMES}
        if all(value is None for value in values.values()):
            raise LimitError(" ".join(bounds.notes))
        goal = Job(*job, options.seed or 0, project.distance)
        search = search_upward(goal, project.code) if options.field else None
    notices += bounds.notes
    if any("work limit" in note for note in bounds.notes):
        notices.append("--work-limit SECONDS raises the limit.")
    if options.json:
        shares = [
            receiver_data(share.receiver) | {n: getattr(share, n) for n in ("capacity", *_NAMES)}
            for share in bounds.shares
        ]
        result = {
            "rate": project.rate,
            "kind": project.kind,
            "distance": project.distance,
            **values,
            "receivers": shares,
        }
        console.print_json(result | {"notes": bounds.notes} | search_data(search))
        return 0
    summary = bounds.summary()
    made = code_name(project.kind, project.distance, project.rate)
    print(f"A {made} exists over every F with |F| > N.\n")
    console.print_table(summary.columns, summary.rows, "<>")
    if search:
        print()
        print_trials(search)
    return 0
