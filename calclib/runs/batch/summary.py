"""The summary of a batch, as CSV, Excel and JSON: a row a case."""

import csv
import io
import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter

from calclib.runs.batch.cases import Case, Group
from calclib.sheet.engine.checks import Outcome, tightest_first
from calclib.sheet.engine.results import Results
from calclib.sheet.engine.results_file import Record, records
from calclib.sheet.graph.parameters import TITLE_BLOCK
from calclib.sheet.language import english

_COLOURS = {"pass": ("#006100", "#C6EFCE"), "fail": ("#9C0006", "#FFC7CE"), "error": ("#7F4F00", "#FFEB9C")}
_FIRST = ["case", "row", "verdict", "tightest_check", "utilisation", "basis"]
_TEXT_WIDTHS = {"case": 24, "tightest_check": 40, "reason": 40, "warnings": 40, "error": 60, "folder": 40}

Rows = list[list[Any]]


def summary_rows(cases: list[Case], groups: list[Group]) -> Rows:
    """The header, then each case: its verdict, the parameters that the table sets, and the value of every check."""
    parameters = {name: None for case in cases for name in (*case.values, *case.texts)}
    columns = [_columns(group, parameters) for group in groups]
    middle = dict.fromkeys([*_FIRST, *(heading for each in columns for heading in each if heading != "warnings")])
    header = [*middle, "warnings", "error"]
    if any(case.folder for case in cases):
        header.append("folder")
    rows: dict[Case, list[Any]] = {}
    for group, each in zip(groups, columns, strict=True):
        empty = [None] * len(group.cases)
        for case, *cells in zip(group.cases, *(each.get(name, empty) for name in header), strict=True):
            rows[case] = cells
    for case in cases:
        if case.error:
            known = {"case": case.name, "row": case.row, "verdict": "error", "error": case.error}
            rows[case] = [known.get(heading) for heading in header]
        elif case.folder:
            rows[case][-1] = case.folder
    remarks = cases[0].remarks if cases else {}
    return [[*header, *remarks], *([*rows[case], *case.remarks.values()] for case in cases)]


def _columns(group: Group, parameters: dict[str, None]) -> dict[str, list[Any]]:
    cases, results = group.cases, group.results
    alerts = [(np.broadcast_to(where, results.shape), english(text)) for where, text in results.alerts]
    columns: dict[str, list[Any]] = {
        "case": [case.name for case in cases],
        "row": [case.row for case in cases],
        "verdict": np.where(results.passed, "pass", "fail").tolist(),
        "basis": [results.basis] * len(cases),
        "warnings": [" ".join(text for where, text in alerts if where[at]) for at in range(len(cases))],
    }
    if results.checks:
        tightest = tightest_first(results.checks, len(cases))[:, 0]
        columns["tightest_check"] = [results.checks[position].id for position in tightest]
        if results.graph.load_cases:
            governing = np.array([outcome.case for outcome in results.checks])
            columns["load_case"] = governing[tightest, np.arange(len(cases))].tolist()
        if any(reasons := _reasons(results, tightest)):
            columns["reason"] = reasons
        utilisations = np.array([outcome.utilisation for outcome in results.checks])
        columns["utilisation"] = _numbers(utilisations[tightest, np.arange(len(cases))])
    for name in parameters:
        if node := results.graph.inputs.get(name):
            # Always with brackets, so that an input named utilisation is not taken for the summary's own column.
            heading = f"{name} [{node.unit.text or '-'}]"
            columns[heading] = _numbers(np.array([float(f"{value:.15g}") for value in results[name].magnitude]))
        elif name in results.design.texts:
            columns[name] = [case.texts.get(name, results.design.texts[name]) for case in cases]
    for outcome in results.checks:
        columns[f"{outcome.id} [{outcome.unit.text}]".removesuffix(" []")] = _numbers(outcome.value)
    return columns


def _reasons(results: Results, tightest: Any) -> list[str]:
    """For each case, why its tightest check cannot be computed; empty if it can."""
    undefined = np.array([np.isnan(outcome.value) | np.isnan(outcome.limit) for outcome in results.checks])
    return [
        english(Outcome(results.checks[position].check, results.one(at)).reason) if undefined[position, at] else ""
        for at, position in enumerate(tightest)
    ]


def verdicts(rows: Rows) -> list[str]:
    return [row[_FIRST.index("verdict")] for row in rows[1:]]


def _numbers(values: Any) -> list[Any]:
    return [v if math.isfinite(v) else "undefined" if math.isnan(v) else "infinite" for v in values.tolist()]


def write_csv(rows: Rows, path: Path) -> None:
    text = io.StringIO()
    # A spreadsheet would take such text for a formula.
    csv.writer(text).writerows(
        ["'" + cell if type(cell) is str and cell.startswith(("=", "+", "-", "@")) else cell for cell in row]
        for row in rows
    )
    content = text.getvalue()
    # Excel needs the byte-order mark to read anything beyond ASCII; other programs are happier without.
    path.write_bytes(content.encode("utf-8" if content.isascii() else "utf-8-sig"))


def write_xlsx(rows: Rows, path: Path) -> None:
    header = rows[0]
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet("Summary")
        centred = book.add_format({"align": "center"})
        rounded = book.add_format({"align": "center", "num_format": "[>=0.01]0.000;[<=-0.01]-0.000;0.00E+00"})
        for column, heading in enumerate(header):
            name = heading.partition(" ")[0]
            style = None if name in _TEXT_WIDTHS else rounded if "." in name or heading == "utilisation" else centred
            sheet.set_column(column, column, _TEXT_WIDTHS.get(name, max(len(name), 8) + 5), style)
            align = "center" if style else "left"
            bold = book.add_format({"bold": True, "text_wrap": True, "align": align, "valign": "top", "bottom": 1})
            sheet.write_string(0, column, heading, bold)
        sheet.set_row(0, 32)
        sheet.freeze_panes(1, header.index("verdict") + 1)
        sheet.autofilter(0, 0, len(rows) - 1, len(header) - 1)
        verdicts = {
            word: book.add_format({"align": "center", "font_color": ink, "bg_color": fill})
            for word, (ink, fill) in _COLOURS.items()
        }
        verdict = header.index("verdict")
        for line, row in enumerate(rows[1:], start=1):
            for column, cell in enumerate(row):
                if type(cell) is str:
                    # XlsxWriter takes <r>...</r> for ready-made XML.
                    cell += " " * cell.endswith("</r>")
                    if cell:
                        sheet.write_string(line, column, cell, verdicts.get(cell) if column == verdict else None)
                elif cell is not None:
                    sheet.write_number(line, column, cell)


def json_lines(cases: list[Case], groups: list[Group]) -> Iterator[str]:
    """One JSON object a case, in the order of the table, which each group keeps too."""
    sources: dict[Case, Iterator[Record]] = {}
    for group in groups:
        sources |= dict.fromkeys(group.cases, records(group.results))
    for case in cases:
        record: Record = {"error": case.error}
        if not case.error:
            record = next(sources[case])
            record["settings"] |= {name: case.texts[name] for name in TITLE_BLOCK if name in case.texts}
        yield json.dumps({"case": case.name, "row": case.row} | record)
