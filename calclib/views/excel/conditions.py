"""The worksheet of conditions: what must hold for a design to be possible, and for its formulas to be in range."""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any

import sympy as sp

from calclib.sheet.expressions.symbols import Expr
from calclib.sheet.graph.nodes import NOMINAL, Check, Requirement
from calclib.sheet.language import _
from calclib.views.excel.calculation import Inputs, validity
from calclib.views.excel.model import Model
from calclib.views.excel.page import Cell, Page
from calclib.views.excel.words import quoted, signals
from calclib.views.notebook.checks import case_name
from calclib.views.text.display_units import restated
from calclib.views.text.plain import plain

Rows = Iterator[tuple[str, Cell, str]]  # a condition in words, its state, and where it comes from


class Conditions:
    """Under a load case it lists only the conditions that the case moves."""

    def __init__(self, book: Any, model: Model, inputs: Inputs):
        self.page = page = Page(book, _("Conditions"), [90, 18, 44])
        self._say = signals()
        self._inputs, self._models = inputs, [model, *model.cases.values()]
        self._ranges: list[tuple[Model, str, int]] = []  # the model, the step and the row of each range
        self.flagged = self.warned = 0
        page.title(
            _("Conditions"), _("The verdict holds only for a possible design, and for formulas within their range.")
        )
        self._section(_("A possible design"), _("Requirement"), _("Part"), self._requirements)
        self._section(_("The range of each formula"), _("Range"), _("Step"), self._flags)
        self._section(_("Warnings"), _("Warning"), "", self._alerts)

    def _section(self, title: str, first: str, last: str, rows: Callable[[Model], Rows]) -> None:
        started = False
        for model in self._models:
            id = model.results.design.load_case
            case = "" if id == NOMINAL else f"{plain(case_name(model.graph, id))}: "
            for text, state, where in rows(model):
                if not started:
                    self.page.heading(title, first, _("State"), last)
                    started = True
                if rows == self._flags:
                    self._ranges.append((model, where, self.page.row + 1))
                self.page.add(case + plain(restated(model.results, text)), state, Cell(where, "quiet"))

    def _state(
        self, model: Model, condition: Expr, row: str | None, met: str, unmet: str, undefined: str
    ) -> Cell | None:
        if model is not self._models[0] and model.own.isdisjoint(model.results.program.translate(condition, row).reads):
            return None
        content = model.content(condition, row)
        now = met if model.results.of(condition, row=row) else unmet
        formula = f"IFERROR(IF({content.formula},{quoted(met)},{quoted(unmet)}),{quoted(undefined)})"
        return Cell(
            now, "result", self._inputs.unless_stale(content.frozen_on, formula if content.formula else quoted(now))
        )

    def _requirements(self, model: Model) -> Rows:
        ok, invalid = self._say.ok, self._say.invalid
        for name, node in model.graph.inputs.items() if model is not self._models[0] else ():
            if name in model.own:
                formula = f"IF({validity(node, model.names[name])},{quoted(ok)},{quoted(invalid)})"
                yield _("{input} is within its range").format(input=node.meaning), Cell(ok, "result", formula), name
        for block in model.graph.blocks:
            for each in (node for node in block.nodes if isinstance(node, Requirement)):
                if state := self._state(model, each.condition, each.row, ok, invalid, invalid):
                    row = f", {(block.rows or {})[each.row]}" if each.row else ""
                    yield each.message, state, plain(block.title + row)

    def _flags(self, model: Model) -> Rows:
        """One row a step, however many formulas it has."""
        for step in model.graph.steps.values():
            if not step.reprint and (ranges := model.results.program.ranges(step)):
                tests, messages = (list(dict.fromkeys(each)) for each in zip(*ranges, strict=True))
                outside = sp.Basic.__new__(sp.Or, *tests) if tests[1:] else tests[0]
                if state := self._state(model, outside, step.row, self._say.outside, self._say.ok, self._say.ok):
                    self.flagged += state.value != self._say.ok
                    yield "; ".join(messages), state, step.name

    def _alerts(self, model: Model) -> Rows:
        for alert in model.graph.alerts:
            if state := self._state(model, alert.condition, alert.row, self._say.warning, self._say.ok, self._say.ok):
                self.warned += state.value != self._say.ok
                yield alert.message, state, ""

    def doubt(self, model: Model, check: Check) -> str:
        """A formula that counts the formulas behind a check that are out of range; empty if none has a range."""
        if not self._ranges:
            return ""
        behind = set(model.results.behind([check.step.name, check.limit_name]))
        moved = {name for owner, name, _row in self._ranges if owner is model}
        rows = [
            row
            for owner, name, row in self._ranges
            if name in behind and (owner is model or (owner is self._models[0] and name not in moved))
        ]
        runs = [[row for _at, row in run] for _gap, run in groupby(enumerate(rows), lambda each: each[1] - each[0])]
        runs = runs if len(runs) < 150 else [rows]  # a formula has at most 8192 characters
        return "+".join(f"COUNTIF({self.page.name}!B{run[0]}:B{run[-1]},{quoted(self._say.outside)})" for run in runs)
