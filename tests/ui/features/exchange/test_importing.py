import threading

from openpyxl import Workbook
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from scfp_gui.engine.control import Progress
from scfp_gui.model import replace
from scfp_gui.ui.views.files import files
from tests.ui.scenarios import line, ring_gml
from tests.ui.waiting import wait_until


def written(path, text):
    path.write_text(text)
    return path


def confirm(user):
    wait_until(user.find("import_ok").isEnabled, 10)
    user.click("import_ok")
    user.settle()
    return user.window.document.scenario


def error(user, words):
    wait_until(lambda: (label := user.find("import_error")) and words in label.text(), 10)
    assert not user.find("import_ok").isEnabled()


def test_a_table_with_unknown_titles_and_unclear_numbers_is_mended_in_the_dialog(user, tmp_path):
    user.window.files.load(written(tmp_path / "netz.csv", "Von;Nach;Rate, max\nA;B;1.500\nB;C;2.500\n"))
    error(user, "map the columns on the Columns tab")
    for field, title in {"source": "Von", "target": "Nach", "capacity": "Rate, max"}.items():
        user.choose(f"column_{field}", title)
    error(user, "thousands or decimals")
    user.choose("decimal", "comma")
    assert user.window.document.scenario == line()
    links = confirm(user).network.links
    assert [(k.source, k.target, k.capacity) for k in links] == [("A", "B", 1500), ("B", "C", 2500)]
    assert user.window.document.path is None


def test_two_close_readings_are_shown_side_by_side_and_one_is_chosen(user, tmp_path):
    user.window.files.load(written(tmp_path / "star.txt", "4 3\n1 2\n1 3\n1 4\n"))
    error(user, "two ways")
    assert user.find("choice_one-table")
    user.click("choice_blocks")
    assert user.find("layout").text() == "blocks"
    wait_until(user.find("import_ok").isEnabled, 10)
    assert user.find("choice_blocks") is None
    assert len(confirm(user).network.links) == 3


def test_the_peak_of_several_matrices_is_chosen_in_the_dialog(user, tmp_path):
    user.window.files.load(written(tmp_path / "day.txt", "0 1 0 0 0 0 0 0 0\n0 4 0 0 0 0 2 0 0\n"))
    wait_until(lambda: user.find("choice_peak"), 10)
    user.click("choice_peak")
    assert [request.bandwidth for request in confirm(user).requests] == [4, 2]


def test_a_warning_is_in_plain_sight_until_it_is_heeded(open_as_user, tmp_path):
    user = open_as_user(written(tmp_path / "links.txt", "a b 10 3\nb c 10 4\n"))
    assert "column 4" in user.find("warnings").text()
    assert "on the Columns tab" in user.find("warnings").text()
    user.click("guide_import_again")
    wait_until(lambda: user.find("import_warnings"), 10)
    user.find("import_options").show_columns()
    user.choose("column_delay", "4")
    assert [link.delay for link in confirm(user).network.links] == [3, 4]
    assert user.find("warnings") is None


def test_an_opened_graph_is_imported_again_with_options_that_are_kept(open_as_user, tmp_path):
    path = ring_gml(tmp_path)
    path.write_text(path.read_text().replace("edge [", "edge [ rate 7"))
    user = open_as_user(path)
    user.click("guide_import_again")
    user.choose("direction", "duplex")
    user.settle()
    user.find("import_options").show_columns()
    user.choose(wait_until(lambda: user.find("column_capacity"), 10), "rate")
    assert [link.capacity for link in confirm(user).network.links] == [7] * 18
    user.click("guide_import_again")
    assert user.find("column_capacity").currentText() == "rate"
    assert len(confirm(user).network.links) == 18


def test_a_sheet_is_chosen_from_those_of_the_workbook(user, tmp_path):
    book = Workbook()
    for name, capacity in (("now", 1), ("planned", 9)):
        sheet = book.create_sheet(name)
        sheet.append(["from", "to", "capacity"])
        sheet.append(["A", "B", capacity])
    book.save(tmp_path / "plans.xlsx")
    user.will_name(tmp_path / "plans.xlsx")
    user.action("import").trigger()
    user.find("import_options").show_columns()
    user.choose(wait_until(lambda: user.find("sheet"), 10), "planned")
    assert [link.capacity for link in confirm(user).network.links] == [9]


def test_an_opened_matrix_becomes_requests_in_one_step_and_their_functions_get_placed(user, tmp_path):
    user.window.document.edit("rename", before := replace(line(), name="unsaved"))
    user.window.files.load(written(tmp_path / "tm.csv", ",Ann,Bob,Cy\nAnn,0,1,2\nBob,0,0,0\nCy,0.5,0,0\n"))
    presets = wait_until(lambda: user.find("mix_add"), 10)
    QTest.keyClick(presets, Qt.Key.Key_End)
    user.type(user.find("mix_chain"), "scrubber, nat")
    made = [(r.source, r.target, r.bandwidth, r.chain) for r in confirm(user).requests]
    chain = ("scrubber", "nat")
    assert made == [("a", "b", 1, chain), ("a", "c", 2, chain), ("c", "a", 0.5, chain)]
    user.click("guide_provision")
    user.generate()
    assert set(user.window.document.scenario.network.function_names) == set(chain)
    assert user.find("guide_provision") is None
    user.click("undo")
    user.click("undo")
    assert user.window.document.scenario is before


def test_demands_with_no_network_say_what_to_do(user, tmp_path):
    user.click("new")
    user.window.files.load(written(tmp_path / "asks.csv", "from,to,demand\na,c,1\n"))
    assert "Open their network first" in user.read_message()


def test_a_slow_opening_shows_progress_and_can_be_cancelled(user, tmp_path, monkeypatch):
    stopped = threading.Event()

    def endless(_, control):
        control.report(Progress("Reading", 0.4))
        while not control.cancelled:
            stopped.wait(0.005)
        stopped.set()
        control.check()

    monkeypatch.setattr(files, "open_file", endless)
    user.window.files.load(tmp_path / "large.gml")
    assert wait_until(lambda: user.find("reading_progress"), 10).value() == 40
    user.click("cancel_opening")
    assert stopped.wait(10)
    assert user.find("opening") is None
    assert user.window.document.scenario == line()


def test_the_question_about_changes_shows_a_name_as_text(user):
    name = "<b>bold</b>"
    user.window.document.reset(line())
    user.window.document.edit("rename", replace(line(), name=name))
    seen = []
    user._on_next_modal("QMessageBox", lambda box: (seen.append((box.text(), box.textFormat())), box.close()))
    user.click("new")
    assert seen == [(f"Save the changes to {name}?", Qt.TextFormat.PlainText)]
    assert user.window.document.modified
