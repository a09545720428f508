"""Every formula with negative, zero, exchanged and extreme arguments: right, or flagged. See docs/formulas.md."""

from itertools import combinations

import numpy as np
import sympy as sp

from calclib.formulas._domains import Magnitude, NonNegative, Share, Signed, Tilt, domain_of
from calclib.sheet.engine.runtime import ARRAYS
from calclib.sheet.expressions.codegen import CodeGenerator
from calclib.sheet.expressions.symbols import Variable
from calclib.sheet.graph.nodes import ranges_of
from calclib.sheet.units.registry import unit_of

from .examples import convert, every_formula, example, in_si

EITHER_SIGN = {domain_of(Signed), domain_of(Tilt)}
MAY_VANISH = EITHER_SIGN | {domain_of(Magnitude), domain_of(NonNegative), domain_of(Share)}


def as_step(function):
    """The formula's results as a step holds them, and for each symbol in them its argument and the doctest's value."""
    symbols = {}

    def stand_in(argument, quantity):
        symbol = Variable(f"{argument}_{len(symbols)}", "x", unit_of(quantity).text, real=True)
        symbols[symbol] = (argument, *in_si(quantity))
        return symbol

    given = example(function).arguments
    arguments = {name: convert(lambda q, name=name: stand_in(name, q), value) for name, value in given.items()}
    with sp.evaluate(False):
        result = function(**arguments)
    return [sp.sympify(each) for each in (result if isinstance(result, list | tuple) else [result])], symbols


def changes(symbols):
    """(kind, symbol, new values) for each trial, the first being the example itself."""
    usual = {symbol: value for symbol, (_, value) in symbols.items()}
    yield "usual", next(iter(usual)), {}
    for symbol, value in usual.items():
        yield "zero", symbol, {symbol: 0.0}
        if value:
            yield "negated", symbol, {symbol: -value}
            yield from (("extreme", symbol, {symbol: value * factor}) for factor in (1e-6, 1e-2, 1e2, 1e6))
        else:
            yield "negative", symbol, {symbol: -0.01}
    for one, other in combinations(usual, 2):
        if one.unit.dimension.matches(other.unit.dimension):
            yield "exchanged", one, {one: usual[other], other: usual[one]}


def faults(function):
    results, symbols = as_step(function)
    domains = {name: domain_of(hint) for name, hint in function.__annotations__.items()}
    keeps_sign = domain_of(Signed) not in domains.values()
    trials = list(changes(symbols))
    values = {s.name: np.array([new.get(s, usual) for *_, new in trials]) for s, (_, usual) in symbols.items()}

    def run(expr):
        with np.errstate(all="ignore"):
            return np.broadcast_to(eval(CodeGenerator(str, lambda column: ())(expr), ARRAYS | values), len(trials))

    for result in results:
        found = run(result)
        flagged = sum((run(outside) for outside, _ in ranges_of(result)), np.zeros(len(trials))) > 0
        for (kind, symbol, new), value, flag in zip(trials, found, flagged, strict=True):
            domain = domains[symbols[symbol][0]]
            unchanged = np.isclose(value, found[0], rtol=1e-9, atol=0)
            wrong = (
                np.isnan(value)
                or (kind in ("negated", "negative") and domain not in EITHER_SIGN and not unchanged)
                or (kind == "zero" and domain not in MAY_VANISH and np.isinf(value))
                or (kind in ("extreme", "exchanged") and keeps_sign and value * found[0] < 0)
            )
            if wrong and not flag:
                yield f"{kind} {new} gives {value:.4g} in place of {found[0]:.4g}, and is not flagged"


@every_formula
def test_a_formula_is_right_or_flagged(function):
    assert not list(faults(function))


def test_the_sweep_finds_an_argument_that_has_no_domain():
    def stress(force: Magnitude, area: Magnitude):
        """
        >>> _ = stress(Q(1, "kN"), Q(1, "mm**2"))
        """
        return force / area

    assert [fault.split()[0] for fault in faults(stress)] == ["negated", "negated"]
