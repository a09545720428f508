"""The worksheets of an Excel file as plain cells, each as Excel displays it."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from calclib.files.tables import grids
from calclib.files.tables.grids import MAX_COLUMNS, MAX_ROWS, Cell, Grid, Number, Row, Unreadable, tidy
from calclib.sheet import InputError

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|.)', re.IGNORECASE)


def workbook_grids(content: bytes, name: str) -> list[Grid]:
    """Every visible worksheet."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns about styles and extensions that it would drop on saving; we only read.
            warnings.simplefilter("ignore")
            return _worksheets(content, name)
    except InputError:
        raise
    except Exception as error:  # A damaged file fails in zipfile, the XML parser or openpyxl, each in its own way.
        raise InputError(f"{name} is not a readable .xlsx workbook ({error}): save it again as .xlsx or CSV") from None


def _worksheets(content: bytes, name: str) -> list[Grid]:
    import openpyxl

    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > grids.MAX_UNPACKED_BYTES:
        raise InputError(f"{name} unpacks to more than the limit of {grids.MAX_UNPACKED_BYTES // 1_000_000} MB")
    # Programs that write formulas without calculating them store 0 as the value, and set this flag.
    uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
    values, formulas = (openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=d) for d in (True, False))
    found = []
    for sheet in values.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # The streaming reader offers neither merged ranges nor a row count that can be trusted.
        xml = archive.read(sheet._worksheet_path)
        if xml.count(b"<row ") > MAX_ROWS + grids.HEADER_WITHIN:
            raise grids.too_many_rows(name)
        rows = {line: [_cell(cell) for cell in cells] for line, cells in _rows(sheet, name)}
        if re.search(rb"<(\w+:)?f[ >/]", xml):
            for (line, cells), (_, stored) in zip(_rows(formulas[sheet.title], name), _rows(sheet, name), strict=True):
                for index, (cell, result) in enumerate(zip(cells, stored, strict=True)):
                    missing = result.value is None and result.data_type != "str"
                    if cell.data_type == "f" and (missing or (uncalculated and result.value == 0)):
                        rows[line][index] = Unreadable(
                            "its formula has no saved result; open the workbook, recalculate and save it"
                        )
        for merged in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
            _fill(rows, *openpyxl.utils.range_boundaries(merged.decode()))
        found.append(Grid([Row(line, cells) for line, cells in rows.items() if any(cells)], sheet=sheet.title))
    return found


def _rows(sheet: Any, name: str) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()
    for line, cells in enumerate(sheet.iter_rows(), start=1):
        if any(cell.value is not None for cell in cells[MAX_COLUMNS:]):
            raise grids.too_many_columns(name)
        if line > 2**20:
            raise grids.too_many_rows(name)
        if cells:
            yield line, cells[:MAX_COLUMNS]


def _fill(rows: dict[int, list[Cell]], left: int, top: int, right: int, bottom: int) -> None:
    """A merged range shows its value in all of its cells, but stores it in the first only."""
    if len(rows.get(top, [])) < left:
        return
    right = min(right, MAX_COLUMNS)
    for line in range(top, min(bottom, MAX_ROWS) + 1):
        if cells := rows.get(line):
            cells += [""] * (right - len(cells))
            cells[left - 1 : right] = [rows[top][left - 1]] * (right - left + 1)


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unreadable(f"the spreadsheet shows the error {value}")
    if isinstance(value, datetime.date):
        return value
    if isinstance(value, datetime.time | datetime.timedelta):
        return Unreadable(f"the spreadsheet holds the time {value}; format the cell as a number or as text")
    if isinstance(value, str | bool):
        return tidy(str(value))
    return _formatted(value, cell.number_format)


def _formatted(value: float, number_format: str) -> Cell:
    """The number as Excel displays it: a format can make it a percentage, or add a unit."""
    digits, texts = "", [""]
    for quoted, escaped, currency, code in _LITERAL.findall(number_format.split(";")[0]):
        in_number = code in ("E", "e", "+", "-", "/") and digits and not texts[-1]
        if in_number or re.fullmatch(r"(?i)[0#?.,%@]|General", code):
            digits += code
            texts.append("")
        else:
            texts[-1] += quoted + escaped + currency + code
    if "%" in digits:
        return Number(value * 100, "%")
    prefix, *between = (text if re.search(r"[\w%°\"'⌀∅]", text) else "" for text in texts)
    suffix = between.pop() if between else ""
    if any(text.strip("'") for text in between) or (digits.endswith(",") and suffix) or suffix[:1].isdigit():
        return Unreadable(f"its format {number_format} shows another number than it holds; use a plain number format")
    places = len(re.sub(r"^[^.]*\.?(0*).*", r"\1", digits))
    return Number(value, {'"': "in", "'": "ft"}.get(suffix.strip(), suffix.strip()), places, prefix)
