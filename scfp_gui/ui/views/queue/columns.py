"""The request queue's text, and the arrays that sort and search it. Built in a worker, as it has no Qt."""

from collections.abc import Sequence
from heapq import nlargest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scfp_gui.model import Request, Scenario

TITLES = ("Request", "State", "Ends", "Functions", "Arrival", "Duration", "Profit", "Service")
NAME, STATE, ENDS, FUNCTIONS, ARRIVAL, DURATION, PROFIT, SERVICE = range(len(TITLES))


class RequestColumns:
    """The text and the keys of every column but the state, which depends on the cursor."""

    def __init__(self, scenario: Scenario) -> None:
        requests = scenario.requests
        names = {node.id: node.name for node in scenario.network.nodes}
        self.count = len(requests)
        self.services = scenario.service_names
        self._units = scenario.units
        self._words = {
            NAME: [request.id for request in requests],
            ENDS: [_ends(request, names) for request in requests],
            FUNCTIONS: [_functions(request) for request in requests],
            SERVICE: [request.service or "" for request in requests],
        }
        self._keys: dict[int, NDArray[Any]] = {
            # Shorter names first, so that r9 comes before r10.
            NAME: _ranks([(len(name), name) for name in self._words[NAME]]),
            ENDS: _ranks([text.casefold() for text in self._words[ENDS]]),
            FUNCTIONS: _ranks([text.casefold() for text in self._words[FUNCTIONS]]),
            SERVICE: _ranks(self._words[SERVICE]),
            ARRIVAL: np.array([scenario.lifetime(index)[0] for index in range(self.count)]),
            DURATION: np.array([request.duration or np.inf for request in requests]),
            PROFIT: np.array([request.profit for request in requests]),
        }
        self._longest = {column: nlargest(20, set(words), key=len) for column, words in self._words.items()}
        self._searched = [" ".join(words).casefold() for words in zip(*self._words.values(), strict=True)]

    def text(self, request: int, column: int) -> str:
        """Return a cell's text."""
        if column in self._words:
            return self._words[column][request]
        value = self._keys[column][request]
        if np.isinf(value):
            return "∞"
        return self._units.text(None if column == PROFIT else "time", value)

    def widest(self, column: int) -> list[str]:
        """Return a few texts, among which is likely the one that needs the most room."""
        return self._longest.get(column, [self._units.text("time", 8_888_888)])

    def sort_key(self, column: int) -> NDArray[Any]:
        """Return, by request, what a column sorts by."""
        return self._keys[column]

    def matching(self, query: str) -> NDArray[np.bool_]:
        """Return which requests have every word of the query in their name, ends, functions or service."""
        found = np.ones(self.count, bool)
        for word in query.casefold().split():
            found &= np.fromiter((word in text for text in self._searched), bool, self.count)
        return found

    def of_service(self, service: str) -> NDArray[np.bool_]:
        """Return which requests belong to a service."""
        return np.fromiter((name == service for name in self._words[SERVICE]), bool, self.count)


def lists_alike(a: Scenario, b: Scenario) -> bool:
    """Check quickly whether two scenarios have the same columns, as when a node has only moved."""
    if a.requests is not b.requests or a.units != b.units:
        return False
    first = a.network.nodes
    second = b.network.nodes
    return first is second or [(n.id, n.label) for n in first] == [(n.id, n.label) for n in second]


def _ends(request: Request, names: dict[str, str]) -> str:
    if request.kind != "chain":
        return request.kind
    return " → ".join("any" if end is None else names[end] for end in (request.source, request.target))


def _functions(request: Request) -> str:
    return ", ".join(request.chain or [stage.function for stage in request.stages if stage.function])


def _ranks(values: Sequence[Any]) -> NDArray[np.int64]:
    rank = {value: place for place, value in enumerate(sorted(dict.fromkeys(values)))}
    return np.array([rank[value] for value in values], np.int64)
