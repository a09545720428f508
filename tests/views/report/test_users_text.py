"""What a user types as a title or a label is shown as typed. Only `$...$` is read, as mathematics."""

import html
import re

import pytest

import calclib
from calclib import standards
from calclib.views.figures.lettering import printable
from calclib.views.report import write_index
from calclib.views.report.front import front_matter
from calclib.views.text.plain import plain

TYPED = r"Key <A> *k* _u_ [x](y) `c` &amp; a|b \n $5 or $10 #"


def output(data, metadata=None):
    return {"output_type": "display_data", "data": data, "metadata": metadata or {}}


@pytest.fixture(scope="module")
def run():
    """The cells and the summary of a notebook in which each text is a word of its own, then TYPED."""
    outputs = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("calclib.jupyter.show", lambda item: outputs.append(output({"text/markdown": item.text})))
        sheet = calclib.Sheet(f"Sheet {TYPED}", {"load": "2 kN", "steel": "S235"})
        with sheet.part("rod", f"Part {TYPED}") as p:
            F = p.input("load", "F", "N")
            p.designation("steel", standards.MATERIALS, f"Steel {TYPED}")
            p.check("pull", "P", F, "N", f"Pull {TYPED}", at_most="3 kN")
    studies = [sheet.sweep(load=["1 kN", "4 kN"]), sheet.size(steel=["S235", "S355"])]
    studies.append(sheet.monte_carlo(samples=100, load="normal 30 %"))
    outputs += [output({"text/markdown": study._repr_markdown_()}) for study in studies]
    figures = [sheet.figure(title, lambda *_: None) for title in (f"1. {TYPED}", r"Stress $\sigma_a$")]
    outputs += [output(*figure._repr_mimebundle_()) for figure in (*figures, studies[1]._drawing)]
    results = sheet.evaluate()
    cells = [{"cell_type": "code", "metadata": {}, "source": "", "outputs": outputs}]
    return cells, results.to_json() | {"front_matter": front_matter(sheet, results)}


@pytest.mark.parametrize("format", ["html", "pdf", "docx"])
def test_titles_and_captions_stay_text(run, report, format, tmp_path):
    note = report(*run, format, tmp_path)
    for lead in ("Sheet", "Part", "pull", "Figure 1. 1.", "Figure 3. Choosing steel"):
        assert f"{lead} {TYPED}" in note
    assert note.text.count("Key") == note.text.count(note.squeezed(TYPED))
    assert r"$\sigma" not in note and "Not typeset" not in note
    if format != "pdf":
        alternatives = re.findall(r'(?:alt|descr)="([^"]*)"', note.markup)
        assert f"1. {TYPED}" in map(html.unescape, alternatives)


def test_the_index_shows_a_title_as_typed(run, tmp_path):
    write_index([run[1]], ["html"], tmp_path / "index.html")
    assert html.escape(TYPED) in (tmp_path / "index.html").read_text(encoding="utf-8")


def test_a_label_keeps_its_prices_and_its_mathematics():
    assert printable(r"$5 or $10 for $2 \sigma$") == r"\$5 or \$10 for $2 \sigma$"
    assert plain(TYPED) == TYPED
