"""A part or a table of a sheet, as Markdown."""

import math
from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from typing import Any

from calclib.sheet.engine.checks import Outcome
from calclib.sheet.engine.results import Results
from calclib.sheet.expressions.symbols import Constant, Output
from calclib.sheet.graph.nodes import (
    Block,
    Check,
    Input,
    LoadCase,
    Note,
    Reading,
    Routine,
    Setting,
    Step,
    TableColumn,
)
from calclib.sheet.language import _
from calclib.views import numbers
from calclib.views.notebook.captions import caption, check_line, other_basis, range_flags
from calclib.views.notebook.checks import shown_sides
from calclib.views.notebook.columns import column_formula, grid, other_data, table_checks
from calclib.views.notebook.inputs import input_value, parameter_table, reading_table
from calclib.views.notebook.references import citation
from calclib.views.text.display_units import made_for
from calclib.views.text.equations import step_equation
from calclib.views.text.latex import symbolic
from calclib.views.text.line_breaking import unbroken
from calclib.views.text.markdown import badge, display_math, literal, paragraphs, prose, table


def _step(results: Results, step: Step, check: Check | None) -> Iterator[str]:
    digits = numbers.DIGITS
    if check:
        digits = numbers.telling_digits(*shown_sides(Outcome(check, results)))
    yield caption(results, step)
    yield display_math(step_equation(results, step, digits=digits))
    yield made_for(step.expression(results.basis))
    yield other_basis(results, step)
    yield from range_flags(results, [step])
    if check:
        yield check_line(results, check)
    else:
        yield _undefined(results, step)


def _undefined(results: Results, step: Step) -> str:
    """The cause, at the step where it arises and not at all that follow."""
    reads = map(results.si, results.program.line(step.name).reads)
    if not math.isnan(results.si(step.name)) or any(isinstance(v, tuple) or math.isnan(v) for v in reads):
        return ""
    return f"> {badge('NOTE', _('Undefined'))}: {literal(results.why_undefined(step.name))}."


def _rule(results: Results, node: Input) -> Iterator[str]:
    """What an input follows. For a typed one, what the rule would have given."""
    rule = node.rule
    assert rule
    if results.design.follows(node.name):
        cited = citation(results, rule)
        yield f"{prose(node.meaning)}{f' ({prose(cited)})' if cited else ''} `{node.name}`"
        yield display_math(step_equation(results, rule, node.variable.label))
        yield from (
            made_for(rule.expression(results.basis)),
            other_basis(results, rule, node.variable.label),
            *range_flags(results, [rule]),
            _undefined(results, rule),
        )
    else:
        typed = _("{input} is typed as {value}. Its rule would give")
        yield typed.format(input=f"{prose(node.meaning)} `{node.name}`", value=input_value(results, node))
        yield display_math(step_equation(results, rule))
        yield made_for(rule.expression(results.basis))


def _load_cases(results: Results, cases: Sequence[LoadCase]) -> str:
    rows = []
    for case in cases:
        loads = []
        for name, expr in case.values.items():
            node = results.graph.inputs[name]
            value = numbers.plain(float(node.unit.from_si(results.si(case.value_name(name)))), node.unit)
            formula = "" if isinstance(expr, Constant) else f" = {unbroken(symbolic(expr))}"
            loads.append(f"${node.variable.label}{formula}$ = {value}")
        checks = literal(", ".join(case.only)) or _("all")
        checks = _("{checks}, but for those of service").format(checks=checks) if case.rare else checks
        rows.append([prose(case.meaning), "; ".join(loads), checks, f"`{case.id}`"])
    return table([_("Load case"), _("Changes"), _("Checks"), _("Id")], "llll", rows)


def _routine(results: Results, routine: Routine, block: Block) -> Iterator[str]:
    steps = [node for node in block.nodes if type(node) is Step and isinstance(node.expr, Output)]
    steps = [step for step in steps if step.expr.args[0].name == routine.name]
    arguments = ", ".join(f"${argument.label}$" for argument in routine.arguments)
    yield prose(routine.method).rstrip(".") + (
        ". " + _("Computed numerically from {symbols}.").format(symbols=arguments) if arguments else "."
    )
    rows = [
        [prose(s.meaning), f"${s.variable.label}$", numbers.plain(results[s.name].magnitude, s.unit), f"`{s.name}`"]
        for s in steps
    ]
    yield table([_("Result"), _("Symbol"), _("Value"), _("Id")], "llrl", rows)
    if reason := results.si(routine.name)[-1]:
        checks = (node for node in block.nodes if isinstance(node, Check))
        in_verdict = any(Outcome(check, results).reason.endswith(reason) for check in checks)
        said = _("It cannot be computed: see the verdict.") if in_verdict else literal(reason)
        yield f"> {badge('FAIL', _('Undefined'))}: {said}"


def _runs(block: Block, defaulted: Container[str]) -> Iterator[list[Any]]:
    """What a block shows, in order. Parameters, readings and load cases that stand together share a table.

    An element's arguments, which are `defaulted`, join the first table: it declares each where the caller gave it.
    """
    rules = [node.rule for node in block.nodes if isinstance(node, Input)]
    shown = [
        node
        for node in block.nodes
        if isinstance(node, Input | Setting | LoadCase | Routine | Note)
        or (isinstance(node, Reading) and node.shown)
        or (isinstance(node, Step | TableColumn) and node.shown and not node.reprint and _stands_alone(node, rules))
    ]
    kinds = {Input: Input, Setting: Input, Reading: Reading, LoadCase: LoadCase}
    runs: list[list[Any]] = [list(run) for _kind, run in groupby(shown, lambda node: kinds.get(type(node), node))]
    tables = [run for run in runs if isinstance(run[0], Input | Setting)]
    for later in tables[1:]:
        if all(node.name in defaulted and not getattr(node, "rule", None) for node in later):
            tables[0] += later
            later.clear()
    return filter(None, runs)


def _stands_alone(node: Step | TableColumn, rules: list[Step | None]) -> bool:
    return isinstance(node, TableColumn) or not (node.row or isinstance(node.expr, Output) or node in rules)


def block_markdown(block: Block, results: Results, *, values: bool = True, example: str | None = None) -> str:
    """A block in the order written. A table shows its formulas, worked for the row `example`, then its `values`."""
    results.compute([node.name for node in block.nodes if isinstance(node, Step)])
    checks = {node.step.name: node for node in block.nodes if isinstance(node, Check)}
    pieces = [f"#### {prose(block.title)}"]
    run: list[Any]
    for run in _runs(block, results.graph.parameters.own_defaults):
        match node := run[0]:
            case Input() | Setting():
                pieces.append(parameter_table(results, run))
                pieces += (text for each in run if getattr(each, "rule", None) for text in _rule(results, each))
            case Reading():
                pieces += [
                    reading_table(results, run),
                    *range_flags(results, run),
                    *(_undefined(results, r) for r in run),
                ]
            case LoadCase():
                pieces.append(_load_cases(results, run))
            case Note():
                pieces.append(node.text)
            case Step():
                pieces += _step(results, node, checks.get(node.name))
            case Routine():
                pieces += _routine(results, node, block)
            case TableColumn():
                pieces += column_formula(results, node, block, example)
    if columns := [node for node in block.nodes if isinstance(node, TableColumn) and node.shown and not node.reprint]:
        pieces += grid(results, block, columns, checks) if values else ()
        pieces += (other_data(results, column, block) for column in columns)
        pieces += table_checks(results, columns, checks)
    return paragraphs(pieces) if len(list(filter(None, pieces))) > 1 else ""
