"""The page that lists the reports of a run."""

import base64
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from calclib.files.style import Style, find_style
from calclib.sheet.language import _, writing_in
from calclib.views.report.formats import STYLES
from calclib.views.results_file import failing_cautions

_FILES = {"html": "HTML", "pdf": "PDF", "docx": "Word", "xlsx": "Excel", "ipynb": "", "json": "JSON"}
_PAGE = """<!DOCTYPE html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body class="index">
{letterhead}<h1 class="title">{title}</h1>
<div class="table"><table>
<thead><tr>{header}</tr></thead>
<tbody>
{rows}
</tbody>
</table></div>
<p>{reminder}</p>
</body>
</html>
"""


def write_index(summaries: Sequence[Mapping[str, Any]], formats: Sequence[str], path: Path) -> None:
    """A row for each results file: its verdict, its tightest check and links to the files beside `path`."""
    house = find_style(Path.cwd())
    with writing_in(house.language):
        Path(path).write_text(_page(summaries, formats, house), encoding="utf-8")


def _page(summaries: Sequence[Mapping[str, Any]], formats: Sequence[str], house: Style) -> str:
    extensions = [extension for extension in _FILES if extension in (*formats, "ipynb", "json")]
    rows = "\n".join(_row(summary, extensions) for summary in summaries)
    style = (STYLES / "note.css").read_text(encoding="utf-8")
    png = base64.b64encode(house.logo_png()).decode()
    logo = f'<img src="data:image/png;base64,{png}" alt="">' if house.logo else ""
    letterhead = f"<header><strong>{escape(house.company)}</strong>{logo}</header>\n"
    return _PAGE.format(
        style=style,
        rows=rows,
        language=house.language,
        letterhead=letterhead if house.company or logo else "",
        title=_("Calculation reports"),
        header="".join(f"<th>{word}</th>" for word in (_("Verdict"), _("Device"), _("Checks"), _("Files"))),
        reminder=_("A responsible engineer must check a design before it is built."),
    )


def _row(summary: Mapping[str, Any], extensions: Sequence[str]) -> str:
    def link(extension: str, text: str) -> str:
        return f'<a href="{quote(summary["device"], safe="")}.{extension}">{escape(text)}</a>'

    checks = summary["checks"]
    kind, word = ("pass", _("PASS")) if summary["passed"] else ("fail", _("FAIL"))
    if checks:
        failed = sum(not check["passed"] for check in checks)
        count = _("{count} of {total} fail") if failed else _("{count} of {total} pass")
        count = count.format(count=failed or len(checks), total=len(checks))
        if summary.get("has_bases", True):
            count += ", " + (_("corrected basis") if summary["basis"] == "corrected" else _("published basis"))
        used = checks[0]["utilisation"]
        tightest = f"<code>{escape(checks[0]['id'])}</code>" + (f", {100 * used:.0f}\u00a0%" if used else "")
        lines = [count, _("Tightest: {check}").format(check=tightest)]
    else:
        kind, word, lines = "note", _("None"), [_("No checks")]
    failing = len(failing_cautions(summary))
    for count_of, what in ((failing, _("Cautions that fail")), (len(summary["warnings"]), _("Warnings"))):
        lines += [f'<span class="note">{what}: {count_of}</span>'] if count_of else []
    cells = [
        f'<strong class="{kind}">{word}</strong>',
        f"<strong>{link(extensions[0], summary['title'])}</strong>",
        "<br>".join(lines),
        " · ".join(link(extension, _FILES[extension] or _("Notebook")) for extension in extensions),
    ]
    return "<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"
