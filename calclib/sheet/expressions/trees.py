"""Walking an expression as it was written."""

from collections.abc import Iterator

import sympy as sp

from calclib.sheet.expressions.symbols import Expr, Reduction, Valid


def branches(expr: Expr) -> list[Expr]:
    """The arguments of which one, or the size of one, is the value of an expression such as Max, Piecewise or Abs."""
    if isinstance(expr, sp.Max | sp.Min):
        return list(expr.args)
    if isinstance(expr, sp.Piecewise):
        return [value for value, _ in expr.args]
    return [expr.args[0]] if isinstance(expr, sp.Abs | Valid | Reduction | sp.UnevaluatedExpr | sp.Mod) else []


def subexpressions(expr: Expr) -> Iterator[Expr]:
    """An expression and all inside it."""
    stack = [expr]
    while stack:
        yield (part := stack.pop())
        stack += part.args
