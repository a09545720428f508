"""Python that looks right inside a block and is not, with the advice that mends it."""

import ast
import linecache
import re
import traceback
from collections.abc import KeysView, Mapping
from functools import lru_cache
from types import FrameType
from typing import Any

import sympy as sp

from calclib.sheet.errors import InputError, SheetError
from calclib.sheet.expressions.symbols import VECTOR

_SYMBOLIC = r"'(Variable|Column|Constant|Add|Mul|Pow|Abs)'"
_ADVICE = {  # by the text of the error that Python, sympy, numpy or pint raises
    r"Cannot convert (expression to float|symbols to int)|Cannot round symbolic|ufunc .* no callable"
    r"|has no attribute '(hypot|arctan2)'": (
        "math, numpy, float() and round() need numbers. On symbols use sympy: sp.sqrt, sp.cos, sp.exp, sp.ceiling."
    ),
    r"truth value of Relational": (
        "if, and, or, max() and min() need numbers. On symbols use sp.Piecewise((a, x < y), (b, True)), sp.And, "
        "sp.Or, sp.Max and sp.Min."
    ),
    r"operand type\(s\) for \^": "A power is written with **, not ^.",
    rf"operand type.*({_SYMBOLIC} and 'str'|'str' and {_SYMBOLIC})|non-int of type {_SYMBOLIC}|could not parse"
    r"|Cannot convert from .* to 'dimensionless'": (
        'Inside an expression, write a fixed value as const("10 mm"), not as text or a quantity.'
    ),
    rf"'Column' object is not (iterable|subscriptable)|{_SYMBOLIC} object has no attribute '(at|max|min|sum|at_max)'": (
        "Only a table's column has .at(row), .max(), .min() and .sum(); make an expression a step of the table first."
    ),
}


def refuse_typed_names(frame: FrameType, line: int, inputs: KeysView[str], typed: Mapping[str, Any]) -> None:
    """Refuse a block that uses a parameter's own variable, which holds its text, in place of the input's symbol.

    The block starts at `line` of the code that `frame` runs, and `typed` has each parameter's value.
    """
    block = _blocks("".join(linecache.getlines(frame.f_code.co_filename))).get(line)
    nodes = (node for statement in (block.body if block else ()) for node in ast.walk(statement))
    names = [node for node in nodes if isinstance(node, ast.Name) and node.id in inputs]
    assigned = {node.id for node in names if isinstance(node.ctx, ast.Store)}
    for name in (node.id for node in names if node.id not in assigned):
        if frame.f_locals.get(name, frame.f_globals.get(name)) is typed[name]:
            raise SheetError(
                f"{name} is the parameter as typed, which no slider or study changes: "
                f'use the symbol that input("{name}", ...) returns.'
            )


@lru_cache(maxsize=64)
def _blocks(source: str) -> dict[int, ast.With]:
    """The `with` statements of a cell or a file, by each line that opens them."""
    try:
        blocks = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.With)]
    except SyntaxError:
        return {}
    return {line: block for block in blocks for line in range(block.lineno, block.body[0].lineno)}


def _failed_in_sympy(error: BaseException) -> str:
    """The name of the call into sympy from which an error came; empty if it came from elsewhere."""
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    packages = [str(frame.f_globals.get("__name__")).partition(".")[0] for frame in frames]
    if "sympy" not in packages or (packages[-1] == "calclib" and not isinstance(error, RecursionError)):
        return ""
    # A decorator's own function is local to it, and says nothing.
    inside = [frame for frame, package in zip(frames, packages, strict=True) if package == "sympy"]
    frame = next((frame for frame in inside if "<locals>" not in frame.f_code.co_qualname), inside[0])
    if frame.f_code.co_name in ("__new__", "__init__"):
        made = frame.f_locals.get("cls") or type(frame.f_locals.get("self"))
        return str(made.__name__)
    return frame.f_code.co_name


def explain(error: BaseException) -> None:
    """Raise a SheetError that gives the mend, if `error` came from sympy or from treating a symbol as a number."""
    if isinstance(error, SheetError | InputError) or not isinstance(error, Exception) or error.__traceback__ is None:
        return
    advice = next((advice for pattern, advice in _ADVICE.items() if re.search(pattern, str(error))), "")
    name = _failed_in_sympy(error)
    if name and not name.startswith("_") and (not advice or name not in ("sympify", "round")):
        reason = " ".join(str(error).split())[:200].rstrip(".") or type(error).__name__
        advice = f"sympy's {name}() cannot do this with what it was given ({reason}). " + (
            advice or "Check its arguments; what has no closed form takes p.root or a numeric step."
        )
    elif name and not advice:
        advice = "sympy cannot combine these: an operator takes expressions and numbers, and a comparison real ones."
    if advice:
        place = error.__traceback__
        line = linecache.getline(place.tb_frame.f_code.co_filename, place.tb_lineno).strip()
        raise SheetError(f"{advice} The line is: {line}" if line else advice) from error


def why_no_step(expr: Any) -> str:
    """Why a step cannot hold this piece of sympy, and what to write."""
    if isinstance(expr, sp.Sum | sp.Product):
        return (
            f"it holds a {type(expr).__name__}, and a step cannot count through terms. Call .doit() on it, for its "
            "closed form. If it has none, use a numeric step, or a table with a row a term"
        )
    if isinstance(expr, sp.Derivative | sp.Limit | sp.Subs):
        return f"it holds a {type(expr).__name__} that is not worked out: call .doit() on it"
    if isinstance(expr, sp.Order):
        return "it holds the remainder of a series: call .removeO() on it"
    if getattr(expr, "is_Matrix", False) or getattr(expr, "is_Vector", False):
        return VECTOR
    return f"it holds a {type(expr).__name__}, which a step cannot evaluate: use a numeric step"
