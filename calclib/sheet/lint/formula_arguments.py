"""A formula's arguments whose dimension does not say all: angles, speeds and temperatures."""

import inspect
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np
import pint
import sympy as sp

from calclib.sheet.errors import InputError, SheetError
from calclib.sheet.expressions.symbols import Expr, Variable, subexpressions
from calclib.sheet.lint.angular_units import counts_turns
from calclib.sheet.lint.monomials import monomials
from calclib.sheet.lint.pure_numbers import is_angle, looks_like_degrees
from calclib.sheet.units.dimensions import PER_TIME, PURE
from calclib.sheet.units.registry import Unit, unit, unit_of

_ARGUMENT = re.compile(r"^\s+(\w+):(?:(?!\n\s*\w+:).)*?\[([^\]\n]+)\]$", re.MULTILINE | re.DOTALL)


def _in_degrees(values: Any, maker: str = "Q") -> str:
    """The mend for bare numbers that nobody would mean as radians."""
    sizes = np.asarray(values, float).ravel()
    sizes = sizes[np.isfinite(sizes)]
    found = sizes[abs(sizes).argmax()] if sizes.size else 0.0
    mend = f'it would take {found:g} as radians: give it with its unit, as {maker}("{found:g} deg")'
    return mend if looks_like_degrees(found) else ""


def refuse_bare_angles(expr: Expr, bare: Mapping[Expr, Any], where: str) -> None:
    """Refuse degrees without their unit, where a formula takes the sine of one of the `bare` numbers, or the like."""
    for part in subexpressions(expr) if bare else ():
        beside_an_angle = (part.is_Add or isinstance(part, sp.Rel)) and any(map(is_angle, part.args))
        for angle in part.args if beside_an_angle or isinstance(part, sp.sin | sp.cos | sp.tan) else ():
            for term in monomials(angle):
                alone = list(term.powers.values()) == [1] and abs(term.coefficient) in (0.5, 1, 2)
                if alone and (mend := _in_degrees(bare.get(next(iter(term.powers)), 0))):
                    raise SheetError(f"{where}: {mend}.")


class ArgumentUnits:
    """The units that a formula's docstring gives its arguments, in lines such as `speed: speed n [rpm]`."""

    def __init__(self, function: Callable[..., Any]):
        self._function = function

    @cached_property
    def _units(self) -> dict[str, Unit]:
        found = {}
        for name, text in _ARGUMENT.findall(self._function.__doc__ or ""):
            try:
                units = unit(text)
            except InputError:
                continue  # brackets may hold anything in an author's own docstring
            if units.dimension.angle == 1 or units.offset or units.is_difference:
                found[name] = units
        return found

    def _given(self, args: Any, kwargs: Any) -> Iterator[tuple[str, Any, Unit]]:
        names = inspect.signature(self._function).parameters if self._units else ()
        given = dict(zip(names, args, strict=False)) | kwargs
        for name in self._units.keys() & given.keys():
            for value in given[name] if isinstance(given[name], list | tuple) else [given[name]]:
                yield f"{self._function.__name__}, {name}", value, self._units[name]

    def verify(self, args: Any, kwargs: Any, error: type[Exception]) -> None:
        """Refuse an argument of the right dimension and the wrong kind."""
        for where, value, wanted in self._given(args, kwargs):
            is_angular = wanted.dimension.matches(PURE)
            if isinstance(value, Variable | pint.Quantity):
                have = value.unit if isinstance(value, Variable) else unit_of(value)
                if mend := _mend(have, wanted):
                    raise error(f"{where}: {mend}.")
            elif isinstance(value, sp.Expr) and wanted.dimension.angular_speed and counts_turns(value):
                raise error(f'{where}: {_mend(unit("Hz"), wanted)}, or multiply this by const("1 turn").')
            elif isinstance(value, sp.Number) and is_angular and (mend := _in_degrees(value, "const")):
                raise error(f"{where}: {mend}.")

    def warnings(self, args: Any, kwargs: Any) -> Iterator[str]:
        """In a call on numbers, the angles and speeds that do not say what they count."""
        for where, value, wanted in self._given(args, kwargs):
            is_angular = wanted.dimension.matches(PURE)
            have = unit_of(value) if isinstance(value, pint.Quantity) else unit("")
            numbers = np.asarray(getattr(value, "magnitude", value))
            if have.dimension == PER_TIME and wanted.dimension.angular_speed:
                yield f"{where}: {have.text} is taken as radians. Give it in rev/s if it counts turns, else in rad/s."
            elif not have.text and is_angular and numbers.dtype.kind in "iuf":
                yield from [f"{where}: {mend}."] if (mend := _in_degrees(numbers)) else []


def _mend(have: Unit, wanted: Unit) -> str:
    if have.counts_turns and wanted.dimension.angular_speed:
        return "Hz and 1/min would be taken as radians, and be out by 2π: give the speed in rpm or rev/s"
    if have.is_difference and wanted.offset:
        return f"{have.pretty} is a difference, and a temperature is needed: give it in degC or K"
    if have.offset and wanted.is_difference:
        return f"{have.pretty} is a temperature, and a difference is needed: give it in delta_degC or K"
    return ""
