from collections import Counter
from functools import cache

import pulp
import pytest

from scfp_gui import InputError, bound, export_model, solve
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.algorithms.mip import flow_model, solving
from scfp_gui.algorithms.offline.exact import proving
from scfp_gui.analysis.check import check_run
from scfp_gui.engine.control import Control
from scfp_gui.model import OBJECTIVES, Node, Request, Scenario
from tests.support import brute_force
from tests.support.random_cases import crowded_scenario, embeddable_scenario, line

SEEDS = range(50)
KNAPSACK = Scenario(
    line(Node("a"), Node("b"), capacity=10),
    [
        Request(f"r{i}", source="a", target="b", bandwidth=w, profit=p)
        for i, (w, p) in enumerate([(6, 8), (5, 6), (5, 5)])
    ],
)


@cache
def case(seed):
    scenario = embeddable_scenario(seed, 3)
    return scenario, brute_force.optima(scenario)


@pytest.mark.parametrize("warm_start", [True, False])
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_it_finds_the_best_of_every_combination(objective, warm_start):
    statuses = Counter()
    for seed in SEEDS:
        scenario, optima = case(seed)
        run = solve(scenario, "exact", objective, warm_start=warm_start)
        assert check_run(scenario, run) == []
        if optima[objective] is None:
            assert run.status == "infeasible", seed
        else:
            assert run.status == "optimal", seed
            assert getattr(run.summary, objective) == pytest.approx(optima[objective]) == run.summary.bound, (
                seed
            )
        statuses[run.status] += 1
    assert statuses["optimal"] >= 15
    assert objective != "cost" or statuses["infeasible"] >= 5


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_bound_is_never_on_the_wrong_side_of_the_optimum(objective):
    for seed in SEEDS:
        scenario, optima = case(seed)
        if optima[objective] is not None:
            lead = optima[objective] - bound(scenario, objective)
            assert (lead if objective == "profit" else -lead) <= 1e-6, seed


@pytest.mark.parametrize("objective", ["profit", "cost"])
def test_the_start_given_to_the_solver_keeps_every_row(objective, monkeypatch):
    checked = []

    def check_start(question, control, watch):
        if question.start is not None:
            for row in question.program.rows():
                excess = question.start[row.variables] @ row.weights - row.limit
                assert excess <= 1e-9 if row.sense == "<=" else abs(excess) <= 1e-9, row.name
            checked.append(question)
        return solving.solve_program(question, control, watch)

    monkeypatch.setattr("scfp_gui.algorithms.offline.exact.proving.solve_program", check_start)
    for seed in SEEDS:
        solve(case(seed)[0], "exact", objective)
    assert checked


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_units_do_not_matter(unit):
    requests = [
        Request(r.id, source="a", target="b", bandwidth=r.bandwidth * unit, profit=r.profit * unit)
        for r in KNAPSACK.requests
    ]
    run = solve(Scenario(line(Node("a"), Node("b"), capacity=10 * unit), requests), "exact", warm_start=False)
    assert [decision.reason for decision in run.decisions] == ["not-selected", None, None]


def test_a_request_that_fits_nowhere_keeps_its_own_reason():
    scenario = Scenario(KNAPSACK.network, [KNAPSACK.requests[0], Request("lost", chain=["f"])])
    assert [decision.reason for decision in solve(scenario, "exact").decisions] == [None, "no-host"]
    run = solve(scenario, "exact", "cost")
    assert (run.status, [decision.reason for decision in run.decisions]) == (
        "infeasible",
        ["not-selected", "no-host"],
    )
    assert '"lost" cannot be embedded even alone' in run.notes[0]


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_child_process_gives_the_same_answers(objective, monkeypatch):
    monkeypatch.setattr(solving, "_MOST_VARIABLES_IN_PROCESS", 0)
    run = solve(KNAPSACK, "exact", objective, warm_start=False)
    assert (run.status, run.summary.bound) == {
        "profit": ("optimal", 11),
        "cost": ("infeasible", None),
        "congestion": ("optimal", 1.6),
    }[objective]


@pytest.mark.parametrize(("count", "nodes"), [(25, 6), (60, 15)], ids=["in process", "in a child"])
def test_cancelling_keeps_the_best_solution_and_claims_no_more(count, nodes):
    scenario = crowded_scenario(count=count, nodes=nodes, max_length=2)
    reports = []

    def cancel_once_the_solver_has_a_solution(progress):
        reports.append(progress)
        if progress.best and progress.bound:
            control.cancel()

    control = Control(on_progress=cancel_once_the_solver_has_a_solution)
    run = run_algorithm(scenario, Settings("exact", parameters={"warm_start": False}), control)
    assert run.status == "cancelled"
    assert 0 < reports[-1].best <= run.summary.profit + 1e-9 < run.summary.bound
    assert check_run(scenario, run) == []


def test_out_of_time_it_returns_its_best_with_a_bound():
    scenario = crowded_scenario(count=120, nodes=25)
    run = solve(scenario, "exact", time_limit=4)
    assert run.status == "time-limit"
    assert 0 < run.summary.profit < run.summary.bound
    assert check_run(scenario, run) == []


@pytest.mark.parametrize("solver", pulp.listSolvers(onlyAvailable=True))
def test_every_installed_solver_can_be_chosen(solver):
    run = solve(KNAPSACK, "exact", solver=solver.lower(), warm_start=False)
    assert (run.status, run.summary.profit) == ("optimal", 11)
    assert solve(KNAPSACK, "exact", "cost", solver=solver, warm_start=False).status == "infeasible"


def test_a_missing_solver_is_named():
    with pytest.raises(InputError, match=r'no solver "abacus"; it finds .*HiGHS'):
        solve(KNAPSACK, "exact", solver="abacus")


def test_a_model_too_large_for_memory_is_refused_beforehand(monkeypatch, tmp_path):
    monkeypatch.setattr(flow_model, "_memory", lambda: 2**20)
    with pytest.raises(InputError, match=r"variables and need .*scfp bound.* rounding"):
        solve(crowded_scenario(), "exact")
    with pytest.raises(InputError, match="too large"):
        export_model(crowded_scenario(), "profit", tmp_path / "model.lp")


def test_asking_again_under_a_lower_ceiling_reaches_the_same_optimum(monkeypatch):
    scenario = crowded_scenario(2, count=8, nodes=6)
    monkeypatch.setattr(proving, "_NODES_BEFORE_ASKING_AGAIN", 10**9)
    at_one_go = solve(scenario, "exact", "congestion", warm_start=False)
    ceilings = []
    monkeypatch.setattr(proving, "_NODES_BEFORE_ASKING_AGAIN", 0)
    monkeypatch.setattr(
        proving, "FlowModel", lambda *given: ceilings.append(given[2]) or flow_model.FlowModel(*given)
    )
    by_steps = solve(scenario, "exact", "congestion", warm_start=False)
    assert len(ceilings) > 1
    assert ceilings == sorted(set(ceilings), reverse=True)
    assert by_steps.status == at_one_go.status == "optimal"
    assert by_steps.summary.congestion == pytest.approx(at_one_go.summary.congestion)
