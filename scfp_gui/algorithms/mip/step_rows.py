"""The variables and rows of instances, and of all else that is paid for in steps."""

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.capacity_rows import Uses, by_epoch
from scfp_gui.algorithms.mip.program import Program, Terms, stack
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.plan import Plan


class StepModel:
    """Whole numbers: the instances that run in each epoch and, under `cost`, the steps that are paid for.

    `uses` must be of binary variables, and leave the load of instances off their nodes. `on_nodes` has, by
    epoch, what the instances take there.
    """

    def __init__(self, program: Program, batch: Batch, uses: Uses) -> None:
        resources = batch.resources
        self._program = program
        self._batch = batch
        self._groups = np.arange(resources.instances.start, resources.instances.stop)
        self._running: list[Ints] = []
        self.on_nodes: list[Terms] = []
        for epoch, terms in by_epoch(batch, uses, self._groups) if len(self._groups) else ():
            self._add_instances(epoch, terms)
        self._priced = np.flatnonzero(resources.steps.cost * batch.pays_for_steps)
        costs = resources.steps.cost[self._priced]
        self._bought = program.add_variables("bought", self._priced, costs, upper=np.inf)
        if len(self._priced):
            self._add_purchases(uses)

    def write(self, plan: Plan, values: Floats) -> None:
        """Set the variables that describe a plan."""
        steps = self._batch.resources.steps
        for epoch, running in enumerate(self._running):
            values[running] = steps.count(plan.loads_in(epoch)[self._groups], self._groups)
        values[self._bought] = steps.count(plan.peak_loads()[self._priced], self._priced)

    def _add_instances(self, epoch: int, terms: list[Terms]) -> None:
        resources = self._batch.resources
        running = self._program.add_variables(f"instances_t{epoch}_c", self._groups, upper=np.inf)
        self._running.append(running)
        self._cover(f"carried_t{epoch}_c", terms, self._groups, running)
        nodes = resources.nodes.start + resources.owners[self._groups]
        self.on_nodes.append(Terms(nodes, running, resources.steps.size[self._groups]))

    def _add_purchases(self, uses: Uses) -> None:
        is_group = np.isin(self._priced, self._groups)
        groups = self._priced[is_group]
        for epoch, running in enumerate(self._running):
            priced_running = running[groups - self._groups[0]]
            terms = [Terms(groups, priced_running), Terms(groups, self._bought[is_group], -1)]
            self._program.add_rows(f"most_t{epoch}_c", terms, "<=")
        others = self._priced[~is_group]
        for epoch, terms in by_epoch(self._batch, uses, others, self.on_nodes) if len(others) else ():
            self._cover(f"paid_t{epoch}_c", terms, others, self._bought[~is_group])

    def _cover(self, prefix: str, terms: list[Terms], among: Ints, counts: Ints) -> None:
        """Make the `counts` of steps of the resources `among` hold the loads in `terms`."""
        if not terms:
            return
        resources = self._batch.resources
        steps = resources.steps
        used, variables, amounts = stack(terms)
        count_of = np.zeros(len(resources), dtype=np.int64)
        count_of[among] = counts
        # A site's one step is so large that a solver would take its share for nothing.
        is_summed = used < resources.opened.start
        loaded = np.unique(used[is_summed])
        shares = Terms(used[is_summed], variables[is_summed], (amounts / steps.size[used])[is_summed])
        self._program.add_rows(
            prefix, [shares, Terms(loaded, count_of[loaded], -1)], "<=", steps.base / steps.size
        )
        # What each use needs alone is implied for whole numbers, but holds the LP far more tightly.
        is_shared = np.isin(variables, np.concatenate([np.zeros(0, dtype=np.int64), *self._running]))
        alone = steps.count(amounts, used)
        entries = np.flatnonzero((alone > 0) & ~is_shared)
        rows = [
            Terms(entries, variables[entries], alone[entries]),
            Terms(entries, count_of[used[entries]], -1),
        ]
        self._program.add_rows(f"{prefix}_use", rows, "<=")
