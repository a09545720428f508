"""Many designs at once: a sheet's function is traced once, and then run on each chunk of the arrays.

Tracing does at once whatever no array reaches, and notes every other operation just once, however often the sheet
asks for it. The operations and their order within a formula stay as they are, so every digit does too.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np

from calclib.sheet.engine.runtime import ARRAYS, chosen

CHUNK = 32768  # designs at a time: the temporaries of a step then stay in the processor's cache
# These only call NumPy's ufuncs, which record themselves. Every other function is recorded as one operation.
_OF_UFUNCS = {"raised", "Max", "Min", "And", "Or", "Largest", "Smallest"}


class Traced(np.lib.mixins.NDArrayOperatorsMixin):
    """What stands for an array while a function is traced: a function of earlier values, or an input."""

    def __init__(self, trace: ChunkedEvaluation, function: Callable[..., Any], arguments: Sequence[Any]):
        self.trace, self.function, self.arguments = trace, function, arguments

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *arguments: Any) -> Any:
        return self.trace.call(ufunc, *arguments)

    def __pow__(self, exponent: Any) -> Any:
        return self.trace.call(np.square, self) if exponent == 2 else self.trace.call(operator.pow, self, exponent)

    def __getitem__(self, index: int) -> Any:
        return self.trace.call(operator.getitem, self, index)


def _key(value: Any) -> Any:
    return value.hex() if isinstance(value, float) else id(value)  # 0.0 equals -0.0, and divides otherwise


class ChunkedEvaluation:
    """The work that `function` does on the `arrays` among a design's inputs. They are flat, and of one size."""

    def __init__(
        self, function: Any, fixed: Mapping[str, Any], arrays: Mapping[str, Any], lookups: Mapping[str, Any]
    ) -> None:
        self._recorded: dict[tuple[Any, ...], Traced] = {}
        self._chunk = slice(0)
        scope = {
            name: partial(self.call, value) if callable(value) and name not in _OF_UFUNCS else value
            for name, value in function.__globals__.items()
        }
        scope |= {"choose": self._choose, "typed_or": self._typed_or, "AtLargest": self._at_largest}
        scope["Total"] = lambda values: scope["total"](*values)
        inputs = {name: self._record(self._cut, array) for name, array in arrays.items()}
        tables = {name: partial(self.call, lookup) for name, lookup in lookups.items()}
        self._results = FunctionType(function.__code__, scope)({**fixed, **inputs}, tables)

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        return self._record(function, *arguments) if Traced in map(type, arguments) else function(*arguments)

    def _record(self, function: Callable[..., Any], *arguments: Any) -> Traced:
        key = (id(function), *map(_key, arguments))
        if key not in self._recorded:
            self._recorded[key] = Traced(self, function, arguments)
        return self._recorded[key]

    def _cut(self, array: Any) -> Any:
        return array[self._chunk]

    def _choose(self, condition: Any, then: Callable[[], Any], otherwise: Callable[[], Any], *operands: Any) -> Any:
        if isinstance(condition, bool | np.bool_) and all(isinstance(x, float) and x == x for x in operands):
            value = then() if condition else otherwise()
            return np.float64(value) if isinstance(value, float) else value
        return self.call(chosen, condition, then(), otherwise(), *operands)

    def _typed_or(self, typed: Any, rule: Any) -> Any:
        if isinstance(typed, float):
            return self.call(np.float64, rule) if typed != typed else typed
        return self.call(ARRAYS["typed_or"], typed, rule)

    def _at_largest(self, values: list[Any], keys: list[Any]) -> Any:
        return self.call(lambda *both: ARRAYS["AtLargest"](both[: len(keys)], both[len(keys) :]), *values, *keys)

    def run(self, size: int) -> list[Any]:
        """What the function gives: an array of `size` for each value that varies, else one number. It runs once."""
        wanted = {id(result) for result in self._results}
        steps: list[tuple[int, Any, list[int], list[int]]] = []  # a value, its function, what it reads, and reads last
        values: dict[int, Any] = {}
        for step in reversed(self._recorded.values()):
            if id(step) in values or id(step) in wanted:
                new = {id(each): each for each in step.arguments if id(each) not in values}
                values |= new
                last = [key for key, each in new.items() if type(each) is Traced]
                last += [] if id(step) in values else [id(step)]
                steps.append((id(step), step.function, [*map(id, step.arguments)], last))
        steps.reverse()
        outputs: dict[int, Any] = {}
        for start in range(0, size, CHUNK):
            self._chunk = chunk = slice(start, start + CHUNK)
            for key, function, reads, last in steps:
                arguments = [values[read] for read in reads]
                if key not in wanted:
                    values[key] = function(*arguments)
                elif start and type(function) is np.ufunc:
                    values[key] = function(*arguments, out=outputs[key][chunk])
                else:
                    values[key] = value = function(*arguments)
                    if not start:
                        outputs[key] = np.empty(size, value.dtype) if isinstance(value, np.ndarray) else value
                    if isinstance(value, np.ndarray):
                        outputs[key][chunk] = value
                for read in last:
                    del values[read]
        found = [outputs.get(id(result), result) for result in self._results]
        self._recorded, self._results = {}, ()  # they refer to this object, and would keep the arrays from being freed
        return found
