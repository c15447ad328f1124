"""Answering each kind of exercise, wrongly and then rightly, from what the page shows."""

import re
from itertools import chain, combinations, product
from pathlib import Path

from tests import reference

STORED = Path(__file__).parents[1] / "fixtures" / "homework-v1"


def begin(visitor, title):
    visitor.open("practice?example=butterfly").menu("exercise").press(title)
    channels = [(name, *ends) for name, ends in visitor.channels.items()]
    return reference.Graph("s", visitor.nodes, channels)


def names(visitor, pattern):
    return re.findall(pattern, visitor.heading.replace("\n", ""))


def receiver(visitor):
    return visitor.page.evaluate("[...necc.canvas.nodes.values()].find(n => n.over.ringed).id")


def click(visitor, channels):
    for channel in channels:
        visitor.click("channel", channel)


def fill(visitor, values):
    for box, value in zip(visitor.page.locator(".card input").all(), values, strict=True):
        box.fill(str(value))


def check(visitor):
    text = visitor.press("Check").text()
    assert ("✓ Right." in text) != ("✗ Not yet." in text)
    return "✓ Right." in text


def tables(visitor):
    """The entries of each matrix in the panel, as text."""
    return visitor.page.evaluate(
        """[...document.querySelectorAll("[data-part=panel] .matrix tbody")].map(body =>
            [...body.rows].map(row => [...row.cells].map(cell => cell.textContent)))"""
    )


def decoding_matrix(visitor):
    """The field, the one message row and the error rows by channel."""
    gf = reference.field(int(re.search(r"modulo (\d+)", visitor.text())[1]))
    rows = {label: [*map(int, entries)] for label, *entries in chain(*tables(visitor))}
    messages = [rows.pop(label) for label in list(rows) if label.startswith("X")]
    return gf, messages, {label.replace("Z", "e"): row for label, row in rows.items()}


def combine(gf, factors, rows):
    return [reference.dot(gf, factors, column) for column in zip(*rows, strict=True)]


def test_cut(visitor):
    graph = begin(visitor, "Cut")
    cut = graph.last_cut(graph.first, graph.into([receiver(visitor)]))
    click(visitor, cut[:1])
    assert not check(visitor)
    assert cut[1] in visitor.coloured("message")
    click(visitor, cut[1:])
    assert check(visitor)
    assert "Solved 1 of 1, 0 at the first try" in visitor.text("bar")
    visitor.press("Next exercise")
    assert not visitor.coloured("cut") and "Right" not in visitor.text()


def test_rank_by_keyboard(visitor):
    graph = begin(visitor, "Rank")
    rank = graph.rank(tuple(names(visitor, r"e\d+")), graph.into([receiver(visitor)]))
    for claim in (rank - 1, rank):
        visitor.page.get_by_role("button", name=str(claim), exact=True).press("Enter")
        assert check(visitor.settle()) == (claim == rank)


def test_paths(visitor):
    graph = begin(visitor, "Paths")
    (erring,), observed = names(visitor, r"e\d+"), graph.into([receiver(visitor)])
    found = [(e,) for e in graph.channels]
    for path in found:
        found += [(*path, e) for e in graph.after[path[-1]]]
    whole = [path for path in found if path[-1] in observed]
    pairs = [(a, b) for a, b in product(whole, whole) if a[0] in graph.first and b[0] == erring]
    for disjoint in (False, True):
        message, error = next(p for p in pairs if set(p[0]).isdisjoint(p[1]) == disjoint)
        click(visitor, [*message, *error[1:]])
        assert check(visitor) == disjoint
        assert ("Paths 1 and 2 both use" in visitor.text()) != disjoint
        visitor.press("Clear")


def test_kernel(visitor):
    begin(visitor, "Kernel")
    gf, matrices = reference.field(5), tables(visitor)

    def value(entry, unknowns):
        terms = (re.fullmatch(r"(\d*)(k\d|)", term).groups() for term in entry.split("+"))
        return sum(int(factor or 1) * unknowns.get(letter, 1) for factor, letter in terms) % 5

    def is_legal(x, y):
        filled = ([[value(k, {"k1": x, "k2": y}) for k in row[1:]] for row in m] for m in matrices)
        return all(reference.rank(gf, rows) == len(rows) for rows in filled)

    choices = list(product(range(1, 5), repeat=2))
    x, y = next(choice for choice in choices if not is_legal(*choice))
    click(visitor, ["e4"] * x + ["e5"] * y)
    assert not check(visitor) and "cannot be solved" in visitor.text()
    fill(visitor, next(choice for choice in choices if is_legal(*choice)))
    assert check(visitor)


def test_error(visitor):
    begin(visitor, "Error")
    gf, (message,), rows = decoding_matrix(visitor)
    pattern, values = next(
        (pattern, values)
        for pattern in combinations(rows, 2)
        for values in product(range(1, gf.order), repeat=2)
        if combine(gf, values, [rows[e] for e in pattern]) == message
    )
    click(visitor, pattern[:1])
    assert not check(visitor) and "detects the error" in visitor.text()
    click(visitor, pattern[1:])
    fill(visitor, values)
    assert check(visitor)


def test_decoding_on_a_generated_network(visitor):
    begin(visitor, "Decoding")
    assert "is a generated network" in visitor.text("bar")
    gf, messages, rows = decoding_matrix(visitor)
    word = [*map(int, names(visitor, r"\d+"))]
    (sent,) = {
        factors[:-1]
        for row in rows.values()
        for factors in product(range(gf.order), repeat=len(messages) + 1)
        if combine(gf, factors, [*messages, row]) == word
    }
    fill(visitor, [(x + 1) % gf.order for x in sent])
    assert not check(visitor)
    fill(visitor, sent)
    assert check(visitor)
    assert len(visitor.turn_to("Network", "").channels) == 9


def test_a_link_gives_a_classmate_the_same_exercise(visitor, new_visitor):
    begin(visitor, "Rank")
    visitor.menu("set").press("Generated").type("Set", "2718").press("Next exercise")
    question = (visitor.text(), visitor.channels)
    assert "Hint 1." in visitor.press("Hint").text()
    assert "The rank is at most" in visitor.press("Solution").text()
    link = visitor.press("Share").page.get_by_label("Link", exact=True).input_value()
    classmate = new_visitor().open(link)
    assert (classmate.text(), classmate.channels) == question
    assert "Set 2718, exercise 2" in classmate.text("bar")
    assert "None tried yet" in classmate.text("bar")


def test_homework_opens_from_any_page_survives_a_reload_and_is_marked(visitor):
    visitor.open("?example=mesh").upload("mine.json", (STORED / "student-1.json").read_bytes())
    visitor.arrive_at("practice")
    assert "Student 1" in visitor.text("bar")
    graph = reference.Graph(
        "s", visitor.nodes, [(e, *ends) for e, ends in visitor.channels.items()]
    )
    click(visitor, graph.last_cut(graph.first, graph.into([receiver(visitor)])))
    visitor.page.reload()
    assert "1 of 6" in visitor.settle().text("bar")
    hand_in = visitor.download("Hand in")

    visitor.menu("homework").press("Mark homework")
    for label, data in [
        ("issued set", (STORED / "issued-set.json").read_bytes()),
        ("Add", hand_in),
    ]:
        picker = visitor.part("panel").locator("label", has_text=label).locator("input")
        picker.set_input_files({"name": "a.json", "mimeType": "application/json", "buffer": data})
    visitor.page.get_by_text("was among the hardest").wait_for()
    assert b"Student 1,1,6,marked" in visitor.download("Download the marks")
    assert b"student-1-feedback.html" in visitor.download("Download feedback")


def test_files_dropped_on_the_lecturers_panels_go_to_them(visitor):
    issued, hand_in = ((STORED / name).read_text() for name in ("issued-set.json", "hand-in.json"))
    visitor.open("practice").menu("homework").press("Set homework")
    assert "Read 2 students" in visitor.drop("panel", {"a.csv": "Name,ID\nA,1\nB,2"}).text("notice")
    visitor.menu("homework").press("Mark homework")
    assert "None of these 2" in visitor.drop("panel", {"a": issued, "b": hand_in}).text("notice")
    assert "is open" in visitor.drop("panel", {"issued-set.json": issued}).text()
    assert "were marked" in visitor.drop("panel", {"a.json": hand_in, "b.json": hand_in}).text()


def slowly_press(visitor, label):
    """Hold a button down for long enough that the box which was left has been answered."""
    visitor.page.get_by_role("button", name=label).hover()
    visitor.page.mouse.down()
    visitor.page.wait_for_function("necc.queue.idle")
    visitor.page.mouse.up()
    return visitor.settle()


def test_a_refused_answer_holds_up_the_click_that_left_it_and_a_good_one_does_not(visitor):
    visitor.open().upload("mine.json", (STORED / "student-1.json").read_bytes())
    visitor.arrive_at("practice")
    for _ in range(3):
        visitor.press("Next exercise")
    box = visitor.page.locator(".card input").first
    for label in ("Next exercise", "Hand in"):
        box.fill(f"{label}?")
        assert f"{label}?" in slowly_press(visitor, label).text("notice")
        assert "Exercise 4 of 6" in visitor.text()
    box.fill("1")  # the notice goes while the button is down
    assert "Exercise 5 of 6" in slowly_press(visitor, "Next exercise").text()
