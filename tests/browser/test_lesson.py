"""docs/lesson.md, followed click by click."""


def open_example(visitor, title):
    return visitor.menu("project").press(title)


def set_field(visitor, order):
    return visitor.menu("field").press(order).key("Escape")


def test_the_lesson_plan_shows_what_it_says(visitor):
    open_example(visitor.open(), "Routing only").turn_to("Transmit", "transmit").press("Clear")
    assert "1 ambiguous" in visitor.text()
    visitor.turn_to("Debug", "debug").click("node", "c").type("k(e₅, e₇)", "1")
    assert "A multicast MDS code" in visitor.text()
    assert "X1 + X2" in visitor.text()
    assert (
        "3 wrongly decoded" in visitor.turn_to("Transmit", "transmit").click("channel", "e4").text()
    )

    open_example(visitor, "Butterfly").turn_to("Cuts and paths", "cuts")
    assert "t1 has capacity Ct = 2" in visitor.text()
    assert "{e4, e5} has rank 1" in visitor.press("Rank of").text()
    assert "2 of 7" in visitor.press("Lemma 4").key("ArrowRight").text()

    assert "The kernel of e7" in visitor.turn_to("Extended", "extended").text()
    assert "meet only in 0" in visitor.turn_to("Spaces", "spaces").text()
    visitor.menu("pattern").press("Clear").click("channel", "e1")
    assert "can imitate a message" in visitor.click("channel", "e2").heading

    set_field(visitor, "5").turn_to("Algorithm 1", "algorithm")
    for _ in range(7):
        visitor.key("ArrowRight")
    assert "leaves 12 of the 25 choices" in visitor.text()
    visitor.page.get_by_label("(2, 1): allowed").click()
    assert "Stuck" in set_field(visitor.settle(), "2").heading
    assert "All 6 receivers meet" in set_field(visitor, "3").key("End").text()

    open_example(visitor, "Combination (6, 4)").turn_to("Transmit", "transmit")
    assert "10 corrected and 5 clean" in visitor.text()
    assert visitor.click("channel", "e2").text().count("nothing") == 6
    assert "GF(5) is enough" in visitor.turn_to("Field size", "fields").text()
    assert "minimum cut" in open_example(visitor, "Mesh").turn_to("Practice", "practice").text()
