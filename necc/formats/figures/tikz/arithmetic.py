"""The arithmetic that TikZ allows in coordinates, loops and conditions."""

import ast
import math
import operator
import re
from collections.abc import Callable
from typing import Any

from necc.formats.figures.tikz.source import NotUnderstood

_POINTS = {"pt": 1, "bp": 1.00375, "mm": 2.845276, "cm": 28.45276, "in": 72.27, "em": 10, "ex": 4.3}
_UNIT = re.compile(rf"(?<=[\d.)}}])\s*+({'|'.join(_POINTS)})\b")
_LONGEST = 300

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "ifthenelse": lambda condition, yes, no: yes if condition else no,
    "round": lambda value: math.copysign(math.floor(abs(value) + 0.5), value),
    "div": lambda first, second: int(first / second),
    "mod": math.fmod,
    "Mod": operator.mod,
    "sqrt": math.sqrt,
    "pow": math.pow,
    "floor": math.floor,
    "ceil": math.ceil,
    "int": int,
    "abs": abs,
    "min": min,
    "max": max,
}


def evaluate(expression: str) -> float:
    """The value, with lengths in TeX's points.

    >>> evaluate("mod(2^3, 5) + {1}/2")
    3.5
    """
    if len(expression) <= _LONGEST:
        try:
            if re.fullmatch(r"\s*+-?[\d.]{1,20}\s*+", expression):
                return float(expression)
            # Unless it is bracketed with its number, a unit would bind wrongly in 1/2cm.
            text = re.sub(rf"([\d.]++){_UNIT.pattern}", r"(\1\2)", expression)
            text = _UNIT.sub(lambda unit: f"*{_POINTS[unit[1]]}", " ".join(text.split()))
            text = text.replace("^", "**").replace("{", "(").replace("}", ")")
            if re.fullmatch(r"[\w .,()*/+<>=!-]*+", text) and not re.search(r"[\d.][a-z]", text):
                value = _value(ast.parse(text, mode="eval").body)
                if math.isfinite(value):
                    return value
        except (SyntaxError, ValueError, ArithmeticError, TypeError, KeyError, RecursionError):
            pass
    raise NotUnderstood(f"“{expression.strip():.30}”")


def has_unit(expression: str) -> bool:
    """Whether an expression holds a unit of length, such as cm."""
    return bool(_UNIT.search(expression))


def length(expression: str, unit: str = "cm") -> float:
    """A TeX length in centimetres, or NaN if it is unknown. A plain number counts in `unit`."""
    try:
        return evaluate(expression) * (1 if has_unit(expression) else _POINTS[unit]) / _POINTS["cm"]
    except NotUnderstood:
        return math.nan


def written(value: float) -> str:
    """A number as it stands in a node's name, such as 3 or 0.25."""
    return f"{round(value, 5) + 0.0:.5f}".rstrip("0").rstrip(".")


def _value(tree: ast.expr) -> float:
    """Evaluate a parsed arithmetic expression."""
    match tree:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name("pi"):
            return math.pi
        case ast.UnaryOp(sign, operand):
            return float(_OPERATORS[type(sign)](_value(operand)))
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            return float(_OPERATORS[type(sign)](_value(left), _value(right)))
        case ast.Call(ast.Name(name), arguments, []):
            return float(_FUNCTIONS[name](*map(_value, arguments)))
    raise ValueError(tree)
