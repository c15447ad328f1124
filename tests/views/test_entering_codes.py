"""Pasting a code on Debug, typing elements, and choosing the field's polynomial."""

from necc.explorer.actions.settings import field_menu, goal_menu
from necc.scenes import panel
from necc.views.debug.page import DebugPage
from necc.views.gallery import example
from tests.views.using import User, check_screen


def test_pasted_kernels_become_the_code_and_open_choices_are_told():
    user = User(DebugPage).do("paste_code", "field: 5\ne1: 1\ne2: 2\ne7: 3")
    code = user.state.project.code
    assert (code.field.order, code.local["e7"]) == (5, {"e4": 3, "e5": 0})
    assert "k(e4, e7) = 3 and k(e5, e7) = 0" in user.notice
    assert "This code has e₇ = 3e₄." in user.text
    assert user.channels(current=True) == {"e7"}


def test_a_pasted_matrix_brings_its_own_network_and_can_be_undone():
    user = User(DebugPage).do("paste_code", "G = [1 0 1; 0 1 -1]")
    assert user.state.project.code.message == {"e1": [1, 0], "e2": [0, 1], "e3": [1, 2]}
    assert user.screen.scene.network.nodes == ("s", "t")
    assert user.do("undo").state.project == example("butterfly")


def test_text_that_is_no_code_stays_in_the_box():
    text = "e1: 1 0\ne2: 0 1\ne3: 0 1\ne7: 1 1"
    user = User(DebugPage).do("paste_code", text)
    assert "e3 is outside the span" in user.text
    assert user.state.project == example("butterfly")
    assert text in [box.value for box in user.blocks(panel.Entry)]


def test_the_polynomial_is_shown_and_chosen_and_names_the_elements():
    user = User(DebugPage, "all-ones").do("field", "2^3").do("polynomial", 8, "x^3 + x^2 + 1")
    page = DebugPage(user.state)
    menus = [goal_menu(page), field_menu(page)]
    check_screen(page, menus)
    assert "x^3 + x^2 + 1" in [getattr(block, "value", "") for block in panel.walk(menus)]
    code = user.do("coefficients", "e7", "α³, x + 1").state.project.code
    assert code.local["e7"] == {"e4": 0b101, "e5": 0b011}
    assert "irreducible" in user.do("polynomial", 8, "x^3 + 1").notice
    assert user.do("polynomial", 8, "").state.project.field.polynomial == "x^3 + x + 1"
