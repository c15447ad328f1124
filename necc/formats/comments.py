"""Telling a comment from a name that begins with #, % or //."""

import re
from collections import Counter
from typing import NamedTuple

from necc.formats.content import NUMBER, Draft
from necc.formats.tokens import ARROW, COMMENT

_MARKED = re.compile(r"(?:#|%|//)(\w.*)")
_BETWEEN = re.compile(rf"(?:{ARROW}|[\s;,|\"])++")
_IS_SEPARATED = re.compile(r"[^\s;,|]++[\t;,|]\S")
_SHIELD = "\u2060"  # before a mark it keeps it from starting a comment, and `tidy` drops it again
_LONGEST_LINK = 500


class _Doubt(NamedTuple):
    line: int
    word: str
    is_likely_name: bool


def marks_are_names(draft: Draft, example: str, likely: bool) -> bool:
    """Whether words such as #1 are names, rather than the start of a comment."""
    subject = f"Text such as “{example:.30}”"
    readings = {"name": "the name of a node", "comment": "a comment"}
    return draft.guess("marked-text", subject, readings, "name" if likely else "comment") == "name"


def with_marked_names(text: str, draft: Draft) -> str:
    """The text, changed so that no name in it will be taken for a comment."""
    if not re.search(r"(?:#|%|//)\w", text):
        return text
    lines = text.split("\n")
    doubts = _doubts(lines)
    likely = {doubt.word for doubt in doubts if doubt.is_likely_name}
    asked = [doubt for doubt in doubts if doubt.word in likely or not likely]
    if asked and marks_are_names(draft, asked[0].word, bool(likely)):
        for index, *_ in asked:
            lines[index] = re.sub(r"(?<!\S)(?=(?:#|%|//)\w)", _SHIELD, lines[index], count=2)
    for doubt in doubts:
        if likely and doubt.word not in likely:
            draft.remark("What looks like a comment was skipped ({}).", f"line {doubt.line + 1}")
    return "\n".join(lines)


def _doubts(lines: list[str]) -> list[_Doubt]:
    """The marked words that stand where a link would have a name."""
    shaped, linked, known = [], set(), set()
    for index, line in enumerate(lines):
        words = _words(line[:_LONGEST_LINK])
        is_link = len(words) == 2 or (len(words) == 3 and bool(NUMBER.fullmatch(words[2])))
        # After a separator, or before a digit, a # in the middle of a line is no comment.
        is_marked = COMMENT.match(line) or re.search(r"\s(?:#|//)[^\W\d]", line)
        if is_marked and len(words) > 1 and (is_link or _IS_SEPARATED.match(line)):
            shaped.append((index, words))
        elif not COMMENT.match(line):
            linked.update(words[:2] if is_link else words)
        if len(words) > 1 and (not COMMENT.match(line) or all(map(_MARKED.fullmatch, words[:2]))):
            known.update(words[:2] if is_link else words)
    tails = Counter(words[0] for _, words in shaped)
    doubts = []
    for index, (tail, head, *more) in shaped:
        has_arrow = bool(re.search(ARROW, lines[index][:_LONGEST_LINK]))
        if marked := _MARKED.fullmatch(tail):
            is_plausible = head in known or has_arrow or _IS_SEPARATED.match(lines[index])
            # “#s a” is a link that was switched off, if s is a node.
            if tail in known or (is_plausible and marked[1] not in known):
                doubts.append(_Doubt(index, tail, tail in known or marked[1].isdigit()))
            elif marked[1].isdigit() and _IS_SEPARATED.match(lines[index]):
                doubts.append(_Doubt(index, tail, not NUMBER.fullmatch(head) or len(more) > 1))
        elif _MARKED.fullmatch(head) and not COMMENT.match(tail):  # s #a
            doubts.append(_Doubt(index, head, has_arrow or tail in linked or head in tails))
    return doubts


def _words(line: str) -> list[str]:
    """The words of a line, up to anything that is plainly a comment or a dictionary."""
    line = re.split(r"(?:^|\s)(?:[#%]++|//)(?!\w)|\s\{", line, maxsplit=1)[0]
    return [word for word in _BETWEEN.split(line) if word]
