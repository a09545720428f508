"""Temperatures against their differences. Both are kelvins inside a sheet: 40 °C is 313.15 K, and a rise of it 40 K.

An expression's weight is how far it moves when the zero of the scale moves by one: 1 for a temperature, 0 for a
difference. °C and °F are temperatures, and Δ°C and Δ°F differences. Kelvins may be either: a step in K is what its
expression is, and a value in K is guessed from its size.
"""

import itertools
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.codegen import is_reciprocal, terms_of
from calclib.sheet.expressions.conditions import all_of
from calclib.sheet.expressions.symbols import Constant, Expr, Total, Valid, Variable, branches, constant, subexpressions
from calclib.sheet.language import _
from calclib.sheet.lint.monomials import Definitions, Monomial, monomials
from calclib.sheet.units.dimensions import TEMPERATURE
from calclib.sheet.units.registry import Unit, unit

_COLDEST = 200.0  # K. Few machines run colder, and few rises are larger.
_PRESSURE, _SPECIFIC_HEAT = unit("Pa").dimension, unit("J/(kg*K)").dimension
_RISES = {"rise", "drop", "difference", "delta", "change", "step", "swing", "increase"}
_ONE_DEGREE = constant(1, unit("degC")), constant(1, unit("degF"))
_DEEPEST, _MOST_INPUTS = 6, 4


class _Weight(NamedTuple):
    """1 for a temperature and 0 for a difference. It is `guessed` if it rests on the size of a value in kelvins."""

    value: float
    guessed: bool = False

    def is_(self, value: int) -> bool:
        return abs(self.value - value) < 1e-9  # weights are sums of fractions


def _is_temperature(expr: Expr) -> bool:
    return isinstance(expr, Variable) and expr.unit.dimension.matches(TEMPERATURE)


def is_kelvin(units: Unit) -> bool:
    """Whether a unit leaves open if it is a temperature or a difference."""
    return units.dimension.matches(TEMPERATURE) and not units.offset and not units.is_difference


def _is_per_degree(units: Unit) -> bool:
    """True for an expansion or a conductance, and for degrees per something."""
    return abs(units.dimension.base[3]) == 1 and not units.dimension.matches(TEMPERATURE)


def _coefficients(product: Monomial) -> list[Variable]:
    return [symbol for symbol in product.powers if _is_per_degree(symbol.unit)]


def _is_gas_law(product: Monomial) -> bool:
    """Whether a coefficient per degree is likely to be a gas constant, which does take an absolute temperature."""
    rooted = any(power % 1 for power in product.powers.values())
    for symbol in _coefficients(product):
        kind = symbol.unit.dimension
        if kind.base[5] or (kind.matches(_SPECIFIC_HEAT) and (rooted or symbol.label.startswith("R"))):
            return True
        if kind.matches(_SPECIFIC_HEAT):
            others = [product.dimension, *(each.unit.dimension for each in product.powers)]
            return any(other.matches(_PRESSURE) for other in others)
    return False


def _weight(expr: Expr, definitions: Definitions, depth: int = 0) -> _Weight | None:
    """None where it cannot be told, and for anything that is not in degrees."""

    def inner(part: Expr) -> _Weight | None:
        return _weight(part, definitions, depth)

    if _is_temperature(expr):
        if not is_kelvin(expr.unit):
            return _Weight(float(bool(expr.unit.offset)))
        if isinstance(expr, Constant):
            return _Weight(float(expr.si >= _COLDEST), guessed=True)
        meant = definitions(expr) if depth < _DEEPEST else None
        return None if meant is None else _weight(meant, definitions, depth + 1)
    if expr.is_Add:
        weights = [inner(term) for term in terms_of(expr) if not term.is_zero]
        known = [weight for weight in weights if weight]
        if not known or len(known) < len(weights):
            return None
        return _Weight(sum(weight.value for weight in known), any(weight.guessed for weight in known))
    if choices := branches(expr):
        first, *others = [inner(choice) for choice in choices if not choice.is_number] or [None]
        agree = first and all(other and abs(other.value - first.value) < 1e-9 for other in others)
        return first if agree and not (isinstance(expr, Total) and first and first.value) else None
    return _product_weight(expr, inner) if expr.is_Mul else None


def _product_weight(expr: Expr, weight_of: Callable[[Expr], _Weight | None]) -> _Weight | None:
    factors = [factor for factor in expr.args if not factor.is_number]
    weights = [weight for factor in factors if not is_reciprocal(factor) and (weight := weight_of(factor))]
    if len(factors) == 1 and weights:
        number = 1.0
        for factor in expr.args:
            number *= float(factor) if factor.is_number else 1
        return weights[0]._replace(value=weights[0].value * number)
    found = monomials(expr)
    if not found or not found[0].dimension.matches(TEMPERATURE):
        return None
    if weights:
        return weights[0] if len(weights) == 1 and weights[0].is_(0) else None  # a share of a difference is one
    heat_flow = all(_coefficients(each) and not _is_gas_law(each) for each in found)
    return _Weight(0.0, guessed=True) if heat_flow and not any(map(_is_temperature, found[0].powers)) else None


def interpretations(
    exprs: Sequence[Expr], definitions: Definitions, own: Definitions
) -> Iterator[tuple[Expr, Definitions]]:
    """Each way to read the inputs in K behind some expressions: its condition, and the definitions that go with it.

    Such an input may be typed 40 °C at any time, and is then 313.15 K in every view, so its size has to tell.
    `own` gives the value that the notebook types for an input, and None for any other symbol.
    """
    symbols = sorted(_behind(exprs, definitions), key=str)
    inputs = [symbol for symbol in symbols if is_kelvin(symbol.unit) and own(symbol) is not None][:_MOST_INPUTS]
    for ways in itertools.product(*(_meanings_of(symbol, own(symbol)) for symbol in inputs)) if inputs else ():
        tests = [test for condition, _meant in ways for test in condition]
        read = {symbol: meant for symbol, (_condition, meant) in zip(inputs, ways, strict=True)}
        yield all_of(tests), partial(lambda known, symbol: known.get(symbol) or definitions(symbol), read)


def _meanings_of(symbol: Variable, typed: Constant) -> list[tuple[list[Expr], Constant]]:
    """The conditions under which an input stands for a temperature or for a rise, each with a value of that kind."""
    coldest = constant(_COLDEST, unit("K"))
    ways = [
        ([sp.Ge(symbol, coldest, evaluate=False)], constant(20, unit("degC"))),
        ([sp.Lt(symbol, coldest, evaluate=False)], constant(20, unit("K"))),
    ]
    # The notebook's own value is known better: -196 °C is a temperature, and 300 K that is called a rise is one.
    is_absolute = bool(typed.unit.offset)
    is_rise = typed.unit.is_difference or symbol.label.startswith((r"\Delta", "Δ", "dT")) or _RISES & set(symbol.words)
    if is_absolute == (typed.si >= _COLDEST) or not (is_absolute or is_rise):
        return ways
    ways[is_absolute][0].append(sp.Ne(symbol, typed, evaluate=False))
    return [*ways, ([sp.Eq(symbol, typed, evaluate=False)], ways[not is_absolute][1])]


def compared(sides: Sequence[Expr], definitions: Definitions) -> Iterator[str]:
    """Refuse or warn of a comparison of a difference with a temperature."""
    weights = [weight for side in sides if (weight := _weight(side, definitions))]
    differences = [weight for weight in weights if weight.is_(0)]
    if differences and any(weight.is_(1) and not weight.guessed for weight in weights):
        message = _(
            "A difference of temperatures is compared with a temperature, and 45 °C is 318.15 K. "
            "Write a fixed difference in K or Δ°C, and declare an input that is one in delta_degC."
        )
        if not differences[0].guessed:
            raise SheetError(message)
        yield message
    elif any(weight.is_(1) and not weight.guessed for weight in weights) and any(side.is_zero for side in sides):
        yield _('A temperature is compared with 0, which is 0 K. For the freezing point, write const("0 °C").')


def warnings(expr: Expr, declared: Unit, definitions: Definitions) -> Iterator[str]:
    """Refuse or warn of what takes a temperature for a difference, or the reverse."""
    if not any(symbol.unit.dimension.base[3] for symbol in expr.atoms(Variable)):
        return
    yield from _as_declared(expr, declared, definitions)
    yield from _per_degree(expr, definitions, is_gradient=_is_per_degree(declared) and not declared.dimension.base[0])
    for part in subexpressions(expr):
        if isinstance(part, sp.Rel | sp.Max | sp.Min):
            yield from compared(part.args, definitions)
        elif isinstance(part, Valid):
            yield from compared([side for side in part.args[1:4] if not side.is_number], definitions)
        elif part.is_Mul:
            yield from _ratio(part, definitions)
        elif is_reciprocal(part) and part.base in _ONE_DEGREE:
            yield _('1 °C is 274.15 K. For the number of degrees Celsius, write (T - const("0 °C"))/const("1 K").')
        if isinstance(part, sp.Function | sp.Rel) and not branches(part):
            for argument in part.args:
                yield from _per_degree(argument, definitions) if isinstance(argument, sp.Expr) else ()


def _ratio(product: Expr, definitions: Definitions) -> Iterator[str]:
    """Warn of a ratio of a temperature and a difference, unless it is part of the difference, as in Carnot's."""
    above = [factor for factor in product.args if not is_reciprocal(factor)]
    for pair in itertools.product(above, (factor.base for factor in product.args if is_reciprocal(factor))):
        for level, difference in (pair, pair[::-1]):
            first, second = _weight(level, definitions), _weight(difference, definitions)
            if first and second and first.is_(1) and not first.guessed and second.is_(0) and not second.guessed:
                behind = _behind([difference], definitions)
                if _is_temperature(level) and len(behind) > 1 and level not in behind:
                    yield _(
                        "{name} is a temperature, counted from absolute zero (40 °C is 313.15 K), and it stands in a "
                        "ratio with a difference. If it is a rise, declare it in delta_degC."
                    ).format(name=level.name)


def _behind(exprs: Sequence[Expr], definitions: Definitions) -> set[Variable]:
    """The temperatures and differences in some expressions, and in the steps in K that they read."""
    symbols: set[Variable] = set()
    for _depth in range(_DEEPEST):
        new = {symbol for expr in exprs for symbol in expr.atoms(Variable) if _is_temperature(symbol)} - symbols
        symbols |= new
        exprs = [meant for symbol in new if not symbol.unit.offset and (meant := definitions(symbol)) is not None]
    return symbols


def _as_declared(expr: Expr, declared: Unit, definitions: Definitions) -> Iterator[str]:
    weight = _weight(expr, definitions) if declared.dimension.matches(TEMPERATURE) else None
    if weight is None:
        return
    if weight.is_(0) and declared.offset:
        message = _("This is a difference of temperatures, which °C and °F would misread: declare it in K.")
        if not weight.guessed:
            raise SheetError(message)
        yield message
    elif weight.guessed:
        return
    elif weight.is_(1) and declared.is_difference:
        yield _("This is a temperature, and is declared as a difference: declare it in degC, degF or K.")
    elif not weight.is_(1) if declared.offset else weight.value > 1.999 and expr.has(sp.Add):
        yield _(
            "This adds or scales temperatures, counted from absolute zero: 30 °C + 45 °C is 621.3 K. "
            "Write a fixed rise in K or Δ°C, and declare an input that is one in delta_degC."
        )


def _per_degree(expr: Expr, definitions: Definitions, is_gradient: bool = False) -> Iterator[str]:
    """Warn of a temperature that meets a coefficient per degree, unless another is taken from it."""

    def in_kelvin(symbol: Variable) -> Expr:
        meant = definitions(symbol) if is_kelvin(symbol.unit) else None
        return None if isinstance(meant, Constant) else meant

    signs: dict[frozenset[Variable], set[bool]] = {}
    suspects: dict[frozenset[Variable], Variable] = {}
    for product in monomials(expr, in_kelvin):
        degrees = {symbol: power for symbol, power in product.powers.items() if _is_temperature(symbol)}
        if len(degrees) != 1 or abs(*degrees.values()) != 1:
            continue
        [symbol], key = degrees, frozenset(_coefficients(product))
        weight = _weight(symbol, definitions)
        if weight is None or weight.is_(1) or (isinstance(symbol, Constant) and not symbol.si):
            signs.setdefault(key, set()).add(product.coefficient > 0)
        if (key or is_gradient) and weight and weight.is_(1) and not (weight.guessed or _is_gas_law(product)):
            suspects[key] = symbol
    for key, symbol in suspects.items():
        if len(signs[key]) == 1:
            yield _(
                "{name} is a temperature, counted from absolute zero (40 °C is 313.15 K), and it meets a coefficient "
                "per degree. If it is a rise, declare it in delta_degC; otherwise subtract the one it starts from."
            ).format(name=symbol.name)
