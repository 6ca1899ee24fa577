import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QTabWidget

from tests.ui.waiting import pause, wait_until

LEFT = Qt.MouseButton.LeftButton


class Researcher:
    """A user at the experiment's window."""

    def __init__(self, user):
        self.user = user
        user.action("experiment").trigger()
        self.view = user.find("experiments")
        self.session = self.view.session

    def turn_to(self, title):
        for tabs in filter(QTabWidget.isVisible, self.view.findChildren(QTabWidget)):
            for index in range(tabs.count()):
                if tabs.tabText(index).replace("&", "").startswith(title):
                    QTest.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(index).center())
        pause(0.01)

    def type(self, name, text):
        self.user.type(self.user.find(name, self.view), str(text))

    def add(self, algorithm):
        self.turn_to("Algorithms")
        self.user.choose("experiment_algorithm", algorithm)
        self.user.click("add_contender")
        pause(0.01)

    def open_spec(self, path):
        before = self.view.editor
        self.user.will_name(path)
        self.user.click("open_spec")
        wait_until(lambda: self.view.editor is not before or self.fault)
        pause(0.01)

    def save_spec(self, path):
        self.user.will_name(path)
        self.user.click("save_spec")
        wait_until(path.exists)

    def run(self):
        self.user.click("run_experiment")
        wait_until(lambda: not self.session.running, 120)

    def double_click_row(self, row):
        self.turn_to("Rows")
        table = self.user.find("experiment_rows")
        place = table.visualRect(table.model().index(row, 0)).center()
        QTest.mouseClick(table.viewport(), LEFT, pos=place)
        QTest.mouseDClick(table.viewport(), LEFT, pos=place)

    @property
    def fault(self):
        label = self.user.find("experiment_fault")
        return label.text() if label else ""


@pytest.fixture
def researcher(user):
    """One who has asked for a generated workload."""
    researcher = Researcher(user)
    user.find("experiment_shuffle").setChecked(False)
    user.find("experiment_workload").setChecked(True)
    pause(0.01)
    return researcher
