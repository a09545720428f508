"""The doubts about an expression, given the steps and inputs behind it, as warnings with their conditions."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.symbols import Column, Expr, Output, Variable, constant
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.parameters import is_auto
from calclib.sheet.language import _, english
from calclib.sheet.lint.monomials import Lookup
from calclib.sheet.lint.temperatures import is_kelvin, readings
from calclib.sheet.units.values import split_typed

Review = Callable[[Lookup], list[str]]


def definition(graph: Graph, symbol: Variable) -> Expr:
    """A step's expression. A column of data goes by its first row in °C or °F, or else by its first row.

    An input goes by its rule, unless it is in kelvins: then its value tells.
    """
    step = graph.steps.get(symbol.name)
    if isinstance(symbol, Column) and symbol.name in graph.columns:
        cells = [graph.steps.get(symbol.cell(row)) for row in graph.columns[symbol.name].rows]
        levels = (cell for cell in cells if cell and isinstance(cell.expr, Variable) and cell.expr.unit.offset)
        step = next(levels, cells[0])
    elif symbol.name in graph.inputs and not is_kelvin(symbol.unit):
        step = graph.inputs[symbol.name].rule
    return None if step is None or step.expr.has(Output) else step.expr


def _as_typed(graph: Graph, symbol: Variable) -> Expr:
    if symbol.name not in graph.inputs:
        return None
    typed = graph.parameters.typed[symbol.name]
    number, units = (0.0, None) if is_auto(typed) else split_typed(typed, None)
    return constant(number, units or symbol.unit)


def _place(where: str) -> str:
    """A place as an error names it, in the reader's language."""
    for phrase in (_("Step {name}"), _("The limit of {name}"), _("The condition {name}")):
        if where.startswith(lead := english(phrase).removesuffix("{name}")):
            return phrase.format(name=where.removeprefix(lead))
    return where


def doubts_of(graph: Graph, where: str, exprs: Sequence[Expr], review: Review) -> Iterator[tuple[Expr, str]]:
    """What `review` refuses whatever the inputs are is refused. All else that it finds is a condition and a text."""
    lookup, where = partial(definition, graph), _place(where)
    always = [where + ": " + doubt for doubt in review(lookup)]
    yield from ((sp.true, text) for text in always)
    for condition, assumed in readings(exprs, lookup, partial(_as_typed, graph)):
        try:
            found = [where + ": " + doubt for doubt in review(assumed)]
        except SheetError as error:
            found = [error.translated]
        yield from ((condition, text) for text in found if text not in always)
