"""The syntax of orders, elements and polynomials as people and programs write them.

This module only takes text apart. `fields.Field.check` gives the parts their values.
"""

import re
from typing import NamedTuple

from necc.errors import InputError, LimitError

LONGEST = 400  # characters in an element or a polynomial
_SUPERSCRIPT = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−–·", "-0123456789--*")
_TERM = re.compile(
    r"""(?P<sign>[-+]?) \s*
    (?P<number> 0[xX][0-9a-fA-F]{1,12} | 0[bB][01]{1,40} | [0-9]{1,12}(?:\.0*)? )?
    (?: (?(number) \s*\*?\s*)
        (?P<symbol> Z\([0-9^,\s]{1,20}\) | alpha | z[0-9]{1,2} | [^\W\d_] )
        (?: \s*\^\s* (?P<bracket>[({])? (?P<exponent>-?[0-9]{1,12}) (?(bracket)[)}]) )?
    )? \s*""",
    re.VERBOSE,
)
_ELEMENT = re.compile(r"(?:Z\([^()]{0,20}\)|\^[({]-?[0-9]+[)}]|[^\s,;()\[\]{}|&])+")


class WrittenTerm(NamedTuple):
    """± `number` · `symbol` ^ `exponent`. A constant has the symbol ""."""

    negative: bool
    number: int
    symbol: str
    exponent: int


def terms_of(text: str) -> list[WrittenTerm] | None:
    """The terms of a sum, or None if the text is not one.

    >>> [tuple(term) for term in terms_of("2α³ - 0x1b")]
    [(False, 2, 'α', 3), (True, 27, '', 0)]
    """
    if len(text) > LONGEST:
        return None
    text = _SUPERSCRIPT.sub(r"^\g<0>", text).translate(_PLAIN).replace("**", "^")
    text = " ".join(text.replace("\\alpha", "α").replace("$", "").split())
    terms: list[WrittenTerm] = []
    position = 0
    while position < len(text):
        match = _TERM.match(text, position)
        if not match or not (match["number"] or match["symbol"]) or (terms and not match["sign"]):
            return None
        digits = (match["number"] or "1").partition(".")[0]
        number = int(digits) if digits.isdigit() else int(digits, 0)
        exponent = int(match["exponent"] or 1) if match["symbol"] else 0
        terms.append(WrittenTerm(match["sign"] == "-", number, match["symbol"] or "", exponent))
        position = match.end()
    return terms or None


def split_elements(text: str) -> list[str]:
    """The elements of a typed vector, which commas or spaces separate.

    >>> split_elements("(x + 1, 0 -1  Z(4)^2)")
    ['x+1', '0', '-1', 'Z(4)^2']
    """
    text = re.sub(r" ?([+*^·]) ?", r"\1", " ".join(text.split()))
    # A minus with a space after it subtracts. Without that space it starts a negative element.
    return _ELEMENT.findall(re.sub(r" ?[-−] ", "-", text))


def parse_order(text: str) -> int:
    """A field's order.

    >>> parse_order("256"), parse_order("2^8"), parse_order("GF(2**8)")
    (256, 256, 256)
    """
    pattern = r"(?i)(?:gf)?\(?([0-9]{1,30})(?:(?:\^|\*\*|,)([0-9]+))?\)?"
    match = re.fullmatch(pattern, text.replace(" ", "").strip())
    if not match:
        raise InputError(f"A field's order is a prime power such as 7 or 2^8, not “{text:.40}”.")
    if len(match[2] or "") > 2:
        raise LimitError(f"The field order {text:.40} is far too large.")
    return int(match[1]) ** int(match[2] or 1)


def parse_polynomial(text: str, prime: int, degree: int) -> int | None:
    """A monic polynomial of this degree over GF(p), as its value at x = p. None for any other.

    >>> [parse_polynomial(text, 2, 3) for text in ("x^3 + x + 1", "D³+D+1", "11", "x^2")]
    [11, 11, 11, None]
    """
    terms = terms_of(text) or []
    if len({term.symbol for term in terms} - {""}) > 1:
        return None
    if len(terms) == 1 and not terms[0].symbol and not terms[0].negative:
        number = terms[0].number
    else:
        digits = [0] * (degree + 1)
        for term in terms:
            if not 0 <= term.exponent <= degree:
                return None
            digits[term.exponent] += -term.number if term.negative else term.number
        number = sum(digit % prime * prime**place for place, digit in enumerate(digits))
    return number if number // prime**degree == 1 else None


def polynomial_text(number: int, prime: int) -> str:
    """The reverse of `parse_polynomial`. galois's own text depends on its display settings."""
    terms, place = [], 0
    while number:
        number, digit = divmod(number, prime)
        power = {0: "", 1: "x"}.get(place, f"x^{place}")
        if digit:
            terms.append(power if digit == 1 and power else f"{digit}{power}")
        place += 1
    return " + ".join(reversed(terms))
