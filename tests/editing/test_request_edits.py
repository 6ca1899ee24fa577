"""Queue edits, judged by the order of arrival that the engine derives."""

from hypothesis import given, settings
from hypothesis import strategies as st

from scfp_gui.editing import requests
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import Request, Scenario

quick = settings(max_examples=120, derandomize=True, deadline=None)


@st.composite
def queues(draw):
    times = draw(st.lists(st.none() | st.integers(0, 4), min_size=1, max_size=7))
    made = [Request(f"r{n}", arrival=time, chain=("nat",)) for n, time in enumerate(times)]
    return Scenario(requests=made), draw(st.sets(st.integers(0, len(made) - 1), min_size=1))


def arrivals(scenario):
    return [scenario.requests[index].id for index in Schedule(scenario).request]


@quick
@given(queues(), st.booleans())
def test_moving_passes_one_neighbour_and_keeps_the_times(queue, earlier):
    scenario, chosen = queue
    moved = requests.move_requests(scenario, chosen, earlier)
    before, after = (arrivals(each)[:: 1 if earlier else -1] for each in (scenario, moved))
    ids = {f"r{index}" for index in chosen}
    for name in ids:
        has_room = bool(set(before[: before.index(name)]) - ids)
        assert after.index(name) == before.index(name) - has_room
    assert [name for name in after if name not in ids] == [name for name in before if name not in ids]
    assert list(Schedule(moved).time) == list(Schedule(scenario).time)


@quick
@given(queues())
def test_deleting_keeps_the_order_of_the_rest(queue):
    scenario, chosen = queue
    kept = [name for name in arrivals(scenario) if int(name[1:]) not in chosen]
    assert arrivals(requests.delete_requests(scenario, chosen)) == kept


@quick
@given(queues())
def test_a_copy_arrives_straight_after_its_original(queue):
    scenario, chosen = queue
    doubled, copies = requests.duplicate_requests(scenario, chosen)
    wanted = [
        each for name in arrivals(scenario) for each in (name, f"{name}-copy") if each in (name, *copies)
    ]
    assert len(copies) == len(chosen)
    assert arrivals(doubled) == wanted


@quick
@given(queues())
def test_the_last_arrival_is_last(queue):
    scenario, _ = queue
    new = Request(requests.next_id(scenario), arrival=requests.last_arrival(scenario), chain=("nat",))
    assert arrivals(requests.add_request(scenario, new)) == [*arrivals(scenario), new.id]


def test_ids_count_on():
    assert requests.unused_id({"r9", "r10"}, "r9") == "r11"
    assert requests.unused_id({"nat"}, "nat") == "nat2"
