"""Whether two recorded formulas are equal, apart from the units of fixed values and the order of terms and factors."""

import math
import re
from typing import Any

from calclib.sheet.units.registry import unit

TYPED = 1e-10  # the rounding of a change of unit
_VALUE = re.compile(r"\[(-?[\d.]+(?:e[-+]?\d+)?) ([^\]]+)\]|(?<![\w.])(\d[\d.]*(?:e[-+]?\d+)?)(?![\w.])")
_INNERMOST = re.compile(r"(\w*)\(([^()]*)\)")
_BETWEEN_SUMS = re.compile(r"(; | [<>=!]=? |^(?:at least|at most|above|below) )")
_UNORDERED = ("And", "Or", "Max", "Min")


def _si(found: re.Match[str]) -> float:
    return float(unit(found[2] or "").to_si(float(found[1] or found[3])))


def in_si(text: str) -> str:
    """Text with its fixed values as SI numbers, to look it up by."""
    return _VALUE.sub(lambda found: f"{_si(found):.9g}", text)


def same_formula(old: str, new: str) -> bool:
    values = [1.0]
    brackets: dict[Any, int] = {}

    def value(found: re.Match[str]) -> str:
        values.append(si := _si(found))
        return f"#{next(at for at, known in enumerate(values) if math.isclose(known, si, rel_tol=TYPED))}#"

    def bracket(found: re.Match[str]) -> str:
        arguments = list(map(_sorted, found[2].split(", ")))
        key = (found[1], *(sorted(arguments) if found[1] in _UNORDERED else arguments))
        return f"@{brackets.setdefault(key, len(brackets))}@"

    def standard_form(text: str) -> str:
        """Equal values get one number, and so do equal brackets, from the innermost outward."""
        text, count = _VALUE.sub(value, text), 1
        while count:
            text, count = _INNERMOST.subn(bracket, text)
        return _sorted(text)

    try:
        return old == new or standard_form(old) == standard_form(new)
    except ValueError:  # the description of a numeric step is free text
        return False


def _sorted(text: str) -> str:
    """Text without brackets, with the terms of each sum and the factors of each term in alphabetical order."""

    def product(term: str) -> tuple[bool, list[str]]:
        factors = term.removeprefix("-").replace(" / ", " * /").removeprefix("#0# * ")  # 1 / b * a is a / b
        return term.startswith("-"), sorted(factors.split(" * "))

    sums = [sorted(map(product, part.replace(" - ", " + -").split(" + "))) for part in _BETWEEN_SUMS.split(text)]
    return repr(sums)
