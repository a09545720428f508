"""Pieces of an Excel formula, each with its unit and with how tightly it binds."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from enum import IntEnum

from calclib.sheet.units.registry import Unit
from calclib.sheet.units.rounding import ROUNDING

INFINITY = 1e50  # Excel has none. This one survives a sixth power, and its reciprocal adds nothing to a real value.
_MOST_TERMS = 250  # MAX takes 255


class Binding(IntEnum):
    SUM = 0
    PRODUCT = 1
    POWER = 2
    ATOM = 3


class Term(str):
    """Formula text whose value, times `scale`, is in SI.

    Cells hold values in their own units. Carrying the scale along leaves one factor at the end of a formula, where
    converting each cell to SI would leave one at every name.
    """

    scale: float
    binding: Binding

    def __new__(cls, text: str, scale: float = 1.0, binding: Binding = Binding.ATOM) -> Term:
        term = super().__new__(cls, text)
        term.scale, term.binding = scale, binding
        return term

    def bound(self, at_least: Binding) -> str:
        """The text, in brackets unless it binds this tightly."""
        return self if self.binding >= at_least else f"({self})"

    def to(self, scale: float) -> Term:
        """The same value in another unit."""
        factor = self.scale / scale
        if self == "0" or math.isclose(factor, 1, rel_tol=1e-14):
            return Term(self, scale, self.binding)
        return Term(self.bound(Binding.PRODUCT) + _times(factor), scale, Binding.PRODUCT)


def digits(value: float) -> str:
    return f"{value:.15G}"  # as many as Excel keeps


def cell_term(cell: str, unit: Unit) -> Term:
    """A cell that holds a value in this unit. °C are compared, and divided, from 0 K."""
    if unit.offset:
        return Term(f"{cell}+{digits(unit.offset / unit.scale)}", unit.scale, Binding.SUM)
    return Term(cell, unit.scale)


def magnitude(term: Term) -> Term:
    plain = re.fullmatch(r"-?([\d.]+(E[-+]?\d+)?)", term)
    unsigned = re.sub(r"^-(?=\w+$)", "", term)
    return Term(plain[1] if plain else f"ABS({unsigned})", term.scale)


def greatest(terms: Sequence[Term]) -> Term:
    scale = terms[0].scale
    alike = list(dict.fromkeys(term.to(scale) for term in terms))[:_MOST_TERMS]
    return alike[0] if len(alike) == 1 else Term(f"MAX({','.join(alike)})", scale)


def slack_of(sizes: Sequence[Term], scale: float) -> str:
    """The rounding that values of these sizes may hold, in the unit of this scale."""
    return f"{digits(ROUNDING)}*{greatest([size.to(scale) for size in sizes]).bound(Binding.PRODUCT)}"


def comparison(left: Term, operator: str, right: Term, sizes: Sequence[Term] = ()) -> Term:
    """As on the sheet, values that differ only by rounding are equal. `sizes` are the terms that cancelled in them."""
    sizes = [size for size in (magnitude(right), *sizes) if size != "0"]
    exact = {"==": "=", "!=": "<>"}.get(operator, operator)
    if not sizes:
        text = f"{left}{exact}{right}"
    elif operator in ("==", "!="):
        apart = left if right == "0" else f"{left}-{right.bound(Binding.PRODUCT)}"
        text = f"ABS({apart}){'<=' if operator == '==' else '>'}{slack_of(sizes, left.scale)}"
    else:
        text = f"{left}{operator}{right}{'+' if operator in ('<=', '>') else '-'}{slack_of(sizes, left.scale)}"
    return Term(text, binding=Binding.SUM)


def _times(factor: float) -> str:
    """A factor as an engineer would write it: /1000, *PI()/180."""
    forms = {"*{}": factor, "/{}": 1 / factor, "*PI()/{}": math.pi / factor, "*{}/PI()": factor * math.pi}
    for form, number in forms.items():
        short = float(f"{number:.6g}")
        if short >= 1 and math.isclose(short, number, rel_tol=1e-14):
            return form.format(digits(short))
    return f"*{digits(factor)}"
