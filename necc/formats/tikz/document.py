"""A LaTeX document, or a piece of one: its definitions, its pictures and their statements."""

import re
from dataclasses import replace

from necc.errors import InputError
from necc.formats.content import Draft, sentences
from necc.formats.diagrams import chosen_picture
from necc.formats.messages import check_depth
from necc.formats.tikz import vertices
from necc.formats.tikz.coordinates import locate
from necc.formats.tikz.grids import read_diagram, read_matrix
from necc.formats.tikz.macros import CONDITION, DEFINITION, Macros
from necc.formats.tikz.paths import Path
from necc.formats.tikz.picture import TikzPicture
from necc.formats.tikz.scope import Scope
from necc.formats.tikz.source import COMMAND, Budget, NotUnderstood, Source, without_comments

_NOT_UNDERSTOOD = "necc did not understand some of the code, and left it out ({})."

# Each command that begins a path, with the beginning that it stands for.
_PATHS = dict.fromkeys(["fill", "shade", "clip", "useasboundingbox", "pattern"], "[draw=none]")
_PATHS |= {"path": "", "draw": "[draw]", "filldraw": "[draw]", "shadedraw": "[draw]"}
_PATHS |= {"node": "node", "coordinate": "coordinate", "graph": "graph", "matrix": "", "pic": "pic"}
_DRAWS = re.compile(r"tikz|\\(?:node|draw|path|Vertex|Edge)(?![A-Za-z])")
_PATH_LOOP = re.compile(r"(?<![\\\w])foreach(?=\s*+\\)")  # a path may leave out the backslash
_OVERLAYS = {"only", "uncover", "visible", "onslide", "action"}
_VERBATIM = {"verbatim", "verbatim*", "Verbatim", "comment", "lstlisting", "minted"}
_PLAIN_ENVIRONMENTS = {"scope", "pgfonlayer", "onlyenv", "uncoverenv", "visibleenv"}
# Commands that change only how a picture looks.
_COSMETIC = re.compile(
    r"tiny|(?:script|footnote|normal)size|small|[lL]arge|LARGE|[hH]uge|\w\w(?:series|family|shape)"
    r"|color|centering|pause|relax|par|use\w*+|pgf(?:set|declare)\w*+|newlength"
    r"|GraphInit|Set(?:Up)?Vertex\w*+|SetEdgeStyle|[vh]space|label|caption|boldmath|global|\W"
)


def read_tikz(text: str, draft: Draft) -> None:
    document = _Document(is_fragment=r"\begin{document}" not in text)
    document.run(Source(without_comments(text)))
    pictures = document.finish()
    if not pictures:
        raise InputError(
            "The LaTeX text holds no TikZ picture. If the picture is in a file of its own, open "
            "that file."
        )
    descriptions = [(f"its picture on line {each.line}", len(each.lines)) for each in pictures]
    picture = pictures[chosen_picture(draft, descriptions)]
    if not picture.lines:
        cause = r"The TikZ code has no line that joins two nodes, as “\draw[->] (s) -- (t);” does."
        raise InputError(" ".join([cause, *sentences(picture.remarks)]))
    for other in pictures:
        if not other.lines:
            sentence = "Pictures in which no line joins two nodes were passed over ({})."
            draft.remark(sentence, f"line {other.line}")
    picture.fill(draft)


class _Document:
    def __init__(self, is_fragment: bool) -> None:
        self._is_fragment = is_fragment
        self._budget = Budget()
        self._scopes = [Scope(Macros(self._budget), self._locate)]
        self._pictures: list[TikzPicture] = []
        self._picture: TikzPicture | None = None
        self._picture_depth = 0  # how many scopes are open inside the picture, or 0 if it has none

    @property
    def _scope(self) -> Scope:
        return self._scopes[-1]

    def run(self, source: Source) -> None:
        """Follow each command. Outside the pictures, only definitions matter."""
        while token := self._next(source):
            self._budget.spend()
            line = source.line
            try:
                if token == "{":
                    self._open()
                    if self._picture:
                        self._scope.apply(source.options())  # the scopes library's short form
                elif token == "}":
                    self._close()
                else:
                    self._command(token, source)
            except (NotUnderstood, OverflowError) as problem:
                if self._picture:
                    self._picture.remark(_NOT_UNDERSTOOD, line, str(problem))

    def finish(self) -> list[TikzPicture]:
        if self._picture and self._picture_depth:
            sentence = "The picture is never closed, so it may have been cut short ({})."
            self._picture.remark(sentence, self._picture.line)
        for picture in self._pictures:
            picture.connect(self._budget)
        return self._pictures

    def _next(self, source: Source) -> str:
        if self._picture:
            source.take(r"[\s;$`]++")
            line = source.line
            if stray := source.take(r"[^\\{}]++"):
                self._picture.remark(_NOT_UNDERSTOOD, line, f"“{stray.strip():.20}”")
        return source.skip_to(rf"{COMMAND}|[{{}}]")

    def _command(self, command: str, source: Source) -> None:
        name, line, macros = command[1:], source.line, self._scope.macros
        if DEFINITION.fullmatch(command):
            macros.define(command, source)
        elif command in macros.known:
            if self._picture or _DRAWS.search(macros.known[command].body):
                self._run_inside(Source(macros.call(command, source), line))
        elif name in ("begin", "end"):
            self._environment(command, source.argument().strip(), source)
        elif name == "tikzset":
            self._scope.apply(source.argument())
        elif name == "tikzstyle":
            style = source.group() or source.take(r"[^=+\[]++")
            handler = "append style" if source.take(r"\+?\s*+=?").startswith("+") else "style"
            self._scope.define(" ".join(style.split()), handler, source.group("[") or "")
        elif name in ("definecolor", "colorlet"):
            self._scope.define(source.argument(), "style", "")  # so that it is no unknown style
            source.argument()
            source.group()
        elif name == "tikz":
            self._inline_picture(source)
        elif name in _PATHS and (self._picture or self._begins_picture(source)):
            self._path(name, source)
        elif name in vertices.COMMANDS:
            picture = TikzPicture(line) if name.startswith("Set") else self._current_picture(line)
            vertices.read_command(name, source, self._scope, picture)
        elif name == "foreach":
            for variables, body in macros.loop(source):
                if not (self._picture or _DRAWS.search(body.text)):
                    break
                self._open(replace(self._scope.inner(), macros=variables))
                self._run_inside(body)
                self._close()
        elif name == "iffalse" or (self._picture and CONDITION.fullmatch(command)):
            self._run_inside(macros.branch(command, source))
        elif name == "verb":
            source.skip_to(re.escape(source.take(r"\*?.")[-1:]))
        elif self._picture and name in _OVERLAYS:
            self._overlay(source, self._picture)
        elif self._picture:
            if not _COSMETIC.fullmatch(name):
                self._picture.remark(_NOT_UNDERSTOOD, line, f"“{command}”")
            while source.peek() in ("{", "[", "(") and source.line == line:
                source.group(source.peek())

    def _begins_picture(self, source: Source) -> bool:
        r"""Outside a picture, \path{…} is a file's name, and \node may be part of a definition."""
        return self._is_fragment and bool(re.match(r"[(\[<]|at|no", source.peek(2)))

    def _overlay(self, source: Source, picture: TikzPicture) -> None:
        if source.take(r"<[^<>]*+>"):
            picture.remark("All of Beamer's overlays were read as one picture ({}).", source.line)

    def _path(self, name: str, source: Source) -> None:
        picture, scope = self._current_picture(source.line), self._scope.inner()
        self._overlay(source, picture)
        line = source.line
        text = scope.macros.expand(_PATH_LOOP.sub(r"\\foreach", source.until(";")))
        scope.drawn = False
        scope.apply("every path")
        is_matrix = name == "node" and re.search(r"[\[,]\s*+matrix\b", text.partition("{")[0])
        if name == "matrix" or is_matrix:
            read_matrix(Source(text, line), scope, picture)
        else:
            Path(scope, picture).follow(Source(f"{_PATHS[name]} {text}", line))

    def _environment(self, command: str, name: str, source: Source) -> None:
        line, macros, end = source.line, self._scope.macros, re.escape(rf"\end{{{name}}}")
        if (own := f"{command}{{{name}}}") in macros.known:
            if self._picture or _DRAWS.search(macros.known[own].body):
                self._run_inside(Source(macros.call(own, source), line))
        elif command == r"\end":
            self._close()
        elif name in _VERBATIM:
            source.skip_to(end)
        elif name in ("tikzpicture", "tikzcd"):
            picture = self._begin_picture(source)
            if name == "tikzcd":
                source.peek()
                line, body = source.line, macros.expand(source.take(rf"(?:(?!{end}).)*+"))
                read_diagram(Source(body, line), self._scope, picture)
        elif not self._picture or name in _PLAIN_ENVIRONMENTS:
            self._open()
            if name == "scope":
                self._scope.apply(source.options())
            elif self._picture:
                self._overlay(source, self._picture)
                source.group()
        elif self._picture_depth:
            source.skip_to(end)
            raise NotUnderstood(f"the environment “{name:.30}”")

    def _begin_picture(self, source: Source) -> TikzPicture:
        self._open()
        self._picture, self._picture_depth = TikzPicture(source.line), len(self._scopes)
        self._pictures.append(self._picture)
        self._scope.apply("every picture," + source.options())
        return self._picture

    def _inline_picture(self, source: Source) -> None:
        self._begin_picture(source)
        try:
            line, group = source.line, source.group()
            self._run_inside(Source(source.until(";") + ";" if group is None else group, line))
        finally:
            self._close()

    def _current_picture(self, line: int) -> TikzPicture:
        """Statements that were pasted without their environment make a picture too."""
        if self._picture is None:
            self._picture, self._picture_depth = TikzPicture(line), 0
            self._pictures.append(self._picture)
        return self._picture

    def _run_inside(self, source: Source) -> None:
        with self._budget.inside(source.text):
            self.run(source)

    def _open(self, scope: Scope | None = None) -> None:
        check_depth(len(self._scopes), "The TikZ code")
        self._scopes.append(scope or self._scope.inner())

    def _close(self) -> None:
        if len(self._scopes) == self._picture_depth:
            self._picture, self._picture_depth = None, 0
        if len(self._scopes) > 1:
            self._scopes.pop()

    def _locate(self, text: str, scope: Scope) -> complex:
        return locate(text, scope, self._picture or TikzPicture(0))
