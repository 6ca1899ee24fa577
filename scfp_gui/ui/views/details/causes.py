"""The parts of Details that give reasons: what blocks a request, its price, and the LP's mix for it."""

from functools import partial
from html import escape
from itertools import islice
from math import inf

from scfp_gui.analysis.explanation import Blocker
from scfp_gui.analysis.investment import Fraction
from scfp_gui.analysis.price_probe import Appraisal
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Decision, Scenario
from scfp_gui.model.amounts import amount_text, brief_text
from scfp_gui.model.units import Measured, Units
from scfp_gui.ui.views.details.markup import bar, link, muted

_MOST_BLOCKERS = 20
_MOST_HOLDERS = 12
_LEAST_WEIGHT = 1e-6


def describe_blockers(scenario: Scenario, blockers: list[Blocker]) -> str:
    """Return HTML on each resource that lacks room: by how much, and who holds it."""
    if not blockers:
        return ""
    resources = Resources.of(scenario)
    shown = blockers[:_MOST_BLOCKERS]
    parts = []
    named = {name for blocker in shown for name in islice(blocker.holders, _MOST_HOLDERS)}
    indices = {request.id: index for index, request in enumerate(scenario.requests) if request.id in named}
    for blocker in shown:
        capacity = resources.capacity.item(blocker.resource)
        title = resource_name(resources, blocker.resource)
        needed = capacity + blocker.add
        amount = partial(_amount, scenario.units, resources.dimension(blocker.resource))
        holders = [
            f"<nobr>{link('request', indices[name], name)} <span class='muted'>({amount(load)})</span></nobr>"
            for name, load in islice(blocker.holders.items(), _MOST_HOLDERS)
        ]
        if len(blocker.holders) > _MOST_HOLDERS:
            holders.append(f"{len(blocker.holders) - _MOST_HOLDERS:,} more")
        held = f"Empty, but its capacity is {amount(capacity)}."
        if holders:
            held = f"{amount(blocker.load)} of {amount(capacity)} held by " + ", ".join(holders)
        parts += [
            f'<p><b>{escape(title)}</b> <b class="rejected">lacks&nbsp;{amount(blocker.add)}</b></p>',
            bar(
                ("held", min(blocker.load, capacity) / needed),
                ("rest", (capacity - blocker.load) / needed),
                ("lacking", blocker.add / needed),
            ),
            f"<div>This request needs {amount(needed - blocker.load)}.</div>",
            f"<div>{held}</div>",
        ]
    if len(blockers) > len(shown):
        parts.append(muted(f"And {len(blockers) - len(shown):,} more."))
    return "".join(parts)


def _amount(units: Units, dimension: Measured, value: float) -> str:
    return escape(units.text(dimension, value))


def resource_name(resources: Resources, resource: int) -> str:
    """Return a resource's title in the form that starts a line."""
    title = resources.title(resource).removeprefix("the ")
    return title if resource >= resources.pools.start else title[0].upper() + title[1:]


def describe_price(appraisal: Appraisal | None) -> str:
    """Return HTML that sets a request's price against the algorithm's threshold."""
    if appraisal is None or appraisal.price is None:
        return ""
    price = appraisal.price
    threshold = appraisal.threshold
    if threshold == inf:
        return f"<p>Price {brief_text(price)} {muted('to the algorithm, when it arrived', 'span')}</p>"
    whole = max(price, threshold) or 1.0
    strip = bar(("held", min(price, threshold) / whole), ("lacking", (price - threshold) / whole))
    return f"<p>Price {brief_text(price)} · Threshold {brief_text(threshold)}</p>{strip}"


def describe_fractions(
    scenario: Scenario, request: int, decision: Decision, fractions: list[Fraction], shown: int | None
) -> str:
    """Return HTML that lists the LP's embeddings of a request, with the `shown` one marked."""
    heading = "<p><b>Embeddings in the LP</b></p>"
    if not fractions:
        return heading + muted("The LP gives it no weight, so there was none to draw.", "div")
    functions = {stage.id for stage in scenario.requests[request].parts()[0] if stage.function}
    parts = [heading]
    for index, fraction in enumerate(fractions):
        embedding = fraction.embedding
        hosts = [scenario.network.node(n).name for s, n in (embedding.hosts or {}).items() if s in functions]
        hops = sum(len(route.links) for route in embedding.routes or ())
        name = link("fraction", index, f"{index + 1}. Weight {amount_text(fraction.weight, 3)}")
        where = " · ".join(filter(None, [", ".join(dict.fromkeys(hosts)), f"hops\xa0{hops}"]))
        drawn = ' <b class="accepted">drawn</b>' if fraction.chosen else ""
        if index == shown:
            name = f"<b>▸ {name}</b>"
        parts += [
            f"<div>{name}{drawn} {muted(where, 'small')}</div>",
            bar(("drawn" if fraction.chosen else "held", fraction.weight)),
        ]
    unserved = 1 - sum(fraction.weight for fraction in fractions)
    if unserved > _LEAST_WEIGHT:
        parts.append(muted(f"Left unserved with weight {amount_text(unserved, 3)}.", "div"))
    if not any(fraction.chosen for fraction in fractions):
        outcome = (
            "repair found another embedding" if decision.accepted else "it was not drawn, or did not fit"
        )
        parts.append(f"<p>The run uses none of these: {outcome}.</p>")
    return "".join(parts)
