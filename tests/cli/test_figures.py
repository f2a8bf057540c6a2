"""--plot, and the options that shape its figure."""

import pytest
from PIL import Image

from tests.cli.support import PATH_OF_FIVE


@pytest.mark.parametrize("command", ["stats", "attack", "betweenness"])
def test_size_and_dpi(cli, file, tmp_path, command):
    for name, options, pixels in [
        ("f.tif", ["--size", "3.5x2", "--dpi", 100], (350, 200)),
        ("f.png", [], (1920, 1440)),  # by default, 6.4 × 4.8 inches at 300 dpi
    ]:
        cli(command, file(PATH_OF_FIVE), "--plot", tmp_path / name, *options)
        with Image.open(tmp_path / name) as image:
            assert image.size == pixels


@pytest.mark.parametrize(("name", "mark"), [("f.pdf", b"/FontFile2"), ("f.eps", b"/FontType 42")])
def test_fonts_are_truetype(cli, file, tmp_path, name, mark):
    cli("attack", file(PATH_OF_FIVE), "--order", "random", "--runs", 3, "--plot", tmp_path / name)
    data = (tmp_path / name).read_bytes()
    assert mark in data and b"/Type3" not in data


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--plot f.png --size 3", "in inches"),
        ("--plot f.png --size 800x600", "from 1 to 50"),
        ("--plot f.png --size 40x40 --dpi 1200", "too many pixels"),
        ("--dpi 600", "add --plot"),
        ("--fraction", "add --plot"),
        ("--runs 3", "add --order random"),
    ],
)
def test_bad_options(cli, file, options, message):
    assert message in cli("attack", file(PATH_OF_FIVE), *options.split(), status=2).stderr


def test_a_bad_plot_path_stops_the_command_first(cli):
    assert "must end in" in cli("stats", "absent", "--plot", "p.doc", status=2).stderr
