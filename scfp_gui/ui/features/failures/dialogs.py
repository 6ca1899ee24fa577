"""The dialogs for the failures and for the risk groups."""

from collections.abc import Sequence

from typing_extensions import override

from scfp_gui.editing import failures
from scfp_gui.editing.definitions import Row
from scfp_gui.editing.requests import unused_id
from scfp_gui.model import Scenario, replace
from scfp_gui.ui.views.dialogs.table import TableDialog


class FailuresDialog(TableDialog):
    """Edits the list of failures."""

    TITLE = "Failures"
    SUMMARY = "Each takes its links and nodes down from its start, for its duration or else for ever."
    NOUN = "failure"
    FIELDS = failures.FAILURE_FIELDS

    @override
    def rows_of(self, scenario: Scenario) -> list[Row]:
        return failures.failure_rows(scenario)

    @override
    def new_row(self, scenario: Scenario, rows: Sequence[Row]) -> Row:
        selection = self._state.selection
        cells = failures.PartNames(scenario.network).cells(sorted(selection.links), sorted(selection.nodes))
        return Row(unused_id({row.name for row in rows}, "f1"), ["0", "", *cells])

    @override
    def remark_on(self, scenario: Scenario, rows: Sequence[Row]) -> str:
        return "" if failures.read_failures(scenario, rows) else "No failures. Add starts from the selection."

    @override
    def edited(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        return replace(scenario, failures=failures.read_failures(scenario, rows))


class RisksDialog(TableDialog):
    """Edits the risk groups."""

    TITLE = "Risk groups"
    SUMMARY = "Links and nodes that fail together, such as those in one duct. Weak points tries each group."
    NOUN = "group"
    FIELDS = failures.RISK_FIELDS

    @override
    def rows_of(self, scenario: Scenario) -> list[Row]:
        return failures.risk_rows(scenario.network)

    @override
    def new_row(self, scenario: Scenario, rows: Sequence[Row]) -> Row:
        selection = self._state.selection
        return Row(
            "", failures.PartNames(scenario.network).cells(sorted(selection.links), sorted(selection.nodes))
        )

    @override
    def remark_on(self, scenario: Scenario, rows: Sequence[Row]) -> str:
        failures.with_risks(Scenario(scenario.network), rows)
        return "" if rows else "No risk groups. Add starts from the selection."

    @override
    def edited(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        return failures.with_risks(scenario, rows)
