import pytest

from scfp_gui.cli import main
from scfp_gui.generators import Provisioning, Ring, Workload, file_size
from scfp_gui.model import InputError, Scenario

NETWORK = Provisioning().apply(Ring(nodes=30).build())
MANY_FUNCTIONS = ",".join(f"機能{number}" for number in range(300))


def saved_size(scenario, folder):
    scenario.save(folder / "s.json")
    return (folder / "s.json").stat().st_size


@pytest.mark.parametrize(
    "options",
    [
        {"count": 12_000},
        {"count": 12_000, "min_length": 0, "max_length": 0, "lifetime": 1e-9, "arrival_rate": 1e-6},
        {"count": 3_000, "min_length": 1, "max_length": 62, "endpoints": "free", "profit": "demand"},
        {"count": 3_000, "shape": "cactus", "arrival_rate": 1e9},
        {"count": 3_000, "shape": "choice", "spread": 0, "lifetime": None},
        {"count": 400, "min_length": 62, "max_length": 62},
    ],
    ids=str,
)
@pytest.mark.thorough
def test_requests_are_refused_a_little_over_the_limit_and_never_at_it(options, tmp_path, monkeypatch):
    workload = Workload(**options)
    size = saved_size(Scenario(NETWORK, workload.generate(NETWORK)), tmp_path)
    monkeypatch.setattr(file_size, "MAX_FILE_BYTES", size)
    workload.check_file_size(NETWORK)
    monkeypatch.setattr(file_size, "MAX_FILE_BYTES", int(size / 1.05))
    with pytest.raises(InputError, match="requests would make a file of about"):
        workload.check_file_size(NETWORK)


@pytest.mark.parametrize("network", [Ring(nodes=60).build(), NETWORK], ids=["bare", "with hosts"])
@pytest.mark.parametrize(
    "options", [{}, {"overwrite": True}, {"pool_capacity": 5, "function_share": 1}], ids=str
)
def test_functions_are_refused_over_the_limit_and_never_at_it(network, options, tmp_path, monkeypatch):
    provisioning = Provisioning(functions=MANY_FUNCTIONS, **options)
    size = saved_size(Scenario(provisioning.apply(network)), tmp_path)
    monkeypatch.setattr(file_size, "MAX_FILE_BYTES", size)
    provisioning.check_file_size(network)
    monkeypatch.setattr(file_size, "MAX_FILE_BYTES", int(size / 1.2))
    with pytest.raises(InputError, match="300 functions on"):
        provisioning.check_file_size(network)


@pytest.mark.parametrize("count", [0, 1])
def test_the_fewest_requests_pass(count):
    assert Workload(count=count).check_file_size(NETWORK) is None


def test_the_command_refuses_after_making_only_a_sample(tmp_path, monkeypatch, capsys):
    generate = Workload.generate

    def generate_few(workload, *arguments):
        assert workload.count <= 500
        return generate(workload, *arguments)

    monkeypatch.setattr(Workload, "generate", generate_few)
    monkeypatch.chdir(tmp_path)
    Scenario(NETWORK).save("s.json")
    options = ["--count", "900000", "--min-length", "40", "--max-length", "60"]
    with pytest.raises(SystemExit, match="2"):
        main(["generate", "requests", "s.json", *options, "-o", "big.json"])
    assert "larger than the limit of 256 MB; ask for fewer requests" in capsys.readouterr().err
    assert not (tmp_path / "big.json").exists()
