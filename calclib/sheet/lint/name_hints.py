"""What the name and the symbol of a value say about it, where its unit leaves two meanings open.

A lead and a radius are both in mm. A hint never refuses anything.
"""

import re

from calclib.sheet.expressions.symbols import Constant, Expr, Variable
from calclib.sheet.units.registry import unit

_LENGTH, _VOLUME = unit("m").dimension, unit("m**3").dimension


def _words(symbol: Expr) -> list[str]:
    """The words of its own name, without the part that it is in."""
    if not isinstance(symbol, Variable) or isinstance(symbol, Constant):
        return [""]
    return re.findall("[a-z]+", symbol.name.rpartition(".")[2].lower()) or [""]


def _says(symbol: Expr, words: str, label: str) -> bool:
    labelled = isinstance(symbol, Variable) and re.match(label, symbol.label)
    return bool(labelled or set(words.split()) & set(_words(symbol)))


def is_per_turn(symbol: Variable) -> bool:
    """Whether a plain length or volume seems to be what one turn moves: a lead, a chain's pitch, a displacement."""
    kind, words = symbol.unit.dimension, _words(symbol)
    if kind != _LENGTH or is_radius(symbol) or is_diameter(symbol):
        return kind == _VOLUME
    return words[-1] in ("pitch", "turn", "rev", "revolution") or _says(symbol, "lead feed circumference", "P_{?h")


def is_radius(symbol: Variable) -> bool:
    return symbol.unit.dimension == _LENGTH and _says(symbol, "radius", "[rR](_|$)")


def is_diameter(symbol: Variable) -> bool:
    return symbol.unit.dimension == _LENGTH and _says(symbol, "diameter", "[dD](_|$)")


def is_rise(symbol: Variable) -> bool:
    """Whether kelvins seem to be a difference of temperatures."""
    words = "rise drop difference diff delta dt change step range swing increase gap margin heating cooling warming"
    return _says(symbol, words, r"\\Delta|Δ|d[Tt]")


def is_shear(symbol: Expr) -> bool:
    """Whether a value seems to be a shear stress, a strength in shear, or a torque."""
    return _says(symbol, "shear torsion torsional torque tau", r"\\?tau|τ|S_{s[euy]")
