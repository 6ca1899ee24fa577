"""Scenarios whose LP can be solved by hand, for the algorithms that round it."""

from scfp_gui import solve
from scfp_gui.model import Node, Offer, Request, Scenario
from tests.support.random_cases import line

RESOURCE_KINDS = ("link", "node", "pool")


def contest_for(kind, capacity, demands=(4, 4), profits=(9, 1)):
    """Two requests need one limited resource. The LP takes the first whole, and of the second what fits."""
    limit = {kind: capacity}
    host = Node("b", capacity=limit.get("node"), functions={"f": Offer(limit.get("pool"))})
    requests = [
        Request(name, source="a", chain=["f"], load=demand, bandwidth=demand, profit=profit)
        for name, demand, profit in zip(("sure", "gamble"), demands, profits, strict=True)
    ]
    return Scenario(line(Node("a"), host, capacity=limit.get("link")), requests)


def paper_runs(scenario, name, objective=None, seeds=20, **parameters):
    return [solve(scenario, name, objective, seed, mode="paper", **parameters) for seed in range(seeds)]


def selections(runs):
    """The different sets of requests that the runs accept, each as a tuple of ids."""
    return {tuple(decision.request for decision in run.decisions if decision.accepted) for run in runs}
