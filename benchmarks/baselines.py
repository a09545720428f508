"""A sheet's formulas as the plain Python that one would write by hand: for floats, NumPy, pint and handcalcs."""

import ast
import math
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np
import sympy as sp

from calclib.sheet.engine.results import Results
from calclib.sheet.expressions.codegen import CodeGenerator
from calclib.sheet.expressions.symbols import Constant, Expr, constant
from calclib.sheet.graph.nodes import Reading

_SIGNS = {"at_least": ">=", "above": ">", "at_most": "<=", "below": "<"}
_SPELLINGS = {"Abs": "abs", "Max": "max", "Min": "min", "ceiling": "ceil"}
_NUMPY = {name: getattr(np, name) for name in ("sqrt", "sin", "cos", "tan", "exp", "log", "where", "floor", "ceil")}
_NUMPY |= {"asin": np.arcsin, "acos": np.arccos, "atan": np.arctan, "atan2": np.arctan2}
_NUMPY |= {"max": lambda *values: reduce(np.maximum, values), "min": lambda *values: reduce(np.minimum, values)}


class _ByHand(CodeGenerator):
    """Subtractions and conditionals as a person writes them, so that no baseline carries the sheet's overheads."""

    def __init__(self, source: "Source", row: str | None):
        super().__init__(source.variable, source.results.program.cells, row)
        self.source = source

    def call(self, function: str, *arguments: str) -> str:
        if function in ("power", "raised"):
            return "({}**{})".format(*arguments)
        if function in ("Largest", "Smallest", "Total"):
            return {"Largest": "max(*{})", "Smallest": "min(*{})", "Total": "sum({})"}[function].format(*arguments)
        if function == "whole":
            return arguments[0]
        return super().call(_SPELLINGS.get(function, function), *arguments)

    def compare(self, left: str, operator: str, right: str) -> str:
        return f"({left} {operator} {right})"

    def choose(self, condition: Expr, then: str, otherwise: str | None) -> str:
        if self.source.kind == "numpy":
            return f"where({self(condition)}, {then}, {otherwise})"
        return f"({then} if {self(condition)} else {otherwise})"

    def __call__(self, expr: Expr) -> str:
        if isinstance(expr, Constant) and self.source.kind == "pint":
            self.source.constants[self.name(expr.name)] = expr.unit.quantity(expr.si)
            return self.name(expr.name)
        if not expr.is_Add:
            return super().__call__(expr)
        code = self(expr.args[0])
        for term in expr.args[1:]:
            minus = term.is_Mul and term.args[0] is sp.S.NegativeOne
            code += f" - {self(sp.Mul(*term.args[1:], evaluate=False))}" if minus else f" + {self(term)}"
        return f"({code})"


def in_si(value: Any) -> Any:
    return float(value.to_base_units().magnitude) if hasattr(value, "units") else value


class Source:
    """An assignment for each of the results `names` and all that they depend on. `kind` is floats, numpy or pint.

    `results` is a design like those to come: it says which inputs follow their rules, and which rows of tables hold.
    """

    def __init__(self, results: Results, names: Sequence[str], kind: str):
        self.results, self.graph, self.kind = results, results.graph, kind
        assert not self.graph.load_cases, "the baseline would make fewer checks than the sheet"
        self.variables: dict[str, str] = {}
        self.constants: dict[str, Any] = {}
        order = results.program.order(names)
        self.inputs = [name for name in order if name in self.graph.inputs and not results.design.follows(name)]
        self.steps = [name for name in order if name in self.graph.steps]
        computed = [
            name for name in order if name in self.graph.steps or name in self.graph.inputs.keys() - self.inputs
        ]
        self.lines = [self._tidy(f"{self.variable(name)} = {self._formula(name)}") for name in computed]

    def code(self, expr: Expr, row: str | None) -> str:
        return _ByHand(self, row)(expr)

    def _formula(self, name: str) -> str:
        if name in self.graph.inputs:
            return self.variable(f"{name}.rule")
        step = self.graph.steps[name]
        if step.expr.is_zero and self.kind == "pint":  # a sheet lets a bare 0 stand for any unit
            return self.code(constant(0, step.unit), None)
        if not isinstance(step, Reading):
            return self.code(step.expr, step.row)
        lookup, table = self.results.design.lookups[name], self.variable(f"table of {name}")
        dressed = {"pint": step.unit.quantity, "floats": float}.get(self.kind, np.asarray)
        if lookup.kind == "value":
            self.constants[table] = dressed(float(lookup()))
            return table
        self.constants[table] = lambda at: dressed(lookup(in_si(at)))
        return f"{table}({self.code(step.at, step.row)})"

    @staticmethod
    def _tidy(line: str) -> str:
        return ast.unparse(ast.parse(line))

    def variable(self, name: str) -> str:
        return self.variables.setdefault(name, f"x_{len(self.variables)}")

    def definition(self, body: Sequence[str]) -> str:
        """A function of the inputs, in the order of `inputs`."""
        return "\n    ".join([f"def design({', '.join(map(self.variable, self.inputs))}):", *body]) + "\n"

    def function(self, returned: Sequence[str]) -> Callable[..., tuple[Any, tuple[Any, ...]]]:
        """A function that gives the verdict, and the values of the results `returned`."""
        tests = [
            f"({self.variable(check.step.name)} {_SIGNS[check.relation]} {self.code(check.limit, check.step.row)})"
            for check in self.graph.checks
            if not check.caution
        ]
        verdict = " & ".join(tests) if self.kind == "numpy" else f"all(({', '.join(tests)},))"
        body = [*self.lines, f"return {verdict}, ({', '.join(map(self.variable, returned))},)"]
        scope = dict(vars(math) if self.kind == "floats" else _NUMPY) | self.constants
        if self.kind == "pint":
            scope |= {"max": max, "min": min}
            scope |= {"floor": lambda value: math.floor(in_si(value)), "ceil": lambda value: math.ceil(in_si(value))}
        exec(self.definition(_freeing(body) if self.kind == "numpy" else body), scope)
        return scope["design"]


def _freeing(body: list[str]) -> list[str]:
    """The lines, with each array deleted after its last use. That saves NumPy gigabytes, and so time."""
    names = [[node.id for node in ast.walk(ast.parse(line)) if isinstance(node, ast.Name)] for line in body]
    assigned = {line.partition(" ")[0] for line in body[:-1]}
    last = {name: index for index, used in enumerate(names) for name in used if name in assigned}
    freed = [[line, *(f"del {n}" for n in last if last[n] == index)] for index, line in enumerate(body[:-1])]
    return [*(line for group in freed for line in group), body[-1]]
