import os
import subprocess
import sys
from itertools import pairwise

import matplotlib
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from matplotlib.figure import Figure

from scfp_gui.experiments import load_spec, run_experiment
from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.figures import write_figures
from scfp_gui.experiments.statistics import estimate


@pytest.mark.parametrize(("profits", "says_so"), [([3, 4, 8], True), ([3], False)])
def test_a_figure_with_bars_says_what_they_are(profits, says_so, tmp_path, monkeypatch):
    notes = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: notes.append(figure.get_supxlabel()))
    write_figures(
        [Chart(1, "profit", "", "", "Profit", ("",), {"ace": [estimate(profits)]}, [None])], tmp_path
    )
    assert ["95% confidence" in note for note in notes] == [says_so] * 2


def curve(ticks=(1, 2, 3), label="ace"):
    line = [estimate([place, place + 1]) for place in range(len(ticks))]
    return Chart(1, "profit", "", "load", "Profit", tuple(ticks), {label: line}, [None] * len(ticks))


def picture(chart, folder):
    assert write_figures([chart], folder) == ()
    return (folder / "sweep1-profit.png").read_bytes()


@pytest.fixture
def installed_fonts(monkeypatch):
    """A list of font files, which stands in for those of this computer."""
    files = []
    manager = font_manager.fontManager
    bundled = [font for font in manager.ttflist if font.fname.startswith(matplotlib.get_data_path())]
    monkeypatch.setattr(manager, "ttflist", bundled)
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: files)
    return files


def write_font(path, characters, weight=400):
    """A font that draws each of the characters as a triangle."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.lineTo((400, 800))
    pen.lineTo((800, 0))
    pen.closePath()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder([".notdef", "triangle"])
    builder.setupCharacterMap(dict.fromkeys(map(ord, characters), "triangle"))
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "triangle": pen.glyph()})
    builder.setupHorizontalMetrics({".notdef": (900, 0), "triangle": (900, 0)})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": path.stem, "styleName": "Regular", "psName": path.stem})
    builder.setupOS2(usWeightClass=weight)
    builder.setupPost()
    builder.save(path)
    return str(path)


@pytest.mark.parametrize(
    ("ticks", "labels"),
    [
        (range(2, 60, 5), ["2", "5", "10", "20", "50"]),
        ([2**power / 100 for power in range(12)], ["0.01", "0.1", "1", "10"]),
    ],
)
def test_a_logarithmic_axis_has_plain_numbers(ticks, labels, tmp_path, monkeypatch):
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    write_figures([curve(ticks)], tmp_path)
    (axes,) = figures[0].axes
    left, right = axes.get_xlim()
    shown = [text for text in axes.get_xticklabels() if left <= text.get_position()[0] <= right]
    assert [text.get_text() for text in shown] == labels


def test_the_users_settings_neither_leak_in_nor_change(tmp_path):
    chart = curve(label=r"$5 to $\10")
    plain = picture(chart, tmp_path)
    settings = {"text.usetex": True, "axes.facecolor": "black", "savefig.bbox": "tight", "font.family": "no"}
    with matplotlib.rc_context(settings):
        before = matplotlib.rcParams.copy()
        assert picture(chart, tmp_path) == plain
        assert all(matplotlib.rcParams[key] == before[key] for key in [*settings, "font.size"])


def test_settings_that_matplotlib_cannot_read_cost_only_the_figures(write_spec, tmp_path):
    (tmp_path / "settings").write_bytes("# café".encode("latin-1"))
    ended = subprocess.run(
        [sys.executable, "-m", "scfp_gui", "experiment", write_spec(), "-o", tmp_path / "out"],
        env=os.environ | {"MATPLOTLIBRC": str(tmp_path / "settings")},
        capture_output=True,
        text=True,
        check=True,
    )
    assert "No figures were drawn" in ended.stderr
    assert "greedy" in ended.stdout


@pytest.mark.filterwarnings("error")
def test_installed_fonts_stand_in_for_missing_characters(installed_fonts, tmp_path, caplog):
    (tmp_path / "damaged.ttf").write_text("no font")
    installed_fonts.append(str(tmp_path / "damaged.ttf"))
    installed_fonts.append(write_font(tmp_path / "Kanji.ttf", "提案"))
    installed_fonts.append(write_font(tmp_path / "Hangul.ttf", "안", weight=500))
    picture(curve(ticks=("안", "b"), label="提案"), tmp_path)
    pdf = (tmp_path / "sweep1-profit.pdf").read_bytes()
    assert b"+Kanji" in pdf
    assert b"+Hangul" in pdf
    assert caplog.messages == []


@pytest.mark.filterwarnings("error:Glyph")
def test_characters_that_no_font_has_are_named_once(installed_fonts, write_spec, tmp_path):
    path = write_spec()
    path.write_text(path.read_text().replace('"greedy"', '{name = "greedy", label = "提案 α"}'), "utf-8")
    (note,) = run_experiment(load_spec(path), tmp_path / "out", jobs=1).notes
    assert 'No installed font can draw "提案"' in note


def drawn(chart, folder, monkeypatch):
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    write_figures([chart], folder)
    return [figure.axes[0] for figure in dict.fromkeys(figures)]


def test_algorithms_with_equal_results_in_a_category_do_not_hide_each_other(tmp_path, monkeypatch):
    series = {name: [estimate([1, 2]), estimate([3, 4])] for name in "abc"}
    chart = Chart(1, "profit", "", "network", "Profit", ("x", "y"), series, [None, None])
    (axes,) = drawn(chart, tmp_path, monkeypatch)
    bars = sorted(axes.patches, key=lambda bar: bar.get_x())
    assert [bar.get_height() for bar in bars] == [1.5] * 3 + [3.5] * 3
    assert all(a.get_x() + a.get_width() <= b.get_x() + 1e-9 for a, b in pairwise(bars))


def test_many_repeats_of_one_setting_get_a_distribution(tmp_path, monkeypatch):
    values = [1] * 30 + [2] * 10
    chart = Chart(
        1, "ratio", "", "", "Ratio", ("",), {"a": [estimate(values)]}, [None], samples={"a": values}
    )
    _, axes = drawn(chart, tmp_path, monkeypatch)
    assert max(share for value, share in axes.lines[0].get_xydata() if value == 1) == 0.75
    assert (tmp_path / "sweep1-ratio-cdf.pdf").exists()


def test_a_category_that_would_be_flattened_gets_its_own_scale(tmp_path, monkeypatch):
    series = {"a": [estimate([20_000, 21_000]), estimate([40, 400])]}
    chart = Chart(1, "revenue_rate", "", "network", "Rate", ("x", "y"), series, [None, None])
    tall, low = drawn(chart, tmp_path, monkeypatch)[0].figure.axes
    assert tall.get_ylim()[1] > 20_000 > 5000 > low.get_ylim()[1]
    assert low.get_ylim()[0] > -0.03 * low.get_ylim()[1]


def test_the_axis_of_a_share_ends_at_one(tmp_path, monkeypatch):
    chart = Chart(
        1, "acceptance", "", "load", "Share", (1, 2), {"a": [estimate([0.5, 0.9])] * 2}, [None, None]
    )
    assert drawn(chart, tmp_path, monkeypatch)[0].get_ylim() == pytest.approx((-0.02, 1.02))
