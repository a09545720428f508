"""What a study is asked: the design to start from, the inputs to vary, and the checks that count."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from calclib.sheet.engine.results import unchecked
from calclib.sheet.errors import InputError, did_you_mean
from calclib.sheet.expressions.symbols import Variable
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.nodes import Check, Input, Named, Routine, sides_of
from calclib.sheet.graph.parameters import read_input, refuse_unknown, typed_text
from calclib.sheet.units.systems import shown_unit
from calclib.sheet.units.values import parse_value
from calclib.views import numbers

Name = str | Variable
Checks = Name | Sequence[Name] | None


def snapped(node: Named, si: float, digits: int = numbers.TYPED_DIGITS) -> float:
    """The SI value of what a reader sees, and would type back in. With all its digits, a value keeps its own unit."""
    unit = shown_unit(node.unit) if digits < numbers.TYPED_DIGITS else node.unit
    return float(unit.to_si(numbers.rounded(unit.from_si(si), digits)))


def last_digit(node: Named, si: float, digits: int) -> float:
    """The SI size of one step in the last digit that is shown."""
    unit = shown_unit(node.unit)
    size = abs(numbers.rounded(unit.from_si(si), digits))
    step = 10.0 ** (math.floor(math.log10(size or 1)) + 1 - digits)
    return unit.scale * (min(step, 1) if size < 1e7 else step)


@dataclass(frozen=True)
class Span:
    """The SI values that an input may take: those `listed`, or else any from `low` to `high`."""

    node: Input
    low: float
    high: float
    listed: tuple[float, ...] = ()

    @property
    def name(self) -> str:
        return self.node.name

    @property
    def continuous(self) -> bool:
        return not (self.listed or self.node.integer)

    def grid(self, points: int) -> np.ndarray:
        """Rising values across the span, each with few enough digits to be shown as it is."""
        if self.listed:
            return np.unique(self.listed)
        values = np.linspace(self.low, self.high, points)
        if self.node.integer:
            return np.unique(np.round(values))
        unit = shown_unit(self.node.unit)
        size = max(abs(unit.from_si(values))) * unit.scale
        digits = int(np.clip(np.ceil(np.log10(size / (values[1] - values[0]))) + 2, numbers.DIGITS, 10))
        return np.unique([self.low, *(snapped(self.node, value, digits) for value in values[1:-1]), self.high])

    def holds(self, si: float) -> bool:
        return snapped(self.node, si) in self.listed if self.listed else self.low <= snapped(self.node, si) <= self.high


def is_several(value: Any) -> bool:
    """Whether a parameter's value is a range or a list, and not one value."""
    return isinstance(value, tuple | list | range) or getattr(value, "ndim", 0) > 0


def read_span(node: Input, value: Any) -> Span:
    """A tuple is a range, whose ends may lie outside what is possible. Anything else lists the values."""
    if not isinstance(value, tuple):
        listed = tuple(snapped(node, _single(node, read_input(node, each))) for each in value)
        if not listed:
            raise InputError(f"{node.name} is an empty list: list at least one value.")
        return Span(node, min(listed), max(listed), listed)
    if len(value) != 2:
        raise InputError(f"{node.name}: a range is (low, high). To try {len(value)} values, put them in [ ].")
    low, high = sorted(snapped(node, _single(node, parse_value(end, node.unit, node.name))) for end in value)
    if node.integer:
        low, high = float(math.ceil(low)), float(math.floor(high))
    if low >= high:
        ends = "whole numbers" if node.integer else "values"
        raise InputError(f"{node.name}: the range {value} must hold different {ends}. One value alone fixes it.")
    return Span(node, low, high)


def _single(node: Input, si: Any) -> float:
    if np.ndim(si) == 0 and np.isnan(si):
        raise InputError(f'{node.name}: "auto" cannot be one of several values. Run the study once with it alone.')
    if np.ndim(si):
        raise InputError(f"{node.name}: each entry must be one value, not an array.")
    return float(si)


def read_count(name: str, value: Any, least: int, most: float) -> int:
    """An option that is a whole number; 1e6 is one."""
    if not (isinstance(value, int | float | np.integer) and least <= value <= most and value % 1 == 0):
        raise InputError(f"{name} = {value!r} must be a whole number from {least} to {most:.0f}.")
    return int(value)


class Question:
    """The sheet at the `fixed` parameters. The design there need not be possible: a study may be looking for one."""

    def __init__(self, graph: Graph, fixed: Mapping[str, Any], check: Checks = None):
        for name, value in fixed.items():
            if is_several(value):
                refuse_unknown([name], [*graph.inputs, *graph.settings])
                raise InputError(f"{name} takes one value in this study, not a range or a list.")
        graph.refresh()
        self.start = unchecked(graph, fixed)
        self.graph = self.start.graph
        self.graph.refuse_unsound()
        self.fixed = {
            name: typed_text(self.graph.inputs[name], self.start.si(name))
            if name in self.graph.inputs and not isinstance(value, str)
            else str(value)
            for name, value in fixed.items()
        }
        self.chosen = check is not None
        self.checks = self._checks(check)

    def input(self, name: Name) -> Input:
        name = str(getattr(name, "name", name))
        if name in self.graph.steps:
            raise InputError(f"{name} is a result, and only an input can be varied.")
        refuse_unknown([name], [*self.graph.inputs, *self.graph.settings])
        if name not in self.graph.inputs:
            raise InputError(f"{name} is not a number, so it cannot be varied: run the study once for each {name}.")
        return self.graph.inputs[name]

    def result(self, name: Name) -> Named:
        """A step or an input."""
        if not isinstance(name, str | Variable):
            raise InputError(f"{name} is not a result's id: make it a step, and name that. Inputs go as name=value.")
        name = str(getattr(name, "name", name))
        known: dict[str, Named] = {**self.graph.steps, **self.graph.inputs}
        if name not in known:
            raise InputError(f"{name} is not a result of this sheet.{_suggestion(name, list(known))}")
        return known[name]

    def _checks(self, check: Checks) -> list[Check]:
        counted = [each for each in self.graph.checks if each.counts(self.start.basis)]
        if check is None:
            return counted
        chosen: list[Check] = []
        for entry in check if isinstance(check, list | tuple) else [check]:
            name = str(getattr(entry, "name", entry))
            column = self.graph.columns.get(name)
            ids = [column.variable.cell(row) for row in column.rows] if column else [name]
            found = [each for each in self.graph.checks if each.step.name in ids]
            found = found or [each for each in counted if each.step.name.startswith(f"{name}.")]
            if not found:
                known = [each.step.name for each in self.graph.checks]
                raise InputError(f"{name} is not a check of this sheet.{_suggestion(name, known)}")
            chosen += found
        if not chosen:
            raise InputError("check is an empty list: name a check, or leave it out to count them all.")
        return [each for each in self.graph.checks if each in chosen]

    def refuse_no_checks(self) -> None:
        if not self.checks:
            raise InputError("This sheet has no checks, and the study needs one: add a p.check(...).")

    def is_slow(self, name: str) -> bool:
        """Whether an input reaches the checks through a Python function, which may take long for each design."""
        behind = self.start.behind(sides_of(self.checks))
        routines = [each for each in behind if isinstance(self.graph.computed.get(each), Routine)]
        return name in self.start.behind(routines)


def _suggestion(name: str, known: list[str]) -> str:
    ending = [each for each in known if each.endswith(f".{name}")]
    if ending:
        return f" Did you mean {' or '.join(ending[:3])}?"
    return did_you_mean(name, known) or (f" Its ids are such as {known[-1]}." if known else "")


def ask(graph: Graph, parameters: Mapping[str, Any], check: Checks) -> tuple[Question, list[Span]]:
    """The question that some keywords put: one value fixes a parameter, and several vary it."""
    varied = {name: value for name, value in parameters.items() if is_several(value)}
    question = Question(graph, {name: value for name, value in parameters.items() if name not in varied}, check)
    return question, [read_span(question.input(name), value) for name, value in varied.items()]
