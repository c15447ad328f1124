"""`necc export`."""

from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath

from necc.cli import console
from necc.cli.field import chosen_field
from necc.cli.job import read_job
from necc.construction.algebraic import warn_if_slow
from necc.construction.methods import construct
from necc.errors import InputError, NeccError
from necc.formats.table import writers
from necc.formats.writing import graph_text, write_atomically
from necc.project import Project
from necc.views import results
from necc.views.pages import page_class
from necc.views.talks.opening import talk_at
from necc.work import allowed_seconds

_PICTURES = (".svg", ".png", ".tex", ".html", ".py")


def run(options: Namespace, notices: list[str]) -> int:
    suffix = PurePath(options.output).suffix.lower()
    if talk := talk_at(options.file, notices):
        from necc.exports.files import talk_file

        write_atomically(options.output, talk_file(talk, suffix, options.dark))
        print(f"Wrote {options.output}.")
        return 0
    if suffix not in (known := (*_PICTURES, *writers())):
        raise InputError(
            f"The suffix of {options.output} sets the format, and must be one of {' '.join(known)}."
        )
    if options.beamer and suffix != ".tex":
        raise InputError("--beamer writes LaTeX, so the output must end in .tex.")
    data: bytes | str
    with console.progress():
        given = read_job(options, notices)
        project = _with_field_and_seed(given, options)
        if given.code and project.code is not given.code:
            notices.append("The file's code was left out for another field, seed or method.")
        if suffix in _PICTURES:
            from necc.exports.files import export_file

            if suffix == ".py" or page_class(options.view).shows_code:
                project = _patient(project)
            data = export_file(project, suffix, options.view, options.beamer, options.dark)
        else:
            data = graph_text(project, suffix)
    write_atomically(options.output, data)
    print(f"Wrote {options.output}.")
    return 0


def _patient(project: Project) -> Project:
    """Unlike a page, a command waits for Algorithm 1 wherever the work limit allows it."""
    if project.code or project.method:
        return project
    with suppress(NeccError):
        job = results.job_of(project)
        if (
            not results.algorithm_is_quick(project)
            and job.effort.least_seconds <= allowed_seconds()
        ):
            warn_if_slow(job, project.field)
            return replace(project, method="batched")
    return project


def _with_field_and_seed(project: Project, options: Namespace) -> Project:
    """Another field, seed or method asks for another code, so a new one replaces the file's."""
    if project.code and options.method not in (None, project.code.method):
        project = replace(project, code=None, field=None, choices=())
    if options.seed not in (None, project.seed):
        project = replace(project, seed=options.seed, code=None, choices=())
    field = chosen_field(options)
    if options.field == "smallest":
        job = (project.network, project.rate, project.kind, "smallest", project.seed, project.sinks)
        return project.with_code(construct(*job, options.method, project.distance))
    same_order = project.field and options.field == project.field.order
    if field and field != project.field and (options.polynomial or not same_order):
        return replace(project, field=field, code=None, choices=())
    return project
