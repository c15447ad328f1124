"""The four sorts of slide that the course is made of, and the projects that it shows."""

import re
from dataclasses import replace
from textwrap import dedent
from typing import Any

from necc.algebra.fields import finite_field
from necc.project import Project
from necc.teaching.examples import example_project
from necc.teaching.talk import Given, Question, Slide

# A paragraph ends at an empty line, and where an item, a formula or a link begins.
_PARAGRAPH_END = re.compile(r"\n\n|\n(?=- |[0-9]\. |\$\$|\[)")


def network(name: str, order: int | None = None, rate: int | None = None) -> Project:
    """An example, over the field of this `order` and at this `rate` if they are given."""
    project = example_project(name)
    project = project.with_rate(rate) if rate else project
    return project.with_field(finite_field(order)) if order else project


def mixing(order: int = 2) -> Project:
    """The butterfly at rate 2, where node c sends the sum of its inputs."""
    routing = network("routing", order)
    assert routing.code
    code = routing.code.with_coefficients({"e7": (1, 1)})
    return replace(routing, title="Mixing").with_code(code)


def scene(
    name: str, page: str, project: Project, caption: str, terms: str = "", **selection: Any
) -> Slide:
    """A page with its own panel, under a caption. Semicolons separate the `terms`."""
    return Slide(page, project, _prose(caption), selection, name=name, terms=_terms(terms))


def explained(
    name: str,
    title: str,
    text: str,
    page: str = "",
    project: Project | None = None,
    terms: str = "",
    question: Question | None = None,
    **selection: Any,
) -> Slide:
    """Words beside a page's picture, in place of its panel. Without a page they stand alone."""
    return Slide(
        page,
        project or network("butterfly"),
        selection=selection,
        title=title,
        text=_prose(text),
        question=question,
        panel=not page,
        name=name,
        terms=_terms(terms),
    )


def exercise(name: str, kind: str, project: Project, why: str, number: int = 1) -> Slide:
    """One of Practice's exercises. `why` follows the answer."""
    selection = {"exercise": kind, "exercise_number": number}
    return Slide("practice", project, "", selection, question=Question(why=_prose(why)), name=name)


def predict(ask: str, choices: list[str], answer: int, why: str, *given: Given) -> Question:
    """A question with choices. `answer` counts from 0."""
    return Question(_prose(ask), tuple(choices), answer, _prose(why), given)


def _prose(text: str) -> str:
    """Text that is wrapped and indented in the source, with each paragraph on one line."""
    first, _, rest = text.partition("\n")
    paragraphs = _PARAGRAPH_END.split(f"{first}\n{dedent(rest)}".strip())
    return "\n".join(" ".join(paragraph.split()) for paragraph in paragraphs)


def _terms(terms: str) -> tuple[str, ...]:
    """A slide's search terms, from a text that has semicolons between them."""
    return tuple(term.strip() for term in terms.split(";") if term.strip())
