"""Text and tags as HTML. Everything that is written goes through `escape` here."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape
from itertools import groupby

from necc.scenes.glossary import GLOSSARY
from necc.scenes.text import TILDE, Text, TextRun, runs


def tag(element: str, inside: str | None = "", /, **attributes: object) -> str:
    """An element round HTML, or a void one if `inside` is None. `aria_label` is aria-label."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{"" if value is True else escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None and value is not False
    )
    return f"<{element}{written}>" + ("" if inside is None else f"{inside}</{element}>")


@lru_cache(maxsize=8192)
def text_html(text: Text) -> str:
    """Marked-up text as HTML, in which names highlight their nodes and channels."""
    parts = []
    for targets, group in groupby(runs(text), lambda run: run.targets):
        inside = "".join(map(_run, group))
        parts.append(tag("span", inside, data_lights=lights(targets)) if targets else inside)
    return "".join(parts)


def lights(targets: Iterable[str]) -> str | None:
    """The value of data-lights, which assets/pointing.js reads. No name holds a line break."""
    return "\n".join(targets) or None


def _run(run: TextRun) -> str:
    """One run of uniformly styled text as HTML."""
    inside = escape(run.text.replace(TILDE, "") if run.italic else run.text)
    looks = {"is-strong": run.bold, "is-small": run.small, "keyboard": run.keyboard}
    classes = [look for look, applies in looks.items() if applies]
    if run.style:
        classes.append(f"is-{run.style}")
    if run.math:
        classes.append("math")
    else:
        inside = inside.replace(" = ", "\xa0=\xa0")  # an equation stays on one line
    if run.italic and TILDE in run.text:
        # Fonts misplace the combining tilde on italics, so the style sheet draws it.
        classes.append("tilde low" if run.text[0] in "acegmnopqrsuvwxyz" else "tilde")
    if run.level < -1:
        classes.append("deep")
    if run.math and " " in run.text.strip():
        classes.append("long")  # such as a vector, which may have to break
    if not classes:
        return inside
    if run.level:
        return tag(
            "sup" if run.level > 0 else "sub",
            tag("i", inside) if run.italic else inside,
            class_=" ".join(classes),
        )
    element = "i" if run.italic else "span"
    return tag(element, inside, class_=" ".join(classes), data_tip=GLOSSARY.get(run.symbol))
