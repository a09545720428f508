"""The worksheet of conditions: what must hold for a design to be possible, and every warning that it can give."""

from collections.abc import Iterator
from typing import Any

import sympy as sp

from calclib.sheet.expressions.conditions import At, OutOfRange, Overridden, Typed, at
from calclib.sheet.expressions.symbols import Expr
from calclib.sheet.graph.nodes import Check, Requirement
from calclib.sheet.language import _
from calclib.views.excel.calculation import Inputs, validity
from calclib.views.excel.model import Content, Model
from calclib.views.excel.page import Cell, Page, Signals, quoted
from calclib.views.notebook.checks import case_name
from calclib.views.text.display_units import restated
from calclib.views.text.plain import plain

_MOST_TESTS, _MOST_CHARACTERS = 250, 3000  # in one AND or OR, well within Excel's 255 and 8192
_SPARE_LINES = 8  # of the list beside the verdict, for warnings that are not given as written


class Conditions:
    """Column B has each condition's state, and column D numbers the warnings that are given.

    The parts of a long condition, and the values that rest on a formula outside its range, are on a second worksheet.
    """

    def __init__(self, book: Any, model: Model, inputs: Inputs):
        self.page = page = Page(book, _("Conditions"), [90, 18, 44, 6])
        self.pages, self._model, self._inputs, self._say = [page], model, inputs, Signals()
        self._cells: dict[str, str] = {}  # what stands for each formula that a cell holds already
        self._marks: dict[tuple[Model, Expr], Content] = {}
        self._states: list[tuple[str, str]] = []  # each warning's text, and its state as written
        page.title(
            _("Conditions"), _("The verdict holds only for a possible design, and for formulas within their range.")
        )
        if rows := [row for each in (model, *model.cases.values()) for row in self._requirements(each)]:
            page.heading(_("A possible design"), _("Requirement"), _("State"), _("Part"))
        for row in rows:
            page.add(*row)
        self._warnings()
        warnings = model.results.possible_warnings
        self._mark_of = {check: warnings.mark(check) for check in model.graph.checks}
        for each in (model, *model.cases.values()):
            for mark, condition in warnings.marks.items():
                label = _("{name} rests on a formula outside its range").format(
                    name=each.names.get(mark.name, mark.name)
                )
                self._marks[each, mark] = self._own_cell(each, condition, None, label)

    def _requirements(self, model: Model) -> Iterator[tuple[str, Cell, Cell]]:
        """Under a load case, only those that the case moves."""
        ok, invalid, results, nominal = self._say.ok, self._say.invalid, model.results, model is self._model
        case = "" if nominal else f"{plain(case_name(model.graph, results.design.load_case))}: "
        for name, node in () if nominal else model.graph.inputs.items():
            if name in model.own:
                formula = f"IF({validity(node, model.names[name])},{quoted(ok)},{quoted(invalid)})"
                text = plain(_("{input} is within its range").format(input=node.meaning))
                yield case + text, Cell(ok, "result", formula), Cell(name, "quiet")
        for block in model.graph.blocks:
            for each in (node for node in block.nodes if isinstance(node, Requirement)):
                if nominal or each.name in model.own:
                    test = self._test(model, each.condition, each.row)
                    state = self._state(test, results.si(each.name), ok, invalid)
                    row = f", {(block.rows or {})[each.row]}" if each.row else ""
                    yield case + plain(restated(results, each.message)), state, Cell(plain(block.title + row), "quiet")

    def _warnings(self) -> None:
        page, results, say = self.page, self._model.results, self._say
        entries, given = results.possible_warnings.entries(results.design), 0
        if entries:
            page.heading(_("Warnings"), _("A warning, unless its state is ok"), _("State"), _("Step"), "")
        for entry, holds in zip(entries, results.holds([entry.condition for entry in entries]), strict=True):
            word, test = say.outside if entry.step else say.warning, self._test(self._model, entry.condition, None)
            is_given = f"({page.name}!{page.at(1)}={quoted(word)})"
            if not test.frozen_on:  # two frozen conditions may read alike, and go stale apart
                self._cells.setdefault(test.formula, is_given)
            text, state = plain(restated(results, entry.message)), self._state(test, holds, word, say.ok)
            self._states.append((text, state.value))
            given += bool(holds)
            page.add(text, state, Cell(entry.step, "quiet"), Cell(given, "former", f"N(D{page.row})+{is_given}"))

    def _state(self, test: Content, holds: bool, met: str, unmet: str) -> Cell:
        formula = self._inputs.unless_stale(test.frozen_on, f"IF({test.formula},{quoted(met)},{quoted(unmet)})")
        return Cell(met if holds else unmet, "result", formula)

    def _test(self, model: Model, condition: Expr, row: str | None) -> Content:
        """A formula that is TRUE or FALSE. As on the sheet, a comparison with an undefined value is false."""
        match condition:
            case At():
                inner, case, inner_row = condition.parts
                return self._test(model.under(case), inner, inner_row)
            case OutOfRange():
                return self._marks[model, condition]
            case Typed():
                return Content(model.typed(condition.name))
            case Overridden():
                was = model.results.design.overridden.get(condition.name)
                return Content("TRUE" if was else self._inputs.edited(condition.name))
            case sp.And() | sp.Or() | sp.Not():
                test = self._joined(model, condition, row)
            case _:
                test = model.content(condition, row)
                frozen = test.formula or str(bool(model.results.of(condition, row=row))).upper()
                test = test._replace(formula=f"IFERROR({frozen},FALSE)")
        return test._replace(formula=self._cells.get(test.formula, test.formula))

    def _joined(self, model: Model, condition: Expr, row: str | None) -> Content:
        parts = condition.args
        tests = [self._test(model, part, row) for part in parts]
        if parts[1:] and (len(parts) > _MOST_TESTS or sum(len(test.formula) for test in tests) > _MOST_CHARACTERS):
            halves = (parts[: len(parts) // 2], parts[len(parts) // 2 :])
            label = _("Part of a long condition")
            tests = [self._own_cell(model, sp.Basic.__new__(type(condition), *half), row, label) for half in halves]
        formula = f"{type(condition).__name__.upper()}({','.join(test.formula for test in tests)})"
        return Content(formula, "", frozenset().union(*(test.frozen_on for test in tests)))

    def _own_cell(self, model: Model, condition: Expr, row: str | None, label: str) -> Content:
        """A condition as the address of a cell that holds it."""
        test = self._test(model, condition, row)
        if test.formula not in self._cells:
            if len(self.pages) == 1:
                self.pages.append(Page(self.page.book, _("Working"), [90, 18]))
                self.pages[1].title(_("Working"), _("Conditions that the other worksheets read."))
            page = self.pages[1]
            self._cells[test.formula] = f"{page.name}!{page.at(1)}"
            page.add(label, Cell(bool(model.results.holds([at(condition, row=row)])[0]), "line", test.formula))
        return test._replace(formula=self._cells.get(test.formula, test.formula))

    def out_of_range(self, model: Model, check: Check) -> str:
        """A formula for whether a check rests on a formula outside its range; empty if none behind it has one."""
        return "" if self._mark_of[check] is sp.false else self._test(model, self._mark_of[check], None).formula

    def count(self, word: str) -> int:
        """How many warnings have this state as written."""
        return sum(state == word for _text, state in self._states)

    def list_warnings(self, page: Page) -> None:
        """Write a live list of the warnings that are given."""
        given, name = [text for text, state in self._states if state != self._say.ok], self.page.name
        lines = min(len(given) + _SPARE_LINES, len(self._states))
        if lines:
            page.heading(_("Warnings for these inputs"))
        for line, text in enumerate([*given, *[" "] * (lines - len(given))], 1):
            page.add(Cell(text, "line", f'IFERROR(INDEX({name}!A:A,MATCH({line},{name}!D:D,0))," ")'))
        if lines < len(self._states):
            more = quoted(_("There are more: see Conditions."))
            page.add(Cell(" ", "line", f'IF(MAX({name}!D:D)>{lines},{more}," ")'))
