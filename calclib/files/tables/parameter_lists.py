"""One design as a list down the page: a row a parameter, under the header `parameter, value, unit`."""

import re
from pathlib import Path
from typing import NamedTuple

from calclib.files.tables.decimal_marks import Decimals
from calclib.files.tables.grids import Cell, Grid, Number, Unreadable, located, starts_with_number, text_of
from calclib.files.tables.headers import Headings
from calclib.files.tables.layout import body, choose_grid
from calclib.sheet import InputError

_NAMES = ("parameter", "name", "input", "variable", "parámetro")
_VALUES = ("value", "valor", "wert")
_UNITS = ("unit", "units", "unidad", "einheit")
_HEADINGS = Headings(dict.fromkeys([*_NAMES, *_VALUES, *_UNITS, "symbol", "meaning"], str))


class Entry(NamedTuple):
    line: int
    name: str
    value: Cell
    unit: str


class Listing(NamedTuple):
    entries: list[Entry]
    notices: list[str]
    grid: Grid


def read_list(path: Path) -> Listing | None:
    """The entries of a file that is such a list, and None for any other."""
    grid = choose_grid(path, _HEADINGS)
    header = _HEADINGS.find(grid)
    if header.score < 2:
        return None
    header_line, cells = grid.rows[header.position]
    words = {text_of(cell).casefold() for cell in cells}
    if words.isdisjoint(_NAMES) or words.isdisjoint(_VALUES):
        return None
    with located(f"{path.name}, row {header_line}"):
        columns = _HEADINGS.columns(cells, ignore_others=False)
        places = [[columns[word].position for word in group if word in columns] for group in (_NAMES, _VALUES, _UNITS)]
        if any(len(place) > 1 for place in places):
            raise InputError("a list has one column each for the parameter, its value and its unit")
    lines, notices = body(grid, header.position, columns, _HEADINGS, path.name)
    entries = []
    for line, row in lines:
        name, value, unit = (row[place[0]] if place and place[0] < len(row) else "" for place in places)
        stray = any(cell for index, cell in enumerate(row) if index >= len(cells) or not cells[index])
        if stray or not name or (re.fullmatch(r"\d+", text_of(unit)) and (unit != "1" or len(row) > len(cells))):
            raise InputError(
                f"{path.name}, row {line}: a row takes a parameter's name, one value and a unit; "
                "in a comma-separated file, a value with a comma needs quotation marks"
            )
        if isinstance(value, Unreadable):
            raise InputError(f"{path.name}, row {line}: {value.cause}")
        name, _, bracketed = text_of(name).removesuffix("]").partition("[")
        unit = text_of(unit).removeprefix("[").removesuffix("]") or bracketed
        entries.append(Entry(line, name.strip(), value, "" if unit in ("-", "–", "1") else unit))
    return Listing(entries, notices, grid)


def typed_values(listing: Listing, file_name: str) -> list[tuple[str, str]]:
    """Each parameter with its value as one would type it. An empty value leaves the default."""
    decimals = Decimals([entry.value for entry in listing.entries], listing.grid, width=2)
    pairs = []
    for line, name, value, unit in (entry for entry in listing.entries if entry.value):
        with located(f"{file_name}, row {line}"):
            text = decimals.plain(value) if isinstance(value, str) else text_of(value)
        bare = not value.unit if isinstance(value, Number) else re.fullmatch(r"[-+−\d.,'/ ]+([eE][-+]?\d+)?", text)
        pairs.append((name, f"{text} {unit}".strip() if bare and starts_with_number(value) else text))
    return pairs
