"""The mathematics that pages ask for, cached: capacities, verdicts, and the code in use."""

from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from itertools import product
from math import inf
from typing import NamedTuple

from necc.algebra.fields import Field, finite_field
from necc.codes.code import Code
from necc.codes.report import Report
from necc.codes.verdict import Verdict, judge, report_on
from necc.construction.batched.algorithm import over_small_field
from necc.construction.batched.run import Run
from necc.construction.comparison import Attempt, compare_methods
from necc.construction.job import Job
from necc.construction.method_choice import choose_code
from necc.construction.plan import Plan, make_plan
from necc.construction.registry import DEFAULT_METHOD, METHODS
from necc.core import costs
from necc.core.work import Meter, work_limit
from necc.errors import InputError, LimitError, NoCodeError
from necc.network.graph import Network, Receiver
from necc.network.kinds import KINDS, Kind, code_name
from necc.network.receivers import Sinks
from necc.project import Choices, Project
from necc.views.cache import cached

QUICK_SECONDS = 3.0
"""The work that a page does unasked."""
_FULL_PLAN_SECONDS = 0.4
_STAND_IN_FIELD = 101


@cached
def capacities(network: Network) -> dict[str, int]:
    """C_t of every node but the source."""
    meter, found = Meter("Finding the capacities"), {}
    for number, node in enumerate(network.nodes):
        if node != network.source:
            found[node] = network.capacity(node)
            meter.done = number / len(network.nodes)
            meter.spend(costs.NODE_CAPACITY)
    return found


@cached
def showcase_node(network: Network) -> str:
    """The node that a page opens on: the one of most capacity, with the most upstream of it."""
    capacity = capacities(network)
    if not capacity:
        raise InputError("The network has only its source so far. Draw or open one.")
    return max(capacity, key=lambda t: (capacity[t], network.flows(t).upstream.bit_count()))


_report = cached(report_on)
_verdict = cached(judge)
_job = cached(Job)


def report(code: Code, receiver: Receiver, kind: Kind) -> Report:
    """How a code serves one receiver."""
    return _report(code, receiver, kind, distance=code.distance)


def verdict(code: Code, kind: Kind, sinks: Sinks, distance: int | None = None) -> Verdict:
    """The verdict on a code. Without a `distance`, the one that it was built for is used."""
    # Codes that differ only in their goal are equal, so the goal must be part of the key.
    return _verdict(code, kind, sinks, distance or code.distance)


def verdict_of(project: Project) -> Verdict:
    """The code in use, judged by the project's goal."""
    return verdict(code_in_use(project)[0], project.kind, project.sinks, project.distance)


def job_of(project: Project) -> Job:
    """What the project asks for, with its receivers and its estimate of the work cached."""
    goal = (project.network, project.rate, project.kind, project.sinks)
    return _job(*goal, project.seed, project.distance)


def run_of(project: Project) -> Run:
    """Algorithm 1 on the project, whatever its method. Ask `algorithm_is_quick` first."""
    return _run_of(job_of(project), project.field, project.primary, project.choices)


def algorithm_is_quick(project: Project) -> bool:
    """Whether to run Algorithm 1 unasked: it is quick here, or the user has asked for it."""
    is_chosen = project.choices or (project.method and not uses_other_method(project))
    return bool(is_chosen or project.patient) or _is_quick(job_of(project))


def uses_other_method(project: Project) -> bool:
    """Whether the user has chosen a method other than the one whose steps the explorer shows."""
    return not METHODS[project.method or DEFAULT_METHOD].is_stepwise


def quick_distance(project: Project) -> int | None:
    """The distance, 3 or else 2, that would make Algorithm 1 quick."""
    return next((d for d in (3, 2) if _is_quick(job_of(replace(project, distance=d)))), None)


def comparison(project: Project, seconds: float = 1.0) -> tuple[Attempt, ...]:
    """The methods side by side. Algorithm 1 is run only if it takes no more than `seconds`."""
    return _comparison(job_of(project), seconds)


def code_in_use(project: Project) -> tuple[Code, str]:
    """The user's code, or else a method's, with a warning if it is not what was asked for."""
    code, _, warning = _Built(project.code) if project.code else _built(project)
    goal = (project.kind, project.sinks, project.distance)
    if (code.kind, code.sinks, code.distance) != goal:
        code = _labelled(code, code.method, *goal)
    return code, warning


def made_by(project: Project) -> str:
    """A sentence on where the code in use comes from."""
    code, reason, _ = _Built(project.code) if project.code else _built(project)
    if code.method is None:
        return f"This is {'your own' if project.code else 'a stand-in'} code over {code.field}."
    method = METHODS[code.method]
    made = f"This code over {code.field} comes from {_method_name(code)}"
    made += f", because {reason}." if reason else "."
    return made if method.is_the_papers else f"{made} That method is not in the paper."


class _Built(NamedTuple):
    code: Code
    reason: str = ""
    """Why another method took the place of Algorithm 1."""
    warning: str = ""
    """How the code differs from what was asked for."""


def _built(project: Project) -> _Built:
    """The code that the project's settings lead to."""
    # A user who makes Algorithm 1's choices has thereby chosen it.
    method = project.method or (DEFAULT_METHOD if project.choices else None)
    how = (project.primary, project.choices, _patience(project))
    return _built_code(job_of(project), project.field, method, *how)


def _patience(project: Project) -> float:
    """The seconds that a construction may take: no bound if the user has chosen to wait."""
    return inf if project.patient else QUICK_SECONDS


@cached
def _built_code(
    job: Job,
    field: Field | None,
    method: str | None,
    primary: bool,
    choices: Choices,
    patience: float,
) -> _Built:
    """The chooser's code. A page must show something, so a failure gives a substitute."""
    run = partial(_run_of, job, field, primary, choices)
    try:
        _is_quick(job)  # the cached job keeps this estimate, but must not keep a plan
        return _Built(*choose_code(copy(job), field, method, patience, run))
    except (NoCodeError, LimitError) as error:
        if not METHODS[method or DEFAULT_METHOD].is_stepwise:
            other = _built_code(job, None, method, primary, (), patience) if field else None
            if other is None or other.warning:
                fallback = DEFAULT_METHOD if choices else None
                other = _built_code(job, field, fallback, primary, choices, patience)
            return _Built(
                other.code, warning=f"{error} {other.warning or _substitute_note(other.code)}"
            )
        if isinstance(error, LimitError):
            return _stand_in(job, field, error)
        unfinished = "so this code is unfinished: that channel and the later ones carry nothing."
        return _Built(run().code, warning=f"{str(error).removesuffix('.')}, {unfinished}")


def _stand_in(job: Job, field: Field | None, error: LimitError) -> _Built:
    """The best substitute code where Algorithm 1 would exceed the work limit."""
    # Collections and sets of channels may be too many to list, but nodes never are.
    goals = [job] if KINDS[job.kind].of_single_nodes else [job, replace(job, kind="broadcast")]
    for goal, chosen in product(goals, dict.fromkeys([field, None])):
        if code := goal.algebraic_code(chosen):
            return _Built(code, warning=f"{error} {_substitute_note(code)}")
    code = Code.random(job.network, job.rate, field or finite_field(_STAND_IN_FIELD), job.seed)
    return _Built(code, warning=f"This is a random code. {error}")


def _substitute_note(code: Code) -> str:
    """A sentence on a code that is shown in place of the one asked for."""
    made = code_name(code.kind, code.distance)
    return f"Shown instead is a {made} over {code.field}, made by {_method_name(code)}."


def _method_name(code: Code) -> str:
    """The code's method, as it stands in a sentence."""
    method = METHODS[code.method or DEFAULT_METHOD]
    return method.title if method.is_the_papers else f"the {method.title} method"


@cached
def _is_quick(job: Job) -> bool:
    """Whether Algorithm 1 is expected to finish within `QUICK_SECONDS`."""
    try:
        return not job.takes_longer_than(QUICK_SECONDS)
    except LimitError:
        return False


@cached
def _comparison(job: Job, seconds: float) -> tuple[Attempt, ...]:
    """The cached result of trying every construction method on a job."""
    return compare_methods(replace(job), seconds)  # a copy, so that the cached job keeps no plan


def _run_of(job: Job, field: Field | None, primary: bool, choices: Choices) -> Run:
    """Algorithm 1's run with the user's `choices`, on the `primary` patterns or on all of R(δ).

    Without a field, it takes the first small one that works.
    """
    plan = _plan(replace(job, seed=0), primary)
    return _run(plan, field or _small_field(plan, job.seed), job.seed, choices)


@cached
def _small_field(plan: Plan, seed: int) -> Field:
    """The first prime field tried in which Algorithm 1 succeeds."""
    return over_small_field(plan, seed).field


@cached
def _plan(job: Job, primary: bool) -> Plan:
    """The plan for all patterns if they are few and `primary` is false, else for primary ones."""
    if not primary:
        with suppress(LimitError), work_limit(_FULL_PLAN_SECONDS):
            return make_plan(job.network, job.rate, job.receivers, False, job.distance)
    return replace(job).plan


@cached
def _run(plan: Plan, field: Field, seed: int, choices: Choices) -> Run:
    """The cached run of Algorithm 1, with the coefficients that the user has chosen."""
    return Run.of(plan, field, seed, dict(choices))


@cached
def _labelled(
    code: Code, method: str | None, kind: Kind, sinks: Sinks, distance: int | None
) -> Code:
    """A copy of the code that records its method and the goal that it was built for."""
    return replace(code, method=method, kind=kind, sinks=sinks, distance=distance)
