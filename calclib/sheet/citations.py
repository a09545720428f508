"""Which formula a step is, and what that formula cites.

A formula leaves no trace in its result, so the sheet notes each call, by the identity of the result.
"""

import inspect
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import count
from typing import Any, NamedTuple

import sympy as sp

from calclib.sheet.expressions.symbols import Expr, Variable, branches, subexpressions
from calclib.sheet.graph.graph import Graph
from calclib.sheet.language import _
from calclib.sheet.unevaluated import open_part

_NUMBER = re.compile(r"\d+(?:[-.:/]\d+)*")


class FormulaCall(NamedTuple):
    """It holds the `result`, so that no other expression is given its identity."""

    formula: Callable[..., Any]
    arguments: Sequence[Expr]
    result: Expr


def _calls(exprs: Iterable[Expr]) -> dict[int, FormulaCall]:
    """The calls that have been noted by the sheet whose symbols these hold."""
    graphs = (symbol.graph for expr in exprs for symbol in expr.atoms(Variable) if symbol.graph)
    return graph.formula_calls if (graph := next(graphs, None) or getattr(open_part(), "graph", None)) else {}


def note_call(formula: Callable[..., Any], arguments: Sequence[Expr], result: Any) -> None:
    """Note that `result`, an expression or a tuple of them, came from a formula."""
    calls = _calls(arguments)
    for expr in result if isinstance(result, list | tuple) else [result]:
        if isinstance(expr, sp.Basic) and expr.args and not any(expr is argument for argument in arguments):
            calls[id(expr)] = FormulaCall(formula, arguments, expr)


def is_bundled(formula: Callable[..., Any]) -> bool:
    return str(formula.__module__).startswith("calclib.")


def library_numbers(expr: Expr) -> set[Expr]:
    """The numbers in an expression that calclib's own formulas have put there."""
    calls, found, kinds = _calls([expr]), set(), (sp.Number, sp.NumberSymbol)
    for part in subexpressions(expr):
        if (call := calls.get(id(part))) and is_bundled(call.formula):
            found |= part.atoms(*kinds).difference(*(argument.atoms(*kinds) for argument in call.arguments))
    return found


def references_in(docstring: str) -> list[str]:
    """Each reference of the paragraph that starts "Reference:"."""
    found = re.search(r"^Reference: *(.+(\n(?!\w+:|>>>).+)*)", docstring, re.MULTILINE)
    texts = " ".join(found[1].split()).split("; ") if found else []
    # A full stop ends the docstring's sentence, unless it ends an abbreviation.
    return [text if text.endswith(" ed.") else text.rstrip(".") for text in texts if text]


@cache
def _references(formula: Callable[..., Any]) -> list[str]:
    """A remark that follows a reference, in lower case, stays with it."""
    texts = "; ".join(references_in(inspect.getdoc(formula) or ""))
    return re.split(r"; (?![a-z])", texts) if texts else []


def pattern_of(reference: str) -> str:
    """A reference with a field for each number, so that one translation serves every table of a book."""
    places = count()
    return _NUMBER.sub(lambda number: f"{{{next(places)}}}", reference.replace("{", "{{").replace("}", "}}"))


def translated(references: str) -> str:
    """References of the library's own in the reader's language. Any other stays as it is."""
    return "; ".join(_(pattern_of(each), "reference").format(*_NUMBER.findall(each)) for each in references.split("; "))


def _formulas(calls: dict[int, FormulaCall], expr: Expr) -> Iterator[Callable[..., Any]]:
    if id(expr) in calls:
        yield calls[id(expr)].formula
    else:
        for branch in branches(expr):
            yield from _formulas(calls, branch)


def references_of(graph: Graph, expr: Expr) -> list[str]:
    """The references of the formula that an expression is, or of those that it chooses between.

    A formula that only gives it an argument or a factor is not cited: a mass made from an area is not that area.
    """
    formulas = _formulas(graph.formula_calls, expr)
    return list(dict.fromkeys(translated(text) for formula in formulas for text in _references(formula)))
