import numpy as np
import pytest

from scfp_gui import solve
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search, label_setting
from scfp_gui.model import Link, Network, Node, Request, Scenario
from tests.support.random_cases import line, server


def decide(network, request):
    return solve(Scenario(network, [request]), "greedy").decisions[0]


def ladder(rungs):
    """Each rung trades cost against delay, so every one of the 2^rungs routes is worth keeping."""
    links = [
        Link(
            f"{kind}{at}",
            f"n{at}",
            f"n{at + 1}",
            cost=2**at * (kind == "fast"),
            delay=2**at * (kind == "slow"),
        )
        for at in range(rungs)
        for kind in ("fast", "slow")
    ]
    return Network([Node(f"n{at}") for at in range(rungs + 1)], links, directed=True)


def test_a_more_expensive_route_is_taken_when_the_cheapest_breaks_the_limit():
    decision = decide(ladder(10), Request("r", source="n0", target="n10", max_delay=0b1000000101))
    assert [link for link in decision.routes[0].links if "slow" in link] == ["slow0", "slow2", "slow9"]


def test_limits_that_are_met_on_paper_survive_rounding():
    network = line(Node("a"), Node("b"), Node("c"), Node("d"), delay=0.1)
    assert decide(network, Request("r", source="a", target="d", max_delay=0.3)).accepted


def test_a_detour_to_a_function_counts_the_link_twice():
    request = Request("r", source="a", target="a", chain=["f"], bandwidth=2)
    assert decide(line(Node("a"), server("b", "f"), capacity=4), request).accepted
    assert decide(line(Node("a"), server("b", "f"), capacity=3), request).reason == "capacity"


def test_a_loop_in_the_network_is_never_used():
    network = Network([Node("a"), Node("b")], [Link("aa", "a", "a", cost=0), Link("ab", "a", "b")])
    assert decide(network, Request("r", source="a", target="b")).routes[0].links == ("ab",)


def test_the_longest_chain_spreads_over_as_many_servers():
    network = line(*(server(f"s{at}", "*", capacity=1) for at in range(64)))
    assert len(set(decide(network, Request("r", chain=["f"] * 64)).hosts.values())) == 64


def test_a_search_that_runs_out_of_tries_says_so():
    network = line(*(server(f"s{at}", "f") for at in range(9)))
    assert decide(network, Request("r", chain=["f"] * 10, separate="all")).reason == "not-found"


def test_a_search_that_runs_out_of_labels_says_so(monkeypatch):
    monkeypatch.setattr(label_setting, "_MOST_LABELS", 2**12)
    assert (
        decide(ladder(24), Request("r", source="n0", target="n24", max_delay=2**23 - 1)).reason == "not-found"
    )


def test_cancelling_reaches_into_the_compiled_search():
    class Unwatched(Control):
        def check(self):
            """Leaves it to the compiled code to notice."""

    control = Unwatched()
    resources = Resources(ladder(3))
    search = Search(resources, control)
    task = search.prepare(Request("r", source="n0", target="n3"))
    control.cancel()
    with pytest.raises(Stopped):
        search.cheapest(task, Prices(), resources.capacity)


@pytest.mark.parametrize(
    ("prices", "message"),
    [
        (Prices(per_unit=np.array([-1.0, 0, 0, 0])), "negative or not a number"),
        (Prices(per_use=np.array([np.nan, 0, 0, 0])), "negative or not a number"),
        (Prices(per_use=np.array([0, 0, -5.0, 0])), "negative or not a number"),
        (Prices(per_hop=-1), "negative or not a number"),
        (Prices(per_unit=np.ones(3)), "one number for each of 4 resources"),
    ],
)
def test_bad_prices_are_refused(prices, message):
    resources = Resources(line(Node("a"), server("b", "f")))
    search = Search(resources)
    with pytest.raises(ValueError, match=message):
        search.cheapest(search.prepare(Request("r", source="a", chain=["f"])), prices, resources.capacity)
