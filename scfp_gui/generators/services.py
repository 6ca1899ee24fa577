"""Making requests of services: choosing among them, and splitting plain demands by their shares."""

from collections.abc import Iterator, Mapping
from random import Random

from scfp_gui.generators.presets import SERVICE_PRESETS
from scfp_gui.model import InputError, Request, Scenario, Service, Units, replace
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.errors import suggest
from scfp_gui.model.limits import MAX_REQUESTS, check_count
from scfp_gui.model.units import USUAL_RATE
from scfp_gui.model.wording import quoted

ALL_SERVICES = "all"


def preset_services(units: Units) -> dict[str, Service]:
    """Return the preset services, with bandwidths in these units if those are a rate."""
    factor = units.factors("bandwidth").get(USUAL_RATE, 1.0)
    return {
        name: replace(service, bandwidth=to_digits(service.bandwidth * factor, 12))
        for name, service in SERVICE_PRESETS.items()
    }


def services_for(scenario: Scenario) -> dict[str, Service]:
    """Return a scenario's services, or the presets if it has none."""
    return scenario.services or preset_services(scenario.units)


def chosen_services(names: str, services: Mapping[str, Service]) -> dict[str, Service]:
    """Return those of a comma-separated list, or all, that have a share. Raises InputError."""
    is_all = names.strip() == ALL_SERVICES and ALL_SERVICES not in services
    listed = list(services) if is_all else [name.strip() for name in names.split(",") if name.strip()]
    for name in listed:
        if name not in services:
            raise InputError(f"there is no service {quoted(name)}; {suggest(name, services)}")
    chosen = {name: services[name] for name in listed if services[name].share}
    if not chosen:
        raise InputError("at least one of the services needs a share above zero")
    return chosen


def draw_services(services: Mapping[str, Service], random: Random) -> Iterator[str]:
    """Yield names without end, so often that each service gets its share of the bandwidth."""
    weights = [service.share / service.bandwidth for service in services.values()]
    while True:
        yield random.choices(list(services), weights)[0]


def is_plain_demand(request: Request) -> bool:
    """Tell whether a request is only traffic between two nodes, as an entry of a traffic matrix is."""
    has_ends = request.source is not None and request.target is not None
    return has_ends and not request.chain and request.service is None


def split_into_services(scenario: Scenario, names: str = ALL_SERVICES) -> Scenario:
    """Turn each plain demand into a request of each service, with that service's share of its bandwidth.

    Args:
        scenario: Its other requests stay as they are. If it has no services, it gets the presets.
        names: The services, with commas between.

    Raises:
        InputError: If it has no plain demands, or a service is unknown.
    """
    services = services_for(scenario)
    chosen = chosen_services(names, services)
    demands = sum(map(is_plain_demand, scenario.requests))
    if not demands:
        raise InputError("there are no plain demands to split; import a traffic matrix first")
    check_count(len(scenario.requests) + demands * (len(chosen) - 1), MAX_REQUESTS, "requests")
    has_times = any(each.arrival is not None or each.duration is not None for each in scenario.requests)
    requests: list[Request] = []
    for index, request in enumerate(scenario.requests):
        # Without an arrival, its time is its place in the list, which is about to change.
        timed = replace(request, arrival=scenario.lifetime(index)[0]) if has_times else request
        requests += _split(timed, chosen) if is_plain_demand(request) else [timed]
    return replace(scenario, requests=tuple(requests), services=services)


def _split(demand: Request, services: Mapping[str, Service]) -> Iterator[Request]:
    whole = sum(service.share for service in services.values())
    bandwidth = demand.parts()[1][0].bandwidth
    for name, service in services.items():
        fields = service.fields_at(bandwidth * service.share / whole)
        limits = [limit for limit in (demand.max_delay, service.max_delay) if limit is not None]
        fields["max_delay"] = min(limits, default=None)
        yield replace(demand, id=f"{demand.id}-{name}", service=name, **fields)
