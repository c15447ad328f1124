"""`necc construct`."""

from argparse import Namespace
from dataclasses import replace

from necc.cli import console
from necc.cli.field import chosen_field, field_data
from necc.cli.job import read_job, receiver_data
from necc.construction.method_choice import construct
from necc.construction.registry import METHODS
from necc.construction.smallest_field import SmallestField, smallest_field
from necc.errors import NoCodeError
from necc.formats.native.project_file import project_to_text
from necc.formats.writing import write_atomically
from necc.network.kinds import code_name

_WORDS: dict[object, str] = {"not found": "not found within the budget"}


def run(options: Namespace, notices: list[str]) -> int:
    """Build the code, write it as a project, and return the exit status."""
    project = read_job(options, notices, needs_rate=True)
    network, rate, kind, seed = project.network, project.rate, project.kind, options.seed or 0
    sinks, distance = project.sinks, project.distance
    result = {"rate": rate, "kind": kind, "seed": seed, "distance": distance}
    search, field = None, chosen_field(options) or options.field
    try:
        with console.progress():
            if field == "smallest" and not options.method:
                search = smallest_field(network, rate, kind, sinks, distance, seed)
                code = search.code
            else:
                code = construct(network, rate, kind, field, seed, sinks, options.method, distance)
    except NoCodeError:
        if options.json:
            console.print_json({"found": False, **result, "field": options.field})
        raise
    built = replace(project.with_code(code), seed=seed, choices=())
    write_atomically(options.output, project_to_text(built))
    if options.json:
        written = {**field_data(code.field), "method": code.method, "output": options.output}
        console.print_json({"found": True, **result, **written, **search_data(search)})
        return 0
    if search:
        print_trials(search)
    made = code_name(kind, distance, rate)
    print(f"Wrote a {made} over {code.field.full_name} to {options.output}.")
    if code.method:
        print(f"Method: {code.method} ({METHODS[code.method].description}).")
    return 0


def search_data(search: SmallestField | None) -> dict[str, object]:
    """What --json says of a search for the smallest field."""
    if search is None:
        return {}
    trials = [
        {"order": t.order, "outcome": _WORDS.get(t.outcome, t.outcome)} for t in search.trials
    ]
    reasons = {t.order: list(map(receiver_data, t.receivers)) for t in search.trials if t.receivers}
    result = {"smallest": search.order, "proven": search.proven, "trials": trials}
    return result | {"ruled_out_by": reasons}


def print_trials(search: SmallestField) -> None:
    """Each field up to the code's, with the receivers that rule it out."""
    summary = search.summary()
    titles = (
        "field",
        "such a code is" if search.code.distance else "an MDS code is",
        "ruled out by",
    )
    rows = [(field, _WORDS.get(outcome, outcome), why) for field, outcome, why in summary.rows]
    console.print_table(titles, rows, "<<<")
    print(f"\n{summary.heading}")
