"""What the condition of a warning may hold besides values, and the logic that joins its parts."""

from collections.abc import Iterable

import sympy as sp
from sympy.core.symbol import Str

from calclib.sheet.expressions.symbols import Expr


class Query(sp.Expr):
    """A question about the design. Generated code reads its answer as it reads an id's value."""

    @property
    def name(self) -> str:
        return str(self.args[0].name)


class Typed(Query):
    """Typed(input): it has a value of its own, in place of its rule."""


class Overridden(Query):
    """Overridden(input): it was set on top of the notebook's own value."""


class OutOfRange(Query):
    """OutOfRange(value): it rests on a formula outside its range."""


class At(Query):
    """At(expression, load case, row): its value under another load case, or in one row of a table."""

    @property
    def parts(self) -> tuple[Expr, str, str | None]:
        return self.args[0], self.args[1].name, self.args[2].name or None


def at(expr: Expr, case: str = "", row: str | None = None) -> Expr:
    return At(expr, Str(case), Str(row or ""))


def any_of(tests: Iterable[Expr]) -> Expr:
    return _joined(sp.Or, tests, sp.false, sp.true)


def all_of(tests: Iterable[Expr]) -> Expr:
    return _joined(sp.And, tests, sp.true, sp.false)


def negated(test: Expr) -> Expr:
    return ~test if test is sp.true or test is sp.false else sp.Basic.__new__(sp.Not, test)


def _joined(kind: type, tests: Iterable[Expr], neutral: Expr, decisive: Expr) -> Expr:
    kept = dict.fromkeys(test for test in tests if test is not neutral)
    if decisive in kept:
        return decisive
    return sp.Basic.__new__(kind, *kept) if len(kept) > 1 else next(iter(kept), neutral)
