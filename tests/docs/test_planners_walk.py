"""The figures in docs/planner.md."""

import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.analysis.weak_points import Drill, Suspect
from scfp_gui.editing.pricing import Pricing
from scfp_gui.editing.upgrades import buy_steps
from scfp_gui.engine.control import Control
from scfp_gui.formats.library import read_network
from scfp_gui.generators import Provisioning
from scfp_gui.generators.services import split_into_services
from scfp_gui.model import replace

BILL = ("Aachen – Koeln", "Duesseldorf – Essen", "Duesseldorf – Koeln")


def losses(scenario, others_move):
    run = solve(scenario, "greedy")
    assert run.summary.accepted == 1986
    timeline = Timeline.of_run(scenario, run)
    network = scenario.network
    drill = Drill(timeline, Settings("greedy"), len(timeline), Control(), network)
    points = (drill.fail(Suspect("link", link.id), others_move).point for link in network.links)
    return {point.suspect.title(network): len(point.lost) for point in points if point.lost}


@pytest.mark.thorough
def test_the_purchase_cures_every_links_failure_if_others_may_move():
    split = split_into_services(read_network("sndlib/germany50").scenario)
    before = replace(split, network=Provisioning(link_capacity=250).apply(split.network, split.requests))
    plain = losses(before, others_move=False)
    assert plain["Duesseldorf – Essen"] == max(plain.values()) == 103
    assert len(losses(before, others_move=True)) == 4
    network = before.network
    steps = {link.id: 1 for at, link in enumerate(network.links) if network.link_name(at) in BILL}
    after = buy_steps(Pricing(step=100).apply(before), steps, {})
    assert losses(after, others_move=True) == {}
    assert losses(after, others_move=False)["Duesseldorf – Essen"] == 57
