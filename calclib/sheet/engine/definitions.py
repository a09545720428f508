"""What each step, limit and condition is, as plain text with the ids that it reads. A results file records them.

Two revisions are compared by this text, so the same expression must be spelt the same in every release.
"""

import hashlib
from typing import Any

import sympy as sp

from calclib.sheet.expressions.codegen import is_reciprocal
from calclib.sheet.expressions.symbols import Column, Constant, Expr, Output, Reduction, Valid
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.nodes import Check, Reading, Routine, Step
from calclib.sheet.language import english

_RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


class _Spelling:
    """Spells expressions in the order written, and gathers what they read. A fixed value is `[2 mm]`."""

    def __init__(self, graph: Graph, row: str | None = None):
        self.graph, self.row = graph, row
        self.reads: dict[str, None] = {}

    def entry(self, text: str) -> dict[str, Any]:
        return {"formula": text, "reads": list(self.reads)}

    def __call__(self, expr: Expr, within: int = _RELATION) -> str:
        text, binding = self._spelt(expr)
        return f"({text})" if binding < within else text

    def _spelt(self, expr: Expr) -> tuple[str, int]:
        if isinstance(expr, Constant) and expr.unit.text:
            return f"[{expr.magnitude:.12g} {expr.unit.text}]", _ATOM
        if isinstance(expr, Constant) or expr.is_Number:
            number = expr.magnitude if isinstance(expr, Constant) else float(expr)
            return f"{number:.12g}", _SUM if number < 0 else _ATOM
        if expr.is_Symbol:
            name = expr.cell(self.row) if isinstance(expr, Column) and self.row is not None else expr.name
            if name in self.graph.inputs or name in self.graph.steps:
                self.reads[name] = None
            return name.removeprefix("?"), _ATOM
        if not expr.args:
            return str(expr), _ATOM
        if expr.is_Add:
            return " + ".join(self(term, _SUM) for term in expr.args).replace(" + -", " - "), _SUM
        if expr.is_Mul or is_reciprocal(expr):
            return self._product(expr.args if expr.is_Mul else (expr,))
        if expr.is_Pow:
            if expr.exp is sp.S.Half:
                return f"sqrt({self(expr.base)})", _ATOM
            return f"{self(expr.base, _ATOM)}^{self(expr.exp, _ATOM)}", _POWER
        if isinstance(expr, sp.Rel):
            return f"{self(expr.args[0], _SUM)} {expr.rel_op} {self(expr.args[1], _SUM)}", _RELATION
        if isinstance(expr, Valid | sp.UnevaluatedExpr):
            return self._spelt(expr.args[0])
        if isinstance(expr, Reduction):
            self.reads |= {c.cell(row): None for c in expr.args for row in self.graph.columns[c.name].rows}
            return f"{type(expr).__name__}({', '.join(column.name for column in expr.args)})", _ATOM
        if isinstance(expr, Output) and isinstance(routine := self.graph.computed.get(expr.args[0].name), Routine):
            return f"{english(routine.method).rstrip('.')} ({', '.join(map(self, routine.arguments))})", _ATOM
        name = "" if isinstance(expr, sp.Tuple) else type(expr).__name__
        return f"{name}({', '.join(map(self, expr.args))})", _ATOM

    def _product(self, factors: tuple[Expr, ...]) -> tuple[str, int]:
        sign = ""
        if len(factors) > 1 and factors[0].is_Number and factors[0] < 0:
            sign, factors = "-", factors[1:] if factors[0] == -1 else (-factors[0], *factors[1:])
        if len(factors) > 1 and factors[0] is sp.S.One and not is_reciprocal(factors[1]):
            factors = factors[1:]
        text = "".join(f" / {self(f.base, _POWER)}" if is_reciprocal(f) else f" * {self(f, _PRODUCT)}" for f in factors)
        return sign + (f"1{text}" if text.startswith(" /") else text[3:]), _SUM if sign else _PRODUCT


def _step(graph: Graph, step: Step, basis: str) -> dict[str, Any]:
    spell = _Spelling(graph, step.row)
    if not isinstance(step, Reading):
        return spell.entry(spell(step.expression(basis)))
    if step.lookup is None:
        spell.reads[step.designation] = None
        table = f"{step.designation}.{step.column}"
    else:
        points = " ".join(f"{number:.9g}" for number in (*step.lookup.xs, *step.lookup.ys))
        table = f"{step.lookup.kind}_table_{hashlib.sha256(points.encode()).hexdigest()[:8]}"
    return spell.entry(table if step.at is None else f"{table}({spell(step.at)})")


def _limit(graph: Graph, check: Check) -> dict[str, Any]:
    spell = _Spelling(graph, check.step.row)
    text = f"{check.relation.replace('_', ' ')} {spell(check.limit)}"
    return spell.entry(text + (f"; cases {', '.join(check.cases)}" if check.cases else ""))


def definitions(graph: Graph, basis: str) -> dict[str, dict[str, Any]]:
    """The keys of a results file that say how its numbers were made."""
    if ("definitions", basis) not in graph.memo:
        cases = {}
        for id, case in graph.load_cases.items():
            spell = _Spelling(graph)
            parts = [f"{name} = {spell(expr)}" for name, expr in sorted(case.values.items())]
            parts += ["rare"] * case.rare + [f"only {', '.join(case.only)}"] * bool(case.only)
            cases[id] = spell.entry("; ".join(parts)) | {"sets": list(case.values)}
        conditions: dict[str, list[str]] = {}
        for requirement in graph.requirements:
            spell = _Spelling(graph, requirement.row)
            conditions.setdefault(english(requirement.message), []).append(spell(requirement.condition))
        graph.memo["definitions", basis] = {
            "formulas": {name: _step(graph, step, basis) for name, step in graph.steps.items()},
            "limits": {check.step.name: _limit(graph, check) for check in graph.checks},
            "load_case_formulas": cases,
            "conditions": {message: {"formula": "; ".join(texts)} for message, texts in conditions.items()},
        }
    found: dict[str, dict[str, Any]] = graph.memo["definitions", basis]
    return found
