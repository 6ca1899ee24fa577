"""The scenario that one point and repeat of an experiment stands for."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from scfp_gui.experiments.shuffle import Shuffle
from scfp_gui.experiments.spec import Spec, Values
from scfp_gui.experiments.virne import VirneBenchmark
from scfp_gui.generators import (
    TOPOLOGIES,
    Adversary,
    Breakdowns,
    CongestionStudy,
    Provisioning,
    ServerRoom,
    Workload,
)
from scfp_gui.generators.services import services_for
from scfp_gui.model import Scenario, replace
from scfp_gui.model.errors import InputError, located, suggest
from scfp_gui.model.parameters import Parameters

GENERATORS: dict[str, type[Parameters]] = {
    "adversary": Adversary,
    "congestion-study": CongestionStudy,
    "server-room": ServerRoom,
    "virne": VirneBenchmark,
}
STEPS: dict[str, type[Parameters]] = {
    "provisioning": Provisioning,
    "workload": Workload,
    "shuffle": Shuffle,
    "failures": Breakdowns,
}
TABLES = ("topology", "generator", *STEPS)


@dataclass(frozen=True)
class Recipe:
    """Generators to apply in turn to `base`. Recipes are compared by the base's `fingerprint`."""

    steps: tuple[Parameters, ...]
    fingerprint: str | None = None
    base: Scenario | None = field(default=None, compare=False, repr=False)


def steps_for(spec: Spec, point: Values, seed: int) -> tuple[Parameters, ...]:
    """Return the generators to apply. One whose table gives no seed of its own gets the repeat's."""
    steps = []
    for table in TABLES:
        swept = {
            key.partition(".")[2]: value for key, value in point.items() if key.partition(".")[0] == table
        }
        if getattr(spec, table) is None and not swept:
            continue
        values = (getattr(spec, table) or {}) | swept
        with located(f"[{table}]"):
            kind = _kind(table, values)
            if "seed" in kind.__struct_fields__:
                values.setdefault("seed", seed)
            steps.append(kind.parse(values))
    return tuple(steps)


@lru_cache(maxsize=2)  # a worker is given an instance's algorithms one after another
def build(recipe: Recipe) -> Scenario:
    """Make the scenario of a recipe."""
    scenario = recipe.base or Scenario()
    for step in recipe.steps:
        scenario = _apply(step, scenario)
    return scenario


def _kind(table: str, values: Values) -> type[Parameters]:
    """Take `kind` out of the values, and return the generator that it names."""
    if table in STEPS:
        return STEPS[table]
    kinds: dict[str, Any] = TOPOLOGIES if table == "topology" else GENERATORS
    if "kind" not in values:
        raise InputError(f"it needs a kind, one of {', '.join(kinds)}")
    name = str(values.pop("kind"))
    if name not in kinds:
        raise InputError(f'unknown kind "{name}"; {suggest(name, kinds)}')
    kind: type[Parameters] = kinds[name]
    return kind


def _apply(step: Any, scenario: Scenario) -> Scenario:
    if isinstance(step, Provisioning):
        return replace(scenario, network=step.apply(scenario.network))
    if isinstance(step, Workload):
        return replace(scenario, requests=step.generate(scenario.network, services_for(scenario)))
    if isinstance(step, Shuffle | Breakdowns):
        return step.apply(scenario)
    made = step.build()
    return made if isinstance(made, Scenario) else Scenario(made, name=step.title)
