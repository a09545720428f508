"""Python that looks right inside a block and is not. No expression shows these mistakes, so the source is read."""

import ast
import inspect
import linecache
import re
import traceback
from collections.abc import Callable, Iterator, KeysView, Mapping
from contextlib import suppress
from functools import cached_property
from types import CodeType, FrameType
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


def _names(code: CodeType) -> set[str]:
    inner = (_names(each) for each in code.co_consts if isinstance(each, CodeType))
    return {*code.co_names, *code.co_varnames, *code.co_freevars, *code.co_cellvars}.union(*inner)


class _Text:
    """The text of a cell or a file."""

    def __init__(self, lines: list[str]):
        self._text = "".join(lines)
        self.compares = bool(re.search("[=!]=", self._text))

    @cached_property
    def blocks(self) -> dict[int, list[ast.With]]:
        """The `with` statements, by each line that opens them."""
        found: dict[int, list[ast.With]] = {}
        with suppress(SyntaxError):
            for node in ast.walk(ast.parse(self._text)):
                if isinstance(node, ast.With):
                    for line in range(node.lineno, node.body[0].lineno):
                        found.setdefault(line, []).append(node)
        return found


_read: dict[int, tuple[Any, Any]] = {}


def _once(read: Callable[[Any], Any], source: Any) -> Any:
    """One cell may hold thousands of blocks, and each would read all of it. Hashing it would take as long."""
    if id(source) not in _read:
        if len(_read) > 64:
            _read.clear()
        _read[id(source)] = source, read(source)  # held, so that nothing else gets its id
    return _read[id(source)][1]


class Source:
    """The text of the `with` statement that `frame` is entering; empty where Python keeps none."""

    def __init__(self, frame: FrameType):
        self._frame, self._line = frame, frame.f_lineno

    @cached_property
    def _text(self) -> _Text:
        text: _Text = _once(_Text, linecache.getlines(self._frame.f_code.co_filename))
        return text

    @cached_property
    def _nodes(self) -> list[ast.AST]:
        blocks = self._text.blocks.get(self._line, [])
        return [node for block in blocks for statement in block.body for node in ast.walk(statement)]

    def _value(self, node: ast.AST) -> Any:
        if isinstance(node, ast.Attribute) and inspect.ismodule(module := self._value(node.value)):
            return vars(module).get(node.attr)
        if isinstance(node, ast.Name):
            return self._frame.f_locals.get(node.id, self._frame.f_globals.get(node.id))
        return None

    def _all(self, kind: Any) -> Iterator[Any]:
        return (node for node in self._nodes if isinstance(node, kind))

    def refuse_frozen(self, inputs: KeysView[str], typed: Mapping[str, Any]) -> None:
        """Refuse what Python settles once and for all, where the author means it to follow the `inputs`."""
        if not self._text.compares and inputs.isdisjoint(_once(_names, self._frame.f_code)):
            return  # as in most blocks, which then need not be parsed
        assigned = {name.id for name in self._all(ast.Name) if isinstance(name.ctx, ast.Store)}
        for name in self._all(ast.Name):
            if name.id in inputs and name.id not in assigned and self._value(name) is typed[name.id]:
                raise SheetError(
                    f"{name.id} is the parameter as typed, which no slider or study changes: "
                    f'use the symbol that input("{name.id}", ...) returns.'
                )
        for test in self._all(ast.Compare):
            sides = [test.left, *test.comparators]
            if (
                isinstance(test.ops[0], ast.Eq | ast.NotEq)
                and any(isinstance(self._value(side), sp.Symbol) for side in sides)
                and any(isinstance(side, ast.Constant) for side in sides)
            ):
                raise SheetError(
                    f"{ast.unparse(test)} compares the symbol and not its value: use sp.Eq or sp.Ne, in sp.Piecewise."
                )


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
