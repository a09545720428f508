"""The one rule for rounding: two values that differ by at most a part in 10¹² are the same value.

100 mm + 200 mm is 0.30000000000000004 m in binary, and no verdict may turn on that last digit. The rule is applied
where a comparison or a jump reads a value, and to a sum that cancels, since its noise is not small beside what is left.
"""

import math
import operator
from functools import reduce
from typing import Any

import numpy as np

ROUNDING = 1e-12
RELATIONS = ("at_least", "above", "at_most", "below")
_UP, _DOWN = 1 + ROUNDING, 1 - ROUNDING
CANCELLED = 2e-3  # in a sum that keeps more of its largest term than this, the noise is within ROUNDING
_DIGITS, _LAST_BITS = 10, 1e-15


# Comparisons, of floats and arrays alike. They multiply, so that an infinite limit stays one. NaN compares false.


def _factor(limit: Any, if_positive: float, otherwise: float) -> Any:
    positive = limit > 0
    if isinstance(positive, np.ndarray):
        return if_positive if positive.all() else np.where(positive, if_positive, otherwise)
    return if_positive if positive else otherwise


def at_most(value: Any, limit: Any) -> Any:
    return value <= limit * _factor(limit, _UP, _DOWN)


def above(value: Any, limit: Any) -> Any:
    return value > limit * _factor(limit, _UP, _DOWN)


def at_least(value: Any, limit: Any) -> Any:
    return value >= limit * _factor(limit, _DOWN, _UP)


def below(value: Any, limit: Any) -> Any:
    return value < limit * _factor(limit, _DOWN, _UP)


def equal(value: Any, other: Any) -> Any:
    return at_most(value, other) & at_least(value, other)


def unequal(value: Any, other: Any) -> Any:
    return above(value, other) | below(value, other)


COMPARISONS = {test.__name__: test for test in (at_most, above, at_least, below, equal, unequal)}


def holds(value: Any, relation: str, limit: Any) -> Any:
    """Whether a value keeps to a limit. One that differs only by rounding is at the limit."""
    if type(limit) is float and limit > 0 and relation == "at_least":  # most checks, without two more calls
        return value >= limit * _DOWN
    return COMPARISONS[relation](value, limit)


# Single floats


def settled(value: float, size: float) -> float:
    """What is left of terms as large as `size`: zero if it is noise, and 0.005 for 500.005 - 500, not 0.00499999."""
    if abs(value) <= ROUNDING * size:
        return 0.0
    shift = 10.0 ** min(_DIGITS - math.floor(math.log10(size)), 300)
    short = round(value * shift) / shift
    return short if abs(value - short) <= _LAST_BITS * size else value


def minus(a: float, b: float) -> float:
    value = a - b
    return settled(value, abs(a)) if abs(value) < CANCELLED * abs(a) else value


def total(*terms: float) -> float:
    value = size = 0.0
    for term in terms:
        value += term
        if abs(term) > size:
            size = abs(term)
    return settled(value, size) if abs(value) < CANCELLED * size else value


def whole(value: float) -> float:
    """The whole number that a value misses only by rounding, or else the value."""
    nearest = float(round(value))
    return nearest if abs(value - nearest) <= ROUNDING * abs(value) else value


# Arrays. Few of them hold a value that the rule changes, and their extremes tell that more quickly than a mask.


def largest(value: Any) -> Any:
    """The largest magnitude in an array; NaN if it holds one."""
    if isinstance(value, np.ndarray):
        return max(np.maximum.reduce(value, None, initial=0), -np.minimum.reduce(value, None, initial=0))
    return abs(value)


def _lowest(value: Any) -> Any:
    return np.minimum.reduce(value, None, initial=np.inf) if isinstance(value, np.ndarray) else value


def clear_of_zero(value: Any, margin: float) -> bool:
    """Whether all values lie to one side of zero, by more than a margin."""
    return bool(_lowest(value) > margin or np.maximum.reduce(value, None, initial=-np.inf) < -margin)


def _settled_each(value: Any, terms: tuple[Any, ...]) -> Any:
    if not isinstance(value, np.ndarray):
        size = max(map(abs, terms))
        return np.float64(settled(value, size) if abs(value) < CANCELLED * size else value)
    if clear_of_zero(value, CANCELLED * max(map(largest, terms))):
        return value
    sizes = reduce(np.maximum, map(abs, terms))
    cancelled = np.nonzero(abs(value) < CANCELLED * sizes)
    if cancelled[0].size:
        left, size = value[cancelled], np.broadcast_to(sizes, value.shape)[cancelled]
        shift = 10.0 ** np.minimum(_DIGITS - np.floor(np.log10(size)), 300)
        short = np.rint(left * shift) / shift
        short = np.where(abs(left - short) <= _LAST_BITS * size, short, left)
        value[cancelled] = np.where(abs(left) <= ROUNDING * size, 0.0, short)
    return value


def minus_each(a: Any, b: Any) -> Any:
    return _settled_each(a - b, (a if isinstance(b, np.ndarray) else b,))  # two that cancel are of one size


def total_each(*terms: Any) -> Any:
    value = reduce(operator.add, terms)
    return value if len(terms) == 1 or all(_lowest(term) >= 0 for term in terms) else _settled_each(value, terms)


def whole_each(value: Any) -> Any:
    nearest = np.rint(value)
    return np.where(abs(value - nearest) <= ROUNDING * abs(value), nearest, value)[()]


def zeroed_each(value: Any, size: Any) -> Any:
    """Zero where a value is only the noise of one as large as `size`, as the cosine of 90° is."""
    if isinstance(value, np.ndarray) and clear_of_zero(value, ROUNDING * largest(size)):
        return value
    return np.where(abs(value) <= ROUNDING * abs(size), 0.0, value)[()]
