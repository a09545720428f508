"""Showing and proving what sympy derives."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.symbols import Constant, Expr, Valid
from calclib.sheet.language import _
from calclib.views.text.latex import symbolic
from calclib.views.text.line_breaking import equation
from calclib.views.text.markdown import badge, display_math, paragraphs


def derivation_markdown(items: Any) -> str:
    """Text as prose; an Eq, or a tuple of equal sides, as an equation; a dict as one equation for each entry."""
    pieces = []
    for item in items:
        if isinstance(item, str):
            pieces.append(item)
        elif isinstance(item, Mapping | list):
            pieces.append(derivation_markdown(item.items() if isinstance(item, Mapping) else item))
        else:
            sides = item.args if isinstance(item, sp.Eq) else item if isinstance(item, tuple) else (item,)
            latex = [side if isinstance(side, str) else symbolic(sp.sympify(side, strict=True)) for side in sides]
            pieces.append(display_math(equation(*latex)))
    return paragraphs(pieces)


def _exact(expr: Expr) -> Expr:
    expr = sp.sympify(expr, strict=True).replace(Valid, lambda result, *bounds: result)
    numbers = {c: sp.Float(c.si) for c in expr.atoms(Constant)}
    return sp.nsimplify(expr.xreplace(numbers).doit(), rational=True)


def prove(derived: Expr, printed: Expr) -> None:
    """Raise unless sympy reduces the difference of the two to zero."""
    difference = _exact(derived) - _exact(printed)
    if not any(reduce(difference) == 0 for reduce in (sp.expand, sp.cancel, sp.simplify)):
        steps = any("." in symbol.name for symbol in difference.free_symbols)
        advice = " A step is one symbol to sympy: substitute its expression, if the proof needs it." if steps else ""
        raise SheetError(f"Not proved: the two forms differ by {sp.simplify(difference)}.{advice}")


def proof_markdown(derived: Expr, printed: Expr, claim: str) -> str:
    sides = dict.fromkeys(symbolic(sp.sympify(side, strict=True)) for side in (derived, printed))
    lead = badge("PASS", _("Proved")) + " " + (claim or _("The two forms are equal."))
    return paragraphs([lead, display_math(equation(*sides)) if len(sides) > 1 else ""])
