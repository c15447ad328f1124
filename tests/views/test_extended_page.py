from necc.views.extended.page import ExtendedPage
from tests.views.using import User, all_ones


def test_the_recursion_adds_up():
    user = all_ones(ExtendedPage, 3, channel="e7")
    assert "= 2X + Z₁ + Z₂ + Z₄ + Z₅ + Z₇" in user.text
    assert list(user.table("The recursion").values())[-1] == ["2", "1", "1", "1", "1", "1"]


def test_the_shown_matrices_satisfy_the_formula():
    user = User(ExtendedPage, "mesh", extended="matrices").do("field", 11)

    def matrix(which, title):
        rows = user.do("set", "matrix", which).table(f"The matrix {title}").values()
        return user.state.project.field.array([[int(k) for k in row] for row in rows])

    local, inverse = matrix("K", "K"), matrix("inverse", "(I − K) inverse")
    identity = type(local).Identity(21)
    assert ((identity - local) @ inverse == identity).all()
    assert (matrix("B", "B") @ inverse == matrix("M", "M")).all()


def test_a_node_is_said_to_mix_only_what_it_uses():
    assert "It forwards e₄," in User(ExtendedPage, "routing", channel="e7").text
