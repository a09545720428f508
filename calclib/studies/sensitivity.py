"""The percent change of a result for a percent change of each input."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calclib.sheet.errors import InputError
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.nodes import Input, Named
from calclib.sheet.language import _
from calclib.studies import charts
from calclib.studies.question import Name, Question, read_count
from calclib.studies.study import Study, design_warnings, exactly, listing, percent, shown
from calclib.studies.trials import Trials
from calclib.views.text.markdown import badge, table

_STEPS = np.array([-1e-2, 1e-2, -1e-5, 1e-5])  # what the plot shows, then what gives the derivative
_NEGLIGIBLE = 1e-7


class Sensitivity(Study):
    """The table has a row for each input that the result depends on, the strongest first.

    Its `sensitivity` is the derivative, in percent per percent. Beside it are the actual changes for 1 % either way,
    which differ from it where the result has a kink or a jump.
    """

    def __init__(self, graph: Graph, result: Name | None, top: int, parameters: Mapping[str, Any]):
        top = read_count("top", top, 1, 200)
        question = Question(graph, parameters)
        start = question.start
        if reason := start.why_impossible():
            raise InputError(reason)
        if result is None:
            question.refuse_no_checks()
            result = Trials(question, {}).governing_outcome().id
        node = question.result(result)
        value, reads = float(start.si(node.name)), set(start.behind([node.name]))
        defined = bool(value and np.isfinite(value))
        inputs = [each for name, each in question.graph.inputs.items() if name in reads and defined]
        at_zero = [each for each in inputs if start.si(each.name) == 0]
        inputs = [each for each in inputs if each not in at_zero]
        down, up, slope = _changes(question, node, inputs)
        strength = np.nan_to_num(np.fmax(abs(down), abs(up)))
        # Rounded, so that inputs of equal effect keep the notebook's order on every machine.
        order = sorted(range(len(inputs)), key=lambda i: -float(f"{strength[i]:.6g}"))
        strong = [i for i in order if strength[i]][:top]

        stated, details = _("`{name}` is {value}").format(name=node.name, value=shown(node, value)), []
        if not defined:
            answer = _("{statement}, so it has no percent change.").format(statement=stated)
            answer = f"{badge('NOTE', _('No answer'))}: {answer}"
        elif not strong:
            answer = _("{statement}, and no change of 1\u00a0% in an input moves it.").format(statement=stated)
        else:
            first = strong[0]
            most, change = _("It is most sensitive to **`{name}`**: 1\u00a0% less changes it by **{change}**."), down
            if abs(np.nan_to_num(up[first])) > strength[first] / 2:
                most, change = _("It is most sensitive to **`{name}`**: 1\u00a0% more changes it by **{change}**."), up
            answer = f"{stated}. " + most.format(name=inputs[first].name, change=percent(change[first], signed=True))
            rows = [
                [f"`{inputs[i].name}`", exactly(inputs[i], start.si(inputs[i].name)), _cell(down[i]), _cell(up[i])]
                for i in strong
            ]
            details = [table([_("Input"), _("Value"), _("For 1\u00a0% less"), _("For 1\u00a0% more")], "lrrr", rows)]
        details += [_notes([inputs[i] for i in strong], at_zero, node)]
        details += design_warnings(start)
        columns = {
            "input": [inputs[i].name for i in order],
            "value": [charts.typed(inputs[i], start.si(inputs[i].name)) for i in order],
            "unit": [inputs[i].unit.text for i in order],
            "sensitivity [%/%]": slope[order],
            "change for 1 % less [%]": down[order],
            "change for 1 % more [%]": up[order],
        }
        super().__init__(
            question,
            _("Sensitivity of {name}").format(name=charts.label(node, unit=False).lower()),
            answer,
            details,
            columns,
            lambda figure: charts.tornado(figure, node, [inputs[i] for i in strong], down[strong], up[strong]),
        )


def _changes(question: Question, result: Named, inputs: list[Input]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each input, the result's percent change for 1 % less and for 1 % more, and its derivative."""
    if not inputs:
        return np.empty(0), np.empty(0), np.empty(0)
    changes, steps = {}, np.tile(_STEPS, (len(inputs), 1))
    for index, node in enumerate(inputs):
        present = question.start.si(node.name)
        changes[node.name] = values = np.full(steps.shape, question.start.design.values[node.name])  # "auto" stays
        if node.integer:
            steps[index] = np.sign(_STEPS) / abs(present)
        values[index] = np.round(present * (1 + steps[index])) if node.integer else present * (1 + _STEPS)
    ratios = Trials(question, changes, [result.name]).si(result.name) / question.start.si(result.name)
    slopes = (ratios - 1) / steps
    slopes[abs(slopes) < _NEGLIGIBLE] = 0
    below, above = slopes[:, 2], slopes[:, 3]
    # At the edge of what is possible only one side has a slope.
    slope = np.where(np.isnan(below), above, np.where(np.isnan(above), below, (below + above) / 2))
    return 0 - slopes[:, 0], slopes[:, 1], slope


def _cell(change: float) -> str:
    return _("not possible") if np.isnan(change) else percent(float(f"{change:.8g}"), signed=True)


def _notes(listed: list[Input], at_zero: list[Input], result: Named) -> str:
    kinds: dict[str, Sequence[Named]] = {
        _("A whole number is moved by one, and the change is scaled to 1\u00a0%"): [n for n in listed if n.integer],
        _("A temperature's percent is of its value in kelvins"): [n for n in (*listed, result) if n.unit.offset],
        _("An input at zero has no percent change, and is left out"): at_zero,
    }
    return " ".join(f"{text}: {listing([f'`{n.name}`' for n in nodes])}." for text, nodes in kinds.items() if nodes)
