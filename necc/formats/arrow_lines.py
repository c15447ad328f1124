"""Lines with arrows, where what follows the last name may be a capacity or a remark."""

import re
from itertools import pairwise

from necc.formats.content import NUMBER, Draft, Row
from necc.formats.messages import badly_written, error_at
from necc.formats.tokens import BACKWARD, FORWARD, Token, checked_name, name_of, split, stripped

Part = list[Token]

_CAPACITY = re.compile(r"\W*+(?:(?:capacity|cap|c)\W++|[x×])?([0-9]++)\W*+", re.IGNORECASE)


class ArrowReader:
    """Reads one line at a time, by the habits of all the lines."""

    def __init__(self, lines: list[Part], draft: Draft) -> None:
        self.draft = draft
        chains = [split(chain, "arrow") for line in lines for chain in _chains(line)]
        tails = [part for parts in chains for part in parts[:-1]]
        lasts = [parts[-1] for parts in chains if len(parts) > 1]
        self.tails = set(map(name_of, tails))
        self.names = self.tails | set(map(name_of, lasts))
        self.remarks_are_apart = self._are_remarks_apart(tails, lasts)
        self.numbers_are_apart = self._are_numbers_apart(tails, lasts)

    def rows(self, line: Part, place: str) -> list[Row]:
        chains = _chains(line)
        if len(chains) == 2 and NUMBER.fullmatch(number := name_of(chains[1])):
            if NUMBER.fullmatch(name_of(split(chains[0], "arrow")[-1])):
                raise badly_written(place, f"{number} may be a node or a capacity.")
            return self._chain_rows(chains[0], place, number)
        return [row for chain in chains for row in self._chain_rows(chain, place, "")]

    def _are_numbers_apart(self, tails: list[Part], lasts: list[Part]) -> bool:
        """“s -> Router 1” ends in a name if others look like that, and otherwise in a capacity."""
        if self.remarks_are_apart:
            lasts = [last for last in lasts if not _remark_start(last)]
        doubtful = [last for last in lasts if _ends_in_number(last) and not self._is_counted(last)]
        if not doubtful:
            return False
        stems = {name_of(_stem(last)) for last in doubtful}
        numbered = {name_of(_stem(tail)) for tail in tails if _ends_in_number(tail)}
        if numbered:
            is_plain = stems <= numbered
        else:
            is_plain = all(len(stem) < 3 or stem in self.names for stem in stems)
        subject = f"A last number, as in “{name_of(doubtful[0]):.40}”,"
        readings = {"capacity": "a capacity", "name": "part of the name"}
        likely = "name" if numbered else "capacity"
        return self.draft.guess("last-number", subject, readings, likely, is_plain) == "capacity"

    def _are_remarks_apart(self, tails: list[Part], lasts: list[Part]) -> bool:
        """“s -> a (slow)” ends in a remark if “a” is a node, unless tails look like that too."""
        doubtful = [last for last in lasts if _remark_start(last)]
        if not doubtful or any(map(_remark_start, tails)):
            return False
        stems = {name_of(_without_remark(last)) for last in doubtful}
        is_likely = any(stem in self.names for stem in stems)
        is_likely = is_likely or any("=" in name_of(last) for last in doubtful)
        subject = f"An ending such as that of “{name_of(doubtful[0]):.40}”"
        readings = {"remark": "a remark on the link", "name": "part of the name"}
        likely = "remark" if is_likely else "name"
        return self.draft.guess("ending", subject, readings, likely) == "remark"

    def _is_counted(self, last: Part) -> bool:
        """Whether the number at its end is surely a capacity."""
        stem = _stem(last)
        return stem[-1].kind == "quoted" or name_of(stem) in self.tails

    def _chain_rows(self, chain: Part, place: str, count: str) -> list[Row]:
        arrows = [token.text for token in chain if token.kind == "arrow"]
        if not arrows:
            raise badly_written(place, f"no arrow leads to or from “{name_of(chain):.40}”.")
        *parts, last = split(chain, "arrow")
        if self.remarks_are_apart and (start := _remark_start(last)):
            if capacity := _CAPACITY.fullmatch(name_of(last[start:])):
                count = capacity[1]
            last = _without_remark(last)
        elif (
            not count
            and _ends_in_number(last)
            and (self.numbers_are_apart or self._is_counted(last))
        ):
            last, count = _stem(last), last[-1].text
        names = [checked_name(part, place) for part in (*parts, last)]
        if not all(name.strip() for name in names):
            raise error_at(place, "an arrow needs a name on each side.")
        if names[-1][-1] == "." and names[-1][:-1] in self.names and last[0].kind == "word":
            names[-1] = names[-1][:-1]  # the full stop that ends a list
        rows = []
        for arrow, ends in zip(arrows, pairwise(names), strict=True):
            cells = list(reversed(ends) if re.fullmatch(BACKWARD, arrow) else ends)
            kind = "->" if re.fullmatch(f"{FORWARD}|{BACKWARD}", arrow) else "--"
            rows.append(Row(place, [*cells, count] if count else cells, arrow=kind))
        return rows


def _chains(tokens: Part) -> list[Part]:
    """The parts of a line. A tab is only a space, and a comma in a remark separates nothing."""
    plain, in_remark = [], False
    for previous, token in pairwise([Token("", ""), *tokens]):
        opens = previous.kind == "space" and token.kind == "word" and token.text[0] in "(["
        in_remark = (in_remark or opens) and token.kind != "arrow"
        if token.text == "\t":
            token = Token("space", " ")
        plain.append(Token("word", token.text) if in_remark and token.text == "," else token)
        in_remark = in_remark and not token.text.endswith((")", "]"))
    return [chain for chain in split(plain, "separator") if chain]


def _ends_in_number(part: Part) -> bool:
    return len(part) > 2 and part[-2].kind == "space" and bool(NUMBER.fullmatch(part[-1].text))


def _stem(part: Part) -> Part:
    """Without the number at its end, or the colon before that: “b: 2” is “b”."""
    return _without_colon(stripped(part[:-1]))


def _remark_start(part: Part) -> int:
    """Where a remark in brackets or after a colon begins, or 0 if there is none."""
    for index in range(2, len(part)):
        if part[index - 1].kind != "space":
            continue
        text = part[index].text
        if text[0] in "([{" and part[-1].text.rstrip(".").endswith((")", "]", "}")):
            return index
        is_count = index == len(part) - 1 and NUMBER.fullmatch(text)  # a -> b: 2
        if part[index - 2].text.endswith(":") and not is_count:
            return index
    return 0


def _without_remark(part: Part) -> Part:
    return _without_colon(stripped(part[: _remark_start(part)]))


def _without_colon(part: Part) -> Part:
    shorter = [*part[:-1], part[-1]._replace(text=part[-1].text.removesuffix(":"))]
    return stripped(shorter) or part
