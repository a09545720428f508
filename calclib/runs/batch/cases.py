"""A table of cases, read and evaluated: all rows at once, as arrays."""

import os
import sys
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from calclib.files.tables.grids import Row, located
from calclib.files.tables.reader import Table
from calclib.runs.in_process.load import load
from calclib.runs.in_process.watchdog import cell_errors
from calclib.runs.printing import first_of
from calclib.sheet.engine.design import design_of, shaped_by
from calclib.sheet.engine.results import Results
from calclib.sheet.errors import InputError, SheetError
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.parameters import (
    BUILT_IN,
    TITLE_BLOCK,
    is_auto,
    pick,
    pick_basis,
    read_input,
    refuse_out_of_bounds,
    typed_text,
)
from calclib.sheet.language import english


@dataclass(eq=False)
class Case:
    """One row: the inputs that it sets, in SI, and its other parameters. `folder` holds its reports, if it has any."""

    name: str
    row: int
    values: dict[str, float] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)
    remarks: dict[str, str] = field(default_factory=dict)
    error: str = ""
    folder: str = ""


class Group(NamedTuple):
    """Cases of one basis, material and set of files. `results` holds arrays, one element a case."""

    cases: list[Case]
    base: Results
    results: Results

    def alone(self, case: Case) -> Results:
        return self.base.varied(case.values)


def evaluate_table(
    source: Path, path: Path, parameters: Mapping[str, str], *, in_full: bool
) -> tuple[list[Case], list[Group]]:
    """Every row of a table, and the results of the sound ones. A bad row carries its error; a bad header raises.

    Without `in_full`, only what the verdict needs is computed now.
    """
    graph = load(source, **parameters).graph
    kinds: dict[str, str | type] = {"case": str}
    kinds |= {name: node.unit.text for name, node in graph.inputs.items()}
    kinds |= dict.fromkeys([*graph.settings, *BUILT_IN], str)
    table = Table(path, kinds, optional=kinds, one_case=True)
    if table.notices:
        print(first_of(table.notices, "of the same kinds"), file=sys.stderr)
    cases = [_read_case(table, row, graph, path.parent) for row in table.rows]

    def built_for(changes: Mapping[str, str]) -> Graph:
        return load(source, **{**parameters, **changes}).graph if changes else graph

    return cases, _evaluate(cases, built_for, table.name, in_full)


def _read_case(table: Table, row: Row, graph: Graph, folder: Path) -> Case:
    case = Case(f"row {row.line}", row.line, remarks=table.remarks(row))
    errors = []
    for name in table.columns:
        try:
            if name in graph.inputs and is_auto(text := table.text(row, name)):
                with located(table.place(row, name)):
                    case.values[name] = read_input(graph.inputs[name], text)
                continue
            value = table.value(row, name)
            if value is not None:
                with located(table.place(row, name)):
                    _enter(case, name, value, graph, folder)
        except InputError as error:
            errors.append(str(error))
    try:
        table.check(row)
    except InputError as error:
        # With cells out of place, their own errors would mislead.
        errors = [str(error)]
    case.error = " ".join(errors)
    return case


def _enter(case: Case, name: str, value: float | str, graph: Graph, folder: Path) -> None:
    setting = graph.settings.get(name)
    if not isinstance(value, str):
        refuse_out_of_bounds(graph.inputs[name], value)
        case.values[name] = value
    elif name == "case":
        case.name = value
    elif name == "basis":
        case.texts[name] = pick_basis(value)
    elif setting and setting.kind == "choice":
        case.texts[name] = pick(name, value, setting.options)
    elif (name == "materials_file" or (setting and setting.kind == "file")) and os.path.isfile(folder / value):  # noqa: PTH113
        case.texts[name] = str((folder / value).resolve())
    else:
        case.texts[name] = value


def _read_by_code(case: Case, graph: Graph) -> dict[str, str]:
    """The case's parameters that the notebook's own Python reads. Only running it again tells what they change."""
    read = getattr(graph.parameters.namespace, "read", ())
    typed = {name: typed_text(graph.inputs[name], value) for name, value in case.values.items() if name in read}
    return typed | {name: text for name, text in case.texts.items() if name in read and name not in TITLE_BLOCK}


def _evaluate(
    cases: list[Case], built_for: Callable[[Mapping[str, str]], Graph], table_name: str, in_full: bool
) -> list[Group]:
    """Evaluate the cases that were read. One that is impossible gets its error, and is in no group."""
    alike, graph = defaultdict(list), built_for({})
    for case in cases:
        if not case.error:
            key = tuple(item for item in case.texts.items() if item[0] not in TITLE_BLOCK)
            alike[key, tuple(_read_by_code(case, graph).items())].append(case)
    groups = []
    for (key, read), members in alike.items():
        texts = dict(key)
        try:
            with cell_errors():
                shaped = shaped_by(built_for(dict(read)), texts)
            group, causes = _group(members, Results(shaped, design_of(shaped, texts)), in_full)
            groups += [group] if group.cases else []
        except (InputError, SheetError) as error:
            causes = dict.fromkeys(members, str(error))
        for case, cause in causes.items():
            case.error = f"{table_name}, row {case.row}: {cause}"
    return groups


def _group(cases: list[Case], base: Results, in_full: bool) -> tuple[Group, dict[Case, str]]:
    """The group of the possible cases, and why each of the others is impossible."""
    causes = {
        case: f"{name} is not an input with this row's files and choices."
        for case in cases
        for name in case.values
        if name not in base.graph.inputs
    }
    group = _together([case for case in cases if case not in causes], base, in_full)
    for case, possible in zip(group.cases, group.results.possible, strict=True):
        if not possible:
            cause = english(group.alone(case).why_impossible())
            causes[case] = cause or "The design is at the very edge of the possible."
    if not group.results.possible.all():
        group = _together([case for case in cases if case not in causes], base, in_full)
    return group, causes


def _together(cases: list[Case], base: Results, in_full: bool) -> Group:
    names = {name for case in cases for name in case.values}
    defaults = base.design.values
    arrays = {name: np.array([case.values.get(name, defaults[name]) for case in cases]) for name in names}
    overridden = {name: np.array([name in case.values for case in cases]) for name in names}
    # The shape is stated, since cases that set no input give no array to take it from.
    results = Results(base.graph, base.design.changed(arrays)._replace(shape=(len(cases),), overridden=overridden))
    # In one pass: each later demand would run again all that it depends on, costly routines too.
    results.compute(base.program.plan.everything if in_full else base.program.plan.verdict)
    return Group(cases, base, results)
