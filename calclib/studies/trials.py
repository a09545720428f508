"""Designs tried against a study's checks."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from calclib.sheet.engine.checks import Outcome
from calclib.sheet.graph.nodes import sides_of
from calclib.studies.question import Question


class Trials:
    """One design or an array of them: the question's own, with inputs changed to SI values.

    Arrays that have an entry for each check have the checks along their first axis. `wanted` names other results
    to compute in the same pass.
    """

    def __init__(self, question: Question, changes: Mapping[str, Any], wanted: Sequence[str] = ()):
        self.question = question
        self.results = results = question.start.varied(changes)
        self.shape, graph = results.shape, question.graph
        needed = [*(each.name for each in graph.requirements), *(each.name for each in graph.followers)]
        needed += [*wanted, *sides_of(question.checks)]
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

    def governing_outcome(self, index: int | tuple[()] = ()) -> Outcome:
        """The tightest check of the one design, or of the design at `index`."""
        return self.outcomes[int(self.governing[index])]

    def leading(self) -> list[int]:
        """The indices of the checks that govern somewhere, the most widely first."""
        counts = np.bincount(self.governing[self.possible])
        return [int(index) for index in np.argsort(-counts, kind="stable") if counts[index]]

    @property
    def tightest(self) -> np.ndarray:
        """The governing check's utilisation."""
        return np.take_along_axis(self.utilisation, self.governing[None], axis=0)[0]

    @cached_property
    def warnings(self) -> dict[str, np.ndarray]:
        """Each warning that `evaluate` gives for any of the possible designs, and for which."""
        found: dict[str, np.ndarray] = {}
        for where, message in self.results.alerts:
            found[message] = found.get(message, False) | (where & self.possible)
        return {message: where for message, where in found.items() if where.any()}

    @cached_property
    def out_of_range(self) -> np.ndarray:
        """Where one of those warnings is of a formula outside its range."""
        entries = self.results.possible_warnings.entries(self.results.design)
        masks = [self.warnings[entry.message] for entry in entries if entry.step and entry.message in self.warnings]
        return np.asarray(self._stacked(masks, bool).any(axis=0))
