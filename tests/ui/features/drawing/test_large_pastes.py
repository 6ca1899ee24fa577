from scfp_gui.ui.state import large_edits


def test_a_large_paste_and_its_deletion_are_made_in_a_worker(user, monkeypatch):
    monkeypatch.setattr(large_edits, "_MOST_PARTS_AT_ONCE", 3)
    document = user.window.document
    selection = user.window.selection
    user.action("select_all").trigger()
    user.action("copy").trigger()
    for action, nodes in (("paste", 6), ("duplicate", 9), ("delete", 6)):
        before = document.scenario
        user.action(action).trigger()
        assert document.scenario is before
        user.settle()
        assert len({(node.x, node.y) for node in document.scenario.network.nodes}) == nodes
        assert len(selection.nodes) == (0 if action == "delete" else 3)
    assert document.history.count() == 3
