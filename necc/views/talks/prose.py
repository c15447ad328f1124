"""A slide's text as blocks: paragraphs, lists, statements, displayed formulas and links."""

import re

from necc.scenes.panel import Block, Paragraph
from necc.scenes.text import Text, styled
from necc.scenes.typed_text import typeset
from necc.views.reasons import reason_link

_ITEM = re.compile(r"(?:[-*]|([0-9]{1,2}\.)) (.*)")
_LINK = re.compile(r"\[([^]]+)\]\(([a-z0-9-]+)\)")
_BOLD = re.compile(r"\*\*(\S(?:.*?\S)??)\*\*")


def prose(text: str) -> list[Block]:
    """A block for each line that is not empty."""
    return [_block(line) for line in text.splitlines() if line]


def _block(line: str) -> Block:
    """Parse one line of a slide's text: a list item, note, formula, link or paragraph."""
    if item := _ITEM.fullmatch(line):
        return Paragraph(_words(item[2]), marker=item[1] or "•")
    if line.startswith("> "):
        return Paragraph(_words(line[2:]), "info")
    if re.fullmatch(r"\$\$[^$]+\$\$", line):
        return Paragraph(typeset(line), "display")
    if link := _LINK.fullmatch(line):
        return reason_link(link[2], typeset(link[1]))
    return Paragraph(_words(line))


def _words(line: str) -> Text:
    """A line with its formulas typeset and its bold markup applied."""
    return _BOLD.sub(lambda bold: styled(bold[1], "strong"), typeset(line))
