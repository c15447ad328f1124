import json

import pytest

import necc
from necc.cli import main
from necc.formats.text.code_text import read_code_text

TRIANGLE = necc.example("triangle")
OVER_GF4 = [[1, 0, 2], [0, 1, 3]]


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("1 0 2\n0 1 3", 4),
        ("102\n013", 4),
        ("# mine\nfield: 4\nG =\n1, 0, α\n0, 1, α²", None),
        (r"G = \begin{pmatrix} 1 & 0 & \alpha \\ 0 & 1 & \alpha^{2} \end{pmatrix}", 4),
        (r"$G = \left[\begin{array}{cc|c} 1 & 0 & x \\ 0 & 1 & x+1 \end{array}\right]$", 4),
        ("array([[1, 0,\n        2],\n       [0, 1, 3]], dtype=uint8)", 4),
        ("[[1. 0. 2.]\n [0. 1. 3.]]", 4),
        ("GF([[1, 0, 2],\n    [0, 1, 3]], order=2^2)", None),
        ("G = gf([1 0 2; 0 1 3]);", 4),
        ("G = gf([1 0 2; 0 1 3], 2);", None),
        (
            "G = GF(2^2) array. Primitive polynomial = D^2+D+1 (7 decimal)\n\nArray elements = \n\n"
            "  Columns 1 through 2\n\n   1   0\n   0   1\n\n  Column 3\n\n   2\n   3\n",
            None,
        ),
        ("[ [ Z(2)^0, 0*Z(2), Z(2^2) ], \n  [ 0*Z(2), Z(2)^0, Z(2^2)^2 ] ]", None),
        ("z = Z(4)\n   1   . z^1\n   .   1 z^2", None),
        ("[     1      0|    z2]\n[     0      1|z2 + 1]", 4),
        ("matrix(GF(4), [[1, 0, a], [0, 1, a + 1]])", None),
    ],
)
def test_a_matrix_as_programs_print_it(text, field):
    assert read_code_text(text, field) == necc.Code.from_generator(OVER_GF4, 4)


@pytest.mark.parametrize(
    "text",
    [
        "e1: 1 2\ne2: 0 1\ne3: 2 -1",
        "f_{e_1} = (1, 2)^T\nf_e2 = [0 1]\nf_e3 = (2, 4)",
        'kernels = {"e1": [1, 2], "e2": [0, 1], "e3": [2, 4]}',
        "{\n 'e1': [1, 2],\n 'e2': [0, 1],\n 'e3': [2, 4]\n}",
    ],
)
def test_kernels_by_channel(text):
    assert read_code_text(text, 5, TRIANGLE).coefficients == ((1, 2), (0, 1), (2,))


def test_the_text_can_name_the_polynomial():
    text = "GF(2^7) array. Primitive polynomial = D^7+D^3+1 (137 decimal)\n1 2 3"
    assert read_code_text(text, 128).field.polynomial == "x^7 + x^3 + 1"


@pytest.mark.parametrize(
    ("text", "field", "cause"),
    [
        ("1 0\n0 1", None, "names no field"),
        ("GF(4)\n1 0", 5, "over GF.4., but the field given is GF.5."),
        ("1 0\n1", 5, "one length"),
        ("[[1 0 ... 1]\n [0 1 ... 1]]", 5, "Entry 3 of the matrix's row 1"),
        ("[[1 0] 3 [0 1]]", 5, "outside the rows"),
        ("e1: 1\ne2: 1\ne1: 2", 5, "twice"),
        ("e1: 1\ne4: 1", 5, "no channel “e4”"),
        ("# nothing", 5, "neither"),
    ],
)
def test_bad_text_names_its_fault(text, field, cause):
    with pytest.raises(necc.InputError, match=cause):
        read_code_text(text, field, TRIANGLE)


def test_the_commands_take_matrices_kernels_methods_and_polynomials(tmp_path, monkeypatch, capsys):
    def run(line):
        return main([*line.split(), "--json"]), json.loads(capsys.readouterr().out or "null")

    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.txt").write_text("1 1 0")
    (tmp_path / "net.txt").write_text("s i\ns t\ni t")
    (tmp_path / "kernels.txt").write_text("field: 3\ne1: 1\ne2: 2\ne3: 2")
    status, data = run("verify g.txt --field 5")
    assert (status, data["receivers"][0]["cut"]) == (1, ["e1", "e2", "e3"])
    errors = {"e1": 4, "e2": 4}
    assert data["counterexample"] == {
        "receiver": {"nodes": ["t"]},
        "message": [1],
        "errors": errors,
    }
    status, data = run("verify kernels.txt --network net.txt")
    assert (status, data["field"], data["counterexample"]) == (0, 3, None)
    line = "construct net.txt --rate 1 --method exhaustive -o c.json --polynomial x^3+x^2+1"
    _, data = run(f"{line} --field 8")
    assert (data["method"], data["polynomial"]) == ("exhaustive", "x^3 + x^2 + 1")
    assert necc.read_code("c.json").field.polynomial == "x^3 + x^2 + 1"
    assert run(f"{line} --field 7") == run("verify c.json --field 4") == (2, None)
