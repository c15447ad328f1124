"""Elements as people type them, and as galois holds them."""

import subprocess
import sys

import galois
import pytest

import necc
from necc.algebra.expressions import split_elements
from necc.algebra.fields import finite_field

AES = "x^8 + x^4 + x^3 + x + 1"


def galois_field(order, **options):
    galois.GF(
        galois.factors(order)[0][0], compile="python-calculate"
    )  # compiling would take seconds
    return galois.GF(order, compile="python-calculate", **options)


@pytest.mark.parametrize(
    ("order", "elements"),
    [
        (7, {"-1": 6, -2: 5, "−3": 4, "a": 3, "a^2": 2, "Z(7)^2": 2, "0*Z(7)": 0, 2.0: 2, "3.": 3}),
        (4, {"Z(4)^2": 3, "Z(2^2)": 2, "Z(2)^0": 1, "-1": 1, "z2 + 1": 3}),
        (8, {"α³": 3, "x + 1": 3, "a^-1": 5, "α⁻¹": 5, r"\alpha^{4}": 6, "a**7": 1, "0b101": 5}),
        (9, {"-1": 2, "2x + 1": 7, "2*x - 1": 8, "x^2": 4, "Z(3)": 2}),
        (16, {"Z(4)": 6, "Z(16)^4": 3}),
        (256, {"0x1b": 27, "x^8": 0x1D}),
    ],
)
def test_elements_as_people_write_them(order, elements):
    assert {text: finite_field(order).check(text) for text in elements} == elements


def test_the_polynomial_decides_products_and_is_written_in_many_ways():
    for polynomial in (AES, "0x11b", "283", "1 + x + x³ + x⁴ + x⁸", "D^8+D^4+D^3+D+1"):
        field = finite_field(256, polynomial)
        assert (field.polynomial, field.multiply(0x80, 2), field.check("a")) == (AES, 0x1B, 3)
    assert finite_field(256).multiply(0x80, 2) == 0x1D
    with pytest.raises(necc.InputError, match="Conway"):
        finite_field(256, AES).check("Z(256)")


def test_a_minus_sign_subtracts_only_with_a_space_after_it():
    assert split_elements("[x - 1  -1, a^(2) 0*Z(2)]") == ["x-1", "-1", "a^(2)", "0*Z(2)"]


def test_galois_arrays_bring_their_field_or_are_refused_with_both_polynomials():
    theirs = galois_field(8, irreducible_poly="x^3 + x^2 + 1")
    matrix = theirs([[int(theirs(2) ** (i * j)) for j in range(7)] for i in range(3)])
    message = {f"e{j + 1}": matrix[:, j] for j in range(7)}
    network = necc.Network.from_edges([("s", "t")] * 7)
    for code in (
        necc.Code.from_generator(matrix, 8),
        necc.Code.from_generator(matrix),
        necc.Code.from_kernels(network, 8, message),
        necc.Code.from_coefficients(network, 3, 8, message, {}),
    ):
        assert code.min_distance("t") == 5 and code.field.galois is theirs
    ours = necc.Code.random(network, 3, 8)
    for call in (
        lambda: necc.Code.from_generator(matrix, galois_field(8)),
        lambda: ours.with_coefficients({"e1": matrix[:, 1]}),
        lambda: necc.transmit(ours, matrix[:, 1]),
        lambda: necc.transmit(ours, [0, 0, 0], {"e1": theirs(3)}),
        lambda: necc.decode(ours, "t", matrix[1]),
    ):
        with pytest.raises(necc.InputError, match=r"x\^3 \+ x\^2 \+ 1.*x\^3 \+ x \+ 1"):
            call()


def test_a_users_primitive_element_is_respected():
    theirs = galois_field(16, primitive_element=4)
    code = necc.Code.from_generator([["a", "a^2"]], theirs)
    assert code.message == {"e1": [4], "e2": [3]}
    assert type(code.kernel("e1")) is theirs


def test_display_settings_do_not_reach_a_file(tmp_path):
    theirs = galois_field(27, irreducible_poly="x^3 + 2x^2 + 1")
    with theirs.prime_subfield.repr("power"), galois.printoptions(coeffs="asc"):
        code = necc.Code.from_generator([[1, 5, 26]], theirs)
        necc.write_code(code, tmp_path / "code.json")
    assert '"x^3 + 2x^2 + 1"' in (tmp_path / "code.json").read_text()
    assert necc.read_code(tmp_path / "code.json") == code


@pytest.mark.skipif(sys.platform == "emscripten", reason="It needs a process of its own.")
def test_galois_classes_keep_their_modes_and_new_ones_get_the_default():
    program = """
import galois, necc
mine = galois.GF(3, compile="python-calculate")
before = galois.GF2.ufunc_mode
for field, method in ((4, "printed"), (9, None), (5, None)):
    made = necc.construct(necc.example("triangle"), 1, field=field, method=method).field.galois
    assert made is galois.GF(field) and made.ufunc_mode == made.default_ufunc_mode
assert (galois.GF2.ufunc_mode, mine.ufunc_mode) == (before, "python-calculate")
"""
    subprocess.run([sys.executable, "-c", program], check=True)
