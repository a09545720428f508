"""The one reader of tables: case tables, profiles, test logs, trajectories, materials and bundled data."""

import warnings
from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np

from calclib.files.tables.decimal_marks import Decimals
from calclib.files.tables.grids import SPACES, Cell, Grid, Number, Row, Unreadable, located, starts_with_number, text_of
from calclib.files.tables.headers import Column, Headings, Kinds
from calclib.files.tables.layout import body, choose_grid
from calclib.files.tables.parameter_lists import Listing, read_list
from calclib.sheet import InputError, Q
from calclib.sheet.units.registry import unit
from calclib.sheet.units.values import parse_value

_TRUTH = dict.fromkeys(["yes", "y", "true", "1", "x", "si", "sí", "verdadero", "ja", "wahr"], True) | dict.fromkeys(
    ["no", "n", "false", "0", "falso", "nein", "falsch"], False
)


class Table:
    """A file's header and rows, read cell by cell, so that one bad row need not stop the others.

    `columns` holds the columns that the file has, `rows` the rows below the header, and `decimal` the decimal mark,
    if the file's numbers show one. `notices` says which lines may be wrongly skipped or kept: show them to the user.
    With `one_case`, the file may also be a list down the page, which is read as one row.
    """

    def __init__(
        self,
        path: str | Path,
        kinds: Kinds,
        *,
        optional: Collection[str] = (),
        ignore_others: bool = False,
        one_case: bool = False,
    ) -> None:
        self.name = Path(path).name
        self._headings = headings = Headings(kinds)
        self.columns: dict[str, Column] = {}
        self.rows: list[Row] = []
        self.notices: list[str] = []
        self._header: list[Cell] = []
        self._lines: list[int] = []
        grid = choose_grid(Path(path), headings)
        found = headings.find(grid)
        may_be_list = one_case and not (found.score >= 1 and found.share > 0.5 and found.position == 0)
        if may_be_list and (listing := read_list(Path(path))):
            line, grid = self._read_list(listing, headings), listing.grid
        else:
            line = self._read_rows(grid, headings, ignore_others)
        if missing := [name for name in kinds if name not in self.columns and name not in optional]:
            raise InputError(f"{self.name}, row {line}: the header has no column {', '.join(missing)}")
        self._remarks = {at: text_of(cell) for at, cell in enumerate(self._header) if headings.is_remark(cell)}
        self._units = {name: unit(kind) for name in self.columns if isinstance(kind := kinds[name], str)}
        if not self._lines:
            self._take_units_row(headings, grid)
        if not self.rows:
            raise InputError(f"{self.name} has a header but no rows")
        self._ragged = grid.separator == "," and len({len(row.cells) for row in self.rows}) > 1
        self._aligned = grid.separator in SPACES and not self._lines
        numbers = (self._cell(row, name) for name in self._units for row in self.rows)
        self._decimals = Decimals(numbers, grid, 2 if self._lines else len(self._header))
        self.decimal = self._decimals.mark

    def _read_rows(self, grid: Grid, headings: Headings, ignore_others: bool) -> int:
        """Take the header and the rows below it, and return the header's line."""
        if not grid.rows:
            raise InputError(f"{self.name} is empty")
        header = headings.find(grid)
        line, self._header = grid.rows[header.position]
        with located(f"{self.name}, row {line}"):
            if not header.score and any(map(starts_with_number, self._header)):
                raise InputError(f"a header must name the columns, which are {headings.listed()}")
            starts_as_list = headings.named(self._header[:1]) and any(map(starts_with_number, self._header[1:2]))
            if starts_as_list and not ignore_others:
                raise InputError("a list down the page needs the header: parameter, value, unit")
            self.columns = headings.columns(self._header, ignore_others)
        self.rows, self.notices = body(grid, header.position, self.columns, headings, self.name)
        return line

    def _read_list(self, listing: Listing, headings: Headings) -> int:
        """Take a list down the page as a header and one row, and return its first line."""
        if not listing.entries:
            raise InputError(f"{self.name} has a header but no rows")
        self._header = [f"{entry.name} [{entry.unit}]" if entry.unit else entry.name for entry in listing.entries]
        self._lines = [entry.line for entry in listing.entries]
        for count, line in enumerate(self._lines, start=1):
            try:
                self.columns = headings.columns(self._header[:count], ignore_others=False)
            except InputError as error:
                raise InputError(f"{self.name}, row {line}: {str(error).replace('column', 'parameter')}") from None
        self.rows, self.notices = [Row(self._lines[0], [entry.value for entry in listing.entries])], listing.notices
        return self._lines[0]

    def remarks(self, row: Row) -> dict[str, str]:
        """The row's text in columns such as `notes`, by heading."""
        return {heading: text_of(row.cells[at]) if at < len(row.cells) else "" for at, heading in self._remarks.items()}

    def check(self, row: Row) -> None:
        """Refuse a row whose cells do not lie under the header's, or that sums the rows above it."""
        width = len(self._header)
        if self._aligned and len(row.cells) != width:
            raise InputError(
                f"{self.name}, row {row.line}: {len(row.cells)} cells under a header of {width}; where spaces set the "
                "columns apart, no cell may be empty, and one with a space needs quotation marks"
            )
        if any(row.cells[width:]) or (self._ragged and len(row.cells) > width):
            raise InputError(
                f"{self.name}, row {row.line}: {len(row.cells)} cells under a header of {width}; "
                "in a comma-separated file, a value with a comma needs quotation marks"
            )
        for position, (heading, cell) in enumerate(zip(self._header, row.cells, strict=False)):
            if cell and not heading:
                raise InputError(f"{self.name}, row {row.line}: column {position + 1} has a value but no heading")
        if row is self.rows[-1] and len(self.rows) > 2:
            label = next(cell for cell in row.cells if cell)
            if isinstance(label, str) and label.casefold().rstrip(":") in ("total", "totals", "sum"):
                raise InputError(
                    f"{self.name}, row {row.line}: {label!r} looks like a row of totals; remove or rename it"
                )

    def text(self, row: Row, name: str) -> str:
        """A cell as it reads, whatever its column's kind."""
        return text_of(self._cell(row, name))

    def value(self, row: Row, name: str) -> Any:
        """A cell as its column's kind: a float in SI, text or a truth value. None if it is empty."""
        cell = self._cell(row, name)
        if not cell:
            return None
        with located(self.place(row, name)):
            if isinstance(cell, Unreadable):
                raise InputError(cell.cause)
            if name in self._units:
                return self._number(cell, name)
            text = text_of(cell)
            if self._headings.kinds[name] is str:
                return text
            if text.casefold() not in _TRUTH:
                raise InputError(f"{text!r} is neither yes nor no")
            return _TRUTH[text.casefold()]

    def place(self, row: Row, name: str) -> str:
        if self._lines:
            return f"{self.name}, row {self._lines[self.columns[name].position]}"
        return f"{self.name}, row {row.line}, column {self.columns[name].heading}"

    def _cell(self, row: Row, name: str) -> Cell:
        position = self.columns[name].position
        return row.cells[position] if position < len(row.cells) else ""

    def _number(self, cell: Cell, name: str) -> float:
        implied = self.columns[name].unit
        if isinstance(cell, Number):
            if cell.prefix.strip() not in ("", "Ø", "ø", "⌀", "∅"):
                raise InputError(f"its format shows it as {text_of(cell)}; use a plain number format")
            if cell.unit:
                implied = self._headings.unit(name, cell.unit, any_case=False)
            return parse_value(cell.value, self._units[name], name, implied=implied)
        if not isinstance(cell, str):
            raise InputError(
                f"the spreadsheet holds the date {text_of(cell)}; format the cell as a number and retype it"
            )
        return parse_value(self._decimals.plain(cell), self._units[name], name, implied=implied)

    def _take_units_row(self, headings: Headings, grid: Grid) -> None:
        """Data loggers write the units in a row of their own, below the names."""
        if not self.rows or (grid.separator in SPACES and len(self.rows[0].cells) != len(self._header)):
            return
        cells = {name: self._cell(self.rows[0], name) for name in self.columns}
        texts = {name: cell.strip("[]()") for name, cell in cells.items() if isinstance(cell, str)}
        if len(texts) < len(cells) or not any(texts.values()):
            return
        if any(text not in ("", "-") for n, text in texts.items() if n not in self._units):
            return
        if any(starts_with_number(text) for text in texts.values()):
            return
        try:
            units = {name: found for name, text in texts.items() if (found := headings.unit(name, text))}
        except InputError:
            return
        stated = {name: self.columns[name].unit or found for name, found in units.items()}
        if all(stated[name].scale == found.scale for name, found in units.items()):
            self.columns |= {name: self.columns[name]._replace(unit=found) for name, found in units.items()}
            del self.rows[0]


def read_table(
    path: str | Path, columns: Kinds, *, optional: Collection[str] = (), ignore_others: bool = False
) -> dict[str, Any]:
    """Read a CSV or .xlsx table: a quantity array for each column of numbers, a list for each of the others.

    Args:
        path: the file. A title and `# ` comments may stand above its header. A skipped row that may have been
            data gives a warning.
        columns: each column's name, and its unit ("" for a pure number), `str` or `bool`. The file gives its own units,
            as `x [mm]`, `x (mm)` or `x_mm`, or in the cells; they are converted.
        optional: the columns that may be missing or have empty cells, which read as NaN, "" or False.
        ignore_others: skip columns that are not asked for, where otherwise they are an error. Notes always are.
    """
    table = Table(path, columns, optional=optional, ignore_others=ignore_others)
    values: dict[str, list[Any]] = {name: [] for name in columns}
    for row in table.rows:
        table.check(row)
        for name, column in values.items():
            value = table.value(row, name) if name in table.columns else None
            if value is None and name not in optional:
                raise InputError(f"{table.place(row, name)}: the cell is empty")
            column.append(value)
    if table.notices:
        warnings.warn("\n".join(table.notices), stacklevel=2)
    return {name: _column(values[name], kind) for name, kind in columns.items()}


def _column(values: list[Any], kind: str | type) -> Any:
    if not isinstance(kind, str):
        return [kind() if value is None else value for value in values]
    wanted = unit(kind)
    magnitudes = wanted.from_si(np.array(values, dtype=float))
    # Fifteen digits drop the rounding of the trip through SI, so that 20 mm reads as exactly 20.
    return Q(np.array([float(f"{magnitude:.15g}") for magnitude in magnitudes]), wanted.text)
