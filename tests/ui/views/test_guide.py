from PySide6.QtTest import QTest

from tests.ui.user import LEFT


def test_an_empty_document_leads_to_drawing(user):
    user.click("new")
    user.settle()
    user.click("guide_tool_node")
    QTest.mouseClick(user.window.canvas, LEFT)
    assert len(user.window.document.scenario.network.nodes) == 1
