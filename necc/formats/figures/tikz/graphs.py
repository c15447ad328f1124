r"""The notation of TikZ's graphs library, as in \graph { s -> {a, b} -> t }."""

from collections.abc import Iterable
from itertools import product

from necc.formats.figures.tikz.edges import join
from necc.formats.figures.tikz.marks import NOWHERE, TikzMark
from necc.formats.figures.tikz.nodes import NodeText, place_node
from necc.formats.figures.tikz.picture import TikzPicture
from necc.formats.figures.tikz.scope import Scope
from necc.formats.figures.tikz.source import NotUnderstood, Source, split

_CONNECTOR = r"<->|->|<-|--|-!-"
_NAME = rf'(?:"[^"]*+"|\{{[^{{}}]*+\}}|(?!{_CONNECTOR})[^\[\],;"{{}}()])++'
# These options add or remove edges by rules of their own.
_OPERATORS = {"clique", "cycle", "path", "grid", "butterfly", "matching", "simple", "trie", "name"}
_OPERATORS |= {"fresh nodes", "number nodes", "not source", "not target", "default edge operator"}

Ends = tuple[list[TikzMark], list[TikzMark]]
"""The nodes at which edges enter a group, and those from which they leave it."""


def read_graph(source: Source, scope: Scope, picture: TikzPicture) -> None:
    """What follows the word `graph`."""
    options, line = source.options(), source.line
    _group(Source(f"[{options}]{source.group() or ''}", line), scope, picture, "")


def _group(source: Source, scope: Scope, picture: TikzPicture, edges: str) -> Ends:
    """Chains that are separated by commas or semicolons. `edges` holds the edges' options."""
    scope = scope.inner()
    options = scope.apply(_checked(source.options()))
    edges += "".join(f"{value}," for key, value in options if key in ("edge", "edges"))
    entries, exits = [], []
    while source.peek():
        if source.take("[,;]"):
            continue
        first, last = _part(source, scope, picture, edges)
        while connector := source.take(_CONNECTOR):
            line, own = source.line, _checked(source.options())
            if connector == "-!-":
                raise NotUnderstood("“-!-”")
            heads, following = _part(source, scope, picture, edges)
            tips = "-" if connector == "--" else connector
            for tail, head in _pairs(last, heads, "complete bipartite" in own):
                join(tail, head, f"{tips},{edges}{own}", scope, picture, line)
            last = following
        entries += first
        exits += last
    return list(dict.fromkeys(entries)), list(dict.fromkeys(exits))


def _part(source: Source, scope: Scope, picture: TikzPicture, edges: str) -> Ends:
    """A group in braces, an existing node in brackets, or a name with its text and options."""
    scope.macros.budget.spend()
    source.peek()
    line = source.line
    if (group := source.group()) is not None:
        with scope.macros.budget.inside(group):
            return _group(Source(group, line), scope, picture, edges)
    written = source.group("(") or source.take(_NAME)
    name, *text = (part.strip().strip('"') for part in split(written, "/"))
    if not name or name.startswith(("subgraph", "\\")) or "..." in name:
        raise NotUnderstood(f"“{written.strip() or source.peek(20):.30}”")
    options = source.options()
    if name not in picture.named:
        values = dict(scope.inner().apply(options))
        label = values.get("as") or (text[0] if text else name)
        place_node(NodeText(line, f"draw,{options}", name, text=label), scope, picture, NOWHERE)
    mark = picture.named.get(name) or picture.marks[-1]
    return [mark], [mark]


def _pairs(
    tails: list[TikzMark], heads: list[TikzMark], is_complete: bool
) -> Iterable[tuple[TikzMark, TikzMark]]:
    """The (tail, head) of each edge between two groups: all pairs if `is_complete`."""
    # Two groups are matched in order, and the last of the smaller one takes the rest.
    if is_complete or not (tails and heads):
        return product(tails, heads)
    indices = range(max(len(tails), len(heads)))
    return ((tails[min(i, len(tails) - 1)], heads[min(i, len(heads) - 1)]) for i in indices)


def _checked(options: str) -> str:
    """The options, with a value given to "complete bipartite". Raises on unsupported ones."""
    for option in split(options):
        if (key := option.partition("=")[0].strip()) in _OPERATORS:
            raise NotUnderstood(f"the graph option “{key}”")
    return options.replace("complete bipartite", "complete bipartite=true")
