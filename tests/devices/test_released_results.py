"""The devices still give every result of version 0.1.0."""

import json
from pathlib import Path

import pytest

from calclib.runs.in_process.load import device_names

DEVICES = device_names()
# The tester's assumed travel was 3 mm, which did not give the thesis's angle.
FROM_THE_TRAVEL = {"rotation.reach", "rotation.angle", "rotation.offset"}


def released(device):
    return json.loads((Path(__file__).parent / "released" / f"{device}.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", DEVICES)
@pytest.mark.parametrize(
    ("column", "typed", "basis"),
    [(0, False, "corrected"), (1, False, "published"), (2, True, "corrected"), (3, True, "published")],
)
def test_every_released_result_keeps_its_value(loaded, name, column, typed, basis):
    stored = released(name)
    results = loaded(name).evaluate(basis=basis, **(stored["changed"] if typed else {}))
    expected = {key: row[column] for key, row in stored["results"].items() if typed or key not in FROM_THE_TRAVEL}
    assert {key: results.si(key) for key in expected} == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("name", "check"), [("interspinous_tester", "loads.spring_error"), ("plate_bender", "bone_plate.shortfall")]
)
def test_a_contradictory_set_is_computed_and_fails(loaded, name, check):
    plate = {"bone_plate_thickness": "6 mm"} if name == "plate_bender" else {}
    results = loaded(name).evaluate(**released(name)["changed"], **plate)
    assert check in {outcome.id for outcome in results.checks if not outcome.passed}
