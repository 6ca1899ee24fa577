"""Tables that a feature has worked out, and that a report of the scenario should have."""

from dataclasses import dataclass, replace

from scfp_gui.model import Scenario
from scfp_gui.model.fingerprint import same_problem


@dataclass(frozen=True)
class Finding:
    """A table that holds for `scenario`. The columns after the first are figures."""

    scenario: Scenario
    title: str
    remark: str
    headings: list[str]
    rows: list[list[str]]


class Findings:
    """The latest finding from each source."""

    def __init__(self) -> None:
        self._latest: dict[str, Finding | None] = {}

    def put(self, source: str, finding: Finding | None) -> None:
        """Replace a source's finding, or withdraw it."""
        self._latest.pop(source, None)  # so that they stay in the order in which they were found
        self._latest[source] = finding

    def carry_over(self, before: Scenario, after: Scenario, ending: str) -> None:
        """Keep what held `before` an edit as the background to what follows, under titles with an ending."""
        for source, finding in list(self._latest.items()):
            if finding and same_problem(finding.scenario, before):
                title = finding.title if finding.title.endswith(ending) else finding.title + ending
                self.put(f"{source}, earlier", replace(finding, scenario=after, title=title))

    def forget(self) -> None:
        """Drop them all."""
        self._latest.clear()

    def about(self, scenario: Scenario) -> tuple[Finding, ...]:
        """Return those that hold for a scenario."""
        return tuple(each for each in self._latest.values() if each and same_problem(each.scenario, scenario))
