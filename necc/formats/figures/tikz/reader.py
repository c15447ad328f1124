"""The TikZ reader: finds the definitions and pictures in LaTeX, and runs their statements."""

import re
from dataclasses import replace

from necc.errors import InputError
from necc.formats.content import Draft, filled_in
from necc.formats.figures.diagrams import chosen_picture
from necc.formats.figures.tikz import tkz_graph
from necc.formats.figures.tikz.coordinates import locate
from necc.formats.figures.tikz.macros import CONDITION, DEFINITION, Macros
from necc.formats.figures.tikz.matrices import read_diagram, read_matrix
from necc.formats.figures.tikz.paths import Path
from necc.formats.figures.tikz.picture import TikzPicture
from necc.formats.figures.tikz.scope import Scope
from necc.formats.figures.tikz.source import (
    COMMAND,
    Budget,
    NotUnderstood,
    Source,
    without_comments,
)
from necc.formats.messages import check_depth
from necc.words import listed

_NOT_UNDERSTOOD = "necc did not understand some of the code, and left it out ({})."
_OTHER_LANGUAGES = {
    "xy-pic": r"\\xy(?:matrix|graph)?(?![A-Za-z])|\\begin\{xy\}",
    "PSTricks": r"\\begin\{ps(?:picture|matrix)|\\(?:pspicture|psmatrix|psline|ncline|pstree)\b",
    "the picture environment": r"\\begin\{picture\}",
    "Asymptote": r"\\begin\{asy\}",
}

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
    """Read one of the text's TikZ pictures into the draft."""
    document = _Document(is_fragment=r"\begin{document}" not in text)
    document.run(Source(text := without_comments(text)))
    pictures = document.finish()
    others = [name for name, pattern in _OTHER_LANGUAGES.items() if re.search(pattern, text)]
    if others and not any(picture.lines for picture in pictures):
        raise InputError(
            f"This figure is drawn with {listed(others)}, which necc does not read. Of LaTeX's "
            "figures it reads those in TikZ. You can type the channels as a list, such as “s -> a”."
        )
    for name in others:
        draft.remark("Figures that are drawn with {} were left out.", name)
    if not pictures:
        raise InputError(
            "The LaTeX text holds no TikZ picture. If the picture is in a file of its own, open "
            "that file."
        )
    descriptions = [(f"its picture on line {each.line}", len(each.lines)) for each in pictures]
    picture = pictures[chosen_picture(draft, descriptions)]
    if not picture.lines:
        cause = r"The TikZ code has no line that joins two nodes, as “\draw[->] (s) -- (t);” does."
        raise InputError(" ".join([cause, *filled_in(picture.remarks)]))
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
                    self._open_scope()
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
        """Work out which nodes each picture's lines join, and return the pictures."""
        if self._picture and self._picture_depth:
            sentence = "The picture is never closed, so it may have been cut short ({})."
            self._picture.remark(sentence, self._picture.line)
        for picture in self._pictures:
            picture.connect(self._budget)
        return self._pictures

    def _next(self, source: Source) -> str:
        """Advance to the next command or brace and return it, reporting stray text."""
        if self._picture:
            source.take(r"[\s;$`]++")
            line = source.line
            if stray := source.take(r"[^\\{}]++"):
                self._picture.remark(_NOT_UNDERSTOOD, line, f"“{stray.strip():.20}”")
        return source.skip_to(rf"{COMMAND}|[{{}}]")

    def _command(self, command: str, source: Source) -> None:
        """Interpret one TeX command, reading its arguments from the source."""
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
        elif name in tkz_graph.COMMANDS:
            picture = TikzPicture(line) if name.startswith("Set") else self._current_picture(line)
            tkz_graph.read_command(name, source, self._scope, picture)
        elif name == "foreach":
            for variables, body in macros.loop(source):
                if not (self._picture or _DRAWS.search(body.text)):
                    break
                self._open_scope(replace(self._scope.inner(), macros=variables))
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
        """Whether a path command outside any picture starts one, as in a pasted fragment."""
        # Outside a picture, \path{…} is a file's name, and \node may be part of a definition.
        return self._is_fragment and bool(re.match(r"[(\[<]|at|no", source.peek(2)))

    def _overlay(self, source: Source, picture: TikzPicture) -> None:
        """Skip a Beamer overlay such as <2->, with a notice."""
        if source.take(r"<[^<>]*+>"):
            picture.remark("All of Beamer's overlays were read as one picture ({}).", source.line)

    def _path(self, name: str, source: Source) -> None:
        """Read a path or a matrix, up to its semicolon, into the current picture."""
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
        r"""Interpret the \begin or \end of the environment `name`."""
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
            self._open_scope()
            if name == "scope":
                self._scope.apply(source.options())
            elif self._picture:
                self._overlay(source, self._picture)
                source.group()
        elif self._picture_depth:
            source.skip_to(end)
            raise NotUnderstood(f"the environment “{name:.30}”")

    def _begin_picture(self, source: Source) -> TikzPicture:
        """Start a picture in a scope of its own, and apply its options."""
        self._open_scope()
        self._picture, self._picture_depth = TikzPicture(source.line), len(self._scopes)
        self._pictures.append(self._picture)
        self._scope.apply("every picture," + source.options())
        return self._picture

    def _inline_picture(self, source: Source) -> None:
        r"""Read the picture after \tikz: a group in braces, or a single statement."""
        self._begin_picture(source)
        try:
            line, group = source.line, source.group()
            self._run_inside(Source(source.until(";") + ";" if group is None else group, line))
        finally:
            self._close()

    def _current_picture(self, line: int) -> TikzPicture:
        """The open picture, or a new one for statements pasted without their environment."""
        if self._picture is None:
            self._picture, self._picture_depth = TikzPicture(line), 0
            self._pictures.append(self._picture)
        return self._picture

    def _run_inside(self, source: Source) -> None:
        """Run a macro's or a loop's text, one level deeper within the limits."""
        with self._budget.inside(source.text):
            self.run(source)

    def _open_scope(self, scope: Scope | None = None) -> None:
        check_depth(len(self._scopes), "The TikZ code")
        self._scopes.append(scope or self._scope.inner())

    def _close(self) -> None:
        """Leave the innermost scope, and end the picture if that scope was the picture's."""
        if len(self._scopes) == self._picture_depth:
            self._picture, self._picture_depth = None, 0
        if len(self._scopes) > 1:
            self._scopes.pop()

    def _locate(self, text: str, scope: Scope) -> complex:
        """The point that a TikZ coordinate stands for."""
        return locate(text, scope, self._picture or TikzPicture(0))
