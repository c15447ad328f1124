"""A talk as Beamer frames."""

from collections.abc import Iterator, Sequence
from string import Template

from necc.core import limits
from necc.exports.stills import Still, deck_of
from necc.project import Project
from necc.render import latex_panel, tikz
from necc.render.drawing import drawing_of, enclosing, with_legend
from necc.render.latex import colours_for
from necc.render.latex_letters import macros_for, with_few_boxes
from necc.render.latex_panel import blocks_latex, slide_text
from necc.render.latex_sketch import sketch_latex
from necc.teaching.talk import Talk
from necc.views.talks.prose import prose

_MOST_TIKZ_SHAPES = 1_500

_DOCUMENT = Template(r"""% Written by necc. It compiles with pdflatex.
\documentclass[aspectratio=169, xcolor=table]{beamer}
\usepackage[T1]{fontenc}
\usepackage{tikz}
\usefonttheme{professionalfonts}
\usepackage{mathptmx}
\usepackage[scaled=.9]{helvet}

% The frames need what follows, up to the look of the slides.
$definitions
\tikzset{necc/.style={$styles}}
% \step{caption}{columns}, with \pictured{width} and \worded{width}{size}{text} in them.
% The picture is put in the box \network before its frame, which would copy it many times.
\newsavebox\network
\newdimen\room
\newcommand\step[2]{\room=.8\paperheight
  \if\relax\detokenize{#1}\relax\else
    \setbox0\hbox{\colorbox{necc-shade}{\fit{\dimexpr\textwidth-2\fboxsep\relax}{.2\paperheight}{%
      \parbox{\dimexpr\textwidth-2\fboxsep}{%
        \fontsize{9}{10.5}\selectfont\raggedright\color{necc-ink}#1}}}}%
    \advance\room by-\dimexpr\ht0+\dp0+4pt\relax\nointerlineskip\box0\kern4pt
  \fi
  \nointerlineskip\hbox to\textwidth{\color{necc-ink}\hss#2\hss}}
\newcommand\pictured[1]{\vbox to\room{\vfil\hbox to#1\textwidth{\hfil
  \fit{#1\textwidth}{.99\room}{\ifdim\wd\network>\ht\network
    \resizebox{#1\textwidth}{!}{\usebox\network}\else
    \resizebox*{!}{\room}{\usebox\network}\fi}\hfil}\vfil}}
\newcommand\worded[3]{\vbox to\room{\hbox to#1\textwidth{%
  \fit{#1\textwidth}{.99\room}{\begin{minipage}{#1\textwidth}
    \fontsize{#2}{\dimexpr#2pt*6/5}\selectfont\raggedright\parskip=.4em\lineskip=3pt\tabcolsep=3.5pt
    \arrayrulecolor{necc-ink-faint}#3\end{minipage}}\hss}\vfil}}
\newcommand\titled[2]{\vbox to\room{\vfil\hbox{\fit{.9\textwidth}{.9\room}{%
  \parbox{.9\textwidth}{\centering{\huge\bfseries#1\par}\bigskip\large#2}}}\vfil}}

% The look of the slides.
\setbeamersize{text margin left=5mm, text margin right=5mm}
\setbeamercolor{normal text}{fg=necc-ink, bg=necc-paper}
\setbeamercolor{frametitle}{fg=necc-ink}
\setbeamerfont{frametitle}{size=\large, series=\bfseries}
\setbeamertemplate{navigation symbols}{}
\setbeamertemplate{frametitle}{\nointerlineskip
  \hbox{\rule[-1.5mm]{0pt}{8.5mm}\smash{\narrow{\insertframetitle}}}}
\newcommand\place{}
\setbeamertemplate{footline}{\hspace{5mm}\textcolor{necc-quiet}{%
  \fit{.75\paperwidth}{\maxdimen}{\strut $title}\hfill\place}\hspace{5mm}\vspace{2mm}}

% The speaker's notes appear once the next line loses its percent sign.
%\setbeameroption{show notes on second screen}

\begin{document}

$frames
\end{document}
% $marker
""")
_PICTURE = Template(r"""\begin{lrbox}{\network}
$picture
\end{lrbox}
""")
_FRAME = Template(r"""$picture\def\place{$place}
\begin{frame}[t]
\frametitle{$heading}
\step{$caption}{%
$columns}
$notes\end{frame}
""")


def beamer_document(subject: Talk | Project, dark: bool = False) -> str:
    """A talk, or a project's walk-through of Algorithm 1, as a Beamer document."""
    deck = deck_of(subject, limits.BEAMER_CHANNELS)
    frames = "\n".join(frame for run in deck.runs for frame in _frames(run))
    title = slide_text(deck.title)
    used = _DOCUMENT.template + title + frames
    return _DOCUMENT.substitute(
        definitions="\n".join([*colours_for(used, dark), *macros_for(used), latex_panel.MACROS]),
        styles=tikz.STYLES,
        title=title,
        frames=frames,
        marker=deck.marker,
    )


def _frames(run: Sequence[Still]) -> Iterator[str]:
    """A Beamer frame for each of some consecutive stills that share a layout of the nodes."""
    for still, picture in zip(run, _pictures(run), strict=True):
        notes = blocks_latex(prose(still.slide.notes))
        frame = _FRAME.substitute(
            picture=picture and _PICTURE.substitute(picture=picture),
            place=slide_text(still.place),
            caption=slide_text(still.caption),
            heading="" if still.layout == "title" else slide_text(still.heading) or "\\strut",
            columns=_frame_body(still),
            notes=f"\\note{{{notes}}}\n" if still.slide.notes else "",
        )
        yield with_few_boxes(frame)


def _pictures(run: Sequence[Still]) -> Iterator[str]:
    """Each still's network in LaTeX, or "" for a slide of text."""
    networks = [drawing_of(still.figure) for still in run]
    # One frame round all the networks, and then round their legends, so that nothing jumps.
    bounds = enclosing(network.bounds for network in networks)
    drawings = [
        with_legend(network._replace(bounds=bounds), still.figure.legend)
        for network, still in zip(networks, run, strict=True)
    ]
    bounds = enclosing(drawing.bounds for drawing in drawings)
    for still, network, drawing in zip(run, networks, drawings, strict=True):
        if not still.slide.page:
            yield ""
        elif len(network.shapes) > _MOST_TIKZ_SHAPES:
            yield sketch_latex(network)
        else:
            yield tikz.tikz_picture(drawing._replace(bounds=bounds), "necc", fixed=True)


def _frame_body(still: Still) -> str:
    """The LaTeX that arranges a frame's picture and text according to the still's layout."""
    words = blocks_latex(still.blocks)
    if still.layout == "title":
        return f"\\titled{{{slide_text(still.heading)}}}{{{words}}}"
    if still.layout == "text":
        return f"\\worded{{.9}}{{11}}{{%\n{words}}}"
    if still.layout == "picture":
        return "\\pictured{1}"
    # A page's panel needs small type, and a slide's own words do not.
    size = 7.5 if still.slide.panel and not still.is_asking else 10
    return f"\\pictured{{.47}}\\hfill\\worded{{.51}}{{{size}}}{{%\n{words}}}"
