import subprocess
import sys

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

from scfp_gui import Scenario, solve
from scfp_gui.algorithms import register, unregister
from scfp_gui.analysis.check import check_run
from scfp_gui.experiments.virne import VirneBenchmark
from scfp_gui.generators import Breakdowns, Workload
from scfp_gui.learning import PolicyAlgorithm, make_env
from scfp_gui.model import InputError, Request
from tests.support.deployments import deployed_scenario
from tests.support.judge import judge
from tests.support.random_cases import crowded_scenario, line, random_scenario, server

ACTIONS = ["hosts", "admit"]
CROWDED = crowded_scenario(1, 40, nodes=8, lifetime=15)
FAILING = Breakdowns(of="links and nodes", time_between=40, time_to_repair=4).apply(CROWDED)
VARIED = [
    *(random_scenario(seed, 10) for seed in range(8)),
    *(deployed_scenario(seed, 6, ("chain", "choice")) for seed in range(4)),
    VirneBenchmark("geant", count=15).build(),
    FAILING,
]


def play(env, policy, most_steps=10**6):
    observation, info = env.reset(seed=0)
    total = 0.0
    for _ in range(most_steps):
        assert observation in env.observation_space
        observation, reward, is_over, _, info = env.step(policy(observation, info["action_mask"]))
        total += reward
        if is_over:
            break
    return total


def at_random():
    random = np.random.default_rng(0)
    return lambda observation, mask: random.choice(np.flatnonzero(mask))


def by_observation(observation, mask):
    """Any change in what it sees is likely to change what it does."""
    allowed = np.flatnonzero(mask)
    return allowed[int(1000 * observation.sum()) % len(allowed)]


@pytest.mark.parametrize("observations", ["flat", "graph"])
@pytest.mark.parametrize("actions", ACTIONS)
def test_gymnasiums_checker_passes(actions, observations):
    check_env(make_env(CROWDED, actions, observations), skip_render_check=True)
    check_env(make_env(CROWDED, actions, observations, Workload(count=9)), skip_render_check=True)


@pytest.mark.parametrize("observations", ["flat", "graph"])
@pytest.mark.parametrize("actions", ACTIONS)
def test_an_episode_is_a_sound_run_whose_rewards_add_up_to_its_profit(actions, observations):
    for scenario in VARIED:
        env = make_env(scenario, actions, observations)
        total = play(env, at_random())
        run = env.run()
        assert (run.status, check_run(scenario, run)) == ("complete", [])
        assert total == pytest.approx(run.summary.profit)
    assert run.summary.dropped > 0


@pytest.mark.parametrize("most_steps", [0, 12, 10**6])
@pytest.mark.parametrize("actions", ACTIONS)
def test_the_independent_checker_passes_whole_and_unfinished_episodes(actions, most_steps, shared, tmp_path):
    for scenario in VARIED:
        env = make_env(scenario, actions)
        play(env, at_random(), most_steps)
        scenario.save(tmp_path / "s.json")
        run = env.run()
        assert judge(shared, tmp_path / "s.json", run, tmp_path)["accepted"] == run.summary.accepted


def test_admitting_everything_is_greedy():
    for scenario in VARIED:
        env = make_env(scenario, "admit")
        play(env, lambda observation, mask: 1)
        assert env.run().decisions == solve(scenario, "greedy", "profit").decisions


def test_masks_count_the_stages_placed_so_far_and_a_forbidden_action_declines():
    network = line(server("a", "f", capacity=3), server("b", "f", capacity=4), server("c", "g"))
    requests = [Request(name, source="a", target="c", chain=["f", "f"], load=2, profit=5) for name in "rs"]
    env = make_env(Scenario(network, requests))
    assert env.reset()[1]["action_mask"].tolist() == [True, True, False, True]
    assert env.step(0)[1] == 0
    assert env.action_masks().tolist() == [False, True, False, True]
    assert env.step(1)[1] == 5
    assert env.step(0)[1:3] == (0, True)
    first, second = env.run().decisions
    assert (list(first.hosts.values()), second.reason) == (["a", "a", "b", "c"], "capacity")
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(0)


def test_each_reset_draws_a_fresh_workload_which_the_seed_repeats():
    env = make_env(Scenario(CROWDED.network), "admit", workload=Workload(count=5))
    drawn = []
    for seed in (1, None, 1):
        env.reset(seed=seed)
        drawn.append(env.scenario.requests)
    assert drawn[0] == drawn[2] != drawn[1]


@pytest.mark.parametrize("observations", ["flat", "graph"])
def test_vector_environments(observations):
    envs = gymnasium.vector.SyncVectorEnv(
        [lambda: make_env(CROWDED, "hosts", observations, Workload(count=3))] * 2
    )
    _, info = envs.reset(seed=0)
    ended = 0
    for _ in range(30):
        assert np.array_equal(info["action_mask"], envs.call("action_masks"))
        _, _, is_over, _, info = envs.step(info["action_mask"].argmax(axis=1))
        ended += is_over.sum()
    assert ended >= 4


@pytest.mark.parametrize("kind", ACTIONS)
def test_a_policy_decides_as_a_plug_in_what_it_does_as_an_agent(kind):
    class Trained(PolicyAlgorithm):
        name = "trained"
        actions = kind

        def act(self, observation, mask):
            return by_observation(observation, mask)

    register(Trained)
    try:
        for scenario in (CROWDED, *VARIED[:-1]):
            env = make_env(scenario, kind)
            play(env, by_observation)
            assert solve(scenario, "trained").decisions == env.run().decisions
    finally:
        unregister("trained")


def test_mistakes_are_named():
    with pytest.raises(InputError, match='unknown actions "host"'):
        make_env(CROWDED, "host")
    with pytest.raises(InputError, match='unknown observations "graphs"'):
        make_env(CROWDED, observations="graphs")
    with pytest.raises(InputError, match="no requests"):
        make_env(Scenario(CROWDED.network))
    env = make_env(CROWDED, "admit")
    env.reset()
    with pytest.raises(InputError, match="from 0 to 1, not 2"):
        env.step(2)


def test_without_gymnasium_the_import_says_what_to_install():
    program = "import sys; sys.modules['gymnasium'] = None; import scfp_gui.learning"
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "Install SCFP with its extra `learning`" in ended.stderr.splitlines()[-1]
