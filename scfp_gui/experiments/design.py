"""A spec, checked and laid out as rows of trials."""

from dataclasses import dataclass
from itertools import product
from math import prod

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.algorithms.plugins import plugin_of
from scfp_gui.experiments.instances import STEPS, TABLES, Recipe, build, steps_for
from scfp_gui.experiments.spec import RELATIVE_METRICS, Contender, Spec, Values, linked_names
from scfp_gui.experiments.trial import BOUND, Trial
from scfp_gui.formats import open_file
from scfp_gui.model.errors import InputError, located, suggest
from scfp_gui.model.fingerprint import fingerprint
from scfp_gui.model.limits import check_count

_MOST_ROWS = 1_000_000


@dataclass(frozen=True)
class Row:
    """One line of results.csv. `sweep` and `repeat` count from 1."""

    sweep: int
    point: Values
    repeat: int
    contender: Contender
    trial: Trial
    reference: Trial | None


class Design:
    """A spec's rows and trials.

    Making one raises InputError for a spec that could not run. Plug-ins must be loaded first.
    """

    def __init__(self, spec: Spec) -> None:
        _check(spec)
        self.spec = spec
        self.base = open_file(spec.scenario).scenario if spec.scenario else None
        self._fingerprint = fingerprint(self.base) if self.base else None
        self.swept = list(dict.fromkeys(key for sweep in spec.sweep for key in sweep))
        self.rows: list[Row] = []
        for number, sweep in enumerate(spec.sweep or ({},), 1):
            for values in product(*sweep.values()):
                point = dict(zip(sweep, values, strict=True))
                for repeat in range(spec.repeats):
                    self.rows += self._rows_at(number, point, repeat)

    def trials(self) -> list[Trial]:
        """Return each trial once, with those of an instance together."""
        every = (trial for row in self.rows for trial in (row.reference, row.trial) if trial)
        return list({trial.key: trial for trial in every}.values())

    def try_out(self) -> None:
        """Make the first instance, which may have no requests, or not suit an algorithm."""
        scenario = build(self.rows[0].trial.recipe)
        if not scenario.network.nodes:
            raise InputError("the instances have no nodes; start from a network, or generate one")
        if not scenario.requests:
            raise InputError("the instances have no requests; generate a workload")
        names = [contender.name for contender in self.spec.algorithm]
        if self.spec.reference == "optimum":
            names.append("exact")
        for name in names:
            if obstacle := find_algorithm(name).obstacle(scenario, self.spec.objective):
                raise InputError(f"{name} cannot take these instances: {obstacle}")

    def _rows_at(self, number: int, point: Values, repeat: int) -> list[Row]:
        spec = self.spec
        seed = spec.seed + repeat
        changes = {name: value for key, value in point.items() for name in linked_names(key)}
        recipe = Recipe(steps_for(spec, changes, seed), self._fingerprint, self.base)
        reference = None
        if spec.reference != "none":
            name = BOUND if spec.reference == "bound" else "exact"
            reference = Trial(recipe, Settings(name, spec.objective, 0, spec.time_limit))
        rows = []
        for contender in spec.algorithm:
            owners = (contender.name, contender.title)
            swept = {
                key.rpartition(".")[2]: value
                for key, value in changes.items()
                if key.rpartition(".")[0] in owners
            }
            with located(f"algorithm {contender.title}"):
                parameters = find_algorithm(contender.name).Parameters.parse(contender.parameters | swept)
            settings = Settings(contender.name, spec.objective, seed, spec.time_limit, parameters.as_dict())
            trial = Trial(recipe, settings, plugin_of(contender.name))
            rows.append(Row(number, point, repeat + 1, contender, trial, reference))
        return rows


def _check(spec: Spec) -> None:
    starts = [name for name in ("scenario", "topology", "generator") if getattr(spec, name) is not None]
    if len(starts) != 1:
        raise InputError(
            f"it needs one of scenario, [topology] and [generator], but has {' and '.join(starts) or 'none'}"
        )
    if not spec.algorithm or spec.repeats < 1:
        raise InputError("it needs at least one algorithm and one repeat")
    titles = [contender.title for contender in spec.algorithm]
    for contender in spec.algorithm:
        if titles.count(contender.title) > 1:
            raise InputError(f'two algorithms are called "{contender.title}"; give each a label')
        objectives = find_algorithm(contender.name).objectives
        if spec.objective not in objectives:
            raise InputError(
                f"{contender.name} takes the objective {' or '.join(objectives)}, not {spec.objective}"
            )
    if spec.reference == "none" and set(RELATIVE_METRICS) & set(spec.metrics):
        raise InputError('the metrics ratio and share need reference = "bound" or "optimum"')
    owners = [*(table for table in TABLES if table in starts or table in STEPS), *titles]
    owners += [contender.name for contender in spec.algorithm]
    for sweep in spec.sweep:
        for key, values in sweep.items():
            _check_swept(key, values, owners)
    points = sum(prod(map(len, sweep.values())) for sweep in spec.sweep) or 1
    check_count(points * spec.repeats * len(titles), _MOST_ROWS, "runs")


def _check_swept(key: str, values: tuple[object, ...], owners: list[str]) -> None:
    for name in linked_names(key):
        owner = name.rpartition(".")[0]
        if owner not in owners:
            raise InputError(
                f'sweep: "{name}" must start with a table or an algorithm; {suggest(owner, owners)}'
            )
    if not values or len(set(map(repr, values))) < len(values):
        raise InputError(f'sweep: "{key}" needs a list of different values')
