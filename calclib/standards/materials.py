"""Metals, by size where their standard goes by size."""

import re
from functools import cache
from typing import Any

from calclib.files.paths import data_file
from calclib.files.tables.reader import read_table
from calclib.sheet import InputError, Q
from calclib.sheet.errors import did_you_mean
from calclib.standards.listing import Listing, least
from calclib.standards.materials_file import PROPERTIES
from calclib.standards.record import Record
from calclib.standards.rows import Row, read_rows

_FLAGS = ["is_steel", "is_stainless", "is_case_hardening", "is_aluminium", "is_cast_iron", "is_grey_iron", "is_ductile"]
_UNITS = PROPERTIES | {"thermal_expansion": "1/K", "elongation": "%", "head_pressure": "MPa", "endurance_ratio": ""}
_UNITS |= dict.fromkeys([*_FLAGS, "is_minimum"], "")
_DUCTILE_ELONGATION = 5  # per cent: Shigley's border between ductile and brittle


@cache
def _kinds() -> dict[str, Row]:
    return {row.name: row for row in read_rows(data_file("standards/material_kinds.csv"), _UNITS, ())}


class Materials(Listing):
    what = "material"
    holds_materials = True
    files = ("materials.csv",)
    units = _UNITS
    by_size = ("yield_strength", "ultimate_strength", "endurance_limit")
    texts = ("kind",)
    signed = ("thermal_expansion", "elongation")
    ascending = (("yield_strength", "ultimate_strength"), ("endurance_limit", "ultimate_strength"))

    def row(self, text: str, size: Any = None) -> Record:
        """As for any catalogue, except that without a size each strength is the lowest of its bands."""
        if size is not None:
            return super().row(text, size)
        row, entry = self.find(text), self.entry(text)
        lowest = {column: Q(least(row, column), self.units[column]) for column in row.banded}
        source = f"{entry.source}; the lowest of all sizes" if lowest else entry.source
        return Record(entry.name, source, {**entry.values, **lowest})

    def _bundled(self) -> list[Row]:
        kinds = read_table(data_file("standards/thesis_materials.csv"), {"name": str, "kind": str})
        theses = read_rows(data_file("materials.csv"), self.units, (), self.texts)
        for row in theses:
            row.texts["kind"] = kinds["kind"][kinds["name"].index(row.name)]
            self._complete(row)
        return [*super()._bundled(), *theses]

    def _complete(self, row: Row) -> None:
        kind, numbers = row.texts["kind"].casefold().replace("aluminum", "aluminium"), row.numbers
        if "elongation" in numbers:
            numbers.setdefault("is_ductile", float(numbers["elongation"] >= _DUCTILE_ELONGATION))
        if kind and kind not in _kinds():
            hint = did_you_mean(kind, _kinds()) or f" The kinds are {', '.join(_kinds())}."
            raise InputError(f"there is no kind {kind!r}.{hint}")
        if kind:
            numbers |= _kinds()[kind].numbers | numbers
        if "elastic_modulus" in numbers and "poisson_ratio" in numbers:
            shear = numbers["elastic_modulus"] / (2 * (1 + numbers["poisson_ratio"]))
            numbers.setdefault("shear_modulus", float(f"{shear:.3g}"))
        if tensile := least(row, "ultimate_strength"):  # no limit that VDI 2230 lists is lower
            numbers.setdefault("head_pressure", tensile)
        for flag in [*_FLAGS, "is_minimum"]:
            numbers.setdefault(flag, 0.0)
        row.texts["family"] = row.texts["family"] or kind

    def _size(self, row: Row) -> float:
        return least(row, "yield_strength") or least(row, "ultimate_strength")

    def _spelling(self, text: str) -> str:
        # EN8 and EN24 are names of their own, so that prefix goes only before a letter.
        return re.sub(r"^(aisi|sae|(en)?aw|en(?=[a-z]))", "", super()._spelling(text))


MATERIALS = Materials()


def material(name: str, size: Any = None) -> Record:
    """A material's strengths and constants. Without `size`, a diameter or thickness, the lowest of any size.

    >>> material("42CrMo4", size="40 mm").yield_strength
    <Quantity(750.0, 'megapascal')>
    """
    return MATERIALS.row(name, size)
