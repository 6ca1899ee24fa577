"""Edits that would hold the window up are worked out in a worker; small ones are made at once."""

from collections.abc import Callable
from typing import TypeVar

from scfp_gui.model import InputError, Scenario
from scfp_gui.ui.jobs.workers import Job
from scfp_gui.ui.state.workbench import WorkbenchState

Result = TypeVar("Result")

LANE = "edit"
_MOST_PARTS_AT_ONCE = 10_000  # Nodes, links and requests: some 30 ms of work.


def work_out(
    state: WorkbenchState,
    name: str,
    edit: Callable[[Scenario], Result],
    commit: Callable[[Result], None],
    added: int = 0,
) -> None:
    """Call `commit` with what `edit` makes of the scenario, unless that has changed meanwhile.

    `name` follows "Could not", and `added` is how many parts the edit brings. `edit` may touch no widget.
    """
    scenario = state.document.scenario

    def attempt(_: Job | None = None) -> Result | InputError:
        try:
            return edit(scenario)
        except InputError as error:
            return error

    def finish(outcome: Result | InputError) -> None:
        if isinstance(outcome, InputError):
            state.announce(f"Could not {name}: {outcome}.")
        elif state.document.scenario is not scenario:
            state.announce(f"Could not {name}: the scenario changed meanwhile.")
        else:
            commit(outcome)

    network = scenario.network
    if state.workers.is_busy(LANE):
        state.announce(f"Could not {name}: the last edit is still being made.")
    elif len(network.nodes) + len(network.links) + len(scenario.requests) + added <= _MOST_PARTS_AT_ONCE:
        finish(attempt())
    else:
        state.workers.start(LANE, "Editing", attempt, finish)
