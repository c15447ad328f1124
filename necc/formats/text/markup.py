"""What people and programs put around links: bullets, numbering, Markdown, rules and comments.

Each line stays where it was, so that messages can name it.
"""

import re
from collections import Counter
from typing import NamedTuple

from necc.formats.content import NUMBER, Draft
from necc.formats.text.brackets import attributes_in
from necc.formats.text.tokens import ARROW, COMMENT, has_arrow

RULE = re.compile(
    r"[\s|+:;,]*+[-=_*─]{3}[-=_*─\s|+:;,]*+"
    r"|[\[(]\d++ rows?(?: x \d++ columns)?[\])]"  # pandas and psql
    r"|(?:\s++<(?:chr|dbl|int|fct|lgl)>)++\s*+"  # R
    r"|IGRAPH \w++ [DU][N-].*|\+ (?:attr:|edges(?: from|:| \()).*"
    r"|<[\w ]++ of dtype '\w++'|\s*+with \d++ stored elements.*"  # scipy
)
"""A line that only underlines or frames others, or that a program prints around its data."""

_NUMBERING = re.compile(
    rf"\s*+(?:(?:[^\W\d]++ )?(\d{{1,4}})[.:]? |([A-Z])[.)] |([①-⑳]))\s*+(?=\w[^\n]*?(?:{ARROW}))"
)
_BULLET = re.compile(
    r"(?:[-*+>–—][ \t]++(?:\[[ x]\] ++)?|[•‣◦·▪●○・]\s*+|\\item\s++"
    r"|(?:\d{1,4}\.|\(?(?:\d{1,4}|[a-z]|[ivx]{2,4})\)|\[\d{1,4}\])\s++|\d{1,4}[、．）]\s*+)"
    rf"(?!{ARROW}|\d++\.(?!\S))"
)
_TWO_NAMES = re.compile(rf"[^\s,;|](?:[\s,;|]|{ARROW})++[^\s,;|#]")
_EMPHASIS = re.compile(r"(`|\*\*)([^`*]++)\1")
_TEX_ARROW = re.compile(r"\\(?:to|(?:long)?rightarrow)\b")
_MATLAB_CELL = re.compile(r"\{('[^'{}]*+') *+\}")
_SPARSE_ENTRY = re.compile(r"\( *+(\w++) *+, *+(\w++) *+\)\s*+[:=]?\s*+(\d[\d.e+]*+)")
_WRAPPED_PAIR = re.compile(
    r"(?:[\w.]{0,40}(?:edge|link|arc|channel)\(([^()]*+)\)|[<⟨]([^<>⟨⟩,]++,[^<>⟨⟩,]++)[>⟩])[.,;]?",
    re.IGNORECASE,
)
_LABELLED_ARROW = re.compile(r"(\S++) ++--?[\[(]?(\w++)[\])]?--?> *+(\S++)")
_PACKED_LINKS = re.compile(r"(?:\w++ ?->\w++ ++){2,}+\w++ ?->\w++")
_IN_BRACKETS = re.compile(r"\s*+(?:\w++ *+= *+)?(?:\w++\[)?[\[{](.*?)[\]}]{1,2};?\s*+", re.DOTALL)
_STRING = r"""'(?:[^'\\]|\\.){0,999}+'|"(?:[^"\\]|\\.){0,999}+\""""
_INSIDE = rf"""{_STRING}|[^{{}}'"]|\{{[^{{}}]*+\}}"""
_DICTIONARY = re.compile(
    rf"""[ \t,;|]\{{(?:(?:{_STRING}) *+:(?:{_INSIDE}){{1,9999}}+)?\}}(?=[ \t]*+$)""",
    re.MULTILINE,
)
_MARKED = re.compile(r"(?:#|%|//)(\w.*)")
_BETWEEN = re.compile(rf"(?:{ARROW}|[\s;,|\"])++")
_IS_SEPARATED = re.compile(r"[^\s;,|]++[\t;,|]\S")
# Put before # or %, this keeps a name from starting a comment. `clean_name` drops it again.
_WORD_JOINER = "\u2060"
_LONGEST_LINK = 500


def without_markup(text: str) -> str:
    """The text with only its links and comments left.

    >>> without_markup("1. **s** -> a\\n---\\n- $a \\\\to t$").split("\\n")
    ['s -> a', '', 'a -> t']
    """
    text = _DICTIONARY.sub(_short_dictionary, text)
    lines = _without_numbering(text.split("\n"))
    return "\n".join(line if COMMENT.match(line) else _line_without_markup(line) for line in lines)


def arrows_in_brackets(text: str) -> str | None:
    """The inside of a list such as Mathematica's {s -> a, a -> t}, or None if it is none."""
    match = _IN_BRACKETS.fullmatch(text)
    if not match or re.search(r"""[\[\](){}"'#%]""", match[1]) or not re.search("->|→", match[1]):
        return None
    return "\n" * text.count("\n", 0, match.start(1)) + match[1]


def _without_numbering(lines: list[str]) -> list[str]:
    """Without “1”, “Edge 1:”, “A.” or “①” before each arrow, if these count up from the start."""
    arrows = [i for i, line in enumerate(lines) if has_arrow(line) and not COMMENT.match(line)]
    stripped = list(lines)
    for count, index in enumerate(arrows):
        counter = _NUMBERING.match(lines[index][:200])
        expected = (str(count + 1), chr(ord("A") + count), chr(ord("①") + count))
        if not counter or "".join(counter.groups("")) not in expected:
            return lines
        if not re.fullmatch(r"\s*+\d++: ++", counter[0]):  # which names the channel
            stripped[index] = lines[index][counter.end() :]
    return stripped if len(arrows) > 2 else lines


def _line_without_markup(line: str) -> str:
    bare = line.strip()
    if RULE.fullmatch(bare) or bare.startswith("```"):
        return ""
    if (bullet := _BULLET.match(bare)) and _TWO_NAMES.search(bare, bullet.end()):
        bare = bare[bullet.end() :]
    if bare.startswith("|") and bare.endswith("|"):
        bare = bare[1:-1]
    if pair := _WRAPPED_PAIR.fullmatch(bare):  # G.add_edge("s", "a") or <s, a>
        return re.sub(r"\bcapacity *+=", "", pair[1] or pair[2] or "")
    if '"' in bare:  # what is in quotes is a name, whatever it looks like
        return bare
    if "'" not in bare:
        bare = _EMPHASIS.sub(r"\2", bare)
        if _TEX_ARROW.search(bare):
            bare = _TEX_ARROW.sub("->", bare).replace("$", "").removesuffix("\\\\")
    bare = _with_ascii_marks(bare)
    if arrow := _LABELLED_ARROW.fullmatch(bare):
        tail, label, head = arrow.groups()
        return f"{tail} -> {head} ({label})" if label.isdigit() else f"{label}: {tail} -> {head}"
    if entry := _SPARSE_ENTRY.fullmatch(bare):
        return " ".join(entry.groups())
    if _PACKED_LINKS.fullmatch(bare):  # as igraph prints them: s->a s->b a->t
        links = re.findall(r"(\w++) ?->(\w++)", bare)
        if len({end for link in links for end in link}) < 2 * len(links):
            return ", ".join(f"{tail} -> {head}" for tail, head in links)
    return _MATLAB_CELL.sub(r"\1", bare)


def _with_ascii_marks(line: str) -> str:
    """The line with full-width (Chinese or Japanese) separators in ASCII, except inside names."""
    if line.isascii() or re.search(r"[\t;,|]", line):
        return line
    parts = [part.strip() for part in re.split("[，；]", line.rstrip("，；。、"))]
    if all(map(has_arrow, parts)) or not any(" " in part or has_arrow(part) for part in parts):
        line = ", ".join(parts)
    return re.sub(r"\A(\w++)：(?=[^：]*+\Z)", r"\1: ", line)


def _short_dictionary(match: re.Match[str]) -> str:
    """A networkx dictionary of attributes cut to those that necc reads, keeping the line count."""
    return f" {attributes_in(match[0])}" + "\n" * match[0].count("\n")


class _MarkedWord(NamedTuple):
    line: int
    word: str
    is_likely_name: bool


def marks_are_names(draft: Draft, example: str, likely: bool) -> bool:
    """Whether words such as #1 are names, rather than the start of a comment."""
    subject = f"Text such as “{example:.30}”"
    readings = {"name": "the name of a node", "comment": "a comment"}
    return draft.guess("marked-text", subject, readings, "name" if likely else "comment") == "name"


def with_names_protected(text: str, draft: Draft) -> str:
    """The text, changed so that no name in it will be taken for a comment."""
    if not re.search(r"(?:#|%|//)\w", text):
        return text
    lines = text.split("\n")
    marked_words = _marked_words(lines)
    likely = {marked_word.word for marked_word in marked_words if marked_word.is_likely_name}
    ambiguous = [
        marked_word for marked_word in marked_words if marked_word.word in likely or not likely
    ]
    if ambiguous and marks_are_names(draft, ambiguous[0].word, bool(likely)):
        for index, *_ in ambiguous:
            lines[index] = re.sub(r"(?<!\S)(?=(?:#|%|//)\w)", _WORD_JOINER, lines[index], count=2)
    for marked_word in marked_words:
        if likely and marked_word.word not in likely:
            draft.remark(
                "What looks like a comment was skipped ({}).", f"line {marked_word.line + 1}"
            )
    return "\n".join(lines)


def _marked_words(lines: list[str]) -> list[_MarkedWord]:
    """The marked words that stand where a link would have a name."""
    like_links, linked, known = [], set(), set()
    for index, line in enumerate(lines):
        words = _words(line[:_LONGEST_LINK])
        is_link = len(words) == 2 or (len(words) == 3 and bool(NUMBER.fullmatch(words[2])))
        # After a separator, or before a digit, a # in the middle of a line is no comment.
        is_marked = COMMENT.match(line) or re.search(r"\s(?:#|//)[^\W\d]", line)
        if is_marked and len(words) > 1 and (is_link or _IS_SEPARATED.match(line)):
            like_links.append((index, words))
        elif not COMMENT.match(line):
            linked.update(words[:2] if is_link else words)
        if len(words) > 1 and (not COMMENT.match(line) or all(map(_MARKED.fullmatch, words[:2]))):
            known.update(words[:2] if is_link else words)
    tails = Counter(words[0] for _, words in like_links)
    marked_words = []
    for index, (tail, head, *more) in like_links:
        has_arrow = bool(re.search(ARROW, lines[index][:_LONGEST_LINK]))
        if marked := _MARKED.fullmatch(tail):
            is_plausible = head in known or has_arrow or _IS_SEPARATED.match(lines[index])
            # “#s a” is a link that was switched off, if s is a node.
            if tail in known or (is_plausible and marked[1] not in known):
                marked_words.append(_MarkedWord(index, tail, tail in known or marked[1].isdigit()))
            elif marked[1].isdigit() and _IS_SEPARATED.match(lines[index]):
                marked_words.append(
                    _MarkedWord(index, tail, not NUMBER.fullmatch(head) or len(more) > 1)
                )
        elif _MARKED.fullmatch(head) and not COMMENT.match(tail):  # s #a
            marked_words.append(
                _MarkedWord(index, head, has_arrow or tail in linked or head in tails)
            )
    return marked_words


def _words(line: str) -> list[str]:
    """The words of a line, up to anything that is plainly a comment or a dictionary."""
    line = re.split(r"(?:^|\s)(?:[#%]++|//)(?!\w)|\s\{", line, maxsplit=1)[0]
    return [word for word in _BETWEEN.split(line) if word]
