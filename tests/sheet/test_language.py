"""Whatever a sheet gives is in its own language and units, whichever sheet was touched last and in whichever thread."""

import doctest
import threading
from concurrent.futures import ThreadPoolExecutor

import ipywidgets as widgets
import nbformat
import openpyxl
import pytest
import sympy as sp

import calclib
from calclib import InputError, const, elements
from calclib.jupyter import CONTEXT
from calclib.sheet.graph.parameters import Context
from calclib.sheet.language import _, writing_in
from calclib.sheet.units.registry import unit
from calclib.views import numbers
from calclib.views.excel import write_workbook
from calclib.views.report.front import front_matter
from tests.views.sliders.test_sliders import Hand
from tests.views.test_languages import lettering_of

SPANISH, ENGLISH = ("es", "us"), ("en", "declared")


def spoken():
    return _("PASS"), numbers.plain(38.1, unit("mm")).replace("\u00a0", " ")


@pytest.fixture(scope="module")
def new_sheet(tmp_path_factory):
    def new_sheet(language, units):
        folder = tmp_path_factory.mktemp(language)
        (folder / "calclib.toml").write_text(f'language = "{language}"\nunits = "{units}"', encoding="utf-8")
        return calclib.Sheet("Rod", {"load": "2.5 kN", "area": "20.5 mm**2", CONTEXT: Context(folder=folder)})

    return new_sheet


def rod(sheet):
    with sheet.part("rod") as p:
        F, A = p.input("load", "F", "N", at_most="9.5 kN"), p.input("area", "A", "mm**2")
        p.require(const("8 kN") > F, "too much")
        p.check("stress", "s", calclib.valid(F / A, F, None, "2 kN", "untested"), "MPa", at_most="150 MPa")
        p.check("root", "r", sp.sqrt(1 - F / const("1.5 kN")), at_most=1, caution=True)
        p.load_case("same", "Same", load=F)
        p.what_if("Overload", load="8.5 kN")
    return sheet


def symbols(sheet):
    return sheet.graph.inputs["load"].variable, sheet.graph.steps["rod.stress"].variable


def refusal(sheet, **parameters):
    with pytest.raises(InputError) as caught:
        sheet.evaluate(**parameters)
    return caught.value.translated


def failed_fit(sheet):
    def fit(load):
        return calclib.fit_basquin([load.m, 2 * load.m], [1e7, 1e7], [True, True]).exponent

    with sheet.part("tests") as p:
        b = p.numeric("Fit", fit, [symbols(sheet)[0]], {"exponent": ("b", "")})
        p.check("slope", "m", b, at_most=0)
    with writing_in("en", "si") if sheet.graph.language == "es" else writing_in(*SPANISH):
        return sheet.evaluate().varied({"load": 2000.0}).checks[0].reason


def study(found):
    return found._repr_markdown_(), lettering_of(found.figure)


def plot(sheet):
    F, stress = symbols(sheet)
    return lettering_of(sheet.plot("Stress", F, "1 kN", "3 kN").curve(stress, peak=True).draw())


def sliders(sheet):
    hand = Hand(sheet.sliders(sheet.figure("Broken", lambda figure, results: 1 / 0)))
    hand.control("load").value = "1,125" if sheet.graph.language == "es" else "1.125"
    moved = hand.text()
    hand.control("load").value = "20 kN"
    hand.tool("Guardar" if sheet.graph.language == "es" else "Save").click()
    return moved, [each.value for each in hand.all() if isinstance(each, widgets.HTML | widgets.Label | widgets.Text)]


def shown(action):
    def texts(sheet):
        found = []
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("calclib.jupyter.show", lambda item: found.append(item.text))
            action(sheet)
        return found

    return texts


def workbook(sheet):
    path = sheet.graph.parameters.context.folder / "rod.xlsx"
    write_workbook(sheet, sheet.evaluate(), path)
    return {page.title: list(page.values) for page in openpyxl.load_workbook(path)}


VIEWS = {
    "warnings": lambda sheet: sheet.evaluate().warnings,
    "warnings of a case": lambda sheet: sheet.evaluate().load_cases["same"].warnings,
    "warnings after a results file": lambda sheet: sheet.evaluate().to_json() and sheet.evaluate().warnings,
    "reason": lambda sheet: sheet.evaluate().cautions[0].reason,
    "what if": lambda sheet: sheet.evaluate().cases,
    "out of range": lambda sheet: refusal(sheet, load="10.5 kN"),
    "impossible": lambda sheet: refusal(sheet, load="8.5 kN"),
    "verdict": shown(lambda sheet: sheet.verdict()),
    "departures": shown(lambda sheet: sheet.departures()),
    "derivation": shown(lambda sheet: sheet.show(1.5 * symbols(sheet)[0])),
    "proof": shown(lambda sheet: sheet.prove(1.5 * symbols(sheet)[0], 1.5 * symbols(sheet)[0])),
    "sweep": lambda sheet: study(sheet.sweep(load=["1 kN", "4 kN"])),
    "size": lambda sheet: study(sheet.size("area")),
    "minimise": lambda sheet: sheet.minimise("area", area=["10.5 mm**2", "30.5 mm**2"]).answer,
    "sensitivity": lambda sheet: sheet.sensitivity().answer,
    "monte carlo": lambda sheet: sheet.monte_carlo(samples=100, load="normal 5 %").answer,
    "plot": plot,
    "own figure": lambda sheet: lettering_of(sheet.figure("Own", lambda f, results: f.text(0, 0, spoken())).draw()),
    "sliders": sliders,
    "still of the sliders": lambda sheet: sheet.sliders()._repr_mimebundle_()[0]["text/plain"],
    "workbook": workbook,
    "note": lambda sheet: front_matter(sheet, sheet.evaluate()) | {"folder": ""},
}


@pytest.mark.parametrize("view", VIEWS.values(), ids=VIEWS)
def test_two_sheets_in_turn_give_what_each_gives_alone(new_sheet, view):
    alone = [view(rod(new_sheet(*SPANISH))), view(rod(new_sheet(*ENGLISH)))]
    assert alone[0] != alone[1]
    for expected, own, other in zip(alone, [SPANISH, ENGLISH], [ENGLISH, SPANISH], strict=True):
        sheet = rod(new_sheet(*own))
        new_sheet(*other)
        before = spoken()
        assert view(sheet) == expected
        assert spoken() == before


def test_a_numeric_step_that_is_computed_late_gives_its_reason_in_the_sheets_language(new_sheet):
    assert "every test is a run-out" in failed_fit(rod(new_sheet(*ENGLISH)))
    assert "ninguna probeta" in failed_fit(rod(new_sheet(*SPANISH)))


def test_two_threads_write_two_sheets_at_once(new_sheet):
    both = threading.Barrier(2, timeout=60)

    def write(sheet):
        with sheet.part("rod"):
            both.wait()
            found = spoken()
            both.wait()
        return found

    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(write, [new_sheet(*SPANISH), new_sheet(*ENGLISH)]))
    assert found == [("CUMPLE", "1,5 in"), ("PASS", "38.1 mm")]


def test_another_sheets_results_leave_an_open_block_in_its_language(new_sheet):
    other, part = rod(new_sheet(*ENGLISH)), new_sheet(*SPANISH).part("rod")
    new_sheet(*ENGLISH)
    with part:
        assert "out of range" in other.evaluate().warnings[0]
        assert spoken() == ("CUMPLE", "1,5 in")


@pytest.mark.parametrize("name", elements.__all__)
def test_an_element_is_written_in_its_sheets_language(new_sheet, name):
    lines = doctest.DocTestParser().get_examples(getattr(elements, name).__doc__)
    example = "".join(line.source for line in lines if not line.want and "calclib.Sheet(" not in line.source)

    def texts(*others):
        sheet = new_sheet(*SPANISH)
        for other in others:
            new_sheet(*other)
        exec(example, {"calclib": calclib, "sheet": sheet, "elements": elements})
        return [(block.title, [getattr(node, "meaning", "") for node in block.nodes]) for block in sheet.graph.blocks]

    assert texts(ENGLISH) == texts()


def test_a_load_and_a_rebuild_leave_the_callers_language_and_units(new_sheet, tmp_path):
    code = """import calclib
sheet = calclib.Sheet("Rod", globals())
with sheet.part("rod") as p:
    p.choice("ends", ["pinned", "welded"])"""
    cells = [nbformat.v4.new_code_cell(source) for source in ('ends = "pinned"', code)]
    cells[0].metadata.tags = ["parameters"]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "rod.ipynb")
    new_sheet(*SPANISH)
    sheet = calclib.load(tmp_path / "rod.ipynb")
    assert (sheet.graph.language, spoken()) == ("en", ("CUMPLE", "1,5 in"))
    sheet.evaluate(ends="welded")
    assert spoken() == ("CUMPLE", "1,5 in")
