"""Inputs, fixed values and messages in the system of units that is shown."""

import math
import re
from dataclasses import replace

from calclib.sheet.engine.results import Results
from calclib.sheet.errors import InputError
from calclib.sheet.expressions.symbols import Constant, Expr, Variable
from calclib.sheet.graph.nodes import Input
from calclib.sheet.graph.parameters import typed_text
from calclib.sheet.language import _, reader
from calclib.sheet.units.registry import Unit, unit
from calclib.sheet.units.systems import converted, shown_unit
from calclib.views import numbers
from calclib.views.text.latex import fit_units

_NUMBER = r"-?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?"
# A value with its unit, and any bare number before it that shares that unit, as in "10 to 20 mm".
_QUANTITY = re.compile(
    rf"(?<![\w.,])(?:(?P<first>{_NUMBER})(?P<link> [^\W\d]{{1,3}} | ?[-–×x] ?))?(?P<last>{_NUMBER})"
    r"\s?(?P<unit>[^\s\d.,;:][^\s,;:]*?)(?=[.)]*(?:[\s,;:]|$))"
)


def shown_input(node: Input) -> Input:
    """The input as if it had been declared in the unit that is shown, for a view in which it is typed."""
    return replace(node, variable=Variable(node.name, node.variable.label, shown_unit(node.unit).text))


def declared_text(node: Input, si: float) -> str:
    """A value that was chosen in the unit shown, as it is saved: in the declared unit, and to the last digit."""
    if shown_unit(node.unit) == node.unit or math.isnan(si):
        return typed_text(node, si)
    return f"{round(node.unit.from_si(si), 11) if node.unit.offset else node.unit.from_si(si):.15g} {node.unit.text}"


def made_for(expr: Expr) -> str:
    """A sentence on the units of an empirical fit, where a system of units is asked for."""
    if reader.units == "declared":
        return ""
    names = sorted({one.unit.pretty for one in fit_units(expr)})
    return _("This fit or rule was made for values in {units}.").format(units=", ".join(names)) if names else ""


def restated(results: Results, text: str) -> str:
    """A range's message, a warning or a requirement, with the values that its condition tests in the units shown.

    So is an input's value, as in "depth = 20 mm". Other numbers stay, since nothing tells what they are:
    40 °C may be a temperature or a rise.
    """
    if reader.units == "declared" or not _QUANTITY.search(text):
        return text
    tested = [value for message, values in _tested(results).items() if message in text for value in values]

    def restate(found: re.Match[str]) -> str:
        try:
            written = unit(found["unit"])
        except InputError:
            return found[0]
        values = [_nearest_tested(tested, number, written) for number in (found["first"], found["last"]) if number]
        named = re.search(r"(\w+) = $", text[: found.start()])
        node = results.graph.inputs.get(named[1]) if named and not found["first"] else None
        if node and node.unit == written:
            values = [float(found["last"].replace(",", "."))]
        if shown_unit(written) == written or any(map(math.isnan, values)):
            return found[0]
        first = numbers.plain(converted(values[0], written)) + found["link"] if found["first"] else ""
        return first + numbers.plain(values[-1], written)

    return _QUANTITY.sub(restate, text)


def _nearest_tested(tested: list[Constant], number: str, written: Unit) -> float:
    """The tested value that a message has rounded to this number; NaN if there is none."""
    value = float(number.replace(",", "."))
    alike = [written.from_si(each.si) for each in tested if each.unit.dimension.matches(written.dimension)]
    near = [each for each in alike if math.isclose(each, value, rel_tol=2e-3, abs_tol=0.5 if written.offset else 0)]
    return min(near, key=lambda each: abs(each - value), default=math.nan)


def _tested(results: Results) -> dict[str, set[Constant]]:
    """The fixed values in the condition behind each message."""
    graph, key = results.graph, ("tested", results.basis)
    if key not in graph.memo:
        conditions = [(each.condition, each.message) for each in graph.alerts]
        conditions += [(each.condition, each.message) for each in graph.requirements]
        conditions += [pair for step in graph.steps.values() for pair in results.program.ranges(step)]
        found: dict[str, set[Constant]] = {}
        for condition, message in conditions:
            if _QUANTITY.search(message):
                found.setdefault(message, set()).update(condition.atoms(Constant))
        graph.memo[key] = found
    tested: dict[str, set[Constant]] = graph.memo[key]
    return tested
