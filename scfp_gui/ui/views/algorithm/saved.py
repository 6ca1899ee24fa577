"""The choice of algorithm that a scenario is saved with, and reopens on."""

from PySide6.QtCore import QObject, Signal

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.model import InputError, SavedSettings, replace
from scfp_gui.model.run import parse_objective
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.views.algorithm.panel import AlgorithmPanel

FIRST_ALGORITHM = "greedy"


class SavedChoice(QObject):
    """Sets the panel from each scenario that is opened. `refused` says why its settings could not be used."""

    refused = Signal(str)

    def __init__(self, document: Document, panel: AlgorithmPanel) -> None:
        super().__init__(panel)
        self._document = document
        self._panel = panel
        self._at_opening: Settings | None = None
        document.opened.connect(self._restore)

    def to_save(self) -> SavedSettings | None:
        """Return the settings for the file.

        Until the user chooses others they are those that it had, even of an algorithm that is missing here.
        """
        saved = self._document.scenario.settings
        chosen = self._panel.entered()
        if chosen is None or chosen == self._at_opening:
            return saved
        return replace(
            saved or SavedSettings(),
            algorithm=chosen.algorithm,
            objective=parse_objective(str(chosen.objective)),
            parameters={
                name: value for name, value in chosen.parameters.items() if _is_worth_saving(chosen, name)
            },
            seed=chosen.seed,
            time_limit=chosen.time_limit,
        )

    def _restore(self) -> None:
        saved = self._document.scenario.settings or SavedSettings()
        name = saved.algorithm or FIRST_ALGORITHM
        try:
            self._panel.enter(Settings(name, saved.objective, saved.seed, saved.time_limit, saved.parameters))
        except InputError as error:
            self._panel.enter(Settings(FIRST_ALGORITHM))
            self.refused.emit(f"The saved settings cannot be used, so Greedy is chosen: {error}")
        self._at_opening = self._panel.entered()


def _is_worth_saving(settings: Settings, parameter: str) -> bool:
    """Tell whether a parameter has to be saved. One that is not set, as by default, does not."""
    default = getattr(find_algorithm(settings.algorithm).Parameters(), parameter)
    return settings.parameters[parameter] is not None or default is not None
