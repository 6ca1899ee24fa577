"""Help ▸ Examples, and the strip that says what to watch in the open one."""

from functools import partial
from typing import ClassVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QMenu, QPushButton, QToolButton
from typing_extensions import override

from scfp_gui.algorithms import find_algorithm
from scfp_gui.examples import EXAMPLES, Example
from scfp_gui.ui.features import Feature
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.theme import Theme, blend


class Examples(Feature):
    """Lists the examples, and sets the algorithm and the strip for one, however its file was opened."""

    MENUS: ClassVar[dict[str, str]] = {"&Help": "examples"}

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(state, views, places)
        self._example: Example | None = None
        self._strip = named(QFrame(), "example_strip")
        self._watch = named(QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText), "example_watch")
        self._compare = named(QPushButton("Compare"), "compare_example")
        self._compare.clicked.connect(self._ask_for_comparison)
        guide = named(QPushButton("Guide"), "example_guide", "Read about this example in the manual")
        guide.clicked.connect(self._ask_for_help)
        dismiss = named(QToolButton(autoRaise=True), "hide_example", "Hide")
        dismiss.setText("×")
        dismiss.clicked.connect(self._strip.hide)
        row = QHBoxLayout(self._strip)
        row.setContentsMargins(10, 4, 4, 4)
        row.addWidget(self._watch, stretch=1)
        for button in (guide, self._compare, dismiss):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # After a click, Space must still play.
            row.addWidget(button)

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [ActionSpec("examples", "E&xamples", lambda: None, submenu=self._list)]

    @override
    def attach(self) -> None:
        self.places.add_notice(self._strip)
        self.state.document.opened.connect(self._set_up)
        self.state.document.changed.connect(self._hide_if_emptied)

    @override
    def set_theme(self, theme: Theme) -> None:
        tint = blend(theme.window, theme.accent, 0.12).name()
        self._strip.setStyleSheet(f"#example_strip {{ background: {tint}; }}")

    def _list(self, menu: QMenu) -> None:
        menu.setToolTipsVisible(True)
        for example in EXAMPLES:
            action = menu.addAction(example.title, partial(self.views.files.load, example.path))
            action.setObjectName(f"example_{example.name}")
            action.setToolTip(example.watch)

    def _set_up(self) -> None:
        source = self.state.document.source
        example = next((each for each in EXAMPLES if each.path.resolve() == source), None)
        self._example = example
        self._strip.setVisible(example is not None)
        if example:
            self.views.algorithm.choose(example.algorithms[0], example.objective)
            self._watch.setText(example.watch)
            titles = ", ".join(find_algorithm(name).title for name in example.algorithms)
            self._compare.setToolTip(f"Run these side by side: {titles}")

    def _hide_if_emptied(self) -> None:
        if not self.state.document.scenario.requests:
            self._strip.hide()

    def _ask_for_comparison(self) -> None:
        assert self._example is not None
        self.state.comparison_wanted.emit(self._example.algorithms, self._example.objective)

    def _ask_for_help(self) -> None:
        assert self._example is not None
        self.state.help_wanted.emit(self._example.topic)
