"""Why a request was rejected, or what its acceptance took."""

from contextlib import suppress
from dataclasses import replace
from math import inf

from scfp_gui.algorithms import Settings
from scfp_gui.analysis.explanation import Blocker, Explanation, as_json
from scfp_gui.analysis.incidents import failures_hitting, history_of, what_fails
from scfp_gui.analysis.limits import find_limit
from scfp_gui.analysis.price_probe import Appraisal, PriceProbe
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.analysis.upgrade import least_upgrade, room_left
from scfp_gui.engine.control import Control
from scfp_gui.engine.footprint import footprint_of
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task
from scfp_gui.model import REASONS, InputError
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.delays import processing_delay, total_delay
from scfp_gui.model.run import parse_objective
from scfp_gui.model.wording import counted, some_of

__all__ = ["SECONDS_TO_PROVE", "Blocker", "Explanation", "as_json", "explain"]

SECONDS_TO_PROVE = 10.0


def explain(
    timeline: Timeline, settings: Settings, request: int, control: Control | None = None
) -> Explanation:
    """Find out why a request was accepted or rejected, and what would let it in.

    Args:
        timeline: The run, laid out in time.
        settings: The run's settings, from which an online algorithm's prices are worked out again.
        request: The request's position in the scenario.
        control: It can cancel the work.

    Returns:
        The reason, a sentence for the user, and any resources that were in the way.

    Raises:
        Stopped: If it was cancelled.
    """
    control = control or Control()
    asked = timeline.scenario.requests[request]
    decision = timeline.decisions[request]
    cursor = int(timeline.schedule.arrival_event[request])
    if decision is None or cursor >= timeline.ready:
        return Explanation(asked.id, "undecided", REASONS["undecided"], cursor)
    plain = Explanation(
        asked.id, decision.reason, REASONS[decision.reason] if decision.reason else "", cursor
    )
    search = Search(timeline.resources, control)
    try:
        if decision.reason in (None, "price"):
            appraisal = None
            with suppress(InputError):  # an offline algorithm, or one that is not installed here
                appraisal = PriceProbe(timeline, settings, control).appraise(request)
            return (
                _declined(plain, appraisal)
                if decision.reason
                else _accepted(plain, timeline, request, appraisal)
            )
        if decision.reason == "no-host":
            return replace(plain, sentence=_hostless(search.prepare(asked)))
        if decision.reason == "no-route":
            return replace(plain, sentence=_routeless(search.prepare(asked)))
        if decision.reason == "failure":
            return _blocked_by_outage(plain, timeline, settings, request, search)
        if decision.reason != "limit":
            return _short_of_room(plain, timeline, settings, request, search, control)
        if found := find_limit(search, search.prepare(asked)):
            return replace(
                plain,
                sentence=found.sentence,
                embedding=found.embedding.decision(),
                best_hops=found.best_hops,
                best_delay=found.best_delay,
            )
    except GaveUp:
        return plain
    return plain


def _accepted(
    plain: Explanation, timeline: Timeline, request: int, appraisal: Appraisal | None
) -> Explanation:
    decision = timeline.decisions[request]
    assert decision is not None
    scenario = timeline.scenario
    asked = scenario.requests[request]
    footprint = footprint_of(timeline.resources, asked, decision)
    delay = f"{amount_text(total_delay(scenario.network, asked, decision), 4)} ms"
    if processing := processing_delay(scenario.network, asked, decision):
        delay += f" ({amount_text(processing, 4)} ms of it processing)"
    cost = scenario.units.text("cost", footprint.cost, 6)
    sentence = f"Accepted on {counted(footprint.hops, 'hop')}, with a delay of {delay} and a cost of {cost}."
    sentence += _what_it_started(timeline, plain.cursor)
    history = "".join(f" {line}" for _, line in history_of(timeline, request))
    # A run from another version or program may not be what this algorithm would do now.
    if not appraisal or not appraisal.embedding or appraisal.embedding.decision().hosts != decision.hosts:
        return replace(plain, sentence=sentence + history, embedding=decision)
    within = (
        f", within the threshold of {amount_text(appraisal.threshold, 4)}"
        if appraisal.threshold < inf
        else ""
    )
    sentence += f" Its price was {amount_text(appraisal.embedding.price, 4)}{within}."
    return replace(plain, sentence=sentence + history, embedding=decision, appraisal=appraisal)


def _what_it_started(timeline: Timeline, cursor: int) -> str:
    """Say which instances and sites the event after a cursor starts, and what those add to the cost."""
    resources = timeline.resources
    if resources.is_plain:
        return ""
    steps = resources.steps
    started = steps.count(timeline.loads_at(cursor + 1)) - steps.count(timeline.loads_at(cursor))
    opened = steps.count(timeline.peaks_at(cursor + 1)) - steps.count(timeline.peaks_at(cursor))
    nodes = timeline.scenario.network.nodes
    deeds = [
        f"opened {nodes[node].name}"
        for node, count in zip(resources.opened_nodes, opened[resources.opened], strict=True)
        if count and nodes[node].fixed_cost
    ]
    deeds += [
        f"started {counted(int(count), f'{function} instance')} on {nodes[node].name}"
        for (node, function), count in zip(resources.instance_keys, started[resources.instances], strict=True)
        if count > 0
    ]
    paid = float(opened @ steps.cost)
    price = f", for {timeline.scenario.units.text('cost', paid, 6)} more" if paid else ""
    return f" It {some_of(deeds, 6)}{price}." if deeds else ""


def _declined(plain: Explanation, appraisal: Appraisal | None) -> Explanation:
    if not appraisal or not appraisal.embedding:
        return plain
    if appraisal.threshold < inf and appraisal.embedding.price <= appraisal.threshold:
        # A plug-in has a test of its own, or another version made the run: the figures would mislead.
        return replace(plain, embedding=appraisal.embedding.decision())
    verdict = (
        f"above the threshold of {amount_text(appraisal.threshold, 4)}"
        if appraisal.threshold < inf
        else "which was declined"
    )
    price = amount_text(appraisal.embedding.price, 4)
    sentence = f"It fitted, but its best embedding had a price of {price}, {verdict}."
    return replace(plain, sentence=sentence, embedding=appraisal.embedding.decision(), appraisal=appraisal)


def _hostless(task: Task) -> str:
    causes = []
    for stage, sites in zip(task.stages, task.sites, strict=True):
        if not len(sites):
            if stage.function is None:
                causes.append(f'stage "{stage.id}" is allowed on no node')
            elif len(task.resources.sites(stage.function)):
                causes.append(f'none of the nodes allowed for stage "{stage.id}" offers {stage.function}')
            else:
                causes.append(f"no node offers {stage.function}")
    return f"It cannot be placed: {some_of(causes)}." if causes else REASONS["no-host"]


def _routeless(task: Task) -> str:
    network = task.resources.network
    hints = ["links go one way"] * network.directed
    hints += ["some flows may use only certain links"] * any(rule.only for rule in task.link_rules)
    if (parts := len(set(network.connected_parts()))) > 1:
        hints.insert(0, f"the network is in {parts:,} parts")
    return f"No route joins the nodes that it needs: {' and '.join(hints)}." if hints else REASONS["no-route"]


def _blocked_by_outage(
    plain: Explanation, timeline: Timeline, settings: Settings, request: int, search: Search
) -> Explanation:
    outage = timeline.outage_at(plain.cursor)
    if outage is None:
        return plain
    ledger = Ledger(timeline.resources, parse_objective(settings.objective or "profit"))
    ledger.restore(timeline.loads_at(plain.cursor))
    task = search.prepare(timeline.scenario.requests[request])
    found = search.cheapest(task, Prices(), ledger.room, occupancy=ledger.occupancy)
    embedding = found.decision() if found else None
    in_the_way = failures_hitting(timeline.resources, outage.failures, embedding) if embedding else []
    down = what_fails(timeline.scenario.network, in_the_way or outage.failures)
    return replace(plain, sentence=f"{plain.sentence} In its way: {down}.", embedding=embedding)


def _short_of_room(
    plain: Explanation, timeline: Timeline, settings: Settings, request: int, search: Search, control: Control
) -> Explanation:
    resources = timeline.resources
    loads = timeline.loads_at(plain.cursor)
    free = room_left(resources.capacity, loads, settings.objective)
    control.limit_time(SECONDS_TO_PROVE)
    try:
        upgrade = least_upgrade(search, timeline.scenario.requests[request], free, control, loads)
    finally:
        control.limit_time(None)
    control.check()
    if upgrade is None:
        return plain
    if not upgrade.additions:
        but = ", if all had been up" if timeline.outage_at(plain.cursor) else ""
        sentence = f"{plain.sentence} There was room for it when it arrived{but}."
        return replace(plain, sentence=sentence, embedding=upgrade.embedding.decision())

    blockers = [
        Blocker(resource, loads.item(resource), add, _holders(timeline, plain.cursor, resource))
        for resource, add in upgrade.additions.items()
    ]
    lead = "There was not enough room." if plain.reason == "capacity" else plain.sentence
    units = timeline.scenario.units
    if not resources.is_plain:
        lead = " ".join([lead, *filter(None, (_what_is_short(timeline, each) for each in blockers))])
    additions = some_of(
        f"{units.text(resources.dimension(resource), add, 6)} more on {resources.title(resource)}"
        for resource, add in upgrade.additions.items()
    )
    least = "The least that would make it fit" if upgrade.is_least else "One way to make it fit"
    sentence = f"{lead} {least} at that moment is {additions}."
    outage = timeline.outage_at(plain.cursor)
    if outage is not None and outage.hits(upgrade.embedding.decision()):
        sentence += " That way also needs what was down to be repaired."
    if upgrade.is_beyond_arithmetic:
        sentence += " The amounts have too many digits to prove that no less would do."
    return replace(
        plain,
        sentence=sentence,
        embedding=upgrade.embedding.decision(),
        blockers=blockers,
        is_least=upgrade.is_least,
    )


def _what_is_short(timeline: Timeline, blocker: Blocker) -> str:
    """Name a further resource that is short, or the instances that a node has no room for."""
    resources = timeline.resources
    ids = resources.identify(blocker.resource)
    if "link" in ids or "function" in ids:
        return ""
    name = timeline.scenario.network.node(ids["node"]).name
    amount = timeline.scenario.units.text(resources.dimension(blocker.resource), blocker.add, 6)
    if "resource" in ids:
        return f"{name} lacks {amount} of {ids['resource']}."
    has_instances = any(node == resources.owners[blocker.resource] for node, _ in resources.instance_keys)
    return f"{name} lacks {amount}, counting whole instances." if has_instances else ""


def _holders(timeline: Timeline, cursor: int, resource: int) -> dict[str, float]:
    shares = timeline.shares_at(cursor, resource)
    largest_first = sorted(shares, key=lambda request: -shares[request])
    return {timeline.scenario.requests[request].id: shares[request] for request in largest_first}
