import pytest
from hypothesis import given
from hypothesis import strategies as st

from scfp_gui.model import InputError

TEXT = """<?xml version="1.0" encoding="UTF-8"?>
<!-- <svg> -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="k" for="node" attr.name="NodeCap" attr.type="int"><default>4</default></key>
<key id="k" for="edge" attr.name="LinkDelay" attr.type="double"/>
<key id="art" for="node" yfiles.type="nodegraphics"/>
<graph edgedefault="undirected">
<node id="a"><data key="k">9</data><data key="label">Besançon</data></node>
<node id="box"><graph>
<node id="b"><data key="art"><y:ShapeNode><y:Geometry x="10" y="20" width="4" height="6"/>
<y:NodeLabel>Mill</y:NodeLabel></y:ShapeNode></data></node>
</graph></node>
<edge id="e" source="a" target="b"><data key="k">1.5</data></edge>
<edge id="e" source="a" target="b"/>
</graph></graphml>"""


def test_keys_defaults_groups_and_drawings(read):
    imported = read(TEXT)
    network = imported.scenario.network
    assert (imported.format, network.directed) == ("GraphML", False)
    assert [(n.name, n.capacity, n.x, n.y) for n in network.nodes] == [
        ("Besançon", 9, None, None),
        ("Mill", 4, 12, 23),
    ]
    assert [(link.id, link.delay) for link in network.links] == [("a-b", 1.5), ("a-b#2", 0)]
    assert "Left out 1 group" in " ".join(imported.notes)


def test_a_group_with_a_link_is_a_node(read):
    network = read(TEXT.replace('target="b"/>', 'target="box"/>')).scenario.network
    assert [node.id for node in network.nodes] == ["a", "b", "box"]


def test_among_directed_links_an_undirected_one_goes_both_ways(read):
    network = read(TEXT.replace('target="b"/>', 'target="b" directed="true"/>')).scenario.network
    assert network.directed
    assert [(link.source, link.delay) for link in network.links] == [("a", 1.5), ("b", 1.5), ("a", 0)]


@pytest.mark.parametrize(
    "content",
    [
        TEXT.replace("UTF-8", "ISO-8859-15").encode("iso-8859-15"),
        TEXT.replace("UTF-8", "UTF-16").encode("utf-16"),
        TEXT.replace("UTF-8", "UTF-16"),
        TEXT.encode("utf-16"),
        TEXT.encode("cp1252"),
        "\n\n" + TEXT,
        TEXT.replace(' xmlns="http://graphml.graphdrawing.org/xmlns"', ""),
    ],
    ids=["declared", "utf-16", "claims-utf-16", "claims-utf-8", "code-page", "blank-lines", "no-namespace"],
)
def test_a_file_as_editors_save_it(read, content):
    assert read(content).scenario == read(TEXT).scenario


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (">9<", ">many<", 'line 8: node "a": NodeCap must be a number, not "many"'),
        ('<node id="a">', "<node>", 'line 8: this <node> has no "id"'),
        ('target="b"/>', 'target="c"/>', 'line 14: .*its target "c" is not the id of a node'),
        ("</edge>", "", "line 15, column 3: not valid XML: mismatched tag"),
        ("</graphml>", "", "line 15, .*ends too early"),
        ('"undirected"', '"both"', "line 7: edgedefault must be"),
        ("<!-- <svg> -->", '<!DOCTYPE g [<!ENTITY a "b">]>', "line 2: XML entity declarations are refused"),
        ("Mill", "<a>" * 200, "nested deeper than the limit"),
        ("UTF-8", "klingon", "not a known encoding"),
        ("UTF-8", "punycode", "punycode"),
        (TEXT, "<svg/>", "not GraphML"),
    ],
)
def test_a_fault_names_the_line_and_the_cause(read, old, new, message):
    with pytest.raises(InputError, match=f"bad.graphml: .*{message}"):
        read(TEXT.replace(old, new), "bad.graphml")


@given(st.integers(0, len(TEXT)), st.integers(0, 12), st.text('<>/"&= -1e', max_size=3))
def test_a_damaged_file_gives_a_network_or_an_input_error(read, start, length, patch):
    try:
        assert read(TEXT[:start] + patch + TEXT[start + length :], "bad.graphml").scenario.network.nodes
    except InputError as error:
        assert "bad.graphml: " in str(error)
