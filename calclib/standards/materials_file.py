"""The materials table: the bundled one, and a user's own on top of it."""

import re
import unicodedata
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from calclib.files.paths import data_file
from calclib.files.tables.reader import read_table
from calclib.sheet import InputError

PROPERTIES = {
    "yield_strength": "MPa",
    "ultimate_strength": "MPa",
    "elastic_modulus": "GPa",
    "shear_modulus": "GPa",
    "poisson_ratio": "",
    "density": "kg/m**3",
    "endurance_limit": "MPa",
}


@lru_cache(maxsize=16)
def _read(path: Path, version: tuple[int, int]) -> dict[str, dict[str, Any]]:
    columns = read_table(path, {"name": str, **PROPERTIES, "source": str}, optional=[*PROPERTIES, "source"])
    materials: dict[str, dict[str, Any]] = {}
    seen = set()
    known = {column: ~np.isnan(columns[column].magnitude) for column in PROPERTIES}
    for index, typed in enumerate(columns["name"]):
        name = " ".join(typed.split())
        if name.lower() in seen:
            raise InputError(f"{path.name} lists {name} twice: remove or rename one.")
        seen.add(name.lower())
        materials[name] = {column: columns[column][index] for column in PROPERTIES if known[column][index]}
    return materials


def read_materials(own: str | Path | None = None) -> dict[str, dict[str, Any]]:
    """Each material's known properties, as quantities. A material of the user's replaces a bundled one of its name."""
    materials: dict[str, dict[str, Any]] = {}
    for path in [data_file("materials.csv"), *([Path(own).resolve()] if own else [])]:
        if not path.is_file():
            raise InputError(f"There is no materials file {own}.")
        status = path.stat()
        table = _read(path, (status.st_mtime_ns, status.st_size))
        # The bundled spelling leads to the user's values too, since a notebook or a case table may hold it.
        alike = {_normalised(name): values for name, values in table.items()}
        materials = {name: alike.get(_normalised(name), values) for name, values in materials.items()} | table
    return materials


def _normalised(name: str) -> str:
    """A name without its letter case, spaces and dashes: `aisi-316L` is `AISI 316L`."""
    return re.sub(r"[\s_\-\u2010-\u2015\u2212]", "", unicodedata.normalize("NFKC", name).casefold())
