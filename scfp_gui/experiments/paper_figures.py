"""The figures of a trial that only one paper's algorithm or setting has."""

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.analysis.configurations import configuration_figures
from scfp_gui.analysis.guarantees import guarantee
from scfp_gui.experiments.instances import Recipe
from scfp_gui.generators import Adversary, ServerRoom
from scfp_gui.model import Run, Scenario


def paper_figures(
    recipe: Recipe, scenario: Scenario, settings: Settings, run: Run
) -> dict[str, float | None]:
    """Return those that apply, by the names of their measures."""
    figures: dict[str, float | None] = {}
    # A later step, such as a shuffle, would make it another setting than the paper's.
    generator = recipe.steps[0] if len(recipe.steps) == 1 else None
    if settings.algorithm == "ace":
        promise = guarantee(scenario, settings)
        if promise.applies:
            figures["proven_ratio"] = promise.ratio
    if isinstance(generator, Adversary) and find_algorithm(settings.algorithm).online:
        figures["worst_ratio"] = generator.worst_ratio(run)
    # On larger servers, configurations may share one and still fit, so the measures would say nothing.
    if isinstance(generator, ServerRoom) and generator.capacity == 1 and settings.algorithm == "lp-mcf":
        figures |= configuration_figures(scenario, settings.time_limit)
    return figures
