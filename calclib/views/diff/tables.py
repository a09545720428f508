"""A comparison of two revisions as sentences and tables, for the terminal and for the note."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from calclib.sheet.language import _
from calclib.sheet.units.registry import unit
from calclib.views import numbers

Comparison = Mapping[str, Any]
_NAMED = 8  # causes of one check


class Style(NamedTuple):
    """How a view writes a user's text, an id or a formula, a verdict, and the id of a check or an input."""

    text: Callable[[str], str]
    code: Callable[[str], str]
    verdict: Callable[[bool], str]
    named: Callable[[str], str]


class Section(NamedTuple):
    header: list[str]
    rows: list[list[str]]


def opening(found: Comparison, name: str, style: Style) -> list[str]:
    """What became of the verdict, and what the comparison cannot see. `name` is the older revision's."""
    before, after = (style.verdict(found["passed"][side]) for side in ("old", "new"))
    if found["alike"]:
        first = _("Nothing in the calculation has changed since {name}.")
    elif before == after:
        first = _("Since {name}, the verdict is still {after}.")
    else:
        first = _("Since {name}, the verdict has changed from {before} to {after}.")
    lines = [first.format(name=style.text(name), before=before, after=after)]
    unrecorded = [side for side, recorded in found["formulas_recorded"].items() if not recorded]
    if unrecorded:
        which = {"old": _("the old results file"), "new": _("the new results file")}[unrecorded[0]]
        lines.append(
            _("The formulas were not recorded in {which}, so only values are compared.").format(
                which=_("either results file") if len(unrecorded) > 1 else which
            )
        )
    return lines


def sections(found: Comparison, style: Style, *, unmoved: bool) -> Iterator[Section]:
    """Each table that has rows: the checks first, with those that are `unmoved` if asked, then the changes."""
    old, new = _("Before"), _("Now")
    checks = [_check(check, style) for check in found["checks"] if check["moved"] or (unmoved and not found["alike"])]
    tables = [Section([_("Check"), _("Utilisation before"), _("Utilisation now"), _("Changes that reach it")], checks)]
    inputs = [[style.named(e["name"]), _input(e, "old", style), _input(e, "new", style)] for e in found["inputs"]]
    tables.append(Section([_("Input"), old, new], inputs))
    headings = {"formulas": _("Formula"), "limits": _("Limit"), "load_cases": _("Load case")}
    for kind, heading in headings.items():
        rows = [[style.code(entry[key]) for key in ("id", "old", "new")] for entry in found[kind]]
        tables.append(Section([heading, old, new], rows))
    rows = [[style.text(e["id"]), style.code(e["old"]), style.code(e["new"])] for e in found["conditions"]]
    tables.append(Section([_("Condition"), old, new], rows))
    rows = [[style.code(entry["id"]), _value(entry["old"]), _value(entry["new"])] for entry in found["unexplained"]]
    tables.append(Section([_("Changed, though nothing that it reads has"), old, new], rows))
    kinds = {"check": _("check"), "input": _("input"), "step": _("step"), "load case": _("load case")}
    sentences = {"condition": _("condition"), "omission": _("not checked")}
    for key, heading in (("added", _("Added")), ("removed", _("Removed"))):
        checked = {entry["id"] for entry in found[key] if entry["kind"] == "check"}
        rows = [
            [(style.code if e["kind"] in kinds else style.text)(e["id"]), (kinds | sentences)[e["kind"]]]
            for e in found[key]
            if not (e["kind"] == "step" and e["id"] in checked)
        ]
        tables.append(Section([heading, _("Kind")], rows))
    return (table for table in tables if table.rows)


def _value(entry: Mapping[str, Any], digits: int = numbers.TYPED_DIGITS) -> str:
    value = float("nan") if entry["value"] is None else entry["value"]
    return numbers.plain(value, unit(entry["unit"]), digits)


def _input(entry: Mapping[str, Any], side: str, style: Style) -> str:
    if isinstance(entry[side], str):
        return style.text(entry[side]) or "–"
    if not entry[f"{side}_auto"]:
        return _value(entry[side])
    values = [entry[each]["value"] for each in ("old", "new")]
    return f"{_value(entry[side], numbers.DIGITS if None in values else numbers.telling_digits(*values))} (auto)"


def _check(check: Mapping[str, Any], style: Style) -> list[str]:
    sides = [check["old"], check["new"]]
    ratios = [100 * side["utilisation"] for side in sides if side and side["utilisation"] is not None]
    # Enough digits to show a small move, and to tell a near miss from the limit.
    digits = max([numbers.DIGITS, *(numbers.telling_digits(ratio, 100) for ratio in ratios)])
    if check["moved"] and len(ratios) == 2:
        digits = max(digits, min(numbers.telling_digits(*ratios), 8))

    def outcome(side: Mapping[str, Any] | None) -> str:
        if side is None:
            return "–"
        ratio = "" if side["utilisation"] is None else numbers.plain(100 * side["utilisation"], unit("%"), digits)
        return " ".join(filter(None, [ratio, style.verdict(side["passed"]), "" if side["counts"] else _("(caution)")]))

    causes = [_cause(cause, check["id"], style) for cause in check["because"]]
    if len(causes) > _NAMED + 1:
        causes[_NAMED:] = [_("and {count} more").format(count=len(causes) - _NAMED)]
    if None in sides:
        causes = [_("added") if check["old"] is None else _("removed")]
    return [style.named(check["id"]), *map(outcome, sides), ", ".join(causes)]


def _cause(cause: str, check: str, style: Style) -> str:
    if cause.startswith("load case "):
        return _("the load case {case}").format(case=style.code(cause.removeprefix("load case ")))
    return {check: _("its formula"), f"limit of {check}": _("its limit")}.get(cause) or style.code(cause)
