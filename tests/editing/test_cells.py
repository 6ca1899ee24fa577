import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scfp_gui.editing.cells import format_block, parse_block, paste
from scfp_gui.editing.values import FIELDS
from scfp_gui.model import InputError, Node, Offer, Scenario
from tests.ui.scenarios import line

CAPACITY = FIELDS["links"][3]


def pasted(text, part="links", ids=("ab", "cb"), column=3, scenario=None):
    return paste(scenario or line(), part, parse_block(text), ids, column).network


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2,5", 2.5),
        ("0,125", 0.125),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1,000,000", 1e6),
        ("12\u00a0000", 12000),
        ("1.500", 1.5),
        ("1E+03", 1000),
        (" ", None),
        ("Unlimited", None),
    ],
)
def test_numbers_as_spreadsheets_write_them(text, value):
    assert CAPACITY.parse(text) == value


@pytest.mark.parametrize("text", ["-1", "nan", "1e999", "ten", "1,500", "1,2,3", "1 2"])
def test_bad_numbers_are_refused_and_quoted(text):
    with pytest.raises(InputError, match=text):
        CAPACITY.parse(text)


@settings(derandomize=True, max_examples=100)
@given(st.floats(min_value=0, allow_infinity=False), st.text(st.characters(codec="utf-8", min_codepoint=1)))
def test_what_is_copied_reads_back_exactly(value, text):
    assert CAPACITY.parse(CAPACITY.show(value)) == value
    assert parse_block(format_block([[text, "a"], [text]])) == [[text, "a"], [text]]


def test_a_plain_decimal_comma_settles_the_doubtful_ones():
    links = pasted("1,500\t2,5\r\n2.000\t\r\n").links
    assert [(link.capacity, link.cost) for link in links] == [(1.5, 2.5), (2000, 1)]


def test_a_header_picks_columns_and_ids_pick_rows():
    links = pasted("Delay (ms)\tid\tsource\ttarget\n9\tcb\tc\tb\n3\tnew\tAnn\tCy\n").links
    assert [(link.id, link.source, link.target, link.delay) for link in links] == [
        ("ab", "a", "b", 4),
        ("cb", "c", "b", 9),
        ("new", "a", "c", 3),
    ]


def test_rows_past_the_end_are_new_and_pools_are_kept():
    assert pasted("Bea\nDi\t5", "nodes", ["c"], 1).nodes[3] == Node("n1", "Di", capacity=5)
    scenario = Scenario(type(line().network)((Node("a", functions={"nat": Offer(3), "fw": Offer()}),)))
    functions = pasted("nat; ids", "nodes", ["a"], 4, scenario).nodes[0].functions
    assert functions == {"nat": Offer(3), "ids": Offer()}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\t2\n3\tx", r'row 2 \(cb\), Cost: "x" is not a number'),
        ("1\n2\n3", "row 3 .*needs a source and a target"),
        ("1\t2\t3\t4\t5\t6", "row 1 has 6 cells"),
        ("id\tcapcity\nab\t1", 'did you mean "capacity"'),
        ("id\tcost\nab\t1\nab\t2", "row 2 has the same id"),
        ("id\ttarget\nab\tZed", 'Target: "Zed" is not a node'),
        ('"open', "not a table"),
    ],
)
def test_a_bad_block_names_the_place(text, message):
    with pytest.raises(InputError, match=message):
        pasted(text)
