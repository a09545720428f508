"""What changed between two results files, and which change reaches which check."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import PureWindowsPath
from typing import Any

from calclib.sheet.graph.parameters import TITLE_BLOCK
from calclib.sheet.units.registry import unit
from calclib.views.diff.formulas import TYPED, in_si, same_formula

Record = Mapping[str, Any]
Entry = dict[str, Any]

_COMPUTED = 1e-7  # the tolerance of a root or an integral
_DEFINED = {"formulas": "formulas", "limits": "limits", "load_cases": "load_case_formulas", "conditions": "conditions"}
_DEFINED |= {"warnings": "warning_conditions", "ranges": "ranges", "bounds": "bounds", "what_ifs": "what_if_formulas"}
_DIGEST = re.compile(r"(?<=_table_)[0-9a-f]{8}")
# A lint warning opens with its place, as in "Step arm.moment: ".
_PLACE = r'Step \S+|The condition ".*"|(The|A) [\w ]+ of \S+|\w+ in the load case \w+|\S+\.\S+'
_LINT = re.compile(rf"(Under the load case \w+: )?({_PLACE}):")


def compare(old: Record, new: Record) -> Entry:
    """The differences, as `calclib diff --json` prints them. docs/revisions.md describes the keys."""
    before, after = _checks(old), _checks(new)
    found: Entry = {"inputs": [*_settings(old, new), *_inputs(old, new)]}
    found |= {kind: list(_redefined(old, new, key)) for kind, key in _DEFINED.items()}
    # A file of an earlier release has only the value of each limit.
    recorded = {side: "formulas" in record for side, record in (("old", old), ("new", new))}
    if not all(recorded.values()):
        found["limits"] = list(_moved_limits(before, after))
    found["tables"] = list(_table_rows(old, new))
    retabled = {entry["id"] for entry in found["tables"]}
    found["formulas"] = [  # a table's rows say more than its digest
        entry
        for entry in found["formulas"]
        if entry["id"] not in retabled or _DIGEST.sub("", entry["old"]) != _DIGEST.sub("", entry["new"])
    ]
    found |= {"added": list(_only_in(new, old)), "removed": list(_only_in(old, new))}

    moved = [n for n, entry in new["results"].items() if not _same(old["results"].get(n, entry), entry, _COMPUTED)]
    reads = _reads(old, new)
    causes = [entry["name"] for entry in found["inputs"] if not (entry.get("old_auto") and entry.get("new_auto"))]
    causes += [entry["id"] for entry in (*found["formulas"], *found["tables"])]
    causes += [e["id"] for e in (*found["added"], *found["removed"]) if e["kind"] in ("input", "step")]
    # Python inside a numeric step may change and leave no trace, as may a catalogue's row in an earlier release's file.
    explained = {*causes, *moved, *(entry["name"] for entry in found["inputs"])}
    unexplained = [n for n in moved if n in reads and n not in causes and explained.isdisjoint(reads[n])]
    unexplained = [n for n in unexplained if explained.isdisjoint(_behind([n], reads))]
    if not reads and not causes:
        unexplained = moved
    found["unexplained"] = [{"id": n, "old": old["results"][n], "new": new["results"][n]} for n in unexplained]

    cases = [entry["id"] for entry in found["load_cases"]]
    cases += [entry["id"] for entry in (*found["added"], *found["removed"]) if entry["kind"] == "load case"]
    limits = {entry["id"] for entry in found["limits"]}
    checks = []
    for name in after | before:
        check = _check(name, before.get(name), after.get(name))
        if name in before and name in after and not _same_check(before[name], after[name]):
            under = {case for side in (before, after) for case in side[name].get("cases", ())}
            behind = _behind([name, f"limit of {name}"], reads) | {name}
            # A load case reaches a check only through an input that it sets.
            under = {case for case in under if _sets(case, old, new) & behind}
            behind |= _behind([f"load case {case}" for case in under], reads)
            check["because"] = [cause for cause in dict.fromkeys([*causes, *unexplained]) if cause in behind]
            check["because"] += [f"load case {case}" for case in cases if case in under]
            check["because"] += [f"limit of {name}"] * (name in limits)
        checks.append(check)
    checks.sort(key=lambda check: (not check["verdict_changed"], not check["moved"]))
    alike = not (any(found.values()) or moved or any(check["moved"] for check in checks))
    passed = {"old": old["passed"], "new": new["passed"]}
    records = {"formulas_recorded": recorded, "tables_recorded": {"old": "tables" in old, "new": "tables" in new}}
    return {"alike": alike, "passed": passed, **records, **found, "moved": moved, "checks": checks}


def _same(old: Record, new: Record, tolerance: float, key: str = "value") -> bool:
    """Whether two values with their units are one."""
    if old[key] is None or new[key] is None:
        return old[key] is new[key]
    if old[key] == new[key] and old["unit"] == new["unit"]:
        return True
    first, second = unit(old["unit"]), unit(new["unit"])
    # What is left of a difference that should be zero is noise, and has no digits to compare.
    noise = 1e-12 if tolerance == _COMPUTED else 0.0
    converted = float(second.from_si(first.to_si(old[key])))
    return first.dimension.matches(second.dimension) and math.isclose(
        converted, new[key], rel_tol=tolerance, abs_tol=1e-9 if first.offset or second.offset else noise
    )


def _settings(old: Record, new: Record) -> Iterator[Entry]:
    def texts(record: Record) -> dict[str, str]:
        settings = {name: text for name, text in record.get("settings", {}).items() if name not in TITLE_BLOCK}
        # A file is the same wherever it lies; its contents show in the formulas and the values.
        files = {n: PureWindowsPath(text).name for n, text in settings.items() if re.search(r"\.[a-z]{2,4}$", text)}
        return {"basis": record["basis"], **settings, **files}

    before, after = texts(old), texts(new)
    for name in after | before:
        if before.get(name) != after.get(name):
            yield {"name": name, "old": before.get(name, ""), "new": after.get(name, "")}


def _inputs(old: Record, new: Record) -> Iterator[Entry]:
    for name, entry in new["inputs"].items():
        auto = {f"{side}_auto": name in record.get("auto", ()) for side, record in (("old", old), ("new", new))}
        if name in old["inputs"] and (len(set(auto.values())) > 1 or not _same(old["inputs"][name], entry, TYPED)):
            sources = {"old_source": old.get("sources", {}).get(name), "new_source": new.get("sources", {}).get(name)}
            yield {"name": name, "old": old["inputs"][name], "new": entry, **auto, **sources}


def _redefined(old: Record, new: Record, key: str) -> Iterator[Entry]:
    for name, entry in new.get(key, {}).items():
        before, after = old.get(key, {}).get(name, entry)["formula"], entry["formula"]
        if not same_formula(before, after):
            yield {"id": name, "old": before, "new": after}


def _table_rows(old: Record, new: Record) -> Iterator[Entry]:
    """Each row that was edited, added or removed. Another entry of a catalogue is a changed input instead."""
    for name, table in new.get("tables", {}).items():
        earlier = old.get("tables", {}).get(name, table)
        if earlier["entry"] == table["entry"] and earlier["rows"] != table["rows"]:
            places = {in_si(place): place for place in earlier["rows"] | table["rows"]}
            sides = [{in_si(place): value for place, value in side["rows"].items()} for side in (earlier, table)]
            for key, place in places.items():
                before, after = (side.get(key, "") for side in sides)
                if not same_formula(before, after):
                    row = ", ".join(filter(None, [table["entry"], place]))
                    yield {"id": name, "row": row, "old": before, "new": after}


def _checks(record: Record) -> dict[str, Entry]:
    kinds = [(record["checks"], True), (record.get("cautions", ()), False)]
    return {check["id"]: {**check, "counts": counts} for checks, counts in kinds for check in checks}


def _moved_limits(before: Record, after: Record) -> Iterator[Entry]:
    def text(check: Record) -> str:
        value = "?" if check["limit"] is None else f"{check['limit']:.10g} {check['unit']}".strip()
        return f"{check['relation'].replace('_', ' ')} {value}"

    for name, check in after.items():
        earlier = before.get(name, check)
        if earlier["relation"] != check["relation"] or not _same(earlier, check, _COMPUTED, "limit"):
            yield {"id": name, "old": text(earlier), "new": text(check)}


def _only_in(one: Record, other: Record) -> Iterator[Entry]:
    checks = _checks(one).keys() - _checks(other).keys()
    yield from ({"kind": "check", "id": name} for name in _checks(one) if name in checks)
    for kind, key in (("input", "inputs"), ("step", "results"), ("load case", "load_cases")):
        yield from ({"kind": kind, "id": name} for name in one.get(key, ()) if name not in other.get(key, ()))
    kinds = {"condition": "conditions", "omission": "not_checked", "what if": "what_if_formulas"}
    for kind, key in (kinds | {"warning condition": "warning_conditions", "range": "ranges"}).items():
        names = [name for name in one.get(key, ()) if key in other and name not in other[key]]
        # The range of a new step comes with it.
        yield from ({"kind": kind, "id": n} for n in names if kind != "range" or n in other["results"] or "*" in n)
    # An earlier release had another lint, so its warnings and today's say nothing of a change in the notebook.
    comparable = "tables" in one and "tables" in other
    for text in one.get("warnings", ()):
        if text not in other.get("warnings", [text]) and (comparable or not _LINT.match(text)):
            yield {"kind": "warning", "id": text}


def _reads(*records: Record) -> dict[str, set[str]]:
    """What each step, limit, load case and input on "auto" reads, in either revision."""
    reads: dict[str, set[str]] = {}
    for record in records:
        for key, prefix in (("formulas", ""), ("limits", "limit of "), ("load_case_formulas", "load case ")):
            for name, entry in record.get(key, {}).items():
                reads.setdefault(prefix + name, set()).update(entry["reads"])
        reads |= {name: {f"{name}.rule"} for name in record.get("auto", ())}
    return reads


def _sets(case: str, *records: Record) -> set[str]:
    return {name for record in records for name in record.get("load_case_formulas", {}).get(case, {}).get("sets", ())}


def _behind(names: Iterable[str], reads: Mapping[str, set[str]]) -> set[str]:
    """All that these read, directly or not."""
    found: set[str] = set()
    waiting = list(names)
    while waiting:
        fresh = reads.get(waiting.pop(), set()) - found
        found |= fresh
        waiting += fresh
    return found


def _same_check(old: Entry, new: Entry) -> bool:
    same = all(_same(old, new, _COMPUTED, key) for key in ("value", "limit"))
    for case in old.get("cases", {}).keys() & new.get("cases", {}).keys():  # also one that does not govern
        same = same and _same(old | old["cases"][case], new | new["cases"][case], _COMPUTED)
    return same and (old["relation"], old["passed"]) == (new["relation"], new["passed"])


def _check(name: str, old: Entry | None, new: Entry | None) -> Entry:
    if old is None or new is None:
        # A check that failed and is gone changes the verdict as surely as one that is mended.
        changed, moved = not (old or new or {})["passed"], True
    else:
        changed = (old["passed"], old["counts"]) != (new["passed"], new["counts"])
        moved = changed or not _same_check(old, new)
    return {"id": name, "old": old, "new": new, "verdict_changed": changed, "moved": moved, "because": []}
