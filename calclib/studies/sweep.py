"""The verdict and chosen results over one input or two."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calclib.sheet.errors import InputError
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.nodes import Named
from calclib.sheet.language import _
from calclib.studies import charts
from calclib.studies.intervals import in_words, passing, runs, scan, searched
from calclib.studies.question import Checks, Name, Span, ask, read_count
from calclib.studies.study import (
    ROWS,
    Study,
    column,
    counted_warnings,
    exactly,
    listing,
    named,
    percent,
    refusal,
    shown,
    subject_of,
)
from calclib.studies.trials import Trials
from calclib.views.notebook.checks import check_name, utilisation
from calclib.views.text.markdown import badge, prose, table, verdict_badge

_MOST_DESIGNS = 1_100_000


class Sweep(Study):
    """The table has a row for each design: its inputs, its verdict, the chosen results and every check."""

    def __init__(
        self, graph: Graph, results: Sequence[Name], points: int | None, check: Checks, parameters: Mapping[str, Any]
    ):
        question, spans = ask(graph, parameters, check)
        if len(spans) not in (1, 2):
            raise InputError(
                f'sweep varies one input or two, as in sweep(width=("5 mm", "20 mm")), and here {len(spans)} have '
                "a range or a list."
            )
        nodes = [question.result(name) for name in results]
        if not nodes:
            question.refuse_no_checks()
        count = (101, 61)[len(spans) - 1] if points is None else read_count("points", points, 2, 100_001)
        grids = [span.grid(count) for span in spans]
        if np.prod([grid.size for grid in grids]) > _MOST_DESIGNS:
            raise InputError("A sweep takes up to a million designs: lower points, or pass arrays to evaluate().")
        changes = dict(zip([span.name for span in spans], np.meshgrid(*grids, indexing="ij"), strict=True))
        trials = Trials(question, changes, [node.name for node in nodes])
        answer, rows, draw = (_line if len(spans) == 1 else _map)(spans, grids, trials, nodes)
        if not question.checks:
            answer = f"{badge('NOTE', _('No verdict'))}: {_('the sheet has no checks.')}"
        if impossible := int((~trials.possible).sum()):
            text = _("Of the {total} designs, {count} are impossible.")
            text = text if impossible > 1 else _("Of the {total} designs, {count} is impossible.")
            answer += " " + text.format(total=trials.possible.size, count=impossible)
        if not trials.possible.any():
            answer += f" {refusal(trials.results.one((0,) * len(spans)))}"
        title = _("Sweep of {name}").format(name=listing([charts.label(s.node, unit=False).lower() for s in spans]))
        warned = {message: where.sum() for message, where in trials.warnings.items()}
        text = _("At {count} of the {total} designs: {warning}")
        details = [rows, *counted_warnings(question.start, warned, trials.possible.size, text)]
        super().__init__(question, title, answer, details, _columns(spans, trials, nodes), draw)


def _governing(trials: Trials) -> str:
    if len(trials.outcomes) < 2 or not trials.possible.any():
        return ""
    names = [named(trials.outcomes[index]) for index in trials.leading()]
    text = _("{checks} governs throughout.") if len(names) == 1 else _("The checks that govern are {checks}.")
    return " " + text.format(checks=listing(names))


def _table_rows(size: int) -> np.ndarray:
    """Evenly spread indices for a short table."""
    return np.arange(size) if size <= ROWS else np.linspace(0, size - 1, 6).round().astype(int)


def _line(spans: list[Span], grids: list[np.ndarray], trials: Trials, nodes: list[Named]) -> tuple[str, str, Any]:
    (span,), (grid,), question = spans, grids, trials.question
    intervals = passing(span, *scan(question, span, grid)) if question.checks else []
    finding = _("{subject} passes {where}") if intervals else _("**no design passes**")
    finding = finding.format(subject=subject_of(trials), where=f"**{in_words(span, intervals)}**")
    rows = []
    for index in _table_rows(grid.size):
        one = Trials(question, {span.name: grid[index]}, [node.name for node in nodes])
        row = [exactly(span.node, grid[index])]
        row += [shown(node, one.results.si(node.name)) if one.possible else "–" for node in nodes]
        if not one.possible:
            row += [_("impossible"), "", ""]
        elif one.outcomes:
            outcome = one.governing_outcome()
            row += [verdict_badge(bool(one.passed)), prose(check_name(outcome)), utilisation(outcome)]
        rows.append(row)
    header = [f"`{node.name}`" for node in (span.node, *nodes)]
    alignment = "r" * len(header)
    if question.checks:
        header += [_("Result"), _("Governing check"), _("Utilisation")]
        alignment += "llr"
    marks = {_("Present"): question.start.si(span.name)}
    return (
        _("For {search}, {finding}.").format(search=searched(span), finding=finding) + _governing(trials),
        table(header, alignment, [row[: len(header)] for row in rows]),
        lambda figure: charts.line_plot(figure, span, grid, trials, trials.out_of_range, intervals, marks, nodes),
    )


def _map(spans: list[Span], grids: list[np.ndarray], trials: Trials, nodes: list[Named]) -> tuple[str, str, Any]:
    across, up = spans
    passed = int(trials.passed.sum())
    answer = _("For {search}, {subject} passes in **{count} of the {total} designs** tried ({share}).").format(
        search=listing([searched(across), searched(up)]),
        subject=subject_of(trials),
        count=passed,
        total=trials.passed.size,
        share=percent(100 * passed / trials.passed.size),
    )
    header = [f"`{up.name}`", _("Values of `{name}` tried that pass").format(name=across.name)]
    rows = []
    for index in _table_rows(grids[1].size):
        ends = [[exactly(across.node, grids[0][end]) for end in run] for run in runs(trials.passed[:, index])]
        stretches = [low if low == high else _("{low} to {high}").format(low=low, high=high) for low, high in ends]
        rows.append([exactly(up.node, grids[1][index]), listing(stretches) or _("none")])
    present = [trials.question.start.si(span.name) for span in spans]
    return (
        answer + _governing(trials),
        table(header, "rl", rows) if trials.outcomes else "",
        lambda figure: charts.design_map(figure, spans, grids, trials, present, nodes),
    )


def _columns(spans: list[Span], trials: Trials, nodes: list[Named]) -> dict[str, Any]:
    columns = {column(span.node): charts.typed(span.node, trials.results.si(span.name)) for span in spans}
    columns["possible"] = trials.possible
    if trials.outcomes:
        ids = np.array([outcome.id for outcome in trials.outcomes], object)
        columns["passed"] = trials.passed
        columns["governing check"] = np.where(trials.possible, ids[trials.governing], "")
        columns["utilisation [%]"] = 100 * trials.tightest
    columns["out of range"] = trials.out_of_range
    for node in nodes:
        columns.setdefault(column(node), node.unit.from_si(trials.si(node.name)))
    for outcome in trials.outcomes:  # under the load case that governs
        columns.setdefault(column(outcome.check.step), np.where(trials.possible, outcome.value, np.nan))
    return {name: np.ravel(values) for name, values in columns.items()}
