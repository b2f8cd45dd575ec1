"""Arithmetic on a few named numbers. A formula is parsed into a tree, and never run as code."""

import ast
import math
import operator
import re
from collections.abc import Callable, Collection, Mapping

from lekbench.errors import InputError, unknown_name

MAX_LENGTH = 200

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}
_FUNCTIONS = {"min": min, "max": max}
_NUMBER = re.compile(r"(?<![\w.])(?:\d[\d_]*\.?\d*|\.\d+)(?:e[+-]?\d+)?")
# Neither a number that runs into a name, nor the decimal comma that min(0,5) might hold.
_UNCLEAR = re.compile(r"#\w|#,#|[^\w\s#+\-*/(),]", re.ASCII)

Formula = Callable[[Mapping[str, float]], float]


def parse_formula(text: str, names: Collection[str]) -> Formula:
    """The formula as a function. It raises KeyError for a name that it is not given."""
    plain = " ".join(text.lower().replace("×", "*").replace("·", "*").split())
    unclear = InputError(
        f"{text!r:.60} is neither a number nor a formula; use numbers with a decimal point, "
        f"+ - * / ** ( ), min(a, b), max(a, b) and the names {', '.join(names)}"
    )
    if len(plain) > MAX_LENGTH or "#" in plain or _UNCLEAR.search(_NUMBER.sub("#", plain)):
        raise unclear

    def build(node: ast.expr) -> Formula:
        match node:
            case ast.Constant(int(number) | float(number)):
                return lambda _: float(number)
            case ast.Name(name) if name in names:
                return lambda values: float(values[name])
            case ast.Name(name):
                raise unknown_name("name in a formula", name, names, "or give a number")
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return applied(_OPERATORS[type(sign)], left, right)
            case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
                return applied(_OPERATORS[type(sign)], operand)
            case ast.Call(ast.Name(name), [_, _, *_] as operands, []) if name in _FUNCTIONS:
                return applied(_FUNCTIONS[name], *operands)
        raise unclear

    def applied(function: Callable[..., float], *operands: ast.expr) -> Formula:
        parts = [build(operand) for operand in operands]
        return lambda values: function(*(part(values) for part in parts))

    try:
        return build(ast.parse(plain, mode="eval").body)
    except SyntaxError:
        raise unclear from None
