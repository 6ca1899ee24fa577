"""Adding and ending failures, and failures and risk groups as rows of text."""

import csv
from collections.abc import Collection, Iterable, Sequence
from itertools import count
from math import inf

from scfp_gui.editing.definitions import Row, rows_by_name
from scfp_gui.editing.values import with_items
from scfp_gui.model import Failure, InputError, Link, Network, Node, Scenario, Units, replace
from scfp_gui.model.decimals import sum_as_written, to_digits
from scfp_gui.model.errors import located, suggest
from scfp_gui.model.fields import Field
from scfp_gui.model.wording import quoted

_LINKS = Field("links", "Links", "text", 'Ids, or ends such as "Paris – Lyon", with commas between')
_NODES = Field("nodes", "Nodes", "text", "Ids or labels, with commas between")
_START = Field("start", "Start", "amount", "When they go down", 0.0, dimension="time")
_DURATION = Field("duration", "Duration", "amount", "Until the repair", None, "for ever", dimension="time")

FAILURE_FIELDS = (_START, _DURATION, _LINKS, _NODES)
RISK_FIELDS = (_LINKS, _NODES)


def add_failure(
    scenario: Scenario, links: Collection[str], nodes: Collection[str], start: float, duration: float | None
) -> Scenario:
    """Return the scenario with one more failure, last in its list."""
    taken = {failure.id for failure in scenario.failures}
    name = next(name for number in count(len(taken) + 1) if (name := f"f{number}") not in taken)
    failure = Failure(name, start, duration, tuple(sorted(links)), tuple(sorted(nodes)))
    return replace(scenario, failures=(*scenario.failures, failure))


def end_failures(scenario: Scenario, ended: Collection[Failure], time: float) -> Scenario:
    """Return the scenario with some of its failures repaired at a time, which is after their start."""
    failures = (
        replace(failure, duration=sum_as_written(time, -failure.start)) if failure in ended else failure
        for failure in scenario.failures
    )
    return replace(scenario, failures=tuple(failures))


def time_between(now: float, later: float) -> float:
    """Return a time with few digits that is after one and before another, which may be infinite."""
    if later == inf:
        return now + max(1.0, to_digits(now / 1000, 1))
    middle = (now + later) / 2
    return next(
        (time for digits in range(1, 17) if now < (time := to_digits(middle, digits)) < later), middle
    )


class PartNames:
    """Links and nodes as a user writes them: by name where that means only one, and otherwise by id."""

    def __init__(self, network: Network) -> None:
        links = {link.id: network.link_name(index) for index, link in enumerate(network.links)}
        self._names = {_LINKS: links, _NODES: {node.id: node.name for node in network.nodes}}
        self._ids: dict[Field, dict[str, list[str]]] = {_LINKS: {}, _NODES: {}}
        for field, names in self._names.items():
            for item, name in names.items():
                self._ids[field].setdefault(_plain(name), []).append(item)

    def cells(self, links: Iterable[str], nodes: Iterable[str]) -> list[str]:
        """Write some links, and some nodes."""
        parts = (_LINKS, links), (_NODES, nodes)
        return [", ".join(_in_quotes(self._name(field, item)) for item in items) for field, items in parts]

    def read(self, links: str, nodes: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Undo `cells`. Raises InputError."""
        return self._read(_LINKS, links), self._read(_NODES, nodes)

    def _name(self, field: Field, item: str) -> str:
        name = self._names[field][item]
        return name if self._matches(field, name) == [item] else item

    def _matches(self, field: Field, word: str) -> list[str]:
        return [word] if word in self._names[field] else self._ids[field].get(_plain(word), [])

    def _read(self, field: Field, text: str) -> tuple[str, ...]:
        noun = field.name.removesuffix("s")
        ids = []
        for word in filter(str.strip, next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), [])):
            found = self._matches(field, word) or self._matches(field, word.strip())
            if not found:
                known = self._names[field].values()
                raise InputError(f"there is no {noun} {quoted(word)}; {suggest(word, known)}")
            if len(found) > 1:
                raise InputError(
                    f"{len(found)} {noun}s are called {quoted(word)}; give an id, such as {found[0]}"
                )
            ids += found
        return tuple(dict.fromkeys(ids))


def failure_rows(scenario: Scenario) -> list[Row]:
    """Write the failures as rows with a text for each of `FAILURE_FIELDS`."""
    names = PartNames(scenario.network)
    units = scenario.units
    return [
        Row(
            each.id,
            [
                _START.show(each.start, units),
                _DURATION.show(each.duration, units),
                *names.cells(each.links, each.nodes),
            ],
            each.id,
        )
        for each in scenario.failures
    ]


def read_failures(scenario: Scenario, rows: Sequence[Row]) -> tuple[Failure, ...]:
    """Return the failures of some rows. Raises InputError, naming the row."""
    names = PartNames(scenario.network)
    extras = {failure.id: failure.extra for failure in scenario.failures}
    failures = []
    for name, row in rows_by_name(rows, "failure").items():
        with located(name):
            start, duration = (
                _time(field, text, scenario.units)
                for field, text in zip(FAILURE_FIELDS, row.cells[:2], strict=False)
            )
            failures.append(
                Failure(name, start or 0.0, duration, *names.read(*row.cells[2:]), extras.get(row.was or ""))
            )
    return tuple(failures)


def risk_rows(network: Network) -> list[Row]:
    """Write the risk groups as rows with a text for each of `RISK_FIELDS`."""
    names = PartNames(network)
    return [Row(name, names.cells(*members), name) for name, members in network.risk_groups.items()]


def with_risks(scenario: Scenario, rows: Sequence[Row]) -> Scenario:
    """Return the scenario with these rows as its risk groups. Raises InputError, naming the row."""
    network = scenario.network
    names = PartNames(network)
    of_links: dict[str, list[str]] = {link.id: [] for link in network.links}
    of_nodes: dict[str, list[str]] = {node.id: [] for node in network.nodes}
    for name, row in rows_by_name(rows, "risk group").items():
        with located(name):
            links, nodes = names.read(*row.cells)
            if not links and not nodes:
                raise InputError("a risk group needs a link or a node")
        for risks in (*map(of_links.__getitem__, links), *map(of_nodes.__getitem__, nodes)):
            risks.append(name)
    scenario = with_items(scenario, "links", (_with_risks(link, of_links[link.id]) for link in network.links))
    return with_items(scenario, "nodes", (_with_risks(node, of_nodes[node.id]) for node in network.nodes))


def _with_risks(item: Link | Node, risks: list[str]) -> Link | Node:
    return item if set(item.risks) == set(risks) else replace(item, risks=tuple(risks))


def _time(field: Field, text: str, units: Units) -> float | None:
    with located(field.title):
        time: float | None = field.parse(text, units=units)
    return time


def _plain(name: str) -> str:
    """Let a keyboard's signs stand for the dash and the arrow in a link's name."""
    return "".join(name.casefold().replace("–", "-").replace("→", "->").split())


def _in_quotes(word: str) -> str:
    needs_quotes = word != word.strip() or any(mark in word for mark in ',"')
    return '"' + word.replace('"', '""') + '"' if needs_quotes else word
