"""The functions that generated code calls, for arrays and for single floats.

The array versions give NaN where a value is undefined. The float versions are several times faster and raise
instead; the caller then falls back on the array versions, so both give the same answers.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, reduce
from types import FunctionType
from typing import Any

import numpy as np
import pint

from calclib.sheet.errors import InputError, SheetError
from calclib.sheet.units import rounding
from calclib.sheet.units.registry import Unit, unit_of
from calclib.sheet.units.rounding import ROUNDING, whole, whole_each, zeroed_each

_SMOOTH = ["sinh", "cosh", "tanh", "exp", "sqrt"]
_ENDING_AT_ONE = ["asin", "acos", "acosh", "atanh"]
FLOAT_ERRORS = (ArithmeticError, ValueError)


def _folded(function: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *values: reduce(function, values)


def _where(condition: Any, then: Any, otherwise: Any) -> Any:
    """`np.where` is slow, and in most arrays every design takes the same branch."""
    if isinstance(condition, np.ndarray) and (count := np.count_nonzero(condition)) in (0, condition.size):
        taken = then if count else otherwise
        if np.shape(taken) == condition.shape and {np.shape(then), np.shape(otherwise)} <= {(), condition.shape}:
            return taken
    return np.where(condition, then, otherwise)[()]


def chosen(condition: Any, then: Any, otherwise: Any, *operands: Any) -> Any:
    """One branch or the other; neither where an operand of the condition is undefined."""
    undefined = reduce(np.logical_or, map(np.isnan, operands), np.False_)
    return _where(undefined, np.nan, _where(condition, then, otherwise))


def _at_largest(values: list[Any], keys: list[Any]) -> Any:
    largest = reduce(np.maximum, keys)
    least = largest * np.where(largest > 0, 1 - ROUNDING, 1 + ROUNDING)  # that counts as equal to it
    value: Any = np.nan
    for candidate, key in zip(reversed(values), reversed(keys), strict=True):
        value = _where(key >= least, candidate, value)
    return value


def _ending_at_one_each(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def run(value: Any) -> Any:
        if rounding.largest(value) < 1 - ROUNDING:
            return function(value)
        return function(np.where(abs(abs(value) - 1) <= ROUNDING, np.sign(value), value)[()])

    return run


def _tan_each(angle: Any) -> Any:
    value = zeroed_each(np.tan(angle), angle)
    if rounding.largest(value) * rounding.largest(angle) * ROUNDING < 1:
        return value
    return np.where(abs(value * angle) * ROUNDING >= 1, np.copysign(np.inf, np.sin(angle)), value)[()]


def _raised(base: Any, exponent: int) -> Any:
    """A small whole power by multiplying, which for arrays takes a fraction of the time."""
    square = base * base
    return square * base if exponent == 3 else square * square


@cache
def _gauss(points: int) -> tuple[Any, Any]:
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return (nodes + 1) / 2, weights / 2


def _adaptive(function: Callable[..., Any], low: float, high: float, *values: float) -> float:
    from scipy.integrate import quad

    def integrate(integrand: Callable[[Any], Any], tolerance: float) -> tuple[float, float]:
        area, error, _, *trouble = quad(integrand, low, high, epsabs=0, epsrel=tolerance, limit=200, full_output=True)
        # At a pole, quad extrapolates to a finite value with a small error, and says so only in words.
        return area, math.inf if trouble and "divergent" in trouble[0] else error

    area, error = integrate(lambda x: function(np.float64(x), *values), 1e-10)
    if error <= 1e-7 * abs(area):
        return float(area)
    # An integral that cancels to nothing is judged against its parts.
    size, size_error = integrate(lambda x: abs(function(np.float64(x), *values)), 1e-3)
    return float(area) if size_error < size and error <= 1e-7 * size else math.nan


def _integral(function: Callable[..., Any], *arguments: Any) -> Any:
    """Gauss quadrature on all designs at once; where two orders disagree, as at a kink, adaptive quadrature."""
    arrays = np.broadcast_arrays(*arguments)
    low, high, *values = columns = [np.asarray(array, float).reshape(-1, 1) for array in arrays]
    coarse, fine = (
        ((high - low) * function(low + (high - low) * nodes, *values) * weights).sum(axis=1)
        for nodes, weights in (_gauss(15), _gauss(32))
    )
    fine[(low == high)[:, 0]] = coarse[(low == high)[:, 0]] = 0.0
    known = ~reduce(np.logical_or, map(np.isnan, columns))[:, 0]
    for index in np.flatnonzero(known & ~(abs(fine - coarse) <= 1e-9 * abs(fine))):
        fine[index] = _adaptive(function, *(column[index, 0] for column in columns))
    return fine.reshape(arrays[0].shape)[()]


def _root(function: Callable[..., Any], low: Any, high: Any, *values: Any) -> Any:
    """The root between the bounds; NaN where the residual does not change sign, or only jumps across zero."""
    from scipy.optimize.elementwise import find_root

    found = find_root(function, (np.minimum(low, high), np.maximum(low, high)), args=values)
    ends = np.maximum(abs(function(np.asarray(low), *values)), abs(function(np.asarray(high), *values)))
    root = np.where(found.success & (abs(found.f_x) <= 1e-7 * ends), found.x, np.nan)
    noise = ROUNDING * np.maximum(abs(low), abs(high))
    for bound in map(np.asarray, (low, high) if np.isnan(root).any() else ()):  # rounding may put it just outside
        before, after = function(bound - noise, *values), function(bound + noise, *values)
        at_bound = (before * after < 0) & (abs(before) < 1e-7 * ends)
        root = np.where(np.isnan(root) & at_bound, bound, root)
    return root[()]


ARRAYS: dict[str, Any] = {name: getattr(np, name) for name in _SMOOTH} | rounding.COMPARISONS
ARRAYS |= {name: _ending_at_one_each(getattr(np, "arc" + name[1:])) for name in _ENDING_AT_ONE}
ARRAYS |= {
    "inf": np.inf,
    "minus": rounding.minus_each,
    "total": rounding.total_each,
    "whole": whole_each,
    "power": np.power,
    "raised": _raised,
    "sin": lambda angle: zeroed_each(np.sin(angle), angle),
    "cos": lambda angle: zeroed_each(np.cos(angle), angle),
    "tan": _tan_each,
    "log": lambda value: zeroed_each(np.log(value), 1.0),
    "atan": np.arctan,
    "asinh": np.arcsinh,
    "atan2": lambda y, x: np.arctan2(y + 0.0, x + 0.0),  # adding zero turns -0.0 into 0.0
    "floor": lambda value: np.floor(whole_each(value)),
    "ceiling": lambda value: np.ceil(whole_each(value)),
    "sign": np.sign,
    "Abs": np.abs,
    "Mod": lambda value, divisor: rounding.minus_each(value, divisor * np.floor(whole_each(np.divide(value, divisor)))),
    "Max": _folded(np.maximum),
    "Min": _folded(np.minimum),
    "And": _folded(np.logical_and),
    "Or": _folded(np.logical_or),
    "Not": np.logical_not,
    "choose": lambda condition, then, otherwise, *operands: chosen(condition, then(), otherwise(), *operands),
    "typed_or": lambda typed, rule: _where(np.isnan(typed), rule, typed),
    "undefined": lambda: np.nan,
    "Largest": lambda values: reduce(np.maximum, values),
    "Smallest": lambda values: reduce(np.minimum, values),
    "Total": lambda values: rounding.total_each(*values),
    "AtLargest": _at_largest,
    "integral": _integral,
    "root": _root,
    "defined": np.float64,
}


def defined(value: Any) -> float:
    """A float that is not NaN: Python's max, min and comparisons would silently drop one."""
    if value != value:
        raise ValueError("undefined")
    return float(value)


def _on_floats(function: Callable[..., Any]) -> Callable[..., float]:
    # The body was written against the float functions, which take one value at a time.
    def run(body: Callable[..., Any], *values: float) -> float:
        vectorised = FunctionType(body.__code__, ARRAYS)
        with np.errstate(all="ignore"):
            return defined(function(vectorised, *map(np.float64, values)))

    return run


def _ending_at_one(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda value: function(math.copysign(1.0, value) if abs(abs(value) - 1) <= ROUNDING else value)


def _with_zeros(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda angle: 0.0 if abs(value := function(angle)) <= ROUNDING * abs(angle) else value


def _tan(angle: float) -> float:
    value = math.tan(angle)
    if abs(value * angle) * ROUNDING >= 1:
        raise OverflowError("the tangent of a right angle")
    return value


FLOATS: dict[str, Any] = {name: getattr(math, name) for name in [*_SMOOTH, "atan", "asinh"]} | rounding.COMPARISONS
FLOATS |= {name: _ending_at_one(getattr(math, name)) for name in _ENDING_AT_ONE}
FLOATS |= {
    "inf": math.inf,
    "minus": rounding.minus,
    "total": rounding.total,
    "whole": whole,
    "power": math.pow,
    "raised": pow,
    "sin": _with_zeros(math.sin),
    "cos": _with_zeros(math.cos),
    "tan": _with_zeros(_tan),
    "log": lambda value: 0.0 if abs(value - 1) <= ROUNDING else math.log(value),
    "atan2": lambda y, x: math.atan2(y + 0.0, x + 0.0),
    "floor": lambda value: float(math.floor(whole(value))),
    "ceiling": lambda value: float(math.ceil(whole(value))),
    "sign": lambda value: float((value > 0) - (value < 0)),
    "Abs": abs,
    "Mod": lambda value, divisor: rounding.minus(value, divisor * math.floor(whole(value / divisor))),
    "Max": max,
    "Min": min,
    "And": lambda *tests: all(tests),
    "Or": lambda *tests: any(tests),
    "Not": lambda test: not test,
    "choose": lambda condition, then, otherwise, *operands: then() if condition else otherwise(),
    "typed_or": lambda typed, rule: rule if typed != typed else typed,
    "undefined": lambda: defined(math.nan),
    "Largest": max,
    "Smallest": min,
    "Total": lambda values: rounding.total(*values),
    "AtLargest": lambda values, keys: defined(_at_largest(values, keys)),
    "integral": _on_floats(_integral),
    "root": _on_floats(_root),
    "defined": defined,
}


# An author's own Python functions. They get and give pint quantities, so that their units are checked too.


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
