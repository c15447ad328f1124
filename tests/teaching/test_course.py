"""What the course says is true. Every value comes from the brute-force reference."""

import re
from itertools import combinations, product
from math import comb

import pytest

import necc
from necc.explorer.frames import frame_of
from necc.scenes.text import plain
from necc.scenes.typed_text import typeset
from necc.views.learn.search import search
from necc.views.pages import page_class
from necc.views.state import State
from necc.views.talks.playing import shown_at, slide_page
from necc.views.talks.shipped import CHAPTERS, SHIPPED, shipped_talk
from tests import reference
from tests.codes.samples import reference_of
from tests.network.samples import graph_of

SLIDES = {slide.name: slide for key in CHAPTERS for slide in shipped_talk(key).slides}


class Shown:
    """A slide's words, and its code and its transmission as the reference sees them."""

    def __init__(self, name, *nodes):
        self.slide = slide = SLIDES[name]
        self.graph, self.rate = graph_of(slide.project.network), slide.project.rate
        self.observed = self.graph.into(nodes or ["t1"])
        asked = [slide.question.ask, slide.question.why] if slide.question else []
        self.words = plain(typeset(" ".join([slide.caption, slide.text, *asked])))
        self.words = " ".join(self.words.split())

    @property
    def answer(self):
        question = self.slide.question
        return " ".join(plain(typeset(question.choices[question.answer])).split())

    @property
    def code(self):
        return reference_of(slide_page(self.slide).code)

    @property
    def capacity(self):
        return self.graph.capacity(self.observed)

    def gets(self, message=None, errors=None):
        """Without a message, what arrives in the slide's own transmission."""
        if message is None:
            message, errors = self.slide.selection["message"], self.slide.selection.get("errors")
        symbols = self.code.send(message, errors)
        return tuple(symbols[channel] for channel in self.observed)

    def errors_needed(self):
        """For each one-symbol message, the fewest errors that explain what arrives."""
        code, got, order = self.code, self.gets(), self.code.gf.order
        needed = {}
        for x in range(order):
            gap = [(a - b) % order for a, b in zip(got, self.gets([x]), strict=True)]
            needed[x] = next(
                len(pattern)
                for pattern in reference.subsets(self.graph.channels)
                if reference.rank(code.gf, [*code.rows(pattern, self.observed), gap])
                == code.rank(pattern, self.observed)
            )
        return needed

    def dimension_left(self):
        erased = self.slide.selection["erasures"]
        return self.code.dimension(tuple(e for e in self.observed if e not in erased))


@pytest.mark.parametrize("key", CHAPTERS)
def test_a_chapter_has_the_shape_of_a_chapter(key):
    slides = shipped_talk(key).slides
    titles = [slide.title for slide in slides]
    summary = titles.index("Summary")
    assert slides[0].question and slides[summary + 1].question
    assert "In the paper's notation" in titles[summary:]
    assert "." * 5 not in "".join("?" if slide.question else "." for slide in slides[:summary])


@pytest.mark.parametrize("key", SHIPPED)
def test_every_slide_is_drawn_with_no_raw_mathematics(key, caplog):
    talk = shipped_talk(key)
    for number, slide in enumerate(talk.slides):
        state = shown_at(State(slide.project), talk, number, key)
        frame = frame_of(page_class(state.showing.page), state)
        assert "This cannot be shown" not in str(frame["html"]["panel"]) and not caplog.records
        asked = slide.question and [slide.question.ask, slide.question.why, *slide.question.choices]
        for words in (slide.title, slide.caption, slide.text, *(asked or ())):
            assert not re.search(r"[$\\]", plain(typeset(words))), words


STATEMENTS = [
    *(f"Definition {number}" for number in range(1, 10)),
    *(f"Lemma {number}" for number in (1, 4, 5, 6, 7)),
    *("Theorem 2", "Remark 3", "Theorem 4", "Theorem 8", "Corollary 9", "Algorithm 1"),
]


@pytest.mark.parametrize("statement", STATEMENTS)
def test_every_statement_of_the_paper_has_a_scene(statement):
    best = search(statement)[0]
    assert best.term == statement and best.slide.page


def test_the_lesson_fits_its_time_and_corrects_an_error_early():
    slides = shipped_talk("lesson").slides
    assert int(re.search(r"\d+", slides[-1].notes)[0]) <= 48
    assert "correcting" in [slide.name for slide in slides[:3]]


def test_chapter_1():
    routing, mixing = Shown("routing"), Shown("why-code")
    assert routing.gets() == (1, 1) != tuple(routing.slide.selection["message"])
    assert not routing.code.is_regular(routing.observed) and mixing.code.is_mds("multicast")
    solve = Shown("solve")
    assert "gets {} on e₃ and {} on e₈".format(*solve.gets()) in solve.words
    assert solve.answer == str(solve.slide.selection["message"][1])
    cut = Shown("three-symbols")
    assert cut.graph.first_cut(cut.observed) == ("e1", "e2")
    six = Shown("all-at-once")
    assert len(six.graph.receivers("multicast", 2)) == 6 and six.code.is_mds("multicast")


def test_chapter_2():
    for sink in ("t1", "t2"):
        spread = Shown("errors-spread", sink)
        messages = [x for x in product(range(2), repeat=2) if spread.gets(x) == spread.gets()]
        assert len(messages) == 1 and list(messages[0]) != spread.slide.selection["message"]
    formula = Shown("error-formula")
    assert formula.code.rows([0, "e1"], ["e8"]) == [[2], [1]] and formula.answer == "2X + Z₁"
    one = Shown("detecting")
    assert (one.capacity, one.gets([1]), one.gets()) == (2, (1, 2), (2, 0))
    assert one.gets([2], {"e8": 1}) == one.gets([0], {"e3": 2}) == one.gets()
    assert min(one.errors_needed().values()) == 1
    two = Shown("correcting")
    assert two.gets([1]) == (1, 1, 2) and two.answer == "X = 2"
    assert f"gets {two.gets()}" in two.words and f"gives {two.gets([2])}" in two.words
    assert two.errors_needed() == {0: 2, 1: 3, 2: 1, 3: 2, 4: 3}
    fooled = Shown("two-errors")
    assert f"gets {fooled.gets()}" in fooled.words and f"give {fooled.gets([3])}" in fooled.words
    assert [x for x, count in fooled.errors_needed().items() if count < 2] == [3]
    assert fooled.answer == "X = 3" and Shown("erasures").dimension_left() == 1


def test_chapter_3():
    shown = Shown("distance")
    code, observed = shown.code, shown.observed
    assert shown.gets([0], {"e1": 1}) == (1, 1) and not code.confuses(["e1"], observed)
    assert shown.gets([0], {"e1": 1, "e2": 1}) == shown.gets([1]) == (1, 2)
    assert f"Here it is {code.distance(observed)}." in shown.words
    assert not code.confuses(["e4", "e5"], observed)
    assert shown.graph.last_cut(("e4", "e5"), observed) == ("e8",)
    pairs = [("e2", "e7"), ("e1", "e4"), ("e3", "e6")]
    assert [shown.graph.rank(pair, observed) for pair in pairs] == [1, 2, 1]
    assert Shown("rank-two").answer == "e₁ and e₄"
    radius = Shown("decoding-radius")
    assert (radius.code.distance(radius.observed), radius.answer) == (3, "Two")


def test_chapter_4():
    proof = Shown("cancel-the-rest")
    assert (proof.rate, proof.graph.first_cut(proof.observed)) == (2, ("e1", "e2", "e3"))
    assert (proof.code.distance(proof.observed), proof.answer) == (2, "Two")
    four = Shown("rate-against-distance")
    verdict = necc.verify(slide_page(four.slide).code)
    assert sum(report.distance.exact == 3 for report in verdict.receivers if report.served) == 15
    assert len(four.observed) == 4 and four.answer == str(four.rate)
    ones = Shown("mds")
    assert (ones.capacity - ones.rate + 1, ones.answer) == (
        2,
        str(ones.code.distance(ones.observed)),
    )
    weak = Shown("below-the-rate", "a")
    assert (weak.capacity, weak.code.distance(weak.observed)) == (1, 1)


def good_mixtures(graph, order):
    """The (k₁, k₂) on the butterfly's e7 that give an MDS code when all else is 1."""
    ones = {(d, e): 1 for e in graph.channels for d in graph.inputs(e, 1)}
    codes = reference.Code(graph, 1, reference.field(order), ones)
    places = [("e4", "e7"), ("e5", "e7")]
    good = [code for code in codes.variants(places) if code.is_mds("multicast")]
    return [tuple(code.k[place] for place in places) for code in good]


def test_chapter_5():
    outside = Shown("errors-outside-the-cases")
    graph, observed = outside.graph, outside.observed
    assert graph.last_cut(("e5", "e8"), observed) == ("e11",)
    patterns = set(map(tuple, graph.patterns(observed, 1)))
    assert {("e1", "e2"), ("e4", "e6"), ("e4", "e11")} <= patterns and ("e5", "e8") not in patterns
    assert tuple(observed) == ("e4", "e6", "e11")
    size = Shown("field-size")
    assert good_mixtures(size.graph, 3) == [(1, 1), (2, 2)]
    assert Shown("choose-a-mixture").answer == "e₄ + e₅"
    assert [len(good_mixtures(size.graph, order)) for order in (2, 5)] == [0, 12]
    cases = sorted(len(size.graph.patterns(t, 1)) for t in size.graph.receivers("multicast", 1))
    assert f"has {sum(cases)} cases" in size.words and cases == [1, 1, 1, 4, 7, 7]
    for k1, k2 in product(range(3), repeat=2):
        k = size.code.k | {("e4", "e7"): k1, ("e5", "e7"): k2}
        rows = reference.Code(size.graph, 1, size.code.gf, k).rows([0, "e1"], ["e3", "e7"])
        assert rows == [[1, (k1 + k2) % 3], [1, k1]]
        assert (reference.rank(size.code.gf, rows) == 2) == (k2 != 0)
    assert Shown("one-hyperplane").answer == "e₅ alone"
    for name in ("choose-a-mixture", "forbidden-hyperplanes", "one-hyperplane", "forbidden-lines"):
        case = slide_page(SLIDES[name]).run.plan.pair(SLIDES[name].selection["pair"])
        assert (case.receiver.nodes, case.pattern) == (("t1",), ("e1",))
    # Each of 15 sinks has four paths of two channels, and a case puts errors on two of the paths.
    counts = [15 * comb(66, 2), 15 * comb(4, 2) * 2**2, 15 * comb(4, 2)]
    assert re.findall(r"\(([\d,]{2,})\)", Shown("three-bounds").words) == [f"{n:,}" for n in counts]


def test_chapter_6():
    def kinds(name):
        code = Shown(name, "a").code
        return [kind for kind in ("multicast", "broadcast", "dispersion") if code.is_mds(kind)]

    assert kinds("multicast") == ["multicast"]
    assert kinds("broadcast") == kinds("class-exercise") == ["multicast", "broadcast"]
    assert kinds("dispersion")[-1] == "dispersion"
    pair = Shown("collection", "a", "b")
    assert pair.answer == str(pair.capacity - pair.rate + 1)
    vain, pooled = Shown("pooling-in-vain", "a", "b"), Shown("dispersion", "a", "b")
    assert (vain.dimension_left(), vain.code.distance(vain.observed)) == (1, 2)
    assert (pooled.dimension_left(), pooled.code.distance(pooled.observed)) == (2, 3)
    three = Shown("pooling-exercise", "a", "b", "c")
    assert (three.capacity, three.code.distance(three.observed), three.answer) == (5, 4, "Three")
    assert all(three.code.dimension(two) == 2 for two in combinations(three.observed, 2))
    over_bits = list(reference.all_codes(three.graph, 2, reference.field(2)))
    assert any(code.is_mds("broadcast") for code in over_bits)
    assert not any(code.is_mds("dispersion") for code in over_bits)
