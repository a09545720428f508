"""The review of an expression when its step is defined: the entry to the lint.

What is certainly wrong is refused. What may be right or wrong is computed as written, with a warning in every view.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.symbols import Column, Constant, Expr, Output, Variable, constant
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.parameters import is_auto
from calclib.sheet.language import _, english
from calclib.sheet.lint import angular_units, conversions, pure_numbers, temperatures
from calclib.sheet.lint.dimension_checks import dimension, named
from calclib.sheet.lint.monomials import Definitions, no_definitions
from calclib.sheet.unevaluated import unevaluated
from calclib.sheet.units.dimensions import Dimension
from calclib.sheet.units.registry import Unit, degrees_of, unit
from calclib.sheet.units.values import split_typed

Review = Callable[[Definitions], list[str]]
"""Refuses an expression or gives the warnings about it, given what its symbols stand for."""


@contextmanager
def _naming(where: str) -> Iterator[None]:
    try:
        yield
    except SheetError as error:
        raise SheetError(f"{where}: {str(error).rstrip('.')}.") from None


def dimension_of(expr: Expr, where: str) -> Dimension | None:
    """The dimension of an expression or a condition, once its terms are seen to agree."""
    with _naming(where):
        return dimension(expr, {})


def interpret(expr: Expr, declared: Unit, where: str) -> Expr:
    """The expression with what its units imply written out: a turn for each cycle, and 40 °C as a rise."""
    if isinstance(expr, Constant) and expr.unit.offset and declared.is_difference:
        return constant(expr.magnitude, degrees_of(expr.unit))
    with _naming(where):
        return expr if declared.dimension.angle else angular_units.with_turns(expr)


def review_value(
    expr: Expr, declared: Unit, where: str, definitions: Definitions = no_definitions, *, in_library: bool = False
) -> list[str]:
    """Refuse an expression that does not come out in the declared unit, and give the warnings about one that does.

    A formula that is `in_library` converts no unit by hand, whatever its numbers happen to equal.
    """
    found = dimension_of(expr, where)
    if found is None:
        if declared.offset and expr.is_zero:
            raise SheetError(f'{where} is 0 K as it stands: write it with its unit, as "0 {declared.pretty}".')
        return []
    if not found.matches(declared.dimension):
        wanted = f"in {declared.text}" if declared.text else "as a pure number"
        raise SheetError(f"{where} is declared {wanted}, but its expression gives {named(found)}.")
    if declared.dimension.angle and not found.angle and (expr.is_Number or isinstance(expr, Constant)):
        number = expr.magnitude if isinstance(expr, Constant) else float(expr)
        mend = f'const("{number:g} {declared.text}")'
        raise SheetError(f"{where} is declared in {declared.text}, so its value needs a unit: {mend}.")
    if advice := angular_units.mismatch(expr, found, declared, definitions):
        raise SheetError(f"{where} would be out by 2π. {advice}.")
    return _warnings(expr, declared, where, definitions, in_library)


def review_condition(condition: Expr, where: str, definitions: Definitions) -> list[str]:
    """As `review_value`, for a comparison."""
    dimension_of(condition, where)
    return _warnings(condition, unit(""), where, definitions)


def review_limit(value: Variable, limit: Expr, where: str, definitions: Definitions) -> list[str]:
    """Review a limit against its value, which may be of another kind. Each has been reviewed by itself."""
    with _naming(where), unevaluated():
        found = list(temperatures.compared([value, limit], definitions))
        if isinstance(limit, Variable):
            found += conversions.compared([value, limit], definitions, value)
        if angular_units.is_plain_rate(value.unit) and any(each.unit.counts_turns for each in limit.atoms(Variable)):
            found += angular_units.warnings(value / limit, unit(""), definitions)
        return found


def _warnings(expr: Expr, declared: Unit, where: str, definitions: Definitions, in_library: bool = False) -> list[str]:
    rules = temperatures, *([] if in_library else [conversions]), angular_units, pure_numbers
    with _naming(where):
        return list(dict.fromkeys(text for rule in rules for text in rule.warnings(expr, declared, definitions)))


def warnings_in(graph: Graph, where: str, exprs: Sequence[Expr], review: Review) -> Iterator[tuple[Expr, str]]:
    """Review expressions of a sheet, and give each warning with the condition under which it holds.

    A refusal that depends on the value of an input in kelvins becomes a warning too.
    """
    definitions, where = partial(_definition, graph), _translated(where)
    always = [where + ": " + text for text in review(definitions)]
    yield from ((sp.true, text) for text in always)
    for condition, assumed in temperatures.interpretations(exprs, definitions, partial(_as_typed, graph)):
        try:
            found = [where + ": " + text for text in review(assumed)]
        except SheetError as error:
            found = [error.translated]
        yield from ((condition, text) for text in found if text not in always)


def _definition(graph: Graph, symbol: Variable) -> Expr:
    """A step's expression. A column of data goes by its first row in °C or °F, or else by its first row.

    An input goes by its rule, unless it is in kelvins: then its value tells.
    """
    step = graph.steps.get(symbol.name)
    if isinstance(symbol, Column) and symbol.name in graph.columns:
        cells = [graph.steps.get(symbol.cell(row)) for row in graph.columns[symbol.name].rows]
        levels = (cell for cell in cells if cell and isinstance(cell.expr, Variable) and cell.expr.unit.offset)
        step = next(levels, cells[0])
    elif symbol.name in graph.inputs and not temperatures.is_kelvin(symbol.unit):
        step = graph.inputs[symbol.name].rule
    return None if step is None or step.expr.has(Output) else step.expr


def _as_typed(graph: Graph, symbol: Variable) -> Expr:
    if symbol.name not in graph.inputs:
        return None
    typed = graph.parameters.typed[symbol.name]
    number, units = (0.0, None) if is_auto(typed) else split_typed(typed, None)
    return constant(number, units or symbol.unit)


def _translated(where: str) -> str:
    """A place as an error names it, in the reader's language."""
    for phrase in (_("Step {name}"), _("The limit of {name}"), _("The condition {name}")):
        if where.startswith(lead := english(phrase).removesuffix("{name}")):
            return phrase.format(name=where.removeprefix(lead))
    return where
