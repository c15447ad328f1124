"""The words, arrows and separators of one typed line."""

import re
from typing import NamedTuple

from necc.formats.messages import badly_written, check_count, error_at
from necc.formats.names import Quoted, clean_name

SEPARATORS = "\t;,|"
COMMENT = re.compile(r"\s*+(?:#|%|//)")

FORWARD = r"-{1,3}>|–>|—>|={1,2}>|[→⟶⇒➔➜↦⟹]"
BACKWARD = r"<-{1,3}|[←⟵]"
ARROW = rf"<-{{1,3}}>|{FORWARD}|{BACKWARD}|[↔⟷]|-{{2,3}}|(?<=\s)[-–—](?=\s)"
_QUOTED = r""""(?:[^"]|"")*+"|'(?:[^']|'')*+'|“[^“”]*+”|‘[^‘’]*+’"""
_TOKEN = re.compile(
    rf"""(?P<comment>(?<=\s)(?:\#(?![0-9])|//|%\s).*)
      | (?P<arrow>{ARROW})
      | (?P<separator>[\t;,|])
      | (?P<space>[^\S\t]++)
      | (?P<quoted>(?:{_QUOTED})(?=$|[\s;,|]|{ARROW}))
      | (?P<attributes>(?<=\s)\{{(?:["'][^{{}}]*+)?\}})
      | (?P<word>(?:(?!{ARROW})[^\s;,|])++)""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str
    text: str


def tokens_of(line: str) -> list[Token]:
    """The line's tokens, without a comment at its end."""
    tokens: list[Token] = []
    for match in _TOKEN.finditer(line.strip()):
        check_count(len(tokens))
        if match.lastgroup != "comment":
            tokens.append(Token(match.lastgroup or "", match[0]))
    while tokens and tokens[-1].kind in ("space", "separator"):
        tokens.pop()
    return tokens


def has_arrow(line: str) -> bool:
    return any(token.kind == "arrow" for token in tokens_of(line[:1_000]))


def split(tokens: list[Token], *kinds: str, only: str = "") -> list[list[Token]]:
    """The parts between the tokens of these kinds (and with the text `only`, if it is given)."""
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind in kinds and only in ("", token.text):
            parts.append([])
        else:
            parts[-1].append(token)
    return [stripped(part) for part in parts]


def stripped(tokens: list[Token]) -> list[Token]:
    """The tokens without the spaces at either end."""
    filled = [index for index, token in enumerate(tokens) if token.text.strip()]
    return tokens[filled[0] : filled[-1] + 1] if filled else []


def name_of(part: list[Token]) -> str:
    """The name that the tokens spell, without the quotes if it is quoted."""
    if len(part) == 1 and part[0].kind == "quoted":
        text = part[0].text
        return Quoted(text[1:-1].replace(text[0] * 2, text[0]))
    return clean_name("".join(token.text for token in part))


def checked_name(part: list[Token], place: str) -> str:
    """The name that the tokens spell. Raises if a quote is unclosed or text follows it."""
    if part and part[0].kind == "word" and part[0].text[0] in '"“':
        raise error_at(place, f"the quote before {part[0].text[1:]:.40} is not closed.")
    if len(part) > 1 and part[0].kind == "quoted":
        raise badly_written(place, f"something follows the name {part[0].text:.40}.")
    return name_of(part)
