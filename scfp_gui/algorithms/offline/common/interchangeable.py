"""What the placement paper's algorithms declare alike."""

from typing_extensions import override

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.offline.base import OfflineAlgorithm
from scfp_gui.algorithms.offline.common.servers import interchangeable_obstacle
from scfp_gui.model import Objective, Scenario


class InterchangeableAlgorithm(OfflineAlgorithm):
    """An algorithm that places, at least cost, chains that could swap their places."""

    paper = papers.ZHANG_WU_LUI
    objectives = ("cost",)

    @classmethod
    @override
    def obstacle(cls, scenario: Scenario, objective: Objective) -> str | None:
        return interchangeable_obstacle(scenario)
