"""Other solvers read an exported model, and find the optimum that brute force does."""

import re
import shutil
import subprocess

import highspy
import pytest

from scfp_gui import InputError, export_model
from scfp_gui.model import OBJECTIVES, Link, Network, Node, Request, Scenario
from tests.support import brute_force
from tests.support.magnitudes import near, rescaled, value_factor, with_giant
from tests.support.random_cases import embeddable_scenario, line

UNSERVABLE = Scenario(Network([Node("a"), Node("b")], [Link("ab", "a", "b")]), [Request("r", chain=["f"])])


def by_highs(path):
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


def solution_text(path, *command):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    solution = path.with_suffix(".solution")
    solution.unlink(missing_ok=True)
    subprocess.run([*command, solution], check=True, capture_output=True)
    return solution.read_text()


def by_cbc(path):
    verdict = solution_text(path, "cbc", path, "solve", "solution").splitlines()[0]
    if "infeasible" in verdict.lower():
        return None
    assert verdict.startswith("Optimal")
    return float(verdict.split()[-1])


def by_glpk(path):
    text = solution_text(path, "glpsol", "--lp" if path.suffix == ".lp" else "--freemps", path, "--write")
    status, value = re.search(r"^s mip \d+ \d+ (\w) (\S+)", text, re.MULTILINE).groups()
    return float(value) if status == "o" else None


def stated_optimum(scenario, objective, path, solver):
    """The solver's optimum, read as the file's first line says to."""
    export_model(scenario, objective, path)
    meaning = path.read_text().splitlines()[0]
    value = solver(path)
    if value is None:
        return None
    if factor := re.search(r"times (\de[-+]\d+)", meaning):
        value /= float(factor[1])
    return -value if "minus" in meaning else value


@pytest.mark.parametrize("solver", [by_highs, by_cbc, by_glpk])
@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.thorough
def test_an_exported_model_has_the_same_optimum(objective, suffix, solver, tmp_path):
    for scenario in [*(embeddable_scenario(seed, 3) for seed in range(8)), UNSERVABLE]:
        found = stated_optimum(scenario, objective, tmp_path / f"model{suffix}", solver)
        assert found == pytest.approx(brute_force.optima(scenario)[objective], abs=1e-5)


@pytest.mark.parametrize("solver", [by_highs, by_cbc])
@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_very_small_and_very_large_numbers_survive_an_export(suffix, solver, tmp_path):
    path = tmp_path / f"model{suffix}"
    powers = {"profit": -9, "cost": -6, "amount": -3}
    for seed in range(4):
        scenario = embeddable_scenario(seed, 3)
        for objective, optimum in brute_force.optima(scenario).items():
            expected = optimum and optimum * value_factor(objective, powers)
            found = stated_optimum(rescaled(scenario, powers), objective, path, solver)
            assert found == near(expected, 1e-5)
        for kind, objective in [("slow link", "cost"), ("wide network", "congestion")]:
            other = with_giant(scenario, kind, seed)
            found = stated_optimum(other, objective, path, solver)
            assert found == near(brute_force.optima(other)[objective], 1e-5)


@pytest.mark.parametrize("solver", [by_highs, by_cbc])
def test_an_export_rules_out_an_overload_finer_than_a_solvers_tolerance(solver, tmp_path):
    requests = [Request(f"r{n}", source="a", target="b", bandwidth=333_333_334, profit=1) for n in range(3)]
    scenario = Scenario(line(Node("a"), Node("b"), capacity=10**9), requests)
    assert stated_optimum(scenario, "profit", tmp_path / "model.mps", solver) == pytest.approx(2)


def test_an_export_needs_a_known_suffix(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.lp or \.mps"):
        export_model(UNSERVABLE, "profit", tmp_path / "model.txt")
