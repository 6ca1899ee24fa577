"""Which algorithms cannot take the scenario. Finding out reads every request, so it may need a worker."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from scfp_gui.algorithms import Algorithm
from scfp_gui.engine.control import Control
from scfp_gui.model import Objective, Scenario
from scfp_gui.ui.jobs.workers import Workers

Choice = tuple[type[Algorithm], Objective]
_LANE = "obstacles"
_MOST_PARTS_AT_ONCE = 3000


class Obstacles(QObject):
    """Finds why algorithms cannot take a scenario.

    Until an answer is known there is no obstacle; a run checks for itself before it starts.
    """

    found = Signal()

    def __init__(self, workers: Workers, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workers = workers
        self._scenario = Scenario()
        self._known: dict[Choice, str | None] = {}

    def of(self, choice: Choice) -> str | None:
        """Return why the algorithm cannot take the scenario under that objective, if that is known."""
        return self._known.get(choice)

    def look_for(self, scenario: Scenario, choices: Iterable[Choice]) -> None:
        """Check the choices. A small scenario's answers are known on return; a large one's at `found`."""
        self._workers.cancel(_LANE)
        if scenario is not self._scenario:
            self._scenario = scenario
            self._known = {}
        missing = [choice for choice in choices if choice not in self._known]
        control = Control()

        def look(_: object = None) -> dict[Choice, str | None]:
            return {(kind, aim): kind.obstacle(scenario, aim) for kind, aim in missing if not control.stopped}

        network = scenario.network
        if len(scenario.requests) + len(network.nodes) + len(network.links) <= _MOST_PARTS_AT_ONCE:
            self._known.update(look())
        elif missing:
            self._workers.start(_LANE, "Checking the algorithms", look, self._adopt, interrupt=control.cancel)

    def _adopt(self, answers: dict[Choice, str | None]) -> None:
        self._known.update(answers)
        self.found.emit()
