"""The sympy objects that steps are written in."""

from __future__ import annotations

import re
import sys
from typing import Any, TypeAlias

import sympy as sp
from sympy.core.symbol import Str

from calclib.sheet.errors import InputError, SheetError
from calclib.sheet.expressions import guards
from calclib.sheet.expressions.labels import subscripted, whole_scripts
from calclib.sheet.units.registry import Unit, unit, unit_of
from calclib.sheet.units.values import split_value

Expr: TypeAlias = Any
"""A sympy expression, a pint quantity or a plain number."""
VECTOR = "it is a vector or a matrix, where one value is needed: take a component, as in v[0], or its length, v.norm()"


class Variable(sp.Symbol):
    """A symbol that has a unit. `name` is its parameter name or result id, and `label` its LaTeX.

    `graph` is that of the sheet which defines it, or None.
    """

    __slots__ = ("graph", "label", "unit")
    varies = True
    graph: Any
    label: str
    unit: Unit

    def __new__(cls, name: str, label: str = "", units: str = "", **assumptions: Any) -> Any:
        made = sp.Symbol.__xnew__(cls, name, **assumptions)
        made.graph, made.label, made.unit = None, whole_scripts(label) or name, unit(units)
        return made

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.name, self.label, self.unit.text), self._assumptions_orig

    def _hashable_content(self) -> tuple[Any, ...]:
        return (*super()._hashable_content(), self.label, self.unit.text)

    # Python and sympy ask these four of a symbol, and they give it the chance to object: see guards.py.

    def __hash__(self) -> int:
        guards.refuse_membership(self, sys._getframe(1))
        return self._mhash or super().__hash__()

    @property
    def free_symbols(self) -> set[Variable]:
        guards.refuse_misuse(self, sys._getframe(1))
        return {self}

    def expand(self, *args: Any, **hints: Any) -> Variable:
        guards.refuse_misuse(self, sys._getframe(1))
        return self

    def _xreplace(self, rule: Any) -> Any:
        guards.refuse_misuse(self, sys._getframe(1))
        return super()._xreplace(rule)

    @property
    def words(self) -> list[str]:
        """The words of its own name, without the part that it is in."""
        return re.findall("[a-z]+", self.name.rpartition(".")[2].lower()) or [""]

    def _latex(self, printer: Any) -> str:
        return self.label

    def __format__(self, spec: str) -> str:
        if spec:
            raise SheetError(f'{self.name} is a symbol: its value is sheet.evaluate()["{self.name}"].')
        return str(self)

    def _pythoncode(self, printer: Any) -> str:
        # sympy's code printers dispatch on the class's name, and have a Variable of their own.
        return str(printer._print_Symbol(self))

    _numpycode = _mpmathcode = _pythoncode


class Constant(Variable):
    """A fixed value with a unit. Its name is the value as written."""

    __slots__ = ()
    varies = False

    @property
    def magnitude(self) -> float:
        return float(self.name.partition(" ")[0])

    @property
    def si(self) -> float:
        return float(self.unit.to_si(self.magnitude))


def constant(magnitude: float, units: Unit) -> Constant:
    number = f"{magnitude:.{12 if float(f'{magnitude:.10g}') == float(f'{magnitude:.12g}') else 5}g}"
    if "e" in number:
        digits, _, exponent = number.partition("e")
        number = rf"{digits} \times 10^{{{int(exponent)}}}"
    sign = {"positive": True} if units.to_si(magnitude) > 0 else {"real": True}
    label = number + (r"\," + units.latex if units.text else "")
    made: Constant = Constant(f"{float(magnitude)!r} {units.text}", label, units.text, **sign)
    return made


def const(value: str) -> Constant:
    """A fixed value with a unit, for use in an expression: `const("9.81 m/s^2")`."""
    if not isinstance(value, str):
        raise SheetError(f'const takes text, with any unit inside the quotes: const("{value} mm").')
    try:
        number, units = split_value(value)
        return constant(number, unit(units))
    except InputError as error:
        raise InputError(f"const({value!r}): {error}.") from None


def unknown(symbol: str, unit: str = "", **assumptions: bool) -> Variable:
    """A symbol with a unit and no value: the unknown of a derivation, or the abscissa of a plot or an integral.

    It is real unless sympy assumptions such as `positive=True` say more.
    """
    made: Variable = Variable(f"?{symbol}", symbol.strip("$"), unit, **{"real": True, **assumptions})
    return made


class Column(Variable):
    """One column of a table. Its name has a `*` where each cell's id has the row's name."""

    __slots__ = ()

    def at(self, row: str) -> Variable:
        """The cell in one row."""
        if not isinstance(row, str):
            raise SheetError(f"{self.name}: .at() takes the name of a row, not {row!r}.")
        made: Variable = Variable(self.cell(row), subscripted(self.label, row), self.unit.text, real=True)
        made.graph = self.graph
        return made

    def cell(self, row: str) -> str:
        return str(self.name.replace("*", row))

    def max(self) -> Expr:
        return Largest(self)

    def min(self) -> Expr:
        return Smallest(self)

    def sum(self) -> Expr:
        return Total(self)

    def at_max(self, other: Column) -> Expr:
        """The cell in the row where `other` is largest; the first such row, if several are."""
        return AtLargest(self, other)


class Reduction(sp.Function):
    """One value from all rows of a column."""

    is_real = True


class Largest(Reduction):
    pass


class Smallest(Reduction):
    pass


class Total(Reduction):
    pass


class AtLargest(Reduction):
    pass


class Root(sp.Function):
    """Root(residual, x, low, high): the x between the bounds at which the residual is zero."""


class Output(sp.Function):
    """Output(routine, index): one of a routine's results. The routine is a plain symbol of its name."""


class Valid(sp.Function):
    """Valid(result, value, low, high, message): the result, flagged when the value is outside its bounds."""

    @classmethod
    def eval(cls, result: Expr, value: Expr, low: Expr, high: Expr, message: Expr) -> Expr:
        if all(term.is_comparable for term in (value, low, high)) and low <= value <= high:
            return result
        return None

    def _eval_derivative(self, symbol: Expr) -> Expr:
        return Valid(self.args[0].diff(symbol), *self.args[1:])

    def _eval_evalf(self, precision: int) -> Expr:
        return self.args[0]._eval_evalf(precision)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        inner = printer._print(self.args[0])
        return rf"\left({inner}\right)^{{{exp}}}" if exp else rf"\left({inner}\right)"


def valid(result: Expr, value: Expr, low: Expr, high: Expr, message: str) -> Expr:
    """`result`, flagged with `message` in every view when `value` is outside `low` to `high`. A bound may be None."""
    bounds = (sp.S.NegativeInfinity if low is None else low, sp.oo if high is None else high)
    return Valid(result, value, *(as_expression(bound, message) for bound in bounds), Str(message))


def as_expression(value: Expr, where: str) -> Expr:
    """A sympy expression from an expression, a number, or a value with a unit. A string is never evaluated."""
    if isinstance(value, str):
        return const(value)
    if hasattr(value, "unit_items"):
        if isinstance(value.magnitude, sp.Basic) or getattr(value.magnitude, "ndim", False):
            raise SheetError(
                f'{where}: inside an expression, write a fixed value as const("10 mm"), not as a quantity.'
            )
        return constant(float(value.magnitude), unit_of(value))
    try:
        expression = sp.sympify(value, strict=True)
    except sp.SympifyError:
        expression = None
    if isinstance(value, list | tuple | sp.NDimArray) or any(
        getattr(value, kind, 0) for kind in ("is_Matrix", "is_Vector", "ndim")
    ):
        raise SheetError(f"{where}: {VECTOR}.")
    if not isinstance(expression, sp.Expr):
        raise SheetError(f"{where}: expected one expression or number, got {value!r}.")
    return expression


def branches(expr: Expr) -> list[Expr]:
    """The arguments of which one, or the size of one, is the value of an expression such as Max, Piecewise or Abs."""
    if isinstance(expr, sp.Max | sp.Min):
        return list(expr.args)
    if isinstance(expr, sp.Piecewise):
        return [value for value, _ in expr.args]
    return [expr.args[0]] if isinstance(expr, sp.Abs | Valid | Reduction | sp.UnevaluatedExpr | sp.Mod) else []


def subexpressions(expr: Expr) -> list[Expr]:
    """An expression and all inside it. sympy's own traversal takes several times as long on a deep one."""
    found = [expr]
    for part in found:
        found += part.args
    return found
