"""The part of a note that compares it with an earlier revision, and the lines to mark in its margin."""

import re
from collections.abc import Mapping
from typing import Any

from calclib.sheet.engine.results import Results
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.nodes import Step
from calclib.sheet.language import _
from calclib.views.diff.tables import Style, opening, sections
from calclib.views.notebook.checks import check_name
from calclib.views.text.markdown import literal, paragraphs, prose, table, verdict_badge

CHANGED, MOVED = "Δ", "•"
_ROWS = 150  # one edit in a long table changes a formula in each of its rows


def _code(text: str) -> str:
    """A formula or an id. An old results file is anybody's text, so nothing in it may end the span or the cell."""
    return "`" + re.sub(r"[`|$]", "'", " ".join(text.split())) + "`"


def since(found: Mapping[str, Any], name: str, results: Results, front: Mapping[str, Any]) -> dict[str, Any]:
    """Entries over the note's `front` matter: the changes, and the mark of each id and of each block's title."""
    graph = results.graph
    meanings = {name: node.meaning for name, node in (graph.inputs | graph.settings).items()}
    meanings |= {outcome.id: check_name(outcome) for outcome in results.outcomes}
    style = Style(literal, _code, verdict_badge, lambda id: f"{prose(meanings.get(id, ''))} {_code(id)}".strip())
    pieces = [" ".join(opening(found, name, style))]
    for header, rows in sections(found, style, unmoved=False):
        pieces.append(table(header, "l" * len(header), rows[:_ROWS]))
        if len(rows) > _ROWS:
            pieces.append(_("The command calclib diff lists {count} more.").format(count=len(rows) - _ROWS))
    if not found["alike"]:
        key = _(
            "Checks that are not listed have not moved. In the margin, {changed} marks a line that was changed or "
            "added, and {moved} one whose numbers follow from such a line."
        )
        pieces.append(key.format(changed=CHANGED, moved=MOVED))
    words = {**front.get("words", {}), "changes": _("Changes in this revision")}
    return {"changes": paragraphs(pieces), "words": words, **_marks(found, graph)}


def _marks(found: Mapping[str, Any], graph: Graph) -> dict[str, dict[str, str]]:
    marks = dict.fromkeys([*found["moved"], *(check["id"] for check in found["checks"] if check["moved"])], MOVED)
    marks |= {e["name"]: MOVED if e.get("old_auto") and e.get("new_auto") else CHANGED for e in found["inputs"]}
    kinds = ("formulas", "tables", "limits", "bounds", "ranges", "unexplained", "added")
    marks |= {entry["id"]: CHANGED for kind in kinds for entry in found[kind]}
    titles: dict[str, str] = {}
    # Strongest last. A rule has the line of its input, and a cell of a table has only its block's title.
    for name, mark in sorted(marks.items(), key=lambda item: item[1] == CHANGED):
        step: Step | None = graph.steps.get(name)
        if step and (step.row or not step.shown):
            titles[graph.owners[name].title] = mark
        elif step and name.removesuffix(".rule") in graph.inputs and mark == CHANGED:
            marks[name.removesuffix(".rule")] = mark
    return {"marks": marks, "marked_titles": titles}
