"""Which row of a file is the header, and which column and unit each of its headings names."""

import difflib
import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from calclib.files.tables.grids import HEADER_WITHIN, Cell, Grid
from calclib.sheet import InputError, SheetError
from calclib.sheet.units.registry import Unit, unit
from calclib.sheet.units.values import parse_value

Kinds = Mapping[str, str | type]
"""What each column holds: a unit such as "mm" ("" for a pure number), `str` or `bool`."""

# A unit holds no separator, or a whole line `x [mm],y [mm]` would pass for one heading.
_BRACKETED = re.compile(r"(.*?)\s*(?:\[([^,;|\t\[\]]*)\]|\(((?:[^,;|\t()]|\([^()]*\))*)\))", re.DOTALL)
# A header may be in any letter case, its unit included: X [MM], Load [Kn].
_USUAL = (
    "um mm cm m in ft N kN kgf lbf Nm Nmm kNm Pa kPa MPa GPa psi ksi bar g kg ms s min h Hz rpm deg degree rad W kW"
)
_USUAL_CASE = {text.casefold(): text for text in _USUAL.split()} | {"mPa": "mPa"}
_REMARK = re.compile(
    r"(notes?|comments?|remarks?|descriptions?|observations?|notas?|comentarios?|observaci(ón|on|ones)|descripci[óo]n"
    r"|bemerkung(en)?|beschreibung|kommentar)(_?\d+)?"
)


class Column(NamedTuple):
    """`bracketed` is the unit as the heading writes it, which a column of text may have too."""

    position: int
    heading: str
    unit: Unit | None
    bracketed: str


class Header(NamedTuple):
    """A row that may be the header. Of two, the greater is the likelier."""

    score: float
    share: float
    height: int

    @property
    def position(self) -> int:
        return -self.height


class Headings:
    """The columns that a table may have, as people write them."""

    def __init__(self, kinds: Kinds) -> None:
        self.kinds = kinds
        self._names = {_key(name): name for name in kinds}

    def find(self, grid: Grid) -> Header:
        """The row near the top that names most columns. A misspelt name counts half."""
        best = Header(0, 0, 0)
        for position, (_, cells) in enumerate(grid.rows[:HEADER_WITHIN]):
            texts = {cell for cell in cells if cell and not self.is_remark(cell)}
            words = [text for text in texts if isinstance(text, str) and text[0].isalpha() and len(text) < 200]
            named = sum(bool(self._split(text)) for text in words)
            if texts and (named + len(words)) / 2 >= best.score:
                close = sum(not self._split(text) and bool(self._closest(text, 0.8)) for text in words)
                best = max(best, Header(named + close / 2, (named + close) / len(texts), -position))
        return best

    def named(self, cells: list[Cell]) -> int:
        """How many columns a row names, if most of its cells name one, and else 0."""
        texts = [cell for cell in cells if cell and not self.is_remark(cell)]
        count = sum(isinstance(text, str) and len(text) < 200 and bool(self._split(text)) for text in texts)
        return count if 2 * count > len(texts) else 0

    def is_remark(self, heading: Cell) -> bool:
        """Whether a heading such as `notes` is that of free text, and is not one of the table's own."""
        return isinstance(heading, str) and _key(heading) not in self._names and bool(_REMARK.fullmatch(_key(heading)))

    def columns(self, cells: list[Cell], ignore_others: bool) -> dict[str, Column]:
        """The columns of a header row, by name."""
        columns: dict[str, Column] = {}
        others = []
        for position, cell in enumerate(cells):
            if not cell or self.is_remark(cell):
                continue
            heading = cell if isinstance(cell, str) else str(cell[0] if isinstance(cell, tuple) else cell)
            found = self._split(heading)
            if not found:
                others.append(heading)
                continue
            name, unit_text = found
            if name in columns:
                raise InputError(f"the columns {columns[name].heading!r} and {heading!r} both give {name}; remove one")
            columns[name] = Column(position, heading, self.unit(name, unit_text), unit_text.strip())
        for heading in others:
            if not ignore_others or self._closest(heading, 0.8) not in (None, *columns):
                raise InputError(f"unknown column {heading!r}; {self._hint(heading)}")
        return columns

    def unit(self, name: str, text: str, any_case: bool = True) -> Unit | None:
        """The unit that a heading gives its column, which must be of the column's dimension."""
        kind = self.kinds[name]
        text = text.strip()
        if not isinstance(kind, str) or text in ("", "-"):
            return None
        usual = re.sub("[A-Za-z]+", lambda w: _USUAL_CASE.get(w[0]) or _USUAL_CASE.get(w[0].casefold(), w[0]), text)
        for spelling in (usual, text) if any_case else (text,):
            try:
                parse_value(1.0, unit(kind), name, implied=unit(spelling))
            except (InputError, SheetError):
                continue
            return unit(spelling)
        wanted = f"a unit such as {name} [{kind}]" if kind else "no unit, being a pure number"
        raise InputError(f"column {name} cannot be in {text!r}: it takes {wanted}")

    def _split(self, heading: str) -> tuple[str, str] | None:
        """A heading's column name and unit text, from `x`, `x [mm]`, `x (mm)` or `x_mm`."""
        if name := self._names.get(_key(heading)):
            return name, ""
        if match := _BRACKETED.fullmatch(heading):
            name = self._names.get(_key(match[1]))
            return (name, match[2] or match[3] or "") if name else None
        for gap in reversed(list(re.finditer(r"[\s_/]+", heading))):
            name = self._names.get(_key(heading[: gap.start()]))
            if name and isinstance(self.kinds[name], str):
                suffix = re.sub(r"(?i)[\s_]per[\s_]", "/", heading[gap.end() :]).replace("_", "*")
                try:
                    return (name, suffix) if self.unit(name, suffix) else None
                except InputError:
                    return None
        return None

    def _closest(self, heading: str, cutoff: float) -> str | None:
        match = _BRACKETED.fullmatch(heading)
        key = _key(match[1] if match else heading)
        for spelling in (key, key.rpartition("_")[0]):
            if close := difflib.get_close_matches(spelling, self._names, n=1, cutoff=cutoff):
                return self._names[close[0]]
        return None

    def _hint(self, heading: str) -> str:
        name = self._closest(heading, 0.6)
        if name is None:
            return f"the columns are {self.listed()}"
        kind = self.kinds[name]
        return f"did you mean {name} [{kind}]?" if isinstance(kind, str) and kind else f"did you mean {name}?"

    def listed(self) -> str:
        names = list(self.kinds)
        return ", ".join(names[:20]) + (f" and {len(names) - 20} more" if len(names) > 20 else "")


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", text).strip().casefold())
