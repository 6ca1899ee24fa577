"""A dialog that asks for a generator's options and applies it in a worker, as one undoable edit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)
from typing_extensions import override

from scfp_gui.analysis.calibration import Generated
from scfp_gui.engine.control import Control
from scfp_gui.model import Network, Scenario, replace
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.jobs.workers import Failure, Job, Workers
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.views.dialogs.preview import Preview
from scfp_gui.ui.views.files.files import OPEN_LANE
from scfp_gui.ui.widgets.buttons import Button, dialog_buttons
from scfp_gui.ui.widgets.labels import error_label, hint_label, named
from scfp_gui.ui.widgets.parameter_form import ParameterForm

_LANE = "generate"
_WIDTH = 460
_LOWEST_FORM = 120
_SCREEN_MARGIN = QSize(240, 90)


@dataclass(frozen=True)
class Recipe:
    """One generator. `apply` takes its options and the scenario, and gives the edited scenario.

    `preview` takes the same, and gives the network to draw beside the options. `outlook` says what they
    come to. `search` stands in for `apply` where that runs an algorithm, and so must be able to stop.
    `folded` groups the options, as for a `ParameterForm`.
    """

    title: str
    summary: str
    options: type[Parameters]
    apply: Callable[[Any, Scenario], Scenario] | None
    preview: Callable[[Any, Scenario], Network] | None = None
    outlook: Callable[[Any, Scenario], str] | None = None
    search: Callable[[Any, Scenario, Control], Generated] | None = None
    folded: Mapping[str, Sequence[str]] | None = None


class GeneratorDialog(QDialog):
    """Asks for a recipe's options, and applies it.

    It stays open until the edit is made, so options that turn out not to work can be mended.
    """

    VERB = "Generate"

    remarked = Signal(str)

    def __init__(
        self, title: str, recipes: Sequence[Recipe], document: Document, workers: Workers, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self._recipes = recipes
        self._document = document
        self._workers = workers
        self.setWindowTitle(title)
        self._choice = named(QComboBox(), "generator")
        self._choice.addItems([recipe.title for recipe in recipes])
        self._summary = hint_label()
        self._error = error_label()
        self._help = hint_label()
        self._outlook = named(hint_label(), "outlook")
        self._outlook.setProperty("tone", None)
        for label in (self._outlook, self._help):  # So that the form stays still as they change.
            label.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self._forms = [ParameterForm(recipe.options, folded=recipe.folded) for recipe in recipes]
        pages = QWidget()
        column = QVBoxLayout(pages)
        column.setContentsMargins(0, 0, 4, 0)
        for form in self._forms:
            column.addWidget(form)
            form.changed.connect(self._take_options)
            form.unfolded.connect(self._fit_forms)
            form.explained.connect(self._help.setText)
        column.addStretch()
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setWidget(pages)
        scroller.setMinimumSize(_WIDTH, _LOWEST_FORM)
        self._scroller = scroller
        buttons = dialog_buttons(self)
        self._ok = buttons.button(Button.Ok)
        buttons.accepted.connect(self._generate)
        buttons.rejected.connect(self.reject)
        self._preview = Preview(workers)
        layout = QVBoxLayout()
        sides = QHBoxLayout()
        whole = QVBoxLayout(self)
        sides.addLayout(layout)
        sides.addWidget(self._preview, stretch=1)
        whole.addLayout(sides)
        whole.addWidget(buttons)
        self._preview.setVisible(any(recipe.preview for recipe in recipes))
        layout.setSpacing(10)
        for widget in (self._choice, self._summary, self._outlook, scroller, self._help, self._error):
            layout.addWidget(widget, stretch=int(widget is scroller))
        self._choice.setVisible(len(recipes) > 1)
        self._choice.currentIndexChanged.connect(self._take_options)
        self._refresh()
        self._fit_forms()

    def choose(self, option: str, value: str) -> None:
        """Set a choice that all the recipes have."""
        for form in self._forms:
            form.choose(option, value)

    @override
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        first = self._choice if len(self._recipes) > 1 else self._forms[0]
        first.setFocus()
        for form in self._forms:
            form.set_units(self._document.scenario.units)
        self._take_options()

    @override
    def reject(self) -> None:
        self._workers.cancel(_LANE)
        self._refresh()
        super().reject()

    def _fit_forms(self) -> None:
        """Be tall enough for the longest form and a line about a wrong value, as far as the screen allows."""
        tallest = max(form.sizeHint().height() for form in self._forms) + 40
        size = self.sizeHint()
        height = size.height() + max(tallest, _LOWEST_FORM) - self._scroller.sizeHint().height()
        self.resize(QSize(size.width(), height).boundedTo(self.screen().availableSize() - _SCREEN_MARGIN))

    def _take_options(self) -> None:
        self._refresh()
        chosen = self._choice.currentIndex()
        preview = self._recipes[chosen].preview
        options = self._forms[chosen].value()
        if preview and options is not None:
            self._preview.show_network(partial(preview, options, self._document.scenario))
        else:
            self._preview.show_message("Mend the options to see a preview.")

    def _refresh(self) -> None:
        chosen = self._choice.currentIndex()
        busy = self._workers.is_busy(_LANE)
        for index, form in enumerate(self._forms):
            form.setVisible(index == chosen)
        self._summary.setText(self._recipes[chosen].summary)
        outlook = self._recipes[chosen].outlook
        options = self._forms[chosen].value()
        self._outlook.setVisible(outlook is not None)
        if outlook and options is not None:
            self._outlook.setText(outlook(options, self._document.scenario))
        self._outlook.setEnabled(options is not None)
        self._error.hide()
        self._ok.setEnabled(not busy and options is not None)
        self._ok.setText("Working…" if busy else self.VERB)

    def _generate(self) -> None:
        chosen = self._choice.currentIndex()
        recipe = self._recipes[chosen]
        form = self._forms[chosen]
        options = form.value()
        scenario = self._document.scenario
        units = scenario.units.after_typing(form.typed_bandwidths())
        control = Control()

        def work(_: Job) -> Generated:
            start = scenario if units == scenario.units else replace(scenario, units=units)
            if recipe.search:
                return recipe.search(options, start, control)
            assert recipe.apply is not None
            return Generated(recipe.apply(options, start))

        self._workers.cancel(OPEN_LANE)  # Or the edit would land on whatever file arrives meanwhile.
        job = searching(work, control) if recipe.search else work
        self._workers.start(_LANE, "Generating", job, self._done, self._failed, control.cancel)
        self._refresh()

    def _done(self, made: Generated) -> None:
        is_change = made.scenario != self._document.scenario
        if is_change:
            self._document.edit(self.windowTitle().lower(), made.scenario)
        self.remarked.emit(made.remark if is_change else "That is what the scenario has already.")
        self._refresh()
        self.accept()

    def _failed(self, failure: Failure) -> None:
        self._refresh()
        self._error.setText(failure.message)
        self._error.show()
