"""What a report holds, and in which order."""

import hashlib
import json
import re
from collections.abc import Mapping
from typing import Any

from calclib.views.report.outputs import Piece, markdown, pieces_of
from calclib.views.text.markdown import literal, paragraphs, table

# In CSS pixels: so that the verdict is still on the first page, and so that a summary's figures go three to a page.
_SKETCH_HEIGHT, _SUMMARY_HEIGHT = 330, 270
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")  # not allowed in Word's XML


def document(notebook: Mapping[str, Any], summary: Mapping[str, Any], detail: str) -> dict[str, Any]:
    """The report as the JSON that pandoc/read.lua reads. `detail` is "full" or "summary"."""
    front, cells = summary["front_matter"], notebook["cells"]
    words, style = front["words"], front["style"]
    opening, sketch, body = _split_front_page([piece for cell in cells for piece in pieces_of(cell, words)])
    warnings = [piece["warning"] for piece in [*opening, *body] if "warning" in piece]

    def section(name: str) -> list[Piece]:
        return [markdown(paragraphs([f"## {words[name]}", front[name]]))] if front[name] else []

    if detail == "summary":
        own = [piece for piece in body if piece["kind"] == "figure" and not piece["explores"]]
        figures = [piece | {"tallest": _SUMMARY_HEIGHT} for piece in own]
        figures = [markdown(f"## {words['figures']}"), *figures] if figures else []
        body = [*_title(body), *section("all_checks"), *section("inputs"), *figures]
    else:
        has_verdict = any(piece["role"] == "<verdict>" for piece in body)
        body += [*([] if has_verdict else section("all_checks")), *section("assumed"), *section("references")]
    fields = front["title_block"] | ({words["case"]: summary["case"]} if summary.get("case") else {})
    parts = {
        "title": summary["title"],
        "kind": words["kind_summary" if detail == "summary" else "kind"],
        "header": " · ".join(filter(None, [summary["title"], summary.get("case"), front["project"]])),
        "footer": front["footer"],
        "fields": list(fields.items()),
        "opening": opening,
        "sketch": [piece | {"tallest": _SKETCH_HEIGHT} for piece in sketch],
        "verdict": [markdown(front["brief_verdict" if detail == "summary" else "verdict"])],
        "changes": markdown(front["changes"]) if front["changes"] else False,
        "body": [*body, markdown(_reproducing(cells, summary))],
        "marks": front.get("marks", {}),
        "marked_titles": front.get("marked_titles", {}),
        "has_contents": detail == "full",
        "folder": front["folder"],
        "words": words,
        "warnings": warnings,
    }
    return dict(_printable(style | parts))


def _split_front_page(pieces: list[Piece]) -> tuple[list[Piece], list[Piece], list[Piece]]:
    """The opening text and the machine's sketch, which go on the first page, and the rest."""
    sketch = [piece for piece in pieces if piece["role"] == "sketch" and piece["kind"] == "figure"][-1:]
    is_front = [piece["role"] in ("sketch", "headline") for piece in pieces]
    opening = []
    if any(is_front):
        for piece in pieces[: is_front.index(True)]:
            if piece["role"] != "prose":
                break
            text, *later = re.split(r"^(?=#{2,6} )", piece["text"], maxsplit=1, flags=re.MULTILINE)
            opening.append(piece | {"text": text})
            piece["text"] = "".join(later)
            if later:
                break
    shown = [piece["source"] for piece in sketch]
    rest = [piece for piece, front in zip(pieces, is_front, strict=True) if not front]
    return opening, sketch, [piece for piece in rest if piece.get("text") != "" and piece.get("source") not in shown]


def _title(body: list[Piece]) -> list[Piece]:
    """The notebook's first heading, if the body still holds it."""
    found = re.match(r"\s*# .*", body[0]["text"]) if body and body[0]["role"] == "prose" else None
    return [markdown(found[0])] if found else []


def _printable(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _printable(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_printable(each) for each in value]
    return _CONTROLS.sub("\ufffd", value) if isinstance(value, str) else value


def _reproducing(cells: list[Any], summary: Mapping[str, Any]) -> str:
    front = summary["front_matter"]
    words = front["words"]
    own = [cell for cell in cells if "injected-parameters" not in cell["metadata"].get("tags", ())]
    modules = front.get("modules", {})
    code = json.dumps([*("".join(cell["source"]) for cell in own if cell["cell_type"] == "code"), *modules.values()])
    rows = [
        [words["notebook"], literal(f"{summary['device']}.ipynb")],
        *([[words["modules"], literal(", ".join(modules))]] if modules else []),
        [words["code_digest"], f"`{hashlib.sha256(code.encode()).hexdigest()[:16]}`"],
        [words["input_digest"], f"`{front['digest']}`"],
        [words["versions"], front["versions"]],
    ]
    header = [words["item"], words["value"]]
    return paragraphs([f"## {words['reproducing']}", front["digest_covers"], table(header, "ll", rows)])
