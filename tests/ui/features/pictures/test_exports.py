import csv
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence
from PySide6.QtCore import QPoint, QTimer

from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.editing.structure import relabel
from scfp_gui.editing.upgrades import add_capacity
from scfp_gui.model import InputError, replace
from scfp_gui.ui.features.pictures.animation import plan_frames
from scfp_gui.ui.features.pictures.options import AnimationOptions
from scfp_gui.ui.views.canvas.foreground import tags_of
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.widgets.theme import DARK
from tests.ui.features.drawing.hand import Hand
from tests.ui.pixels import pixels
from tests.ui.scenarios import line
from tests.ui.state.test_edited_runs import change_bob
from tests.ui.waiting import wait_until


def start_export(user, action, path, **options):
    def answer():
        dialog = user.dialog()
        for name, value in options.items():
            (user.choose if name == "background" else user.type)(user.find(name, dialog), str(value))
        user.will_name(path)
        dialog.accept()

    user.settle()
    QTimer.singleShot(0, answer)
    user.action(action).trigger()


def export(user, action, path, **options):
    start_export(user, action, path, **options)
    user.settle()
    return Path(path)


def texts(svg):
    return [each.text for each in ElementTree.parse(svg).iterfind(".//{*}text")]


@pytest.mark.parametrize("zoom", [0, 1])
def test_a_png_is_what_the_canvas_shows(user, zoom):
    canvas = user.window.canvas
    user.run_to_end()
    user.timeline.setValue(2)
    user.settle()
    if zoom:
        canvas.zoom_out()
    path = export(user, "export_picture", "c.png", width=canvas.width(), height=canvas.height(), scale=1)
    difference = np.abs(np.array(Image.open(path).convert("RGB")) - pixels(canvas)).max(axis=2)
    assert (difference > 60).mean() < 0.002


@pytest.mark.parametrize("action", ["next_rejection", "where_to_invest"])
def test_a_picture_keeps_the_explanation_and_the_prices(user, action):
    canvas = user.window.canvas
    document = user.window.document
    # With two bottlenecks in a row, no step would gain by itself.
    document.edit("widen", add_capacity(document.scenario, {1: 5}))
    user.run_to_end()
    user.timeline.setValue(0)
    user.action(action).trigger()
    wait_until(lambda: tags_of(canvas.colouring, canvas.journey))
    wait_until(lambda: user.window.workers.activities().keys() <= {"warm-up"})
    tags = tags_of(canvas.colouring, canvas.journey)
    assert {tag.text for tag in tags} <= set(texts(export(user, "export_picture", "c.svg")))
    path = export(user, "export_picture", "c.png", width=canvas.width(), height=canvas.height(), scale=1)
    difference = np.abs(np.array(Image.open(path).convert("RGB")) - pixels(canvas)).max(axis=2)
    assert (difference > 60).mean() < 0.002


def test_vector_files_hold_no_bitmap_and_names_stay_text(user):
    change_bob(user.window, label="<b>B</b>&\x01")
    user.run_to_end()
    user.timeline.setValue(3)
    svg = export(user, "export_picture", "c.svg", width=800, height=400)
    assert {"Ann", "<b>B</b>&\ufffd", "r3 rejected: no room"} <= set(texts(svg))
    assert "<image" not in svg.read_text()
    assert ElementTree.parse(svg).find(".//{*}text").get("font-family").endswith(", sans-serif")
    pdf = export(user, "export_picture", "c.pdf").read_bytes()
    assert re.search(rb"/MediaBox \[0 0 600\.?0* 300\.?0*\]", pdf)
    assert b"/ToUnicode" in pdf
    assert b"/Subtype /Image" not in pdf


def test_a_gif_lasts_as_long_as_its_events(user):
    user.run_to_end()
    size = {"width": 400, "height": 260}
    path = export(user, "export_animation", "a.gif", last=2, frames=6, speed=2, background="dark", **size)
    with Image.open(path) as gif:
        frames = [(each.convert("RGB"), each.info["duration"]) for each in ImageSequence.Iterator(gif)]
    assert len({image.tobytes() for image, _ in frames}) == 6
    assert sum(duration for _, duration in frames) == 2 * 500 + 1500
    assert {image.getpixel((399, 0)) for image, _ in frames} == {DARK.surface.getRgb()[:3]}


def test_cancelling_a_gif_leaves_no_file(user, tmp_path):
    user.run_to_end()
    start_export(user, "export_animation", "a.gif", width=2000, height=1500)
    wait_until(lambda: user.find("picture_progress"))
    user.click("cancel_picture")
    assert user.find("picture_progress") is None
    user.window.workers.shut_down()
    assert not list(tmp_path.glob("*a.gif*"))


def test_frames_are_bounded_and_span_the_range():
    scenario = line(300)
    timeline = Timeline.of_run(scenario, run_algorithm(scenario, Settings("greedy")))
    for most in (2, 7, 200, 1000):
        frames = plan_frames(timeline, AnimationOptions(first=2, frames=most))
        assert most // 2 <= len(frames) <= most
        assert frames[0].cursor == 2
        assert frames[-1].cursor >= 599
    with pytest.raises(InputError, match="room for 37 frames"):
        plan_frames(timeline, AnimationOptions(width=4000, height=4000))


def test_the_plots_and_their_data(user):
    document = user.window.document
    document.edit("Rename", replace(document.scenario, name=r"$\nonsense$ <i>"))
    user.run_to_end()
    found = texts(export(user, "export_plots", "p.svg"))
    assert any(text.endswith(r"$\nonsense$ <i>") for text in found)
    assert {"Accepted (%)", "Profit", "Highest load (%)"} <= set(found)
    rows = list(csv.DictReader(export(user, "export_plots", "p.csv").read_text("utf-8-sig").splitlines()))
    assert [row["request"] for row in rows] == ["r1", "r2", "r3", "r1", "r4", "r2", "r3", "r4"]
    assert [float(row["profit"]) for row in rows] == [1, 3, 3, 3, 4, 4, 4, 4]
    assert [float(row["highest_load_percent"]) for row in rows] == [50, 100, 100, 50, 100, 50, 50, 0]


@pytest.mark.parametrize("colouring", ["show_prices", "show_shadow_prices"])
def test_a_gif_is_coloured_as_the_canvas_is_at_each_event(user, colouring):
    canvas = user.window.canvas
    size = {"width": 480, "height": 300}
    user.choose("algorithm_selector", "ol-compcl")
    user.run_to_end()
    user.action(colouring).trigger()
    wait_until(lambda: isinstance(canvas.colouring, Overlay))
    with Image.open(export(user, "export_animation", "a.gif", last=2, frames=2, **size)) as gif:
        frames = [np.array(each.convert("RGB"), int) for each in ImageSequence.Iterator(gif)]
    assert len(frames) == 2
    for cursor, frame in enumerate(frames, 1):
        user.timeline.setValue(cursor)
        still = Image.open(export(user, "export_picture", f"{cursor}.png", scale=1, **size)).convert("RGB")
        assert (np.abs(frame - np.array(still)).max(axis=2) > 60).mean() < 0.0005


def test_drawing_does_not_count_as_zooming(user):
    hand = Hand(user)
    hand.drag("a", hand.at("a") + QPoint(150, -40))
    hand.window.resize(1200, 700)
    user.settle()
    drawn = export(user, "export_picture", "drawn.png").read_bytes()
    hand.canvas.fit()
    assert export(user, "export_picture", "fitted.png").read_bytes() == drawn


def test_a_caption_too_long_for_one_line_takes_two(user):
    user.run_to_end()
    user.timeline.setValue(3)
    canvas = user.window.canvas
    wait_until(lambda: tags_of(canvas.colouring, canvas.journey))
    detail = canvas.journey.detail
    for width in (960, 420):
        words = texts(export(user, "export_picture", f"{width}.svg", width=width))
        assert (detail in words) == (width == 960)
        assert detail in " ".join(words)


def test_the_report_has_the_present_names_and_the_windows_bound(user):
    user.run_to_end()
    user.window.document.edit("rename", relabel(user.window.document.scenario, "b", "Robert"))
    user.settle()
    user.will_name("page")
    user.action("export_report").trigger()
    user.settle()
    page = Path("page.html").read_text(encoding="utf-8")
    assert "Ann – Robert" in page
    assert "Bob" not in page
    assert user.find("result_headline").text() in page
