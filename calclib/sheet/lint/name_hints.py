"""What the name of a value says about it, where its unit leaves two meanings open.

A lead and a radius are both in mm. A hint can only bring a warning or spare one: it never refuses anything.
"""

import re

from calclib.sheet.expressions.symbols import Constant, Variable
from calclib.sheet.units.registry import unit

_LENGTH = unit("m").dimension


def _words(symbol: Variable) -> list[str]:
    """The words of its own name, without the part that it is in."""
    return [] if isinstance(symbol, Constant) else re.findall("[a-z]+", symbol.name.rpartition(".")[2].lower())


def is_length_named(symbol: Variable, *nouns: str) -> bool:
    """Whether a length's name ends in one of these nouns: screw_lead is a lead, and lead_screw_length is not."""
    return symbol.unit.dimension == _LENGTH and any(word in nouns for word in _words(symbol)[-1:])


def is_rise(symbol: Variable) -> bool:
    """Whether kelvins are called a difference of temperatures."""
    nouns = {"rise", "drop", "difference", "delta", "change", "step", "swing", "increase"}
    return symbol.label.startswith((r"\Delta", "Δ", "dT")) or not nouns.isdisjoint(_words(symbol))
