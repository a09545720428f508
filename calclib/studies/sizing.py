"""The value of one input at which the checks just pass."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from calclib.sheet.errors import InputError
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.nodes import Input
from calclib.sheet.language import _
from calclib.studies import charts
from calclib.studies.intervals import Edge, Interval, in_words, nearest_miss, passing, scan, searched
from calclib.studies.question import Checks, Name, Question, Span, ask, snapped
from calclib.studies.study import ROWS, Search, caveats, column, exactly, subject_of, why_none
from calclib.studies.trials import Trials
from calclib.views.text.markdown import badge, table

_REACH = 10  # times the present value, either way


class Sizing(Search):
    """`value` is the input where the checks just pass, rounded to the passing side. The table lists every interval."""

    def __init__(self, graph: Graph, name: Name | None, check: Checks, parameters: Mapping[str, Any]):
        question, spans = ask(graph, parameters, check)
        question.refuse_no_checks()
        if name is not None and question.input(name).name not in [span.name for span in spans]:
            spans.append(_around(question, question.input(name)))
        if len(spans) != 1:
            raise InputError(
                'size varies one input, as in size("width") or size(width=("5 mm", "20 mm")). '
                "For several, use minimise."
            )
        (span,), node = spans, spans[0].node
        values, trials = scan(question, span)
        intervals = passing(span, values, trials)
        present, passes_now = question.start.si(span.name), bool(Trials(question, {}).passed)
        edge, subject = _nearest(intervals, present, passes_now), subject_of(trials)
        details = [_table(node, intervals)] if intervals else []
        unsolved = _("{outcome} for {search}")
        if not intervals:
            answer = unsolved.format(outcome=badge("FAIL", _("No solution")), search=searched(span))
            answer += ". " + why_none(question, trials, [span.name], nearest_miss(span, values, trials))
        elif edge is None:
            finding = _("{subject} passes {where}").format(subject=subject, where=in_words(span, intervals))
            answer = unsolved.format(outcome=badge("NOTE", _("No limit found")), search=searched(span))
            answer += f": {finding}."
        else:
            alone = bool(edge.check) and len(question.checks) == 1
            found = _("At **`{name}` = {value}**, {subject} passes.")
            if alone and span.continuous:
                found = _("At **`{name}` = {value}**, {subject} just passes.")
            now = _("The present {value} passes.") if passes_now else _("The present {value} does not pass.")
            sentences = [
                found.format(name=span.name, value=exactly(node, edge.value), subject=subject),
                _beyond(span, edge, intervals).format(cause=_("it fails") if alone else edge.beyond),
                now.format(value=exactly(node, present)),
            ]
            if len(intervals) > 1:
                sentences.append(_("There are {count} separate intervals that pass.").format(count=len(intervals)))
            answer = " ".join(sentences)
            details += caveats(question, {span.name: edge.value})
            self._found(question, {span.name: edge.value}, node)

        view = span if edge is None or span.name in parameters else _zoomed(span, present, edge.value)
        # A slow function remembers the designs of the scan.
        grid = values[(view.low <= values) & (values <= view.high)] if question.is_slow(span.name) else view.grid(201)
        drawn = Trials(question, {span.name: grid})
        out_of_range = drawn.out_of_range  # now, since the sheet may grow before the figure is drawn
        marks = {_("Present"): present}
        if edge:
            marks[_("Found: {value}").format(value=exactly(node, edge.value))] = edge.value
        super().__init__(
            question,
            _("Sizing {name}").format(name=charts.label(node, unit=False).lower()),
            answer,
            details,
            _columns(node, intervals),
            lambda figure: charts.line_plot(figure, view, grid, drawn, out_of_range, intervals, marks, []),
        )


def _beyond(span: Span, edge: Edge, intervals: list[Interval]) -> str:
    if not (edge.check or edge.impossible):
        return _("The search ends there.")
    if any(edge is low for low, _high in intervals):
        return _("Just below that, {cause}.") if span.continuous else _("At the next value below, {cause}.")
    return _("Just above that, {cause}.") if span.continuous else _("At the next value above, {cause}.")


def _around(question: Question, node: Input) -> Span:
    """A range for an input that was given none, within its bounds."""
    present = question.start.si(node.name)
    size = max([abs(present), *(abs(end) for end in node.slider or () if not present)])
    if not size:
        five = f"5 {node.unit.text}".strip()
        example = f'size({node.name}=("-{five}", "{five}"))'
        raise InputError(f"{node.name} is zero, which suggests no range: give one, as in {example}.")
    floor = max(node.bounds.get("above", -math.inf), node.bounds.get("at_least", -math.inf))
    ceiling = min(node.bounds.get("below", math.inf), node.bounds.get("at_most", math.inf))
    low = size / _REACH if node.bounds.get("above") == 0 else max(floor, -_REACH * size)
    high = min(ceiling, _REACH * size)
    if node.integer:
        return Span(node, float(math.ceil(low)), float(math.floor(high)))
    return Span(node, snapped(node, low), snapped(node, high))


def _nearest(intervals: list[Interval], present: float, passes_now: bool) -> Edge | None:
    """From a design that fails, the nearest that passes. From one that passes, the nearest limit of a check."""
    edges = [edge for interval in intervals for edge in interval if edge.check or not passes_now]
    return min(edges, key=lambda edge: (np.float32(abs(edge.value - present)), not edge.check), default=None)


def _zoomed(span: Span, present: float, found: float) -> Span:
    """The part of a wide search that is worth drawing."""
    low, high = sorted([present, found])
    margin = max(high - low, 0.6 * abs(found), 6 * span.node.integer) / 2 or (span.high - span.low) / 10
    low, high = max(span.low, low - margin, low / 2 if low > 0 and span.low > 0 else -math.inf), high + margin
    return Span(span.node, low, min(span.high, high))


def _table(node: Input, intervals: list[Interval]) -> str:
    rows = [[exactly(node, a.value), exactly(node, b.value), a.beyond, b.beyond] for a, b in intervals[:ROWS]]
    if len(intervals) > ROWS:
        rows.append(["…", "…", _("{count} more in `.table`").format(count=len(intervals) - ROWS), ""])
    return table([_("Passes from"), _("to"), _("Below that"), _("Above that")], "rrll", rows)


def _columns(node: Input, intervals: list[Interval]) -> dict[str, list[Any]]:
    def cause(edge: Edge) -> str:
        return edge.check.id if edge.check else "impossible" if edge.impossible else "end of search"

    columns: dict[str, list[Any]] = {}
    for index, (end, side) in enumerate([("from", "below"), ("to", "above")]):
        edges = [interval[index] for interval in intervals]
        columns[f"{end} {column(node)}"] = [charts.typed(node, edge.value) for edge in edges]
        columns[f"unrounded {end} {column(node)}"] = [node.unit.from_si(edge.exact) for edge in edges]
        columns[side] = [cause(edge) for edge in edges]
    return columns
