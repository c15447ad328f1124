"""`necc verify`."""

import warnings
from argparse import Namespace
from dataclasses import replace

from necc.analysis.mds_realisation import mds_realisation, open_channels
from necc.cli import console
from necc.cli.field import chosen_field, field_data
from necc.cli.job import content_of, read_job, receiver_data
from necc.codes.code import Code
from necc.codes.counterexample import Counterexample
from necc.codes.realisation import is_about_open_coefficients
from necc.codes.verdict import Report, Verdict, verify
from necc.core.work import allowed_seconds, work_limit
from necc.errors import InputError, LimitError, NeccWarning, NoCodeError
from necc.formats.reading import code_text_in, file_bytes
from necc.formats.text.code_text import read_code_text
from necc.words import listed

_QUICK_SECONDS = 2


def run(options: Namespace, notices: list[str]) -> int:
    """Print the verdict. The status is 0 only if some receiver was judged, and none fails."""
    code = _code(options, notices)
    is_open = any(map(is_about_open_coefficients, notices))
    if options.mds:
        notices[:] = [notice for notice in notices if not is_about_open_coefficients(notice)]
        code = _best_realisation(code, is_open, notices)
    with console.progress(), warnings.catch_warnings(action="ignore", category=NeccWarning):
        verdict = verify(code)
    if is_open and verdict.failures and not options.mds:
        notices.append(_other_choices(code))
    if verdict.notice:
        notices.append(verdict.notice)
    if options.json:
        console.print_json(
            {
                "mds": verdict.is_mds,
                "holds": verdict.holds,
                "judged": len(verdict.judged),
                "summary": " ".join(filter(None, [verdict.sentence, verdict.reason])),
                "kind": verdict.kind,
                "distance": verdict.distance,
                "rate": code.rate,
                **field_data(code.field),
                "method": code.method,
                "receivers": [_report_data(verdict, report) for report in verdict.receivers],
                "counterexample": _counterexample_data(verdict.counterexample),
            }
        )
    else:
        summary = verdict.summary()
        console.print_table(summary.columns, summary.rows, "<>>>><")
        notes = (note for note in summary.notes if note not in notices)
        print("", summary.heading, *notes, sep="\n")
    if verdict.holds is None:
        unsettled = (str(r.receiver) for r in verdict.receivers if r.holds is None)
        raise LimitError(
            f"The verdict is open: the work limit left d_min at {listed(unsettled)} unsettled."
        )
    return 0 if verdict.holds else 1


def _best_realisation(code: Code, is_open: bool, notices: list[str]) -> Code:
    """A code with the same kernels that passes, or else this one and a notice of why none does."""
    try:
        with console.progress():
            code = mds_realisation(code, is_fixed=not is_open)
    except NoCodeError as error:
        notices.append(str(error))
        return code
    if is_open:
        local = code.local
        mixes = [f"k({d}, {e}) = {k}" for e in open_channels(code) for d, k in local[e].items()]
        notices.append(f"The kernels pass with {listed(mixes, len(mixes))}.")
    return code


def _other_choices(code: Code) -> str:
    """A sentence on whether other local coefficients would make the same kernels pass."""
    try:
        with work_limit(min(_QUICK_SECONDS, allowed_seconds())):
            mds_realisation(code)
    except NoCodeError as error:
        return str(error)
    except LimitError:
        return "Other local coefficients may make these kernels pass: --mds searches longer."
    return "Other local coefficients make these same kernels pass: --mds takes them."


def _code(options: Namespace, notices: list[str]) -> Code:
    """The code of a project, or else the matrix or the kernels that the file holds."""
    field, source = chosen_field(options), options.source
    if options.field == "smallest":
        raise InputError("--field must be the order of the code's field, such as 7 or 2^8.")
    data = file_bytes(options.file)
    text = code_text_in(data, bool(options.field or options.network), notices)
    if text is None:
        if options.mds:
            raise InputError("--mds is for kernels as text. A project file fixes its coefficients.")
        code = read_job(options, notices, content=content_of(options, data)).code
        if code is None:
            for_source = "" if source is None else f" for the source {source}"
            raise InputError(
                f"{options.file} holds a network but no code{for_source}. `necc construct` builds "
                "one. If it is a generator matrix, give its field with --field."
            )
        if field and (
            field != code.field if options.polynomial else field.order != code.field.order
        ):
            raise InputError(f"The code is over {code.field.full_name}, not {field.full_name}.")
        return code
    network = None
    if options.network:
        network = read_job(Namespace(**vars(options) | {"file": options.network}), notices).network
    elif options.read_as:
        notices.append("A generator matrix leaves no choice, so --read-as was ignored.")
    code = read_code_text(text, field if options.polynomial else options.field, network, notices)
    kind, sinks = options.kind or code.kind, options.sinks or ()
    return replace(code, kind=kind, sinks=sinks, distance=options.distance)


def _report_data(verdict: Verdict, report: Report) -> dict[str, object]:
    """One receiver's report, as --json prints it."""
    distance = report.distance
    unsettled = distance is not None and distance.exact is None
    return {
        **receiver_data(report.receiver),
        "capacity": report.capacity,
        "cut": verdict.code.network.min_cut(report.receiver),
        "dimension": report.dimension,
        "distance": distance and distance.exact,
        **({"distance_range": (distance.lower, distance.upper)} if distance and unsettled else {}),
        "bound": report.bound if report.served else None,
        "served": report.served,
        "mds": report.is_mds if verdict.judged else None,
        "holds": report.holds if verdict.judged else None,
        "finding": report.finding,
        "proof": distance and distance.proof,
    }


def _counterexample_data(found: Counterexample | None) -> dict[str, object] | None:
    """The counterexample, as --json prints it."""
    if found is None:
        return None
    receiver = receiver_data(found.receiver)
    return {"receiver": receiver, "message": found.message, "errors": found.errors}
