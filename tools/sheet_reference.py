"""Write docs/reference.md from the docstrings: `python tools/sheet_reference.py`."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any

from calclib.calculation_sheet import Sheet
from calclib.sheet.part import Part, Table

PAGE = Path(__file__).resolve().parents[1] / "docs" / "reference.md"
OBJECTS = {Sheet: "sheet", Part: "p", Table: "t"}  # what the manual calls each

INTRODUCTION = """\
# Reference

These are the calls of a sheet, of a part and of a table. [Writing a notebook](writing-a-notebook.md) shows them at
work, and the [glossary](glossary.md) explains the words. Other pages have the calls of [figures](figures.md),
[results](writing-a-notebook.md#from-python), [elements](elements.md) and [formulas](formulas.md).

In a signature, the arguments after `*` must be given by name, and those before `/` by position. This page is made from
the docstrings by `python tools/sheet_reference.py`, so `help(sheet.part)` says the same.
"""


def calls(owner: type) -> dict[str, Callable[..., Any]]:
    """A class's own public methods, in the order written."""
    return {name: value for name, value in vars(owner).items() if callable(value) and not name.startswith("_")}


def _signature(name: str, function: Callable[..., Any]) -> str:
    """The call without its annotations, on lines that need no scrolling."""
    arguments = [each.replace(annotation=each.empty) for each in inspect.signature(function).parameters.values()]
    pieces = str(inspect.Signature([each for each in arguments if each.name != "self"])).replace("'", '"')
    lines = [name]
    for piece in pieces.replace(", ", ", \n").split("\n"):
        if len(lines[-1] + piece) > 100:
            lines.append(" " * (len(name) + 1))
        lines[-1] += piece
    return "```text\n" + "\n".join(line.rstrip() for line in lines) + "\n```"


def page() -> str:
    """The text of the page."""
    contents, sections = "| of | calls |\n|---|---|\n", []
    for owner, variable in OBJECTS.items():
        links = ", ".join(f"[`{name}`](#{variable}{name})" for name in calls(owner))
        contents += f"| [{owner.__name__}](#{owner.__name__.lower()}) | {links} |\n"
        sections.append(f"## {owner.__name__}")
        if owner is Sheet:  # the others are made by its calls
            sections.append(_signature("calclib.Sheet", Sheet))
        sections.append(inspect.getdoc(owner) or "")
        for name, function in calls(owner).items():
            call = f"{variable}.{name}"
            sections += [f"### {call}", _signature(call, function), inspect.getdoc(function) or ""]
    return "\n".join([INTRODUCTION, contents, "\n\n".join(sections)]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
