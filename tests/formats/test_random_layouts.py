"""Whatever the layout, a network reads back the same or is refused. None is silently different."""

from random import Random

import pytest

from scfp_gui import InputError
from scfp_gui.formats.questions import AmbiguousFileError
from tests.formats.layout_writers import WRITERS, graphviz, write_random


def is_same(imported, written):
    network = imported.scenario.network
    links = {frozenset((link.source, link.target)): link.capacity for link in network.links}
    capacities = {node.id: node.capacity for node in network.nodes}
    expected = written.node_capacities or dict.fromkeys(end for ends in written.links for end in ends)
    is_whole = len(network.links) == len(written.links) and not network.directed
    return is_whole and links == written.links and capacities == expected


def answers(read, text, **options):
    """Yield what the file is under each answer to the questions that it raises."""
    try:
        yield read(text, **options)
    except AmbiguousFileError as question:
        for choice in question.choices:
            yield from answers(read, text, **options | {choice.option: choice.value})
    except InputError:
        pass


@pytest.mark.parametrize("writer", WRITERS, ids=lambda writer: writer.__name__)
@pytest.mark.thorough
def test_a_random_network_reads_back_the_same_or_is_refused(read, writer):
    rng = Random(writer.__name__)
    trials = 20 if writer is graphviz else 150
    refused = 0
    for _ in range(trials):
        written = write_random(rng, writer)
        text = rng.choice(["\n", "\r\n"]).join(written.lines)
        try:
            assert is_same(read(text), written), text
        except AmbiguousFileError:
            refused += 1
            assert any(is_same(imported, written) for imported in answers(read, text)), text
        except InputError:
            refused += 1
    assert refused <= 0.05 * trials
