"""Nothing is lost in a save, whether it works, is refused by the system or is killed."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scfp_gui.model import Flow, Link, Network, Node, Offer, Request, Scenario, Stage, UpgradeStep, load
from scfp_gui.model.fields import fields_of

posix = pytest.mark.skipif(os.name != "posix", reason="POSIX limits, modes and signals")
names = st.text(min_size=1, max_size=4)
amounts = st.floats(0, 1e300)
positive = st.floats(1, 1e300)
maybe = st.none() | amounts
hops = st.none() | st.integers(1, 99)
values = st.booleans() | st.integers(-(2**63), 2**63 - 1) | st.floats(-1e300, 1e300) | names
extras = st.none() | st.dictionaries(names, values | st.lists(st.none() | values, max_size=2), max_size=2)
BY_KIND = {
    "amount": amounts,
    "count": st.integers(0, 99),
    "coordinate": st.floats(-1e300, 1e300),
    "text": names,
    "names": st.tuples(names, names),
    "amounts": st.dictionaries(names, amounts, min_size=1, max_size=2),
    "upgrade": st.builds(UpgradeStep, positive, amounts, hops, extras),
}


def every_field(record, /, **strategies):
    """Fails when the model gains a field that is not declared, so that it cannot go untested."""
    added = [field for field in fields_of(record) if field.name not in strategies]
    strategies |= {field.name: BY_KIND[field.kind] for field in added}
    assert set(strategies) == set(record.__struct_fields__)
    return st.builds(
        record, **{name: st.just(s) if isinstance(s, str | tuple) else s for name, s in strategies.items()}
    )


def node(name):
    offers = every_field(Offer, capacity=maybe, cost=maybe, extra=extras)
    return every_field(
        Node,
        id=name,
        label=st.none() | names,
        x=st.floats(-1e300, 1e300),
        y=st.floats(-1e300, 1e300),
        lon=st.floats(-180, 180),
        lat=st.floats(-90, 90),
        capacity=maybe,
        cost=amounts,
        functions=st.dictionaries(names, offers, max_size=2),
        extra=extras,
    )


@st.composite
def scenarios(draw):
    ids = draw(st.lists(names, min_size=1, max_size=3, unique=True))
    end = st.sampled_from(ids)
    unset = st.none()
    one = st.just(1.0)
    link = every_field(
        Link, id="l", source=end, target=end, capacity=maybe, cost=amounts, delay=amounts, extra=extras
    )
    shared = {
        "arrival": unset | st.floats(0, 1e12),
        "duration": unset | positive,
        "profit": amounts,
        "max_flow_hops": hops,
        "separate": st.sampled_from([None, "all"]),
        "extra": extras,
    }
    chain = every_field(
        Request,
        id="c",
        kind="chain",
        source=end,
        target=end,
        chain=st.tuples(names, names),
        load=amounts | st.tuples(amounts, amounts),
        bandwidth=amounts | st.tuples(amounts, amounts, amounts),
        needs=unset | st.dictionaries(names, amounts | st.tuples(amounts, amounts), min_size=1, max_size=2),
        stages=(),
        flows=(),
        max_hops=hops,
        max_delay=maybe,
        max_stretch=unset | positive,
        **shared,
    )
    stages = (
        every_field(Stage, id=name, function=names, load=amounts, hosts=unset | st.tuples(end), extra=extras)
        for name in "fg"
    )
    links = unset | st.just(("l",))
    graph = every_field(
        Request,
        id="g",
        kind=st.sampled_from(["choice", "graph"]),
        source=unset,
        target=unset,
        chain=(),
        load=one,
        needs=unset,
        bandwidth=one,
        stages=st.tuples(*stages),
        flows=st.tuples(
            every_field(Flow, source="f", target="g", bandwidth=amounts, links=links, extra=extras)
        ),
        max_hops=unset,
        max_delay=unset,
        max_stretch=unset,
        **shared,
    )
    network = Network([draw(node(name)) for name in ids], [draw(link)], draw(st.booleans()), draw(extras))
    return Scenario(network, [draw(chain), draw(graph)], draw(names), draw(extras))


@given(scenarios())
def test_every_field_survives_its_file(tmp_path_factory, scenario):
    path = tmp_path_factory.getbasetemp() / "every-field.json"
    scenario.save(path)
    assert load(path) == scenario


@pytest.fixture
def old(tmp_path):
    Scenario(name="old").save(tmp_path / "s.json")
    return tmp_path / "s.json"


@posix
@pytest.mark.parametrize("killed", [False, True])
def test_a_write_that_stops_half_way_leaves_the_old_file(old, killed):
    # At a limit on file size the system refuses the write, as a full disk does, or kills the writer.
    program = f"""
import resource, signal, sys
from scfp_gui.model import Scenario
signal.signal(signal.SIGXFSZ, signal.{"SIG_DFL" if killed else "SIG_IGN"})
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))
Scenario(name="new" * 10_000).save(sys.argv[1])
"""
    ended = subprocess.run([sys.executable, "-B", "-c", program, old], capture_output=True, check=False)
    assert ended.returncode == (-signal.SIGXFSZ if killed else 1)
    assert load(old).name == "old"
    if not killed:
        assert b"File too large" in ended.stderr
        assert list(old.parent.iterdir()) == [old]


@posix
def test_a_read_only_folder_leaves_the_old_file():
    with TemporaryDirectory() as folder:
        path = Path(folder, "s.json")
        me = os.geteuid()
        Scenario(name="old").save(path)
        path.chmod(0o666)
        path.parent.chmod(0o555)
        os.seteuid(me or 65534)  # Root may write anywhere.
        try:
            with pytest.raises(PermissionError):
                Scenario(name="new").save(path)
        finally:
            os.seteuid(me)
        assert load(path).name == "old"
