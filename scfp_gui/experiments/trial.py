"""One unit of an experiment's work, which any process can do."""

import pickle
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from importlib.metadata import version
from typing import Any

import msgspec

from scfp_gui.algorithms import Settings, find_algorithm, run_algorithm
from scfp_gui.algorithms.faults import describe_exception
from scfp_gui.algorithms.plugins import Plugin, ensure_plugin
from scfp_gui.analysis.measures import recorded_figures
from scfp_gui.analysis.services import service_figures
from scfp_gui.analysis.share import find_bound, own_bound
from scfp_gui.engine.control import Control
from scfp_gui.experiments.instances import Recipe, build
from scfp_gui.experiments.paper_figures import paper_figures
from scfp_gui.model import InputError
from scfp_gui.model.parameters import Parameters
from scfp_gui.model.run import parse_objective

BOUND = "(bound)"  # in place of an algorithm's name

# Read once: a worker keeps running the code that it has loaded, even if SCFP is upgraded under it.
RELEASE = version("scfp-gui")

Figures = dict[str, Any]


@dataclass(frozen=True)
class Trial:
    """One run of one algorithm on one instance."""

    recipe: Recipe
    settings: Settings
    plugin: Plugin | None = None

    @cached_property
    def key(self) -> str:
        """The same for the same work, so it is done once, also across points and restarts."""
        return self._key_with(self.settings)

    def earlier_keys(self) -> Iterator[str]:
        """Yield its keys in releases that lacked the algorithm's last parameters, if those are defaults."""
        if self.plugin or self.settings.algorithm == BOUND:
            return
        parameters = dict(self.settings.parameters)
        for parameter in reversed(find_algorithm(self.settings.algorithm).Parameters.describe()):
            if parameters.pop(parameter.name, parameter.default) != parameter.default:
                return
            yield self._key_with(replace(self.settings, parameters=parameters))

    def _key_with(self, settings: Settings) -> str:
        steps = [(type(step).__name__, _as_recorded(step)) for step in self.recipe.steps]
        source = self.plugin.source if self.plugin else None
        described = [self.recipe.fingerprint, steps, settings, source]
        return sha256(msgspec.json.encode(described, order="sorted")).hexdigest()[:24]


def _as_recorded(step: Parameters) -> dict[str, Any]:
    """Return a generator's options as earlier releases had them, unless a later one is set."""
    later = getattr(step, "LATER_OPTIONS", ())
    return {name: value for name, value in step.as_dict().items() if name not in later or value is not None}


def perform(trial: Trial) -> Figures:
    """Run a trial and return its figures. A failure is a result too.

    A run that was cut short cannot be made again, so it is under `run`.
    """
    try:
        return _figures(trial)
    except Exception as error:
        return failure(str(error) if isinstance(error, InputError) else describe_exception(error))


def perform_sent(release: str, pickled_trial: bytes) -> Figures:
    """Perform a trial from another machine. Raises ImportError unless this is the same release of SCFP.

    Other releases call this, so its name and its arguments must stay as they are.
    """
    if release != RELEASE:
        raise ImportError(f"it runs SCFP {RELEASE}")
    return perform(pickle.loads(pickled_trial))


def failure(message: str) -> Figures:
    """Return the figures of a trial that failed."""
    return {"status": "error", "error": message}


def _figures(trial: Trial) -> Figures:
    scenario = build(trial.recipe)
    settings = trial.settings
    if settings.algorithm == BOUND:
        objective = parse_objective(settings.objective or "")
        bound = find_bound(scenario, objective, Control(), settings.time_limit)
        status = "time-limit" if bound.kind == "loose" else "complete"
        return {"status": status, "bound": bound.value, "attainable": bound.attainable(objective)}
    if trial.plugin:
        ensure_plugin(trial.plugin, settings.algorithm)
    run = run_algorithm(scenario, settings)
    figures = {"status": run.status, **recorded_figures(run, scenario, with_revenue=True)}
    figures |= service_figures(scenario, run.decisions)
    if proved := own_bound(run, scenario):
        figures["attainable"] = proved.attainable(run.objective)
    figures |= paper_figures(trial.recipe, scenario, settings, run)
    if run.status == "time-limit":
        figures["run"] = run
    return figures
