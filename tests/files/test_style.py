import io
import os
from types import SimpleNamespace

import pytest
from PIL import Image

from calclib import InputError
from calclib.files.paths import bundled
from calclib.files.style import Style, find_style, flagged, logo_size
from calclib.runs.cli.arguments import parser, read_parameters


def styled(folder, text):
    (folder / "calclib.toml").write_text(text, encoding="utf-8-sig")
    return find_style(folder, "hoist")


def test_the_nearest_file_counts_and_a_bundled_device_takes_the_callers(tmp_path):
    (inner := tmp_path / "jobs" / "hoist").mkdir(parents=True)
    assert find_style(inner) == Style()
    styled(tmp_path, 'company = "Muñoz & Co"\npaper = "Letter"\nlogo = "logo.png"')
    expected = Style("Muñoz & Co", tmp_path.resolve() / "logo.png", "letter")
    assert find_style(inner) == find_style(bundled("notebooks"), caller_folder=inner) == expected
    assert styled(inner, 'units = "us"') == Style(units="us")


def test_each_notebook_may_have_its_number(tmp_path):
    assert styled(tmp_path, '[document]\nhoist = "C-7"\ncrane = "C-8"').document == "C-7"
    assert find_style(tmp_path, "winch").document == ""


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('compnay = "Acme"', "compnay is not a key.*Did you mean company"),
        ('paper = "a3"', "paper is 'a3'.*a4, letter"),
        ("document = 12", "document must be text"),
        ("company = Acme", "calclib.toml cannot be read.*line 1"),
        ('logo = "lost.png"', "lost.png cannot be read"),
        ('logo = "calclib.toml"', "cannot be read: use a PNG"),
    ],
)
def test_a_bad_file_is_refused_by_name(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        styled(tmp_path, text).logo_png()


@pytest.mark.parametrize("name", ["logo.svg", "logo.jpg"])
def test_any_logo_becomes_a_png_that_fits_its_corner(tmp_path, name):
    Image.new("RGB", (3000, 1500), "red").save(tmp_path / "logo.jpg")
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20" fill="red"/></svg>'
    )
    (tmp_path / "logo.svg").write_text(svg, encoding="utf-8")
    png = styled(tmp_path, f'logo = "{name}"').logo_png()
    assert logo_size(png)[:2] == pytest.approx((20, 10))
    assert Image.open(io.BytesIO(png)).getpixel((9, 9)) == pytest.approx((255, 0, 0, 255), abs=2)


@pytest.mark.parametrize("command", [["run", "x"], ["batch", "x", "cases.csv"], ["lab"]])
def test_a_flag_wins_for_as_long_as_its_command(tmp_path, command):
    styled(tmp_path, 'language = "es"\nunits = "us"')
    with flagged(parser().parse_args([*command, "--language", "EN"])):
        assert os.environ["CALCLIB_LANGUAGE"] == "en"
        assert find_style(tmp_path) == Style(language="en", units="us")
    assert find_style(tmp_path).language == "es"


def test_a_bad_flag_is_named():
    with pytest.raises(InputError, match="--units is 'cgs'"), flagged(SimpleNamespace(units="cgs")):
        pass


def test_null_in_a_parameters_file_leaves_the_title_block_blank(tmp_path):
    (file := tmp_path / "p.json").write_text('{"checker": null, "author": "null"}', encoding="utf-8")
    assert read_parameters(parser().parse_args(["run", "x", "-f", str(file)])) == {"checker": "", "author": "null"}
