from pathlib import Path

import pytest
from PIL import Image

from tests.ui.scenarios import line


@pytest.fixture
def render(scfp, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    line().save("line.json")
    assert scfp("run line.json -a greedy -o r.json").status == 0
    return lambda arguments: scfp(f"render {arguments}")


@pytest.mark.thorough
def test_each_subject_with_no_display(render):
    assert render("line.json r.json --request r3 -o c.svg").status == 0
    assert "r3 rejected: no room" in Path("c.svg").read_text()
    assert render("n.gml -o n.png --width 400 --height 300 --scale 3").status == 0
    assert render("line.json r.json -o a.gif --first 2 --last 4 --frames 3").status == 0
    assert render("line.json r.json --plots -o p.pdf").status == 0
    with Image.open("n.png") as png, Image.open("a.gif") as gif:
        assert (png.size, gif.n_frames) == ((1200, 900), 3)
    assert Path("p.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("line.json -o x.bmp", "must end in .png or"),
        ("line.json -o x.gif", "give a RUN"),
        ("s.json r.json -o x.png", "r.json: the run does not belong"),
        ("line.json r.json --event 9 -o x.png", "no event 9: the run has 8"),
        ("line.json r.json --frames 5 -o x.png", "--frames does not apply"),
        ("line.json --width 5 -o x.png", "width"),
        ("line.json r.json -o r.json", "this is the input file"),
    ],
)
@pytest.mark.thorough
def test_bad_input(render, arguments, cause):
    result = render(arguments)
    assert result.status == 2
    assert cause in result.err
    assert "Traceback" not in result.err
    assert not list(Path().glob("x.*"))
