"""What each case of a batch came to: its warnings, and its results file as a line of JSON."""

import json
from collections.abc import Iterator

import numpy as np

from calclib.runs.batch.cases import Case, Group
from calclib.sheet.engine.results_file import Record, records
from calclib.sheet.graph.parameters import TITLE_BLOCK
from calclib.sheet.language import english


def warnings_by_case(group: Group) -> list[list[str]]:
    alerts = [(np.broadcast_to(where, group.results.shape), english(text)) for where, text in group.results.alerts]
    return [[text for where, text in alerts if where[at]] for at in range(len(group.cases))]


def _records(group: Group) -> Iterator[Record]:
    for case, record in zip(group.cases, records(group.results), strict=True):
        settings = record["settings"] | {name: case.texts[name] for name in TITLE_BLOCK if name in case.texts}
        yield record | {"settings": settings}


def json_lines(cases: list[Case], groups: list[Group]) -> Iterator[str]:
    """One JSON object a case, in the order of the table, which each group keeps too."""
    sources: dict[Case, Iterator[Record]] = {}
    for group in groups:
        sources |= dict.fromkeys(group.cases, _records(group))
    for case in cases:
        record = {"error": case.error} if case.error else next(sources[case])
        yield json.dumps({"case": case.name, "row": case.row} | record)
