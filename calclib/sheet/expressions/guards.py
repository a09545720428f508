"""What a symbol refuses, because Python or sympy would answer without looking at its value or its definition.

1. `==`, `!=` and `in` compare the form of two expressions. So `k == 1` is False, whatever k is.
2. A step is one symbol to sympy. So calculus, solving and substitution would take it for a constant.

sympy and calclib do both on purpose, so a guard looks up the call stack to see who is asking.
"""

import dis
import inspect
import numbers
import re
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from functools import cache, wraps
from types import FrameType
from typing import Any

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits

from calclib.sheet.errors import SheetError
from calclib.sheet.language import _
from calclib.sheet.unevaluated import is_unevaluated, open_part

# sympy's calls that work with respect to a variable. Each takes an expression first, and the variable next.
_WITH_RESPECT_TO = re.compile(
    r"sympy\.(calculus|concrete|integrals|series|solvers)\..*"
    r"|.*\b(i?diff|jacobian|hessian|integrate|limit|series|roots|subs|x?replace|(Derivative|Subs)\.__new__)"
)
_SYMPY = ("sympy.", "calclib.sheet.expressions.", "calclib.sheet.unevaluated")  # with what it calls of ours
_POLYNOMIAL_DIVISIONS = ("gcd", "lcm", "gcd_list", "lcm_list", "div", "rem", "quo")
_BY_FORM = "compares the symbol and not its value, as ==, != and in all do: use sp.Eq or sp.Ne, in sp.Piecewise."
_CONTAINS = dis.opmap["CONTAINS_OP"]


def _module(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


@cache
def _is_authors(module: str) -> bool:
    return module.partition(".")[0] not in ("sympy", "mpmath", "calclib")


def _authors_call(frame: FrameType | None) -> FrameType | None:
    """The frame of the sympy function that the author called, if that is what is running."""
    entry = None
    while frame is not None and (module := _module(frame)).startswith(_SYMPY):
        if module.startswith("sympy.") and "<" not in frame.f_code.co_qualname:  # not a decorator's wrapper
            entry = frame
        frame = frame.f_back
    return entry if frame is not None and _is_authors(_module(frame)) else None


# Comparisons


def _variables(value: Any) -> list[Any]:
    """The inputs, steps and unknowns in an expression."""
    symbols = value.atoms(sp.Symbol) if isinstance(value, sp.Expr) else ()
    return [symbol for symbol in symbols if getattr(symbol, "varies", False)]


def _is_value(value: Any) -> bool:
    if isinstance(value, sp.Expr):
        return all(getattr(symbol, "varies", True) is False for symbol in value.atoms(sp.Symbol))
    if isinstance(value, str):
        return bool(re.match(r"\s*[-+.]?\d", value))
    return hasattr(value, "unit_items") or (isinstance(value, numbers.Number) and not isinstance(value, bool))


def _check_comparison(expr: Any, other: Any) -> None:
    """Python has found these two unequal. A derivation may well ask whether an expression has reduced to 0."""
    if not _variables(expr):
        expr, other = other, expr
    if not (variables := _variables(expr)):
        return
    if _is_value(other) and (expr.is_Symbol or is_unevaluated() or other != 0):
        raise SheetError(f"{as_text(expr)} == {as_text(other)} {_BY_FORM}")
    # Between two symbols the author may mean "the same one", which misleads only while their values are equal.
    others, part = _variables(other), open_part()
    if part and others and all(each.graph and "*" not in each.name for each in (*variables, *others)):
        message = _(
            "{left} and {right} are equal, but Python's ==, != and in take them for different. "
            "To compare their values use sp.Eq; to tell two symbols apart, use is."
        )
        with suppress(SheetError):  # of different dimensions, they are never equal
            part.warn(sp.Eq(expr, other), message.format(left=as_text(expr), right=as_text(other)))


def as_text(expr: Any) -> str:
    """An expression for a message, in the order written."""
    text = sp.sstr(expr, order="none") if isinstance(expr, sp.Basic) else str(expr)
    return re.sub(r"(?<![\w.])1\*|\*1(?=/)", "", text).strip()


def _guarded(compare: Callable[[Any, Any], Any], if_equal: bool) -> Callable[[Any, Any], Any]:
    @wraps(compare)
    def call(expr: Any, other: Any) -> Any:
        answer = compare(expr, other)
        if answer is not if_equal:
            if _is_authors(_module(frame := sys._getframe(1))):
                _check_comparison(expr, other)
            elif getattr(other, "graph", None) is not None and getattr(expr, "graph", None) is not None:
                refuse_misuse(expr, frame)  # sympy is searching an expression for one of the two
                refuse_misuse(other, frame)
        return answer

    return call


for _class in (sp.Expr, sp.Rational, sp.Integer, sp.Float):
    _class.__eq__, _class.__ne__ = _guarded(_class.__eq__, True), _guarded(_class.__ne__, False)


def refuse_membership(symbol: Any, frame: FrameType) -> None:
    """Refuse `k in {1, 2}`. A set or a dict only asks a symbol for its hash, so the code has to tell what it holds."""
    if frame.f_code.co_code[frame.f_lasti] == _CONTAINS and _is_authors(_module(frame)):
        load = [each for each in dis.get_instructions(frame.f_code) if each.offset < frame.f_lasti][-1]
        if load.opname.startswith("BUILD_") and is_unevaluated():  # a set that is built on the spot, of const() or so
            raise SheetError(f"{symbol.name} in {{...}} {_BY_FORM}")
        named = frame.f_locals.get(load.argval, frame.f_globals.get(load.argval))
        container = load.argval if load.opname == "LOAD_CONST" else named
        for member in filter(_is_value, container if isinstance(container, Collection) else ()):
            _check_comparison(symbol, member)


# Steps that hide a variable


def refuse_misuse(symbol: Any, frame: FrameType) -> None:
    """sympy is looking into a symbol of a sheet. Refuse the author's call, if that needs what the symbol stands for."""
    if symbol.graph is None or (call := _authors_call(frame)) is None:
        return
    name = call.f_code.co_qualname.removesuffix(".__new__").rpartition(".")[2]
    if name in _POLYNOMIAL_DIVISIONS and is_unevaluated():
        raise SheetError(
            f"sympy's {name}() takes {symbol.name} for a polynomial, and never sees its value. "
            "Write sp.floor(a / b) or sp.Mod(a, b); for a common divisor or multiple, use a numeric step."
        )
    first, *others = _arguments(call) or [None]
    exprs = [expr for expr in sp.flatten([first]) if isinstance(expr, sp.Basic) and symbol in expr.atoms(sp.Symbol)]
    if exprs and _WITH_RESPECT_TO.fullmatch(f"{_module(call)}.{call.f_code.co_qualname}"):
        refuse_hidden(symbol, _named(others[:1] if name == "subs" else others, name), f"{name}()")
    for part in (part for expr in exprs for part in expr.atoms(ExprWithLimits, sp.Limit)):  # as in Integral().doit()
        if symbol in part.args[0].atoms(sp.Symbol):
            refuse_hidden(
                symbol, part.args[1:2] if isinstance(part, sp.Limit) else part.variables, f"{type(part).__name__}()"
            )


def _arguments(call: FrameType) -> list[Any]:
    """A call's first two arguments, and any that its *args has gathered."""
    names, gathered, _options, values = inspect.getargvalues(call)
    names = [name for name in names[: call.f_code.co_argcount] if name != "cls"]
    return [*map(values.get, names[:2]), *(values.get(gathered or "") or ())]


def _named(arguments: Iterable[Any], call: str) -> Iterator[Any]:
    """The variables in forms such as x, (x, a, b), [x, y], {x: a} and [(x, a), (y, b)]."""
    for argument in arguments:
        if isinstance(argument, tuple | sp.Tuple) and not ("solve" in call or call == "Subs"):
            yield from argument[:1]
        elif isinstance(argument, Collection | sp.MatrixBase) and not isinstance(argument, str):
            yield from _named(argument, call)
        else:
            yield argument


def refuse_hidden(symbol: Any, variables: Iterable[Any], call: str) -> None:
    """Refuse a step that depends on one of the variables, unless it is one of them itself."""
    names = {each.name for each in variables if isinstance(each, sp.Symbol)}
    if symbol.graph is not None and symbol.name not in names and (hidden := names & symbol.graph.behind(symbol.name)):
        raise SheetError(
            f"{call} would take {symbol.name} for a constant, though it depends on {', '.join(sorted(hidden))}. "
            "Use its expression in place of its symbol; to hold it constant on purpose, use an unknown()."
        )
