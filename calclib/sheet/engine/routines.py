"""Python functions as steps: pint quantities in and out, so that their units are checked too."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pint

from calclib.sheet.errors import InputError, SheetError
from calclib.sheet.units.registry import Unit, unit_of
from calclib.sheet.units.rounding import ROUNDING


def _real(value: Any, name: str) -> Any:
    """What a function gave, as floats. NumPy would drop an imaginary part or a mask, and read text as a number."""
    array = np.asarray(value)
    if array.dtype.kind == "O":  # sympy's numbers, fractions, None
        try:
            array = array.astype(complex)
        except (TypeError, ValueError):
            array = np.asarray("")
    if array.dtype.kind not in "biufc":
        raise SheetError(f"Step {name}: its function gives {value!r}, which is not a number.")
    if array.dtype.kind == "c" and np.any(abs(array.imag) > ROUNDING * abs(array.real)):
        raise SheetError(f"Step {name}: its function gives a complex number. Return its abs(), or its .real part.")
    real = np.asarray(array.real, float)
    return (np.where(np.ma.getmaskarray(value), np.nan, real) if np.ma.isMaskedArray(value) else real)[()]


def on_si(
    function: Callable[..., Any], takes: Sequence[Unit], gives: dict[str, Unit], vectorised: bool
) -> Callable[..., tuple[Any, ...]]:
    """`function` as one of SI values. It gives NaN, then the reason, where `function` raises ValueError."""

    def to_si(value: Any, name: str, wanted: Unit) -> Any:
        have = unit_of(value) if isinstance(value, pint.Quantity) else None
        if (have is None and wanted.text) or (have and not have.dimension.matches(wanted.dimension)):
            given = have.text if have else "no unit"
            raise SheetError(f"Step {name} is declared in {wanted.text or 'no unit'}, but its function gives {given}.")
        magnitude = _real(getattr(value, "magnitude", value), name)
        if have is None:
            return magnitude
        if (have.is_difference and wanted.offset) or (have.offset and wanted.is_difference):
            kind = "a temperature: declare it in degC" if have.offset else "a difference: declare it in delta_degC"
            raise SheetError(f"Step {name} is declared in {wanted.text}, but its function gives {kind}.")
        turns = have.counts_turns * wanted.dimension.angular_speed - wanted.counts_turns * have.dimension.angular_speed
        return have.to_si(magnitude) * math.tau**turns  # 15 Hz and 900 1/min are 900 rpm

    def call(*values: Any) -> tuple[Any, ...]:
        try:
            found = function(*(units.quantity(value) for units, value in zip(takes, values, strict=True)))
        except (SheetError, pint.PintError) as error:
            raise SheetError(f"Step {next(iter(gives))}: {error}") from error
        except (InputError, ValueError, ArithmeticError) as error:
            return (*[np.nan] * len(gives), getattr(error, "translated", str(error)) or type(error).__name__)
        found = found if isinstance(found, tuple) else (found,)
        if len(found) != len(gives):
            raise SheetError(f"Step {next(iter(gives))}: its function gives {len(found)} values, not {len(gives)}.")
        return (*(to_si(value, *given) for value, given in zip(found, gives.items(), strict=True)), "")

    @lru_cache(maxsize=256)
    def one(*values: float) -> tuple[Any, ...]:
        if np.isnan(values).any():
            return (*[np.nan] * len(gives), "")
        found = call(*values)
        if any(np.ndim(value) for value in found):
            raise SheetError(f"Step {next(iter(gives))}: its function must give single values, not arrays.")
        return found

    def run(*values: Any) -> tuple[Any, ...]:
        if not any(np.ndim(value) for value in values):
            return one(*map(float, values))
        arrays = np.broadcast_arrays(*values)
        if vectorised and not (found := call(*values))[-1]:
            return (*(np.broadcast_to(value, arrays[0].shape) for value in found[:-1]), "")
        # One design's failure must not spoil the others.
        rows = [one(*map(float, design))[:-1] for design in zip(*(array.flat for array in arrays), strict=True)]
        return (*np.array(rows, float).reshape(-1, len(gives)).T.reshape(len(gives), *arrays[0].shape), "")

    return run
