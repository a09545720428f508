"""Expressions as Excel formulas that give what the sheet's own evaluation gives."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp

from calclib.sheet.expressions.codegen import CodeGenerator, is_reciprocal, may_cancel, terms_of
from calclib.sheet.expressions.symbols import Column, Constant, Expr, Output, Total, Valid
from calclib.sheet.language import _
from calclib.sheet.unevaluated import unevaluated
from calclib.sheet.units.rounding import ROUNDING
from calclib.views.excel.terms import INFINITY, Binding, Term, comparison, digits, greatest, magnitude, slack_of

_MOST_ARGUMENTS, _MOST_CHARACTERS, _MOST_LEVELS = 255, 8000, 62  # Excel's limits, less room for a check's own formula
_NAMES = {"log": "LN", "Largest": "MAX", "Smallest": "MIN", "Total": "SUM"}
_KEEP_THEIR_UNIT = {"Abs", "Max", "Min", "Mod"}
_LONGEST_SIZES = 240  # characters that a formula spends on the terms behind a step that it reads

Sizes = dict[str, list[Term]]


class NoFormulaError(Exception):
    """Excel cannot express this. The message says what it is."""


class Formulas(CodeGenerator):
    """`name` gives the Term of an id, a whole column or an At. `may_vanish` tells whether an expression can be zero.

    Sums are left as written. The rule for rounding goes where a comparison or a jump reads them, and so it needs the
    sizes of their terms: `sizes` has those behind each step.
    """

    def __init__(self, name: Callable[[Any], Term], may_vanish: Callable[[Expr], bool], sizes: Sizes, row: str | None):
        super().__init__(name, lambda column: [column.name], row)
        self.may_vanish, self.sizes_of = may_vanish, sizes

    def formula(self, expr: Expr, scale: float = 1.0) -> str:
        """The text of a cell that holds `expr` in the unit of this scale."""
        text, level, deepest = str(self(expr).to(scale)), 0, 0
        for bracket in re.findall(r"[()]", text):
            level += 1 if bracket == "(" else -1
            deepest = max(deepest, level)
        if len(text) > _MOST_CHARACTERS or deepest > _MOST_LEVELS:
            raise NoFormulaError(_("a formula too long for Excel"))
        return text

    def __call__(self, expr: Expr) -> Term:
        if isinstance(expr, Constant) and not expr.unit.offset:
            number = self.number(expr.magnitude)
            return Term(number, expr.unit.scale, number.binding)
        if expr is sp.pi:
            return Term("PI()")
        if expr.is_Rational and not expr.is_Integer:
            return Term(f"{expr.p}/{expr.q}", binding=Binding.PRODUCT if expr > 0 else Binding.SUM)
        if expr.is_Add:
            return self._sum(self._alike([self(term) for term in expr.args]))
        if expr.is_Mul or is_reciprocal(expr):
            return self._product(expr.args if expr.is_Mul else (expr,))
        if expr.is_Pow:
            return self._guarded_power(expr.base, expr.exp)
        if isinstance(expr, sp.Piecewise):
            return self._branches(expr.args)
        if isinstance(expr, Output):
            raise NoFormulaError(_("a numerical routine"))
        if isinstance(expr, sp.Rel):
            left, right = self._alike([self(side) for side in expr.args])
            return comparison(left, expr.rel_op, right, [*self.sizes(expr.lhs), *self.sizes(expr.rhs)])
        if isinstance(expr, sp.floor | sp.ceiling | sp.Mod):
            return self._whole(expr)
        if isinstance(expr, sp.sign | sp.atan2):
            return self.call(type(expr).__name__, *map(self._settled, expr.args))
        if isinstance(expr, sp.asin | sp.acos | sp.acosh | sp.atanh):
            x = self(expr.args[0]).to(1.0)
            return self.call(type(expr).__name__, f"IF(ABS(ABS({x})-1)<={digits(ROUNDING)},SIGN({x}),{x})")
        if isinstance(expr, sp.tan) and self.may_vanish(sp.cos(expr.args[0], evaluate=False)):
            x = self(expr.args[0]).to(1.0)
            return Term(f"IF(ABS(COS({x}))<{digits(ROUNDING)},{digits(INFINITY)}*SIN({x}),TAN({x}))")
        return _term(super().__call__(expr))

    # Rounding

    def sizes(self, expr: Expr) -> list[Term]:
        """The magnitudes that may have cancelled in an expression, and whose noise it then holds."""
        if isinstance(expr, Constant):
            return []
        if expr.is_Symbol:
            behind = self.sizes_of.get(expr.cell(self.row) if isinstance(expr, Column) and self.row else expr.name, [])
            return behind if sum(map(len, behind)) <= _LONGEST_SIZES else []
        if expr.is_Add and may_cancel(terms_of(expr)):
            found = (size for term in terms_of(expr) for size in self.sizes(term) or [magnitude(self(term))])
            return list(dict.fromkeys(found))
        if isinstance(expr, Total):
            cells = _term(self.name(expr.args[0].name))
            return [Term(f"ABS({extreme}({cells}))", cells.scale) for extreme in ("MAX", "MIN")]
        if isinstance(expr, sp.sin | sp.cos | sp.tan | sp.log):
            return [Term("1")]
        if isinstance(expr, sp.Abs | Valid | sp.UnevaluatedExpr):
            return self.sizes(expr.args[0])
        for index, factor in enumerate(expr.args if expr.is_Mul else ()):
            if sizes := self.sizes(factor):
                rest = [*expr.args[:index], *expr.args[index + 1 :]]
                if rest == [sp.S.NegativeOne]:
                    return sizes
                size, times = greatest(sizes), magnitude(self._product(rest))
                return [Term(f"{size.bound(Binding.PRODUCT)}*{times}", size.scale * times.scale, Binding.PRODUCT)]
        return []

    def _settled(self, expr: Expr) -> Term:
        """A value that is exactly zero where its terms cancel."""
        value, sizes = self(expr), self.sizes(expr)
        return Term(f"IF({comparison(value, '==', Term('0'), sizes)},0,{value})", value.scale) if sizes else value

    def _whole(self, expr: Expr) -> Term:
        with unevaluated():
            count = expr.args[0] / expr.args[1] if isinstance(expr, sp.Mod) else expr.args[0]
        x = self(count).to(1.0)
        if isinstance(expr, sp.Mod):
            exact = comparison(x, "==", Term(f"ROUND({x},0)"), self.sizes(count))
            rest = self.call("Mod", *map(self, expr.args))
            return Term(f"IF({exact},0,{rest})", rest.scale)
        slack = slack_of([magnitude(x), *self.sizes(count)], 1.0)
        if isinstance(expr, sp.floor):
            return Term(f"INT({x}+{slack})")
        return Term(f"-INT(-({x})+{slack})", binding=Binding.SUM)

    # Arithmetic

    def number(self, value: float) -> Term:
        text = digits(math.copysign(INFINITY, value) if math.isinf(value) else value)
        return Term(text, binding=Binding.SUM if value < 0 else Binding.ATOM)

    def _alike(self, terms: Sequence[Term]) -> list[Term]:
        """The terms in one unit: the one that most of them have."""
        scales = [term.scale for term in terms if term != "0"] or [1.0]
        scale = max(dict.fromkeys(scales), key=scales.count)
        return [term.to(scale) for term in terms]

    def _sum(self, terms: Sequence[Term]) -> Term:
        text = "".join(term if term.startswith("-") else f"+{term}" for term in terms)
        return Term(text.removeprefix("+"), terms[0].scale, Binding.SUM)

    def _product(self, factors: Sequence[Expr]) -> Term:
        if factors[0] is sp.S.NegativeOne and len(factors) > 1:
            rest = self._product(factors[1:])
            bracket = rest.binding == Binding.SUM or "^" in rest  # Excel reads -x^2 as (-x)^2
            return Term(f"-({rest})" if bracket else f"-{rest}", rest.scale, Binding.SUM)
        above = [self(factor) for factor in factors if not is_reciprocal(factor) and factor is not sp.S.One]
        below = [factor.base for factor in factors if is_reciprocal(factor)]
        top = "*".join(term.bound(Binding.PRODUCT) for term in above) or "1"
        divisors = [self(factor) for factor in below]
        text = top + "".join(f"/{term.bound(Binding.POWER)}" for term in divisors)
        scale = math.prod(term.scale for term in above) / math.prod(term.scale for term in divisors)
        if not (zeros := self._zero_tests(below)):
            return Term(text, scale, Binding.PRODUCT)
        # With no load a safety factor is infinite, and passes. SIGN keeps 0/0 an error.
        sign = "" if all(factor.is_positive or is_reciprocal(factor) for factor in factors) else f"/SIGN({top})"
        return Term(f"IF({zeros},{digits(INFINITY)}{sign},{text})", scale)

    def _zero_tests(self, exprs: Sequence[Expr]) -> str:
        """The condition that one of these is zero; empty if none can be."""

        def factors(expr: Expr) -> list[Expr]:
            if expr.is_Mul:
                return [each for factor in expr.args if not is_reciprocal(factor) for each in factors(factor)]
            return factors(expr.base) if expr.is_Pow and expr.exp.is_positive else [expr]

        vanishing = [f for expr in exprs for f in factors(expr) if self.may_vanish(f)]
        tests = dict.fromkeys(comparison(self(f), "==", Term("0"), self.sizes(f)) for f in vanishing)
        return self.call("Or", *tests) if len(tests) > 1 else "".join(tests)

    def _guarded_power(self, base: Expr, exponent: Expr) -> Term:
        body = self(base) if exponent.is_Integer else self._settled(base)
        if exponent is sp.S.Half:
            return Term(f"SQRT({body})", math.sqrt(body.scale))
        fixed = float(exponent) if exponent.is_number else math.nan
        if not (2 * fixed).is_integer():  # an empirical fit reads best with its base as a pure number
            body = body.to(1.0)
        raised = self(exponent).to(1.0)
        text = f"{body.bound(Binding.ATOM)}^{raised.bound(Binding.ATOM)}"
        power = Term(text, 1.0 if body.scale == 1 else body.scale**fixed, Binding.POWER)
        if not fixed > 0 and (zero := self._zero_tests([base])):
            limit = digits(INFINITY) if fixed < 0 else f"IF({raised}<0,{digits(INFINITY)},IF({raised}=0,1,0))"
            power = Term(f"IF({zero},{limit},{power})", power.scale)
        if 0 < abs(fixed) < 1 and round(1 / fixed, 9) % 2 == 1 and not base.is_nonnegative:
            # Excel takes an odd root of a negative number, which the sheet calls undefined.
            power = Term(f"IF({body}<0,NA(),{power})", power.scale)
        return power

    def _branches(self, branches: Sequence[tuple[Expr, Expr]]) -> Term:
        values = self._alike([self(value) for value, _test in branches])
        rest = Term("NA()", values[0].scale)
        for value, (_value, condition) in reversed(list(zip(values, branches, strict=True))):
            rest = value if condition is sp.true else Term(f"IF({self(condition)},{value},{rest})", value.scale)
        return rest

    def call(self, function: str, *arguments: str) -> Term:
        terms = [_term(argument) for argument in arguments]
        name = _NAMES.get(function, function.upper())
        if function == "atan2":
            y, x = self._alike(terms)
            return Term(f"IF(AND({x}=0,{y}=0),0,ATAN2({x},{y}))")
        if function == "sign":
            return Term(f"SIGN({terms[0]})")
        terms = self._alike(terms) if function in _KEEP_THEIR_UNIT else [term.to(1.0) for term in terms]
        while len(terms) > _MOST_ARGUMENTS:
            terms[:_MOST_ARGUMENTS] = [self.call(function, *terms[:_MOST_ARGUMENTS])]
        return Term(f"{name}({','.join(terms)})", terms[0].scale)

    def compare(self, left: str, operator: str, right: str) -> Term:
        return Term(f"{left}{operator}{right}", binding=Binding.SUM)  # only for sympy's true and false

    def reduce(self, function: str, *columns: list[str]) -> Term:
        values, *keys = (_term(cells) for [cells] in columns)
        if keys:
            ties = comparison(Term(keys[0]), ">=", Term(f"MAX({keys[0]})"))
            return Term(f"INDEX({values},SUMPRODUCT(MATCH(1,--({ties}),0)))", values.scale)
        return Term(f"{_NAMES[function]}({values})", values.scale)

    def over_interval(self, function: str, body: Expr, x: Expr, low: Expr, high: Expr) -> str:
        raise NoFormulaError(_("an integral") if function == "integral" else _("the root of an equation"))


def _term(code: str) -> Term:
    """What the base class writes itself is in brackets, and is a pure number."""
    return code if isinstance(code, Term) else Term(code)
