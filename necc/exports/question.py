"""“Is there such a code over this field?” as a file that any SAT solver reads."""

from dataclasses import replace

from necc.construction.solver import dimacs
from necc.errors import InputError
from necc.project import Project
from necc.views.results import job_of


def question_file(project: Project) -> str:
    """The solver's equations for the project's goal and field, in DIMACS form."""
    if project.field is None:
        raise InputError("A DIMACS file asks about one field. Give it with --field Q.")
    return dimacs(replace(job_of(project)), project.field)  # the cached job must keep no plan
