"""What the form of an expression says of its sign. It spares the note bars and flags that could change nothing."""

from functools import lru_cache

import sympy as sp

from calclib.sheet.expressions.symbols import Constant, Expr, Valid

# Marks of our own: sympy's `positive` would make `solve` drop roots.
_MARKS = {"above_zero": 1, "not_negative": 0}


@lru_cache(maxsize=4096)
def _of_symbol(symbol: Expr) -> int:
    assumptions = symbol.assumptions0
    marked = [sign for name, sign in _MARKS.items() if name in assumptions]
    return marked[0] if marked else 1 if symbol.is_positive else 0 if symbol.is_nonnegative else -1


def least_sign(expr: Expr) -> int:
    """1 if an expression is surely positive, 0 if surely not negative, else -1.

    sympy's own assumptions are slow, and unreliable on an expression that is kept as written.
    """
    if isinstance(expr, Constant):
        return (expr.si > 0) - (expr.si < 0)
    if expr.is_Symbol:
        return _of_symbol(expr)
    if expr.is_Atom:
        return 1 if expr.is_positive else 0 if expr.is_nonnegative else -1
    if isinstance(expr, Valid):
        return least_sign(expr.args[0])
    signs = [least_sign(term) for term in expr.args]
    if expr.is_Pow:
        return max(signs[0], 0) if expr.exp.is_Integer and expr.exp % 2 == 0 else signs[0]
    if expr.is_Add:
        return max(signs) if min(signs) >= 0 else -1
    if expr.is_Mul or isinstance(expr, sp.Min):
        return min(signs)
    if isinstance(expr, sp.Max):
        return max(signs)
    return max(signs[0], 0) if isinstance(expr, sp.Abs) else -1


def marks(*exprs: Expr) -> dict[str, bool]:
    """The assumptions for a symbol that stands for any of these expressions."""
    least = min(least_sign(expr) for expr in exprs if expr is not None)
    return {name: True for name, sign in _MARKS.items() if sign == least}
