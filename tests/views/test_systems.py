"""US and SI units in every view. The stress is 6 F L / h³ = 75 MPa, which is 10.88 ksi."""

import ipywidgets as widgets
import pytest
import yaml

import calclib
from calclib import const
from calclib.formulas import endurance
from calclib.sheet.language import for_own_reader, reader
from calclib.sheet.units import systems
from calclib.sheet.units.registry import unit
from calclib.views import numbers, provenance
from calclib.views.notebook.blocks import block_markdown
from calclib.views.notebook.verdict import verdict_markdown

TYPED = {"load": "500 N", "length": "200 mm", "depth": "20 mm", "hot": "100 degC"}


@pytest.fixture
def arm(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def make(system, **typed):
        (tmp_path / "calclib.toml").write_text(f'units = "{system}"')
        sheet = calclib.Sheet("Arm", TYPED | typed)
        with sheet.part("arm") as p:
            F, L, h = p.input("load", "F", "N"), p.input("length", "L", "mm"), p.input("depth", "h", "mm")
            T = p.input("hot", "T", "degC")
            stress = p.check("stress", "s", 6 * F * L / h**3, "MPa", at_most="100 MPa")
            p.step("size", "k", endurance.shigley_size_factor(h))
            p.interpolate("notch", "K", h, ["12.7 mm", "25.4 mm"], [2, 3])
            p.warn(const("90 degC") < T, "The oil is above 90 °C, a rise of 70 °C; use 10 to 90 °C")
            p.load_case("test", "Test", load="600 N", only=["arm.stress"])
        with sheet.table("pins", rows=["a", "b"]) as t:
            t.check("span", "l", 2 * t.column("gap", "g", ["25.4 mm", "127 mm"], "mm"), "mm", at_most="508 mm")
        return sheet, L, stress

    return make


@for_own_reader
def note_of(sheet):
    results = sheet.evaluate()
    blocks = [block_markdown(block, results) for block in sheet.graph.blocks]
    return "\n".join([*blocks, verdict_markdown(results)]).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("system", "typed", "shown"),
    [
        ("us", "100 degC", "212 °F"),
        ("us", "100 delta_degC", "180 Δ°F"),
        ("us", "100 K", "180 °R"),
        ("us", "18e-6 1/K", "1×10⁻⁵ °F⁻¹"),
        ("us", "100 N*m", "885.1 lbf·in"),
        ("us", "100 J", "73.76 ft·lbf"),
        ("us", "10 kg", "22.05 lb"),
        ("us", "10 kgf", "22.05 lbf"),
        ("us", "10 kN", "2.248 kip"),
        ("us", "25.4 um", "1 thou"),
        ("us", "250 N/mm^2", "36.26 ksi"),
        ("us", "207 GPa", "30.02 Mpsi"),
        ("us", "7850 kg/m^3", "0.2836 lb/in³"),
        ("us", "1 N*m/rad", "8.851 lbf·in/rad"),
        ("us", "191 MPa^0.5", "2300 psi^0.5"),
        ("us", "11 kW", "14.75 hp"),
        ("us", "46 mm^2/s", "46 cSt"),
        ("us", "1 hectare", "1.55×10⁷ in²"),
        ("us", "3 ft", "3 ft"),
        ("si", "32 degF", "0 °C"),
        ("si", "9 delta_degF", "5 Δ°C"),
        ("si", "100 ft*lbf", "135.6 N·m"),
        ("si", "10 lb", "4.536 kg"),
        ("si", "10 lbf", "44.48 N"),
        ("si", "1 thou", "25.4 µm"),
        ("si", "1 short_ton", "0.9072 t"),
        ("si", "2 in^4", "832 463 mm⁴"),
        ("si", "3 kgf/cm^2", "3 kgf/cm²"),
        ("si", "3 PS", "3 PS"),
        *[(system, text, text) for system in ("us", "si") for text in ("900 rpm", "5 %", "30°", "8 h", "50 Hz", "2")],
    ],
)
def test_a_value_as_an_engineer_of_that_system_writes_it(system, typed, shown):
    number, text = calclib.sheet.units.values.split_value(typed)
    reader.units = system
    assert numbers.plain(number, unit(text)).replace("\u00a0", " ") == shown


@pytest.mark.parametrize(("system", "pairs"), [("us", systems._US), ("si", systems._SI)])
def test_each_partner_measures_the_same_and_is_final(system, pairs):
    reader.units = system
    for text, partner in pairs.items():
        assert systems.shown_unit(unit(text)) == systems.shown_unit(unit(partner)) == unit(partner)
        assert unit(text).dimension == unit(partner).dimension
        assert bool(unit(text).offset) == bool(unit(partner).offset)


def test_the_note(arm):
    note = note_of(arm("us")[0])
    for shown in ("112.4 lbf", "0.7874 in", "212 °F", "134.9 lbf", "13.05 ksi", "≤ 14.5 ksi", "$g$ (in)", "≤ 20 in"):
        assert shown in note
    assert "MPa" not in note


def test_a_fit_keeps_and_names_its_units(arm):
    note = note_of(arm("us")[0])
    assert r"\frac{0.7874\,\mathrm{in}}{0.3\,\mathrm{in}}" in note
    note = note_of(arm("us", depth="100 mm")[0])
    assert r"\frac{h}{1\,\mathrm{mm}}" in note
    assert r"\frac{3.937\,\mathrm{in}}{0.03937\,\mathrm{in}}" in note
    assert "made for values in mm." in note


def test_a_message_has_the_values_that_it_tests_converted_and_no_others(arm):
    note = note_of(arm("us", depth="300 mm")[0])
    assert "holds for 0.1098 in to 10 in" in note
    assert "the table runs from 0.5 to 1 in" in note
    assert "above 194 °F, a rise of 70 °C; use 10 to 90 °C" in note


def test_a_spanish_message_is_converted_too(arm, monkeypatch):
    monkeypatch.setenv("CALCLIB_LANGUAGE", "es")
    note = note_of(arm("us", depth="300 mm")[0])
    assert "0,1098 in" in note and "2,79" not in note and "25,4" not in note


def test_what_is_stored_does_not_change(arm):
    sheets = [arm(system, depth="300 mm")[0] for system in ("declared", "us", "si")]
    stored = [(sheet.evaluate().to_json(), provenance.input_digest(sheet, sheet.evaluate())) for sheet in sheets]
    assert stored[0] == stored[1] == stored[2]


def test_each_sheet_shows_its_own_system(arm):
    first, second = arm("us")[0], arm("declared")[0]
    assert "ksi" in note_of(first)
    assert "ksi" not in note_of(second)


def test_a_near_miss_shows_in_the_units_of_the_reader(arm):
    note = note_of(arm("us", length="222.225 mm")[0])  # 100.001 MPa under the test load
    assert "14.504 ksi (required ≤ 14.5038 ksi)" in note


def test_a_plot(arm):
    sheet, length, stress = arm("us")
    plot = sheet.plot("Stress", length, "0 mm", "254 mm")
    plot.curve(stress)
    [axes] = plot.draw().axes
    assert axes.lines[0].get_xydata()[-1] == pytest.approx([10, 95.25 / 6.894757])
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Length $L$ [in]", "Stress $s$ [ksi]")


def test_a_size_passes_as_it_is_shown(arm):
    sheet = arm("us")[0]
    study = sheet.size("depth", check="arm.stress")  # (6 × 600 N × 200 mm / 100 MPa)^(1/3) = 0.76021 in
    assert "0.7603\u00a0in" in study.answer
    assert study.parameters == {"depth": "19.31162 mm"}
    assert study.figure.axes[0].get_xlabel() == "Depth [in]"
    assert "deviation 9\u00a0°F" in sheet.monte_carlo(samples=100, hot="normal 5 degC")._repr_markdown_()


def test_a_study_names_its_fixed_inputs_and_an_impossible_design_in_the_units_shown(arm):
    sheet, length, _stress = arm("us")
    with sheet.part("room") as p:
        p.require(length < const("254 mm"), "the arm must be shorter than 254 mm")
    answer = sheet.sweep(load=("100 N", "200 N"), length="508 mm").answer.replace("\u00a0", " ")
    assert "`length` = 20 in." in answer and "shorter than 10 in" in answer and "mm" not in answer


def test_sliders_take_us_units_and_save_the_declared_ones(arm, tmp_path):
    def within(box):
        return [box, *(each for child in getattr(box, "children", ()) for each in within(child))]

    found = within(arm("us")[0].sliders().widget)
    row = next(each for each in found if "calclib-input-depth" in each._dom_classes)
    box = next(each for each in row.children if isinstance(each, widgets.Text))
    assert (box.value, row.children[-1].value) == ("0.7874", "in")
    box.value = "0.5"
    assert "50.98\u00a0ksi" in next(each for each in found if "calclib-verdict" in each._dom_classes).value
    next(each for each in found if getattr(each, "description", "") == "Save").click()
    saved = yaml.safe_load((tmp_path / "sheet.yaml").read_text())
    assert (saved["depth"], saved["load"]) == ("12.7 mm", "500 N")
