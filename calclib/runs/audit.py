"""Comparing a sheet with the values that its source prints, or that a team expects."""

import math
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calclib.files.paths import bundled
from calclib.files.tables.reader import Table
from calclib.runs.in_process.load import find_notebook, load
from calclib.sheet.engine.results import Results
from calclib.sheet.errors import InputError, did_you_mean
from calclib.sheet.units.registry import unit
from calclib.sheet.units.values import parse_number, parse_value

CORRECTED_TOLERANCE = 1e-4
_VALUES = ("printed", "expected", "corrected")
_OPTIONAL = (*_VALUES, "unit", "rel_tol", "status", "finding", "line", "quantity")


@dataclass(frozen=True)
class AuditRow:
    """One value. `published` and `corrected` are the sheet's, in `unit`; `differences` is empty when all is well."""

    id: str
    unit: str
    status: str
    finding: str
    printed: str
    published: float | None
    corrected: float | None
    differences: tuple[str, ...]


def expected_file(device: str | Path) -> Path:
    """The table that a device is audited against: NAME.expected.csv beside its notebook, else the bundled one."""
    notebook = find_notebook(device)
    own = [notebook.with_suffix(f".expected.{kind}") for kind in ("csv", "xlsx")]
    for path in (*own, bundled("data") / "published" / f"{notebook.stem}.csv"):
        if path.is_file():
            return path
    raise InputError(f"{notebook.name} has no table of expected values: save one as {own[0].name}, or give --expected.")


def _last_digit(text: str, value: float) -> float:
    """One unit of the last digit printed."""
    digits, _, exponent = re.sub(r"\s", "", text.lower()).partition("e")
    places = re.search(r"[.,](\d+)$", digits)
    # A mark that the number's value shows to be a thousands separator is followed by no decimals.
    grouped = places and not exponent and abs(value) == float(re.sub(r"\D", "", digits)) != 0
    return float(10.0 ** (int(exponent or 0) - (len(places[1]) if places and not grouped else 0)))


def _in_unit(value: Any, text: str, name: str) -> float:
    if value.unit_items() and not text:
        raise InputError(f"{name} needs a unit, such as {value.units:~C}")
    # One of the result's unit is converted, since the result itself may be undefined.
    return float(unit(text).from_si(parse_value(1.0 * value.units, unit(text), name) * value.magnitude))


def _compare(row: dict[str, Any], numbers: dict[str, float], bases: list[Results]) -> AuditRow:
    name, status = row["id"], row["status"].lower() or "agrees"
    printed = row["printed"] or row["expected"]
    if name not in bases[0]:
        missing = f"the sheet has no such result.{did_you_mean(name, bases[0])}"
        return AuditRow(name, row["unit"], status, row["finding"], printed, None, None, (missing,))
    published, corrected = (_in_unit(results[name], row["unit"], name) for results in bases)
    target = numbers["printed" if row["printed"] else "expected"]
    tolerance = _last_digit(printed, target) if row["rel_tol"] is None else row["rel_tol"] * abs(target)
    as_printed = [abs(value - target) <= tolerance * (1 + 1e-9) for value in (published, corrected)]
    differences = []
    if row["printed"] and status != "misprint" and not as_printed[0]:
        differences.append(f"the published basis gives {published:.6g}, not {printed}")
    if status == "agrees" and not as_printed[1]:
        differences.append(f"the corrected basis gives {corrected:.6g}, not {printed}")
    # A coarsely printed slip may be within a digit of its correction, so only the bases are compared.
    if status == "slip" and math.isclose(published, corrected, rel_tol=1e-9):
        differences.append("it is listed as a slip, but both bases give one value")
    if status == "misprint" and any(as_printed):
        differences.append("it is listed as a misprint, but the sheet gives the printed value")
    if row["corrected"] and not math.isclose(
        corrected, numbers["corrected"], rel_tol=CORRECTED_TOLERANCE, abs_tol=1e-12 * tolerance
    ):
        differences.append(f"the corrected basis gives {corrected:.6g}, not {row['corrected']}")
    return AuditRow(name, row["unit"], status, row["finding"], printed, published, corrected, tuple(differences))


def audit(device: str | Path, expected: str | Path | None = None) -> list[AuditRow]:
    """Every row of the table that is not `given`, beside the sheet's value on both bases."""
    texts = [name for name in ("id", *_OPTIONAL) if name != "rel_tol"]
    table = Table(expected or expected_file(device), {**dict.fromkeys(texts, str), "rel_tol": ""}, optional=_OPTIONAL)
    for notice in table.notices:
        print(notice, file=sys.stderr)
    in_header = {column.bracketed for name, column in table.columns.items() if name in _VALUES} - {"", "-"}
    sheet = load(device)
    bases = [sheet.evaluate(basis=basis) for basis in ("published", "corrected")]
    audited = []
    for line in table.rows:
        table.check(line)
        row: dict[str, Any] = dict.fromkeys(texts, "")
        row |= {name: table.value(line, name) or "" for name in texts if name in table.columns}
        if row["status"].lower() == "given":
            continue
        row["rel_tol"] = table.value(line, "rel_tol") if "rel_tol" in table.columns else None
        try:
            units = in_header | {row["unit"]} - {""}
            if len(units) > 1:
                raise InputError(f"its values are in both {' and '.join(sorted(units))}: give one unit")
            row["unit"] = "".join(units)
            if not 0 <= (row["rel_tol"] or 0) < 1:
                raise InputError("rel_tol must be at least 0 and below 100 %: write 0.01, or 1 %")
            if row["status"].lower() not in ("", "agrees", "slip", "misprint"):
                raise InputError(f"the status {row['status']!r} is not agrees, slip, misprint or given")
            if not row["id"] or not (row["printed"] or row["expected"]):
                raise InputError("it needs an id, and an expected or printed value")
            typed = (name for name in _VALUES if row[name])
            audited.append(_compare(row, {name: parse_number(row[name], table.decimal) for name in typed}, bases))
        except InputError as error:
            raise InputError(f"{table.name}, row {line.line}: {error}") from None
    if not audited:
        raise InputError(f"{table.name} has no value to compare.")
    return audited
