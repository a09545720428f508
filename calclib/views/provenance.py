"""What identifies a calculation: its title block, and the versions and digest that reproduce it."""

import datetime
import hashlib
import json
import platform
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

from calclib.files.style import Style, find_style
from calclib.sheet.engine.results import Results
from calclib.sheet.language import ENGLISH, _, spoken, written_date
from calclib.version import __version__


def style_of(results: Results) -> Style:
    context = results.graph.parameters.context
    style = find_style(context.folder, context.device, context.caller_folder)
    return replace(style, language=results.graph.language)  # the one that the sheet was written in


def issue_date(results: Results) -> str:
    return results.design.texts["date"] or written_date(datetime.date.today())


def title_block(results: Results) -> dict[str, str]:
    """Each field by its heading. A blank name is left to be signed.

    Only an office that has a house style has a document number and an approver.
    """
    texts, style = results.design.texts, style_of(results)
    is_issued = bool(style.company or style.logo or style.document or style.approver)
    basis = _("corrected") if results.basis == "corrected" else _("published")
    fields = {
        _("Project"): texts["project"],
        _("Document"): style.document if is_issued else None,
        _("Revision"): texts["revision"],
        _("Author"): texts["author"],
        _("Checker"): texts["checker"],
        _("Approver"): style.approver if is_issued else None,
        _("Date"): issue_date(results),
        _("Basis"): basis if results.has_bases else None,
    }
    return {heading: text for heading, text in fields.items() if text is not None}


def footer(sheet: Any, results: Results) -> str:
    """The document number, revision, date and digest, by which a loose page can be identified."""
    revision = results.design.texts["revision"]
    pieces = [style_of(results).document, revision and _("Revision {revision}").format(revision=revision)]
    pieces += [issue_date(results), _("Input digest {digest}").format(digest=input_digest(sheet, results))]
    return " · ".join(filter(None, pieces))


def input_digest(sheet: Any, results: Results) -> str:
    """Equal for equal designs, in whatever units they were typed and wherever their files lie."""
    locate = sheet.graph.parameters.locate
    inputs = {name: f"{results.si(name):.12g}" for name in results.graph.inputs}
    for name, setting in results.graph.settings.items():
        inputs[name] = results.design.texts[name]
        if setting.kind == "file":
            inputs[name] = _contents(locate(name, setting.value))
    # A designation reads its numbers from the user's own rows, and they are no inputs.
    if results.design.entries and (file := results.design.texts["materials_file"]):
        inputs["materials_file"] = _contents(locate("materials_file", file))
    return hashlib.sha256(json.dumps([results.basis, inputs], sort_keys=True).encode()).hexdigest()[:16]


def _contents(path: Path) -> str:
    # git changes the ends of lines on Windows.
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


def translation_remark() -> str:
    """A sentence that says who translated the note; empty in English."""
    remark = _("calclib's own words were translated by a language model. The author's text is as it was written.")
    return "" if spoken().code == ENGLISH else remark


def versions() -> str:
    packages = [f"{name} {version(name)}" for name in ("sympy", "pint", "numpy", "scipy")]
    return ", ".join([f"calclib {__version__}", *packages, f"Python {platform.python_version()}"])
