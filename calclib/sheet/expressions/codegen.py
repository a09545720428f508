"""From a sympy expression, as written, to source code.

sympy's own code printers reorder terms and misplace brackets on unevaluated trees, so this one brackets everything.
"""

from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.conditions import Query
from calclib.sheet.expressions.signs import least_sign
from calclib.sheet.expressions.symbols import Column, Constant, Expr, Output, Reduction, Root, Valid
from calclib.sheet.unevaluated import unevaluated

_FUNCTIONS = "sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log floor ceiling sign Abs Max Min"
FUNCTIONS = frozenset([*_FUNCTIONS.split(), "Mod", "And", "Or", "Not"])
_RECIPROCALS = {"cot": sp.tan, "sec": sp.cos, "csc": sp.sin}
_COMPARISONS = {"<=": "at_most", "<": "below", ">=": "at_least", ">": "above", "==": "equal", "!=": "unequal"}


def terms_of(expr: Expr) -> list[Expr]:
    """The terms of a sum. As written, a + b + c nests one sum in the next."""
    later: list[Expr] = []
    while expr.is_Add:
        expr, later = expr.args[0], [*expr.args[1:], *later]
    return [expr, *later]


def may_cancel(terms: Sequence[Expr]) -> bool:
    return min(map(least_sign, terms)) < 0


def _subtracted(term: Expr) -> Expr | None:
    """The b of a term that was written as - b."""
    if term.is_Mul and term.args[0] is sp.S.NegativeOne:
        return sp.Mul(*term.args[1:], evaluate=False)
    return None


def is_reciprocal(factor: Expr) -> bool:
    """Whether a factor was written as a division."""
    return bool(factor.is_Pow and factor.exp is sp.S.NegativeOne)


class CodeGenerator:
    """Writes Python over the names in `runtime`. Another language overrides the methods that write its syntax.

    `name` gives the code of a parameter, a result id or a Query, and `cells` the ids of a column's cells. Inside a
    table, `row` is the row that a column stands for.
    """

    def __init__(self, name: Callable[[Any], str], cells: Callable[[Column], Sequence[str]], row: str | None = None):
        self.name, self.cells, self.row = name, cells, row
        self._bound: dict[Any, str] = {}

    def number(self, value: float) -> str:
        return f"({value!r})" if value < 0 else repr(value)

    def call(self, function: str, *arguments: str) -> str:
        return f"{function}({', '.join(arguments)})"

    def power(self, base: str, exponent: Expr) -> str:
        if exponent is sp.S.Half:
            return self.call("sqrt", base)
        if exponent.is_Integer and int(exponent) in (3, 4):
            return self.call("raised", base, str(exponent))
        if exponent.is_Integer:
            return f"({base}**{self.number(int(exponent))})"
        return self.call("power", base, self(exponent) if exponent.is_Atom else self.call("whole", self(exponent)))

    def sum(self, terms: Sequence[Expr]) -> str:
        """Terms of one sign are simply added. Others may cancel, and what is left is then cleared of noise."""
        if not may_cancel(terms):
            return self._added(terms)
        if len(terms) == 2 and (second := _subtracted(terms[1])) is not None:
            return self.call("minus", self(terms[0]), self(second))
        return self.call("total", *map(self, terms))

    def _added(self, terms: Sequence[Expr]) -> str:
        return f"({' + '.join(map(self, terms))})"

    def compare(self, left: str, operator: str, right: str) -> str:
        return self.call(_COMPARISONS[operator], left, right)

    def choose(self, condition: Expr, then: str, otherwise: str | None) -> str:
        """`otherwise` is None where no branch is left. The operands go along, so that a NaN picks no branch."""
        operands = [self(side) for test in sorted(condition.atoms(sp.Rel), key=str) for side in test.args]
        return self.call(
            "choose", self(condition), f"lambda: {then}", f"lambda: {otherwise or 'undefined()'}", *operands
        )

    def reduce(self, function: str, *columns: list[str]) -> str:
        return self.call(function, *(f"[{', '.join(column)}]" for column in columns))

    def over_interval(self, function: str, body: Expr, x: Expr, low: Expr, high: Expr) -> str:
        """An integral or a root. The body takes x and every value in it as arguments, so arrays can be cut."""
        used: dict[str, None] = {}

        def name(key: str) -> str:
            used[self.name(key)] = None
            return self.name(key)

        inner = CodeGenerator(name, self.cells, self.row)
        inner._bound = {**self._bound, x: f"x{len(self._bound)}"}
        code = inner._added(terms_of(body)) if function == "root" else inner(body)  # a root needs every digit
        values = [*self._bound.values(), *used]
        return self.call(
            function, f"lambda {', '.join([inner._bound[x], *values])}: {code}", self(low), self(high), *values
        )

    def __call__(self, expr: Expr) -> str:
        if expr.is_Symbol:
            return self._symbol(expr)
        if isinstance(expr, Query):
            return self.name(expr)
        if expr is sp.true or expr is sp.false:
            return self.compare("0", "<" if expr else ">", "1")
        if expr.is_Atom:
            if not expr.is_extended_real:
                raise SheetError(f"it holds {expr}, which is not a real number")
            return self.number(float(expr))
        if expr.is_Add:
            return self.sum(terms_of(expr))
        if expr.is_Mul or is_reciprocal(expr):
            factors = expr.args if expr.is_Mul else (expr,)
            code = "".join(f"/{self(f.base)}" if is_reciprocal(f) else f"*{self(f)}" for f in factors)
            return f"({self.number(1.0)}{code})" if code[0] == "/" else f"({code[1:]})"
        if expr.is_Pow:
            return self.power(self(expr.base), expr.exp)
        return self._function(expr)

    def _symbol(self, symbol: Expr) -> str:
        if symbol in self._bound:
            return self._bound[symbol]
        if isinstance(symbol, Constant):
            return self.number(symbol.si)
        return self.name(symbol.cell(self.row) if isinstance(symbol, Column) and self.row is not None else symbol.name)

    def _function(self, expr: Expr) -> str:
        function, args = type(expr).__name__, expr.args
        if function == "log" and len(args) == 2:
            return f"({self.call('log', self(args[0]))}/{self.call('log', self(args[1]))})"
        if function in FUNCTIONS:
            return self.call(function, *map(self, args))
        if function in _RECIPROCALS:
            return f"({self.number(1.0)}/{self(_RECIPROCALS[function](args[0], evaluate=False))})"
        if isinstance(expr, Valid | sp.UnevaluatedExpr):
            return self(args[0])
        if isinstance(expr, sp.Rel):
            return self.compare(self(args[0]), expr.rel_op, self(args[1]))
        if isinstance(expr, sp.Heaviside):
            with unevaluated():
                return self(sp.Piecewise((0, args[0] < 0), (1, args[0] > 0), (args[1], True)))
        if isinstance(expr, sp.SingularityFunction):
            x, start, power = args
            with unevaluated():
                return self(sp.Piecewise(((x - start) ** power if power else 1, x >= start), (0, True)))
        if isinstance(expr, sp.Piecewise):
            code = None
            for value, condition in reversed(args):
                code = self(value) if condition is sp.true else self.choose(condition, self(value), code)
            return str(code)
        if isinstance(expr, Reduction):
            return self.reduce(function, *([self.name(cell) for cell in self.cells(column)] for column in args))
        if isinstance(expr, Output):
            return self.call("defined", f"{self.name(args[0].name)}[{args[1]}]")
        if isinstance(expr, Root):
            return self.over_interval("root", *args)
        if isinstance(expr, sp.Integral):
            return self.over_interval("integral", expr.function, *expr.limits[0])
        raise SheetError(f"it uses {function}, which a step cannot evaluate: use a numeric step")
