import csv
import io

from hypothesis import example, given
from hypothesis import strategies as st

from scfp_gui.formats.export.sheets import csv_bytes, decision_rows
from scfp_gui.model import Decision, Flow, Link, Network, Node, Request, Route, Run, Scenario, Stage, Summary
from tests.docs.manual import DOCS, samples

AWKWARD = st.text(" ;:>\"'\\,=-\n\r\t\x00\x85\u00a0a東", min_size=1, max_size=4)


def documented_splitter():
    (sample,) = (text for text in samples(DOCS / "exporting.md", "python") if "split_cell" in text)
    names = {}
    exec(sample, names)
    return names["split_cell"]


def exported_row(request, stages, nodes, links):
    """The row of a request whose two stages are at the ends of a line of three nodes."""
    network = Network(
        [Node(name) for name in nodes], [Link(links[0], *nodes[:2]), Link(links[1], *nodes[1:])]
    )
    graph = Request(request, "graph", stages=[Stage(name) for name in stages], flows=[Flow(*stages)])
    decision = Decision(request, True, {stages[0]: nodes[0], stages[1]: nodes[2]}, [Route(*stages, links)])
    run = Run("mine", "profit", 0, {}, "complete", Summary(1, 1, 2, 2, 0), [decision])
    text = csv_bytes(decision_rows(Scenario(network, [graph]), run)).decode("utf-8-sig")
    (row,) = csv.DictReader(io.StringIO(text, newline=""))
    return {column: cell.removeprefix("'") for column, cell in row.items()}


def distinct(count):
    return st.lists(AWKWARD, min_size=count, max_size=count, unique=True)


@given(AWKWARD, distinct(2), distinct(3), distinct(2))
@example("'=r", [">", "a:"], ["New York", "b", "x; y: z"], ["a b", ":"])
def test_the_documented_rule_gives_every_id_back(request_id, stages, nodes, links):
    split_cell = documented_splitter()
    row = exported_row(request_id, stages, nodes, links)
    assert row["request"] == request_id
    assert split_cell(row["hosts"]) == [[stages[0], nodes[0]], [stages[1], nodes[2]]]
    assert split_cell(row["routes"]) == [[*stages, *links]]


def test_ids_that_cannot_be_mistaken_are_not_quoted():
    row = exported_row("r", ["in", "out"], ["s1:eth0", "b", "O'Hare"], ["a->b", "b-c#2"])
    assert row["hosts"] == "in: s1:eth0; out: O'Hare"
    assert row["routes"] == "in > out: a->b b-c#2"
