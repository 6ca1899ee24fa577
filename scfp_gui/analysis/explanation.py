"""What is known of one request's fate, and its form in JSON."""

from dataclasses import dataclass, field
from math import inf
from typing import Any

import msgspec

from scfp_gui.analysis.price_probe import Appraisal
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import Decision, Reason


@dataclass(frozen=True)
class Blocker:
    """A resource that is `add` short. `holders` has each present request's load on it, largest first."""

    resource: int
    load: float
    add: float
    holders: dict[str, float]


@dataclass(frozen=True)
class Explanation:
    """Why one request fared as it did.

    `cursor` is the moment just before the request arrived, and `reason` is None if it was accepted.

    `embedding` is the one that the sentence speaks of: that taken, that which an upgrade makes room for,
    the nearest to a limit, or the one declined. Unless `is_least`, a smaller upgrade was not ruled out.
    """

    request: str
    reason: Reason | None
    sentence: str
    cursor: int
    embedding: Decision | None = None
    blockers: list[Blocker] = field(default_factory=list)
    is_least: bool = True
    best_hops: int | None = None
    best_delay: float | None = None
    appraisal: Appraisal | None = None


def as_json(explanation: Explanation, timeline: Timeline) -> dict[str, Any]:
    """Return an explanation by ids, as `scfp explain --json` prints it.

    Args:
        explanation: What `explain` returned.
        timeline: The timeline that it was given.
    """
    resources = timeline.resources
    appraisal = explanation.appraisal
    blockers = [(resources.identify(blocker.resource), blocker) for blocker in explanation.blockers]
    optional = {
        "best_hops": explanation.best_hops,
        "best_delay": explanation.best_delay,
        "price": appraisal.price if appraisal else None,
        "threshold": appraisal.threshold if appraisal and appraisal.threshold < inf else None,
        "embedding": msgspec.to_builtins(explanation.embedding),
    }
    return {
        "request": explanation.request,
        "accepted": explanation.reason is None,
        "reason": explanation.reason,
        "sentence": explanation.sentence,
        "upgrades": [ids | {"add": blocker.add} for ids, blocker in blockers],
        "least": explanation.is_least,
        "blockers": [
            ids | {"capacity": resources.capacity.item(b.resource), "load": b.load, "holders": b.holders}
            for ids, b in blockers
        ],
    } | {name: value for name, value in optional.items() if value is not None}
