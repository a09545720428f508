"""Opening a revision of a calculation: a results file, or a notebook."""

import json
from pathlib import Path
from typing import Any

from calclib.runs.in_process.cells import edition
from calclib.runs.in_process.load import find_notebook, load
from calclib.runs.in_process.watchdog import watched
from calclib.sheet.errors import InputError

_NUMBER = (int, float, type(None))
_VALUE = {"value": _NUMBER, "unit": str}
_CHECK = _VALUE | {"id": str, "limit": _NUMBER, "utilisation": _NUMBER, "passed": bool, "relation": str}
_FORMULA = {"formula": str, "reads": [str]}
# A dict gives the keys that must be there, `...` standing for any key; a list gives the form of its items.
_ALWAYS = {"basis": str, "passed": bool, "inputs": {...: _VALUE}, "results": {...: _VALUE}, "checks": [_CHECK]}
_OPTIONAL = {
    "settings": {...: str},
    "cautions": [_CHECK],
    "auto": [str],
    "not_checked": [str],
    "load_cases": {...: str},
    "formulas": {...: _FORMULA},
    "limits": {...: _FORMULA},
    "load_case_formulas": {...: _FORMULA | {"sets": [str]}},
    **{key: {...: {"formula": str}} for key in ("conditions", "warning_conditions", "ranges", "bounds")},
    "what_if_formulas": {...: {"formula": str}},
    "tables": {...: {"entry": str, "rows": {...: str}}},
    "sources": {...: str},
    "warnings": [str],
}


def read_revision(name: str, timeout: float) -> dict[str, Any]:
    """The results that a file holds, or that a notebook gives. An executed copy gives those of its run."""
    path = Path(name)
    if path.suffix != ".ipynb" and (path.is_file() or path.suffix == ".json"):
        return _checked(_json(path), path.name)
    source = find_notebook(name)
    notebook = _json(source)
    try:
        if notebook["metadata"]["calclib_run"]["edition"] == edition(notebook):
            return _checked(notebook["metadata"]["calclib_run"]["results"], source.name)
    except (KeyError, TypeError):
        pass  # not an executed copy
    return watched(lambda: load(source).evaluate().to_json(), timeout)


def _json(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path.name} is neither a results file, as `calclib run` writes, nor a notebook.") from None


def _checked(record: Any, name: str) -> dict[str, Any]:
    if isinstance(record, list) and len(record) == 1:
        record = record[0]
    if not isinstance(record, dict) or "format" not in record:
        raise InputError(f"{name} is not the results file of one design, as `calclib run` writes it.")
    if record["format"] != 1:
        raise InputError(f"{name} has the format {record['format']!r}, which this calclib does not know: upgrade it.")
    for key, form in (_ALWAYS | {key: form for key, form in _OPTIONAL.items() if key in record}).items():
        if not _has_form(record.get(key), form):
            raise InputError(f'{name} is a damaged results file: its "{key}" is missing or has another form.')
    return record


def _has_form(value: Any, form: Any) -> bool:
    if isinstance(form, list):
        return isinstance(value, list) and all(_has_form(item, form[0]) for item in value)
    if isinstance(form, dict) and isinstance(value, dict):
        forms = dict.fromkeys(value, form[...]) if ... in form else form
        return all(key in value and _has_form(value[key], each) for key, each in forms.items())
    return not isinstance(form, dict) and isinstance(value, form)
