"""Why rejected and why here, on runs that are known by hand."""

from scfp_gui.bundled import resource_path
from scfp_gui.model import replace
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.features.explain.reading import click_link, on_link, wait_for
from tests.ui.scenarios import line, saved
from tests.ui.views.canvas.looking import count
from tests.ui.waiting import pause, wait_until


def run(open_as_user, path, algorithm="greedy"):
    user = open_as_user(path)
    user.choose("algorithm_selector", algorithm)
    user.run_to_end()
    return user


def narrow(requests=4):
    """Only Ann – Bob is short of room for a third request."""
    scenario = line(requests)
    first, second = scenario.network.links
    return replace(scenario, network=replace(scenario.network, links=(first, replace(second, capacity=9))))


def test_a_rejection_shows_its_moment_its_blocker_and_who_holds_it(open_as_user, tmp_path):
    user = run(open_as_user, saved(narrow(), tmp_path))
    user.click_row(2)
    text = wait_for(user, "Link Ann – Bob lacks 1")
    assert user.timeline.value() == 3
    assert "2 of 2 held by r1 (1), r2 (1)" in text
    assert on_link(user, "a", "b", LIGHT.rejected) > 30
    assert on_link(user, "a", "b", LIGHT.accent) > 30  # The blocker does not hide the route.
    assert not on_link(user, "b", "c", LIGHT.rejected)
    assert on_link(user, "b", "c", LIGHT.accent)

    click_link(user, "r2")
    assert wait_for(user, "Accepted").startswith("r2")
    assert user.timeline.value() == 3
    assert user.table.currentIndex().row() == 1
    assert not on_link(user, "a", "b", LIGHT.rejected)
    assert user.find("upgrade") is None
    click_link(user, "Why r3 was rejected")
    wait_for(user, "lacks 1")


def test_a_full_node_is_ringed(open_as_user, tmp_path):
    scenario = line(2)
    ann, bob, cy = scenario.network.nodes
    network = replace(scenario.network, nodes=(ann, replace(bob, capacity=1.25), cy))
    user = run(open_as_user, saved(replace(scenario, network=network), tmp_path))
    user.click_row(1)
    wait_for(user, "Node Bob lacks 0.75")
    canvas = user.window.canvas
    assert count(canvas, canvas.node_position("b"), LIGHT.rejected, 18) > 80
    assert not count(canvas, canvas.node_position("a"), LIGHT.rejected, 18)


def test_the_upgrade_is_one_edit_after_which_the_request_fits(open_as_user, tmp_path):
    user = run(open_as_user, saved(narrow(), tmp_path))
    document = user.window.document
    before = user.window.document.scenario
    user.click_row(2)
    wait_until(lambda: user.find("upgrade"))
    user.click("upgrade")
    assert [link.capacity for link in document.scenario.network.links] == [3, 9]
    outcome = wait_until(lambda: user.find("upgrade_outcome"))
    assert outcome.text() == "r3 now fits. The run accepts 1 more request, and profit goes from 4 to 7."
    assert user.timeline.value() == 3
    assert wait_for(user, "Accepted").startswith("r3")
    assert user.find("upgrade") is None
    user.click("undo")
    assert document.scenario is before
    assert user.find("upgrade_outcome") is None


def test_an_upgrade_that_an_earlier_request_takes_says_so(open_as_user, tmp_path):
    scenario = narrow(3)
    first, second, third = scenario.requests
    wide = replace(second, bandwidth=2)
    scenario = replace(scenario, requests=(first, wide, replace(third, bandwidth=2)))
    user = run(open_as_user, saved(scenario, tmp_path))
    user.click_row(2)
    wait_until(lambda: user.find("upgrade"))
    user.click("upgrade")
    outcome = wait_until(lambda: user.find("upgrade_outcome"))
    assert outcome.text().startswith("r3 is still rejected: no room. The run accepts 1 more request")
    wait_for(user, "Link Ann – Bob lacks 2")


def test_a_limit_shows_the_best_figure_and_the_nearest_embedding(open_as_user, tmp_path):
    scenario = line(1)
    scenario = replace(scenario, requests=(replace(scenario.requests[0], max_delay=5),))
    user = run(open_as_user, saved(scenario, tmp_path))
    user.click_row(0)
    assert "5.5 ms" in wait_for(user, "The dashed embedding")
    assert on_link(user, "a", "b", LIGHT.accent)
    assert user.find("upgrade") is None


def test_a_price_is_set_against_the_threshold(open_as_user):
    user = run(open_as_user, resource_path("examples/adversary.scfp.json"), "ace")
    user.click_row(2)
    # Each of the eight hosts is a quarter full, and μ is 18.
    wait_for(user, f"Price {8 * (18**0.25 - 1):.4g} · Threshold 8")
    assert on_link(user, "in", "v1", LIGHT.accent)


def test_an_accepted_request_has_figures_for_each_stage_and_flow(user):
    user.run_to_end()
    user.click_row(1)
    text = wait_for(user, "Price 5")
    assert all(words in text for words in ("Bob cost 3", "1 hop · 4 ms · cost 1", "1 hop · 1.5 ms · cost 1"))
    assert "· price" not in text  # Greedy's prices are the costs.
    user.choose("algorithm_selector", "ol-sptp")
    user.run_to_end()
    user.click_row(1)
    wait_for(user, "1 hop · 4 ms · cost 1 · price 3")


def test_rejections_can_be_visited_in_turn(open_as_user, tmp_path):
    user = run(open_as_user, saved(line(12), tmp_path))
    user.choose("state_filter", "Rejected")
    for row in (0, 2, 1):
        user.click_row(row)
        assert user.column(0) == ["r3", "r6", "r9", "r12"]
        assert user.table.currentIndex().row() == row
        assert wait_for(user, "lacks").startswith(f"r{3 * row + 3} ")
    user.press("Ctrl+]")
    assert wait_for(user, "lacks").startswith("r9")
    user.press("Ctrl+[")
    assert wait_for(user, "lacks").startswith("r6")
    user.click("rewind")
    assert user.column(0) == []


def test_nothing_is_explained_while_playing(open_as_user, tmp_path):
    user = run(open_as_user, saved(line(60), tmp_path))
    user.click("rewind")
    window = user.window
    lanes = set()
    window.workers.changed.connect(lambda: lanes.update(window.workers.activities()))
    window.playback.speed = 5
    user.click("play")
    pause(0.7)
    assert user.timeline.value() > 0
    assert "explain" not in lanes
    user.click("play")
    wait_until(lambda: window.moment.explanation)
