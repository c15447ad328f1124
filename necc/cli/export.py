"""`necc export`."""

from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath

from necc.cli import console
from necc.cli.field import chosen_field
from necc.cli.job import read_job
from necc.construction.advice import warn_if_slow
from necc.construction.method_choice import construct
from necc.errors import InputError, NeccError
from necc.exports.registry import PROJECT_GROUPS, by_suffix, export_file, talk_file
from necc.formats.writing import write_atomically
from necc.project import Project
from necc.views import results
from necc.views.pages import page_class
from necc.views.talks.opening import talk_at


def run(options: Namespace, notices: list[str]) -> int:
    """Write the file, and return the exit status."""
    suffix = PurePath(options.output).suffix.lower()
    if talk := talk_at(options.file, notices):
        write_atomically(options.output, talk_file(talk, suffix, options.dark))
    else:
        write_atomically(options.output, _project_file(options, suffix, notices))
    print(f"Wrote {options.output}.")
    return 0


def _project_file(options: Namespace, suffix: str, notices: list[str]) -> bytes:
    """The export of the project that the options describe."""
    if suffix not in (known := by_suffix(*PROJECT_GROUPS)):
        raise InputError(
            f"The suffix of {options.output} sets the format, and must be one of {' '.join(known)}."
        )
    group, export = known[suffix]
    with console.progress():
        given = read_job(options, notices)
        project = _with_field_and_seed(given, options)
        if given.code and project.code is not given.code:
            notices.append("The file's code was left out for another field, seed or method.")
        if export.shows_code or (group == "picture" and page_class(options.view).shows_code):
            project = _patient(project)
        return export_file(project, suffix, options.view, options.beamer, options.dark)


def _patient(project: Project) -> Project:
    """The project, set to wait for Algorithm 1 if that is slow and no method was chosen."""
    # Unlike a page, a command waits for Algorithm 1 wherever the work limit allows it.
    if project.code or project.method or results.algorithm_is_quick(project):
        return project
    with suppress(NeccError):
        warn_if_slow(results.job_of(project), project.field)
    return replace(project, patient=True)


def _with_field_and_seed(project: Project, options: Namespace) -> Project:
    """The project with the options' field and seed. Its code goes if they or the method differ."""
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
