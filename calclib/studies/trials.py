"""Designs tried against a study's checks."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from calclib.sheet.engine.checks import Outcome
from calclib.sheet.graph.nodes import sides_of
from calclib.studies.question import Question


class Trials:
    """One design or an array of them: the question's own, with inputs changed to SI values.

    Arrays that have an entry for each check have the checks along their first axis. `wanted` names other results
    to compute in the same pass. With `ranges`, so is what `out_of_range` needs.
    """

    def __init__(
        self, question: Question, changes: Mapping[str, Any], wanted: Sequence[str] = (), *, ranges: bool = False
    ):
        self.results = results = question.start.varied(changes)
        self.shape = results.shape
        names = [*wanted, *sides_of(question.checks)]
        self._ranged, tested = question.ranged(tuple(names)) if ranges else ([], [])
        graph = question.graph
        needed = [
            *(each.name for each in graph.requirements),
            *(each.name for each in graph.followers),
            *names,
            *tested,
        ]
        results.compute([*needed, *graph.case_loads])
        for case in results.load_cases.values():
            case.compute(needed)
        self.outcomes = [Outcome(check, results) for check in question.checks]
        self.possible = np.asarray(results.possible, bool)
        self.passes = self._stacked([outcome.passed for outcome in self.outcomes], bool)
        self.passed = self.possible & self.passes.all(axis=0)

    def _stacked(self, values: Sequence[Any], kind: type = float) -> np.ndarray:
        stack: np.ndarray = np.empty((len(values), *self.shape), kind)
        for index, value in enumerate(values):
            stack[index] = value
        return stack

    def si(self, name: str) -> np.ndarray:
        """A result's SI values; NaN where the design is impossible."""
        return np.where(self.possible, self.results.si(name), np.nan)

    @cached_property
    def limits(self) -> np.ndarray:
        return self._stacked([outcome.si_limit for outcome in self.outcomes])

    @cached_property
    def excess(self) -> np.ndarray:
        """How far each check is past its limit, in SI: negative where it passes. It serves a limit of zero too."""
        values = self._stacked([outcome.si_value for outcome in self.outcomes])
        lower = self._stacked([outcome.relation in ("at_least", "above") for outcome in self.outcomes], bool)
        with np.errstate(invalid="ignore"):
            return np.where(lower, self.limits - values, values - self.limits)

    def scales(self) -> np.ndarray:
        """For each check of a row of designs, a typical size by which its excess compares with the others'."""

        def typical(values: np.ndarray) -> float:
            sizes = abs(values[np.isfinite(values) & (values != 0)])
            return float(np.median(sizes)) if sizes.size else 0.0

        return np.array([typical(a) or typical(b) or 1.0 for a, b in zip(self.limits, self.excess, strict=True)])

    @cached_property
    def utilisation(self) -> np.ndarray:
        """Each check's demand over its capacity; NaN where the design is impossible."""
        return np.where(self.possible, self._stacked([outcome.utilisation for outcome in self.outcomes]), np.nan)

    @cached_property
    def governing(self) -> np.ndarray:
        """The index of the tightest check. Checks that tie but for rounding go to the first, on every machine."""
        coarse = np.minimum(self.utilisation, 1e30).astype(np.float32)
        return np.where(self.passes, np.minimum(coarse, 1), np.maximum(coarse, 1) * 2).argmax(axis=0)

    @property
    def tightest(self) -> np.ndarray:
        """The governing check's utilisation."""
        return np.take_along_axis(self.utilisation, self.governing[None], axis=0)[0]

    @cached_property
    def out_of_range(self) -> dict[str, np.ndarray]:
        """For each formula behind the checks that leaves its range in a possible design: its message, and where."""
        found: dict[str, np.ndarray] = {}
        for case, step in product((self.results, *self.results.load_cases.values()), self._ranged):
            for outside, message in case.flags(step):
                found[message] = found.get(message, False) | (outside & self.possible)
        return {message: outside for message, outside in found.items() if outside.any()}

    @property
    def flagged(self) -> np.ndarray:
        """Where any formula is out of range."""
        return np.asarray(self._stacked(list(self.out_of_range.values()), bool).any(axis=0))
