"""The gait trainer's loads follow its dimensions, and a design that would break fails."""

from math import hypot, pi, sqrt

import numpy as np
import pytest
import yaml

import calclib
from calclib.files.paths import bundled
from calclib.views.notebook.blocks import block_markdown
from calclib.views.notebook.verdict import verdict_markdown

DESIGN = yaml.safe_load((bundled("data") / "designs" / "gait_trainer.yaml").read_text(encoding="utf-8"))
STEP = np.loadtxt(bundled("data") / "gait_trainer" / "synthetic_step.csv", delimiter=",", skiprows=4, encoding="utf-8")
THESIS = {
    "rod_force_amplitude": (604.6, "N"),
    "rod_force_mean": (-117.9, "N"),
    "pin_axial_force": (260, "N"),
    "pin_axial_amplitude": (156.8, "N"),
    "pin_force_y": (177.3, "N"),
    "pin_force_z": (550.9, "N"),
    "group_force_max": (690.6, "N"),
    "group_force_min": (54.7, "N"),
    "crank_torque_max": (90.77, "N*m"),
    "gearbox_radial_force": (879.8, "N"),
}
TYPED = {name: f"{value} {unit}" for name, (value, unit) in THESIS.items()}


@pytest.fixture
def design(loaded):
    return lambda **changes: loaded("gait_trainer").evaluate(**DESIGN | changes)


def failed(outcomes):
    return {outcome.id for outcome in outcomes if not outcome.passed}


@pytest.mark.parametrize("basis", ["corrected", "published"])
def test_the_rules_give_the_thesis_its_own_figures(loaded, basis):
    results = loaded("gait_trainer").evaluate(basis=basis)
    sizes = {
        "thigh_offset": 619.2,
        "shank_offset": 257.8,
        "platform_volume": 0.00112,
        "platform_inertia": 0.02856,
        "foot_plate_inertia": 0.0041,
        "ball_volume": 73037.5,
        "housing_bolt_minor_diameter": 6.466,
        "lock_nut_pitch_diameter": 18.376,
        "retaining_bolt_face_diameter": 10,
    }
    expected = sizes | {name: value for name, (value, _) in THESIS.items()}
    assert {name: results[name].m for name in expected} == pytest.approx(expected, rel=1e-10)


def test_the_design_passes_every_caution_too(design):
    results = design()
    assert results.passed
    assert not results.warnings
    assert not failed(results.cautions)
    assert all(case.passed for _, case in results.cases)


def test_a_child_of_twice_the_mass_nearly_doubles_every_load(design):
    light, heavy = design(), design(child_mass="84 kg")
    assert heavy.si("step.largest_load") == pytest.approx(2 * light.si("step.largest_load"))
    assert all(1.7 < heavy.si(name) / light.si(name) < 2 for name in THESIS)
    assert {"motor.torque", "crank.gearbox_torque"} <= failed(heavy.checks)


def test_the_crank_torque_follows_the_model(design):
    results = design(crank_radius="210 mm")
    assert results.si("crank_torque_max") / results.si("model.crank_torque_max") == pytest.approx(
        90.77 / 19.9, rel=5e-3
    )
    assert not results.passed


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"pin_diameter": "5 mm", "diametral_interference": "8 um"}, "strength.pin.yield_safety"),
        ({"diametral_interference": "1 um"}, "grip.torque"),
        ({"diametral_interference": "1 um", "least_interference": "7 um"}, "grip.torque"),
        ({"diametral_interference": "49.6 um"}, "press_fit.bore_safety"),
        ({"foot_plate_thickness": "2.4 mm"}, "strength.foot_plate.yield_safety"),
        ({"foot_plate_length": "200 mm"}, "room.foot_length.ratio"),
        ({"platform_thickness": "3 mm"}, "strength.platform.fatigue_safety"),
        ({"time_scale": "1"}, "motor.speed"),
        ({"time_scale": "0.25"}, "motor.power"),
        ({"time_scale": "0.05"}, "job.pace"),
        ({"travel_scale": "0.5"}, "job.travel"),
        ({"load_scale": "0.3"}, "job.load"),
        ({"gear_ratio": "20"}, "motor.torque"),
        ({"lock_nut_diameter": "10 mm", "lock_nut_preload_min": "3 kN"}, "members.rod_buckling"),
        ({"bracket_thickness": "5 mm"}, "strength.bracket.fatigue_safety"),
        ({"crank_thickness": "8 mm"}, "strength.crank.fatigue_safety"),
        ({"group_bar_width": "15 mm"}, "plates.bar_safety"),
        ({"pin_seat_diameter": "15.2 mm"}, "contact.shoulder"),
        ({"pin_overhang": "20 mm"}, "room.overhang.ratio"),
        ({"retaining_bolt_diameter": "14 mm"}, "room.tapped_hole.ratio"),
        ({"housing_bolt_thread_length": "80 mm"}, "typed.bolts"),
        ({"ball_volume": "20000 mm^3"}, "typed.ball"),
        (TYPED | {"child_mass": "84 kg"}, "typed.loads"),
        (TYPED | {"child_mass": "84 kg", "load_scale": "1"}, "job.load"),
        ({"crank_torque_max": "30 N*m"}, "typed.loads"),
        ({"group_bolt_diameter": "2.5 mm"}, "bolt_group.fatigue_safety"),
        ({"pin_axial_amplitude": "1500 N"}, "typed.amplitude"),
        ({"group_force_min": "900 N"}, "bolt_group.force_order"),
    ],
)
def test_a_design_that_would_not_work_fails(design, changes, check):
    assert check in failed(design(**changes).checks)


def test_added_checks_by_hand(design):
    loads = {"rod_force_amplitude": "800 N", "rod_force_mean": "-200 N", "pin_axial_force": "300 N"}
    results = design(pin_diameter="16 mm", foot_plate_thickness="12 mm", crank_torque_max="100 N*m", **loads)
    hub = results["press_fit.hub_radius"].m
    pressure = 210e3 * (26 - 19 - 2) / 2000 * (hub**2 - 8**2) / (2 * 8 * hub**2)
    on_plate = 409.7 + 9.81 * (0.161 * 42 + 2.7e-6 * 565 * 150 * 12)
    crank = 6 * 100e3 / (20 * 45**2) + 6 * (1000 * 51 + 300 * 105) / (45 * 20**2)
    expected = {
        "members.pin_stress": 1000 * 25.5 / (pi * 16**3 / 32),
        "members.rod_buckling": pi**3 * 70e3 * 16.933**4 / 64 / 549**2 / 1000,
        "members.crank_stress": hypot(crank, sqrt(3) * 1000 * 51 / (0.208 * 45 * 20**2)),
        "plates.sag": on_plate * 565**3 / (4 * 70e3 * 150 * 12**3),
        "grip.torque": 0.1 * pressure * pi * 16 * 51 * 0.008,
    }
    assert {name: results[name].m for name in expected} == pytest.approx(expected, rel=1e-6)


def test_the_cranks_power_is_the_rate_of_their_work(design):
    results = design(shown_instant=np.linspace(0, 1, len(STEP)), child_mass="30 kg", time_scale="0.4")
    angle, torque = (
        np.array([results.si(f"pose.leg{leg}.{name}") for leg in range(1, 7)])
        for name in ("crank_angle", "crank_torque")
    )
    power = torque * np.gradient(angle, STEP[:, 0] / 0.4, axis=1, edge_order=2)
    assert results.si("peak.crank_power") == pytest.approx(abs(power).max())


@pytest.mark.parametrize(
    ("name", "value", "eased"),
    [
        ("child_mass", "35 kg", "strength. motor.torque motor.power crank. plates. contact.socket grip. members."),
        ("time_scale", "0.18", "motor.power motor.speed"),
        ("pin_diameter", "16 mm", "strength.pin. press_fit.safety"),
        ("pin_overhang", "38 mm", "strength.seat. strength.bracket. strength.crank. pin.seat_"),
        ("lock_nut_diameter", "24 mm", "strength.rod. members.rod_buckling"),
        ("foot_plate_thickness", "12 mm", "strength.foot_plate. plates.sag"),
        ("platform_thickness", "12 mm", "strength.platform."),
        ("bracket_width", "90 mm", "strength.bracket."),
        ("crank_depth", "50 mm", "strength.crank."),
        ("group_bolt_diameter", "10 mm", "bolt_group.required_diameter"),
    ],
)
def test_checks_move_the_right_way(design, name, value, eased):
    before, after = (
        {check.id: check.utilisation for check in each.checks} for each in (design(), design(**{name: value}))
    )
    for start in eased.split():
        assert {after[check] < before[check] for check in before if check.startswith(start)} == {True}, start


@pytest.mark.parametrize(("name", "value"), [("gear_ratio", "60"), ("pin_diameter", "16 mm")])
def test_catalogue_values_warn_when_their_size_has_moved(design, name, value):
    assert design(**{name: value}).warnings


@pytest.fixture(scope="module")
def adult(tmp_path_factory):
    """A stride of 1.4 m, far from the laboratory's origin, and without loads."""
    middle = (STEP[:, 3:5] + STEP[:, 1:3]) / 2 * [3.5, 4] + [2000, 80]
    pitch = np.radians(-20 + 40 * np.cos(2 * pi * STEP[:, 0]))
    half = 130 * np.column_stack([np.cos(pitch), np.sin(pitch)])
    path = tmp_path_factory.mktemp("gait") / "adult.csv"
    rows, header = (
        np.column_stack([STEP[:, 0], middle - half, middle + half]),
        "time_s,heel_x_mm,heel_z_mm,toe_x_mm,toe_z_mm",
    )
    np.savetxt(path, rows, "%.6f", ",", header=header, comments="", encoding="utf-8")
    return calclib.load("gait_trainer", trajectory=str(path), **DESIGN)


def test_an_adults_stride_is_told_its_excess_and_what_fits(adult):
    results = adult.evaluate()
    (reason,) = {check.reason for check in results.checks} - {""}
    assert f"{-results['model.reach_margin'].m:.1f} mm out of reach" in reason
    advice = dict(each.split(" = ") for each in reason.split("fits with ")[1].split(", "))
    assert advice["trajectory_origin"] == "middle"
    fitted = adult.evaluate(**advice)
    assert 0.9 < fitted.si("model.reach") < 0.97
    assert fitted.si("model.reach_margin") > 0

    # The file has no loads: the child's weight is carried all the same, and the note says so.
    assert "load_N" in " ".join(fitted.warnings)
    assert fitted.si("job.foot_load") == pytest.approx(42 * 9.81)
    assert fitted.si("peak.crank_torque") > 4 * fitted.si("model.crank_torque_max")


def test_the_excess_is_the_rod_length_that_is_missing(design):
    missing = -design(lift_scale="6")["model.reach_margin"].m
    assert design(lift_scale="6", rod_length="550 mm")["model.reach_margin"].m == pytest.approx(1 - missing)
    assert "No scale of the step fits" in design(home_height="900 mm").checks[0].reason


def test_the_reason_for_a_step_out_of_reach_is_left_to_the_verdict(loaded, design):
    sheet, results = loaded("gait_trainer"), design(travel_scale=3)
    (block,) = (block for block in sheet.graph.blocks if block.title == "Reconstructed step")
    study = sheet.size(ball_yield_strength=["900 MPa"], check="press_fit.bore_safety", travel_scale=3)
    assert verdict_markdown(results).count("The step fits with") == 1
    assert "still fails" in study._repr_markdown_()
    assert "The step fits with" not in block_markdown(block, results) + study._repr_markdown_()
