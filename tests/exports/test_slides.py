"""Text slides, questions and notes in the offline file and in Beamer, and TeX's limits."""

import json
import random
import re

from necc.exports.registry import talk_file
from necc.network.graph import Network
from necc.project import Project
from necc.scenes.typed_text import SYMBOLS
from necc.teaching.talk import Question, Slide, Talk
from necc.views.gallery import example
from tests.exports.tex import compiled, needs_tex
from tests.views.test_slides import TALK, words_in


def test_the_offline_file_asks_before_it_answers():
    data = json.loads(re.search('application/json">(.*)</script>', talk_file(TALK, ".html"))[1])

    def words(step, part):
        return words_in("".join(data["blocks"][number] for number in step[part]))

    title, question, answer, text, *_ = data["steps"]
    assert words(title, "panel") == "Why three paths? A sink with C = 3 can correct one error."
    assert words(title, "notes") == "Two minutes." and not title["network"] + text["network"]
    assert words(question, "panel") == "What will t1 decode? (A) 0 (B) 2 (C) nothing"
    assert "X" not in "".join(data["shapes"][number] for number in question["network"])
    assert "finds X = 2" in words(answer, "words") and "finds" not in words(question, "words")
    assert "The answer is (B) 2 One error explains it." in words(answer, "panel")


@needs_tex
def test_beamer_asks_before_it_answers_and_keeps_the_notes_apart(tmp_path):
    source = talk_file(Talk("", TALK.slides[:5]), ".tex")
    shown = source.replace(
        "%\\setbeameroption{show notes on second screen}", "\\setbeameroption{show notes}"
    )
    assert shown != source
    pages = ["".join(page.split()) for page in compiled(shown.encode(), tmp_path)]
    title, its_notes, question, _, answer, _, text, *_ = pages
    assert "Whythreepaths?" in title and "Twominutes" in its_notes and "Twominutes" not in title
    assert "(C)nothing" in question and "X" not in question and "explains" not in question
    assert "Theansweris(B)2" in answer and "Oneerrorexplainsit" in answer
    assert "Detectupto" in text and "$" not in text
    assert "asmanypaths" in pages[-1] and "asmanypaths" not in pages[-2]


@needs_tex
def test_slides_at_the_limits_compile(tmp_path):
    def chain(length):
        network = Network.from_edges([(f"v{i}", f"v{i + 1}") for i in range(length)], "v0")
        return Project(network, {f"v{i}": (0, 120 * i) for i in range(length + 1)})

    trident, generator = example("trident"), random.Random(1)
    pieces = [*SYMBOLS, *"{}^_'x1", r"\frac", r"\tilde", r"\mathbb F", r"\input{x}"] * 3
    formulas = (f"$x{' '.join(generator.choices(pieces, k=6))}y$" for _ in range(25))
    noise = {"transmit": "picture", "errors": {"e1": 1, "e2": 1, "e3": 1}}
    slides = (
        Slide("transmit", trident, "", noise),
        Slide("network", chain(60)),
        Slide("network", chain(1500)),
        Slide("", trident, title="x" * 300, text="\n".join([*formulas, *SYMBOLS][:60])),
        Slide("", trident, text=" ".join(SYMBOLS)),
        Slide("", trident, text="中" * 2000, question=Question("?", why="中" * 2000)),
    )
    assert len(compiled(talk_file(Talk("", slides), ".tex").encode(), tmp_path)) == 7
