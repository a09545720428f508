"""The values that a formula's arguments may take, declared as their types: `force: Magnitude, diameter: Positive`.

The `formula` here reads those types, so that a body holds only the textbook's equation and its own range.
"""

import functools
import inspect
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Annotated, Any, NamedTuple, ParamSpec, TypeAlias, TypeVar, get_args

import sympy as sp

from calclib import sheet
from calclib.sheet import Expr, valid
from calclib.sheet.expressions.signs import least_sign
from calclib.sheet.expressions.symbols import Valid, as_expression
from calclib.sheet.language import _
from calclib.sheet.unevaluated import is_unevaluated

P = ParamSpec("P")
R = TypeVar("R")


class Domain(NamedTuple):
    """`words` describe it in the reference. Outside `low` to `high`, or without the `sign`, a value is flagged."""

    words: str
    low: float | str | None = None
    high: float | str | None = None
    sign: int = 0
    by_size: bool = False


Signed: TypeAlias = Annotated[Expr, Domain("either sign")]
Magnitude: TypeAlias = Annotated[Expr, Domain("its size counts", by_size=True)]
Positive: TypeAlias = Annotated[Expr, Domain("above 0", sign=1)]
Negative: TypeAlias = Annotated[Expr, Domain("below 0", sign=-1)]
NonNegative: TypeAlias = Annotated[Expr, Domain("0 or more", low=0)]
AtLeastOne: TypeAlias = Annotated[Expr, Domain("1 or more", low=1)]
Share: TypeAlias = Annotated[Expr, Domain("0 to 1", 0, 1)]
Poisson: TypeAlias = Annotated[Expr, Domain("0 to 0.5", 0, 0.5)]
Acute: TypeAlias = Annotated[Expr, Domain("1° to 89°", "1 deg", "89 deg")]
Tilt: TypeAlias = Annotated[Expr, Domain("-89° to 89°", "-89 deg", "89 deg")]


def domain_of(annotation: Any) -> Domain | None:
    """The domain that a type declares, also for the items of a sequence."""
    if isinstance(annotation, Domain):
        return annotation
    return next(filter(None, map(domain_of, get_args(annotation))), None)


def never_negative(value: Expr) -> bool:
    return least_sign(sp.sympify(value)) >= 0


def magnitude(value: Expr) -> Expr:
    """|value|, without the bars where they could change nothing."""
    return value if never_negative(value) else sp.Abs(value)


def _in_derivation() -> bool:
    """Whether sympy evaluates, as it does outside a block. `solve` and `integrate` cannot see through a flag."""
    return not is_unevaluated()


def solved_for(*values: Expr) -> bool:
    """Whether a derivation's unknown is among the values. Bars or a maximum round it would stop a proof."""
    symbols = (symbol for value in values for symbol in sp.sympify(value).free_symbols)
    return _in_derivation() and any(symbol.name[0] == "?" or type(symbol) is sp.Symbol for symbol in symbols)


def positive_part(value: Expr) -> Expr:
    """max(value, 0), or just the value where it cannot be negative."""
    if never_negative(value):
        return value
    if solved_for(value):
        return valid(value, value, 0, None, _("the derivation holds only where this value is not negative"))
    return sp.Max(value, 0)


def flag(result: Expr, value: Expr, low: Expr, high: Expr, message: str) -> Expr:
    """`valid` for a formula that a derivation may have to solve: there, it gives the bare result."""
    return result if _in_derivation() else valid(result, value, low, high, message)


def _size(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_size(item) for item in value]
    return value if solved_for(value) else magnitude(value)


def _ranges(name: str, value: Any, domain: Domain) -> Iterator[tuple[Any, ...]]:
    """The arguments of `valid` that hold a value to its domain; none where it is known to keep to it."""
    if isinstance(value, list | tuple):
        for item in value:
            yield from _ranges(name, item, domain)
        return
    value, (low, high) = as_expression(value, name), domain[1:3]
    while isinstance(value, Valid):
        value = value.args[0]
    if domain.sign > 0:
        if least_sign(value) < 1:  # the bounds of `valid` are inclusive, so zero is told by its sign
            yield sp.sign(value), 1, None, _("{name} must be above zero").format(name=name)
    elif domain.sign < 0:
        yield sp.sign(value), None, -1, _("{name} must be below zero").format(name=name)
    elif high is not None:
        yield value, low, high, _("{name} must lie between {low} and {high}").format(name=name, low=low, high=high)
    elif low is not None and not (low == 0 and never_negative(value)):
        yield value, low, None, _("{name} must be {low} or more").format(name=name, low=low)


def _flagged(result: Any, ranges: list[tuple[Any, ...]]) -> Any:
    if isinstance(result, tuple):
        fields = [_flagged(field, ranges) for field in result]
        return result._make(fields) if hasattr(result, "_make") else tuple(fields)
    for bounds in ranges:
        result = valid(result, *bounds)
    return result


def formula(
    returns: str | tuple[str, ...] | None = None, ascending: Sequence[str] = ()
) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """`calclib.formula`, which also holds the arguments and the result to the domains that their types declare.

    `ascending` names arguments of which none may exceed the next, so that an exchanged pair is flagged.
    """

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        signature = inspect.signature(function)
        domains = {name: found for name, hint in function.__annotations__.items() if (found := domain_of(hint))}

        @functools.wraps(function)
        def guarded(*args: P.args, **kwargs: P.kwargs) -> Any:
            call = signature.bind(*args, **kwargs)
            given = call.arguments
            given.update({name: _size(given[name]) for name in given if name in domains and domains[name].by_size})
            result = function(*call.args, **call.kwargs)
            if _in_derivation():
                return result
            words = {name: _(name.replace("_", " "), "argument") for name in given} | {"return": _("the result")}
            values = {**given, "return": result}
            ranges = [
                bounds
                for name, domain in domains.items()
                if name in values
                for bounds in _ranges(words[name], values[name], domain)
            ]
            for small, large in pairwise(ascending):
                message = _("{small} must not exceed {large}").format(small=words[small], large=words[large])
                ranges.append((given[small], None, given[large], message))
            return _flagged(result, ranges)

        guarded.ascending = tuple(ascending)  # type: ignore[attr-defined]
        return sheet.formula(returns)(guarded)

    return decorate
