import pytest
from PySide6.QtGui import QTextDocumentFragment

from scfp_gui.analysis.guarantees import guarantee
from scfp_gui.examples import EXAMPLES
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.pixels import where
from tests.ui.waiting import wait_until


def test_each_example_opens_set_up_with_what_to_watch(open_as_user):
    user = open_as_user()
    assert user.find("example_watch").text() == EXAMPLES[0].watch
    user.action("examples").menu().aboutToShow.emit()
    for example in reversed(EXAMPLES):
        user.action(f"example_{example.name}").trigger()
        user.settle()
        settings = user.window.runner.settings
        assert (settings.algorithm, settings.objective) == (example.algorithms[0], example.objective)
        assert user.find("example_watch").text() == example.watch
    user.click("new")
    assert user.find("example_strip") is None


def as_read(label):
    return QTextDocumentFragment.fromHtml(label.text()).toPlainText()


def test_the_guarantees_formulae_have_subscripts_and_stay_on_one_line(open_as_user):
    user = open_as_user()
    user.choose("algorithm_selector", "pcfp")
    wait_until(lambda: user.find("guarantee_tally").text() == "Guarantee: does not apply here")
    user.click("guarantee_tally")
    assert "(Δ<sub>max</sub>&nbsp;×&nbsp;d<sub>max</sub>)" in user.find("assumptions").text()


def test_the_guarantee_is_one_line_that_unfolds_into_each_assumption(open_as_user):
    user = open_as_user()
    user.window.appearance.choose("light")
    user.choose("algorithm_selector", "ace")
    expected = guarantee(user.window.document.scenario, user.window.runner.settings)
    wait_until(lambda: user.find("guarantee_tally").text() == "Guarantee: does not apply here")
    assert user.find("guarantee") is user.find("assumptions") is None
    user.click("guarantee_tally")
    assert as_read(user.find("guarantee")) == expected.statement
    failing = sum(assumption.holds is False for assumption in expected.assumptions)
    listed = wait_until(lambda: user.find("assumptions"))
    assert listed.text().count("Not met.") == failing
    assert listed.text().count("Met.") == len(expected.assumptions) - failing
    assert listed.text().count("Ours.") == len(expected.ours) > 0
    wait_until(lambda: where(listed, LIGHT.warning).any() and where(listed, LIGHT.accepted).any(), 5)
    user.type(user.find("chain_length"), "7")
    wait_until(lambda: "ℓ = 7 and μ = 16" in as_read(user.find("guarantee")))
    user.type(user.find("chain_length"), "")
    user.choose("algorithm_selector", "greedy")
    wait_until(lambda: "no proven guarantee" in user.find("guarantee").text())
    assert user.find("assumptions") is None
    user.window.files.load(EXAMPLES[1].path)
    wait_until(lambda: user.find("guarantee_tally").text() == "Guarantee: applies here")


@pytest.mark.thorough
def test_each_example_compares_its_algorithms(open_as_user):
    user = open_as_user()
    for example in EXAMPLES[1:]:
        user.window.files.load(example.path)
        user.settle()
        user.click("compare_example")
        entrants = user.find("comparison").comparison.entrants
        wait_until(lambda entrants=entrants: all(entrant.row or entrant.failure for entrant in entrants))
        ran = {(entrant.row.run.algorithm, entrant.row.run.objective) for entrant in entrants}
        assert ran == {(name, example.objective) for name in example.algorithms}
