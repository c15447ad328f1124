r"""TeX's macros and conditions, and TikZ's \foreach."""

from __future__ import annotations

import math
import re
from collections import ChainMap
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from necc.errors import LimitError
from necc.formats.figures.tikz.arithmetic import evaluate, written
from necc.formats.figures.tikz.source import COMMAND, Budget, NotUnderstood, Source, split, unbraced

DEFINITION = re.compile(
    r"\\(?:[egx]?def|let|(?:re)?new(?:command|environment)|providecommand|setlength"
    r"|(?:New|Renew|Declare|Provide)DocumentCommand"
    r"|pgfmath(?:setmacro|truncatemacro|setlengthmacro|parse))"
)
CONDITION = re.compile(r"\\if(?!f$)[a-zA-Z@]*+")

_MOST_ROUNDS = 50_000  # of a loop, times those of the loops around it
_TAKE_ARGUMENTS = (r"\ifthenelse", r"\iftoggle", r"\ifbool", r"\ifdef", r"\ifstrequal")
_NUMEXPR = r"\\numexpr(?:[-+*/\d ]|\([^()]*+\)|\\(?!relax|the)[A-Za-z]++)++(?:\\relax)?"
_COMPARISON = r"([^<>=]++)([<>=])([^<>=]++)"


class Macro(NamedTuple):
    body: str
    parameters: int = 0
    default: str | None = None
    """The value of the first argument, where that is optional."""


class Macros:
    """The macros that are in force in one group."""

    def __init__(
        self, budget: Budget, known: ChainMap[str, Macro] | None = None, rounds: int = 1
    ) -> None:
        self.budget = budget
        self.rounds = rounds
        """How often the loops around this group run it."""
        self.known = ChainMap() if known is None else known

    def inner(self) -> Macros:
        """The macros of a TeX group inside this one, whose definitions end with it."""
        return Macros(self.budget, self.known.new_child(), self.rounds)

    def define(self, command: str, source: Source) -> None:
        """Read the rest of a definition that begins with `command`."""
        source.take(r"\*")
        name = r"\pgfmathresult" if command == r"\pgfmathparse" else source.argument().strip()
        if command.startswith(r"\pgfmath"):
            formula = self.expand(source.argument())
            # If the formula cannot be worked out, an earlier value must not stand in for it.
            self.known[name] = Macro("?")
            value = evaluate(formula)
            text = written(int(value) if "truncate" in command else value)
            self.known[name] = Macro(text + "pt" if "length" in command else text)
        elif command in (r"\let", r"\setlength"):
            source.take("=")
            other = source.argument()
            if command == r"\setlength" or other in self.known:
                self.known[name] = self.known.get(other) or Macro(self.expand(other))
        elif command.endswith("DocumentCommand"):
            signature = re.fullmatch(r"\s*+(?:O\{([^{}]*+)\})?([m\s]*+)", source.argument())
            body = source.argument()
            if signature:  # with other kinds of argument, its calls are named as not understood
                optional, required = signature.groups()
                parameters = required.count("m") + (optional is not None)
                self.known[name] = Macro(body, parameters, optional)
        elif command.endswith("def"):
            parameters = source.take(r"[^{]*+").count("#")
            body = source.argument()
            macro = Macro(self.expand(body) if command[1] in "ex" else body, min(parameters, 9))
            for group in self.known.maps if command[1] in "gx" else self.known.maps[:1]:
                group[name] = macro
        else:
            count, default = (source.group("[") or "").strip(), source.group("[")
            macro = Macro(source.argument(), int(count) if count in [*"123456789"] else 0, default)
            if command.endswith("environment"):
                self.known[rf"\begin{{{name}}}"] = macro
                name, macro = rf"\end{{{name}}}", Macro(source.argument())
            self.known[name] = macro

    def call(self, name: str, source: Source) -> str:
        """The macro's body on one line, with the arguments that come next in `source`."""
        macro = self.known[name]
        arguments = []
        if macro.default is not None:
            given = source.group("[")
            arguments.append(macro.default if given is None else given)
        while len(arguments) < macro.parameters:
            arguments.append(source.argument())
        return self.filled(macro.body, arguments).replace("\n", " ")

    def filled(self, body: str, arguments: list[str]) -> str:
        """With #1, #2, … replaced by the arguments."""
        values = {f"#{number}": text for number, text in enumerate(arguments, 1)} | {"##": "#"}

        def value(parameter: re.Match[str]) -> str:
            text = values.get(parameter[0], parameter[0])
            self.budget.spend(len(text))
            return text

        return re.sub(r"#[#1-9]", value, body)

    def expand(self, text: str) -> str:
        """With every known macro and loop written out. What follows them keeps its line."""
        source, parts, copied = Source(text), [], 0
        while command := source.skip_to(COMMAND):
            start = source.position - len(command)
            if command == r"\foreach":
                rounds: Iterable[tuple[Macros, Source]] = self.loop(source)
            elif command == r"\the" and (formula := source.take(_NUMEXPR)):
                value = evaluate(self.expand(formula[len(r"\numexpr") :].removesuffix(r"\relax")))
                rounds = [(self, Source(written(math.floor(value + 0.5))))]
            elif command in self.known:
                source.peek()  # TeX drops the spaces after a command
                rounds = [(self, Source(self.call(command, source)))]
            else:
                continue
            # The space keeps \small\name from becoming one command.
            parts.append(re.sub(r"(\\[A-Za-z]++)\Z", r"\1 ", text[copied:start]))
            for macros, body in rounds:
                with self.budget.inside(body.text):
                    parts.append(macros.expand(body.text).replace("\n", " "))
            copied = source.position
            parts.append("\n" * text.count("\n", start, copied))
        return "".join([*parts, text[copied:]])

    def loop(self, source: Source) -> Iterator[tuple[Macros, Source]]:
        r"""For each round of the \foreach that comes next, its variables and its body."""
        names, options, items = _loop_heading(source)
        body = _loop_body(source)
        remembered: dict[str, Macro] = {}
        listed = list(islice(self._items(self.expand(items)), _MOST_ROUNDS // self.rounds + 2))
        for number, item in enumerate(listed):
            macros = self.inner()
            macros.rounds *= len(listed)
            if number and macros.rounds > _MOST_ROUNDS:  # the first round shows if it draws at all
                raise LimitError(
                    f"The loop on line {body.line} of the TikZ code runs more than "
                    f"{_MOST_ROUNDS:,} times, which is the limit. Check its range."
                )
            values = [unbraced(part) for part in split(item, "/")] if len(names) > 1 else [item]
            for index, name in enumerate(names):
                macros.known[name] = Macro(values[min(index, len(values) - 1)])
            recall = {}
            for option in split(options):
                self.budget.spend()
                key, _, setting = (part.strip() for part in option.partition("="))
                variables = re.findall(COMMAND, setting)
                if key == "count" and variables:
                    first = evaluate(self.expand(setting.partition("from")[2] or "1"))
                    macros.known[variables[0]] = Macro(written(first + number))
                elif key == "evaluate" and variables:
                    heading, _, formula = unbraced(setting).partition("using")
                    value = evaluate(macros.expand(formula or variables[0]))
                    target = [*variables[:1], *re.findall(COMMAND, heading)][-1]
                    macros.known[target] = Macro(written(value))
                elif key == "remember" and len(variables) > 1:
                    initial = self.expand(setting.partition("initially")[2].strip(" )") or "0")
                    remembered.setdefault(variables[1], Macro(initial))
                    macros.known[variables[1]] = remembered[variables[1]]
                    recall[variables[1]] = variables[0]
                elif key not in ("", "parse"):
                    raise NotUnderstood(f"“{option.strip():.30}”")
            yield macros, Source(body.text, body.line)
            remembered |= {name: Macro(macros.expand(old)) for name, old in recall.items()}

    def branch(self, command: str, source: Source) -> Source:
        """The branch that is taken by the condition that begins with `command`."""
        if command in _TAKE_ARGUMENTS:
            test = self.expand(source.argument())
            other = self.expand(source.argument()) if command == r"\ifstrequal" else None
            line = source.line
            yes, no = Source(source.argument(), line), Source(source.argument(), line)
            if other is not None:
                return yes if test == other else no
            return yes if _holds(test) else no
        yes, no = _branches(source)
        if command in (r"\iftrue", r"\iffalse"):
            return yes if command == r"\iftrue" else no
        operand = rf"(?:[-+\d.]++(?:pt|cm)?|{COMMAND}(?:\s*+(?:pt|cm))?)"
        test = yes.take(rf"{operand}\s*+[<>=]\s*+{operand}")
        if command not in (r"\ifnum", r"\ifdim") or not test:
            raise NotUnderstood(f"the condition {command:.30}")
        return yes if _holds(self.expand(test)) else no

    def _items(self, text: str) -> Iterator[str]:
        """The items of a list, with ranges such as 1,...,4 or a,...,d or v1,v...,v4 filled in."""
        items = [unbraced(item) for item in split(text, brackets="()") if item.strip()]
        for index, item in enumerate(items):
            before, dots, after = item.partition("...")
            if not dots:
                if not index or "..." not in items[index - 1]:  # a range gives its own end
                    yield item
                continue
            if not 0 < index < len(items) - 1:
                raise NotUnderstood("a range without a beginning or an end")
            neighbours = [items[index - 1], items[index + 1]]
            if index > 1 and "..." not in "".join(items[max(0, index - 3) : index - 1]):
                neighbours.append(items[index - 2])
            ends = [text.removeprefix(before).removesuffix(after) for text in neighbours]
            letters = all(len(end) == 1 and end.isalpha() for end in ends)
            first, last, *earlier = (ord(end) if letters else evaluate(end) for end in ends)
            step = first - earlier[0] if earlier else (1 if last >= first else -1)
            if not step:
                raise NotUnderstood("a range with a step of 0")
            value = first + step
            while (last - value) / step > -1e-6:
                yield before + (chr(int(value)) if letters else written(value)) + after
                value += step


def _loop_heading(source: Source) -> tuple[list[str], str, str]:
    r"""Read the start of a \foreach: its variables, its options and its list of values."""
    names, options = [], [source.options()]
    while name := source.take(COMMAND):
        names.append(name)
        options.append(source.options())
        source.take("/")
    if not names or not source.take("in"):
        raise NotUnderstood(r"a \foreach without “in”")
    return names, ",".join(filter(None, options)), source.argument()


def _loop_body(source: Source) -> Source:
    """A group, or else one statement, which may be another loop."""
    first = source.peek()
    start, line = source.position, source.line
    while source.take(r"\\foreach(?![A-Za-z])"):
        _loop_heading(source)
    group = source.group()
    if group is None:
        source.until(";")
    return Source(group or "" if first == "{" else source.text[start : source.position], line)


def _branches(source: Source) -> tuple[Source, Source]:
    r"""What stands before and after the \else, up to the \fi."""
    pieces, start, line, depth = [], source.position, source.line, 0
    while command := source.skip_to(COMMAND):
        if command in (r"\else", r"\fi") and not depth:
            pieces.append(Source(source.text[start : source.position - len(command)], line))
            start, line = source.position, source.line
            if command == r"\fi":
                return pieces[0], pieces[1] if len(pieces) > 1 else Source("")
        elif command == r"\fi":
            depth -= 1
        elif CONDITION.fullmatch(command) and command not in _TAKE_ARGUMENTS:
            depth += 1
    raise NotUnderstood(r"a missing \fi")


def _holds(test: str) -> bool:
    r"""Whether a comparison holds, as \ifnum or \ifthenelse writes it."""
    negated = re.match(r"\s*+\\(?:NOT|not)\b", test)
    test = unbraced(test[negated.end() :] if negated else test)
    if texts := re.fullmatch(r"\\equal\s*+\{([^{}]*+)\}\s*+\{([^{}]*+)\}", test):
        holds = texts[1] == texts[2]
    elif numbers := re.fullmatch(_COMPARISON, test):
        left, right = evaluate(numbers[1]), evaluate(numbers[3])
        holds = {"<": left < right, "=": left == right, ">": left > right}[numbers[2]]
    else:
        raise NotUnderstood(f"the condition “{test:.30}”")
    return holds != bool(negated)
