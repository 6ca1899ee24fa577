"""Everything that one main window knows, in one object that features are handed."""

from PySide6.QtCore import QObject, Signal

from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.axis import AxisChoice
from scfp_gui.ui.state.bounds import Bounds
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.state.findings import Findings
from scfp_gui.ui.state.moment import Moment
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.state.selection import Selection


class WorkbenchState(QObject):
    """Holds the document, the run on show and its cursor. Features speak to each other only through it."""

    announced = Signal(str)  # A passing message for the user.
    warned = Signal(str)  # One that stays until another replaces it.
    comparison_wanted = Signal(tuple, str)  # The algorithms' names, and the objective.
    help_wanted = Signal(str)  # A page of the manual, perhaps with #heading.
    algorithms_changed = Signal(tuple)  # The names of those that a reload replaced or removed.
    closing = Signal()  # Once it is certain, with any changes saved or given up.

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.workers = Workers(self)
        self.document = Document(self)
        self.selection = Selection(self.document)
        self.runner = Runner(self.workers, "run", self)
        self.playback = Playback(self.runner, self)
        self.bounds = Bounds(self.runner, self.workers, self)
        self.moment = Moment(self.runner, self.playback, self)
        self.axis = AxisChoice(self)
        self.findings = Findings()
        self.document.opened.connect(self.runner.forget)
        self.document.opened.connect(self.findings.forget)

    def announce(self, message: str) -> None:
        """Tell the user something in passing."""
        self.announced.emit(message)

    def has_nodes(self) -> bool:
        """Tell whether the open scenario has a network."""
        return bool(self.document.scenario.network.nodes)

    def has_requests(self) -> bool:
        """Tell whether the open scenario has anything to run."""
        return bool(self.document.scenario.requests)
