"""Edits of the queue. Requests are given by their index in the scenario.

A request without an `arrival` arrives at its index, so an edit that shifts it writes its time down,
unless no request has any time at all and only their order matters.
"""

import re
from collections.abc import Collection, Container, Sequence
from itertools import count

from scfp_gui.model import Request, Scenario, replace
from scfp_gui.model.decimals import sum_as_written

# A request, and the time at which it has to arrive.
_Timed = tuple[Request, float]


def unused_id(taken: Container[str], like: str) -> str:
    """Return `like` itself if it is free, or else with the next free number at its end."""
    stem = re.sub(r"[0-9]{1,9}\Z", "", like)
    number = int(like[len(stem) :] or 1)
    while like in taken:
        number += 1
        like = f"{stem}{number}"
    return like


def next_id(scenario: Scenario) -> str:
    """Return an id that no request has yet."""
    return unused_id({request.id for request in scenario.requests}, f"r{len(scenario.requests) + 1}")


def index_of(scenario: Scenario, request_id: str) -> int | None:
    """Return the index of the request with this id, or None."""
    return next((index for index, request in enumerate(scenario.requests) if request.id == request_id), None)


def last_arrival(scenario: Scenario) -> float | None:
    """Return the arrival that puts a new request after all others; None where their indices do that."""
    if all(request.arrival is None for request in scenario.requests):
        return None
    return max(_starts(scenario)) + 1


def add_request(scenario: Scenario, request: Request, before: int | None = None) -> Scenario:
    """Add it at the end of the list, or `before` another, which then follows it if they arrive together."""
    if before is None:
        return replace(scenario, requests=(*scenario.requests, request))
    timed = _timed(scenario)
    timed.insert(before, (request, before))
    return _with_requests(scenario, timed)


def append_requests(scenario: Scenario, added: Sequence[Request]) -> Scenario:
    """Add requests whose arrivals count from the scenario's last, and number them after its own."""
    if not scenario.requests:
        return replace(scenario, requests=tuple(added))
    start = max(_starts(scenario))
    taken = {request.id for request in scenario.requests}
    ids = (name for number in count(len(taken) + 1) if (name := f"r{number}") not in taken)
    later = [
        replace(request, id=next(ids), arrival=sum_as_written(start, request.arrival or 0))
        for request in added
    ]
    return replace(scenario, requests=(*scenario.requests, *later))


def change_request(scenario: Scenario, index: int, request: Request) -> Scenario:
    """Return the scenario with `request` in place of the one at `index`."""
    return replace(scenario, requests=(*scenario.requests[:index], request, *scenario.requests[index + 1 :]))


def duplicate_requests(scenario: Scenario, indices: Collection[int]) -> tuple[Scenario, list[str]]:
    """Return the scenario with a copy straight after each of these requests, and the copies' ids."""
    chosen = set(indices)
    taken = {request.id for request in scenario.requests}
    timed: list[_Timed] = []
    copies: list[str] = []
    for index, (request, start) in enumerate(_timed(scenario)):
        timed.append((request, start))
        if index in chosen:
            copies.append(unused_id(taken, re.sub(r"-copy[0-9]*\Z", "", request.id) + "-copy"))
            taken.add(copies[-1])
            timed.append((replace(request, id=copies[-1]), start))
    return _with_requests(scenario, timed), copies


def delete_requests(scenario: Scenario, indices: Collection[int]) -> Scenario:
    """Return the scenario without these requests. The others arrive when they did."""
    chosen = set(indices)
    return _with_requests(
        scenario, [kept for index, kept in enumerate(_timed(scenario)) if index not in chosen]
    )


def move_requests(scenario: Scenario, indices: Collection[int], earlier: bool) -> Scenario:
    """Let each request trade its arrival and place with its neighbour in time.

    With no room, this returns `scenario`.
    """
    chosen = set(indices)
    old = scenario.requests
    slots = sorted(range(len(old)), key=_starts(scenario).__getitem__)
    if not earlier:
        slots.reverse()
    order = slots.copy()
    for place in range(1, len(order)):
        if order[place] in chosen and order[place - 1] not in chosen:
            order[place - 1], order[place] = order[place], order[place - 1]
    if order == slots:
        return scenario
    requests = list(old)
    for slot, index in zip(slots, order, strict=True):
        if slot != index:
            requests[slot] = replace(old[index], arrival=old[slot].arrival)
    return replace(scenario, requests=tuple(requests))


def _starts(scenario: Scenario) -> list[float]:
    """Return the arrivals, as `Scenario.lifetime` would too slowly for 100,000 requests."""
    return [float(at) if each.arrival is None else each.arrival for at, each in enumerate(scenario.requests)]


def _timed(scenario: Scenario) -> list[_Timed]:
    return list(zip(scenario.requests, _starts(scenario), strict=True))


def _with_requests(scenario: Scenario, timed: Sequence[_Timed]) -> Scenario:
    has_times = any(request.arrival is not None or request.duration is not None for request, _ in timed)
    requests = [
        replace(request, arrival=start)
        if has_times and request.arrival is None and start != index
        else request
        for index, (request, start) in enumerate(timed)
    ]
    return replace(scenario, requests=tuple(requests))
