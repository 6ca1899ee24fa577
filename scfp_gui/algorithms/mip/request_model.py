"""One request's variables and rules in the flow model."""

from collections import deque
from math import inf

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.limit_rows import add_limit_rows
from scfp_gui.algorithms.mip.program import Program, Terms
from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.resources import NO_POOL
from scfp_gui.model import Stage

TAIL, HEAD, LINK = range(3)


def network_arcs(batch: Batch) -> Ints:
    """Return rows of (tail, head, link): each link and then, in an undirected network, each link reversed."""
    network = batch.resources.network
    rows = [
        (network.node_index[e.source], network.node_index[e.target], at) for at, e in enumerate(network.links)
    ]
    along = np.array(rows, dtype=np.int64).reshape(-1, 3)
    return along if network.directed else np.concatenate([along, along[:, [HEAD, TAIL, LINK]]])


class RequestModel:
    """One request's binary variables: it is accepted; a stage is on a node; a flow takes an arc.

    A unit of each flow runs from its first stage's host to its last one's. Where a choice forks or joins,
    more variables say which flow leaves or reaches the host. `uses` has terms by resource; a load that
    runs in instances is not among its node's, since the instances are shared.
    A use that does not fit `room` alone, by default the batch's, gets no variable.
    """

    def __init__(
        self, program: Program, batch: Batch, request: int, arcs: Ints, room: Floats | None = None
    ) -> None:
        self._program = program
        self._all_arcs = arcs
        self._room = batch.room if room is None else room
        task = batch.tasks[request]
        self._task = task
        self._name = f"r{request}"
        self._cost = batch.resources.cost * (batch.objective == "cost")
        self.uses: list[Terms] = []
        is_optional = batch.objective == "profit"
        profit = task.request.profit if is_optional else 0.0
        self._accepted = program.add_variables("accept_r", [request], -profit, lower=0 if is_optional else 1)
        self._sites: list[Ints] = []
        self._placed = [self._add_stage(stage) for stage in range(len(task.stages))]
        self._leaves = self._flow_ends(0)
        self._reaches = self._flow_ends(1)
        self._arcs: list[Ints] = []
        self._taken = [self._add_flow(flow) for flow in range(len(task.flows))]
        self._add_hop_limits()
        self._add_delay_limits(batch.delay_step)
        self._add_separation()

    def write(self, embedding: Embedding, values: Floats) -> None:
        """Set the variables that describe an embedding."""
        values[self._accepted] = 1
        at_host = {stage: self._sites[stage][:, 0] == site[0] for stage, site in embedding.sites.items()}
        for stage, is_host in at_host.items():
            values[self._placed[stage][is_host]] = 1
        for flow, links in embedding.routes.items():
            (start, end) = self._task.ends[flow]
            arcs = self._arcs[flow]
            values[self._leaves[flow][at_host[start]]] = 1
            values[self._reaches[flow][at_host[end]]] = 1
            node = embedding.sites[start][0]
            for link in links:
                (arc,) = np.flatnonzero((arcs[:, LINK] == link) & (arcs[:, TAIL] == node))
                values[self._taken[flow][arc]] = 1
                node = arcs[arc, HEAD]

    def read(self, values: Floats) -> Embedding | None:
        """Return the embedding in a solution. Loops that carry a flow for nothing are left out.

        Values that are no solution give an embedding that breaks a rule, for the caller to find.
        """
        if values[self._accepted[0]] < 0.5:
            return None
        sites = {}
        routes = {}
        for stage, placed in enumerate(self._placed):
            for node, pool in self._sites[stage][values[placed] > 0.5].tolist():
                sites[stage] = node, pool
        for flow, (start, end) in enumerate(self._task.ends):
            is_in_use = values[self._leaves[flow]].sum() > 0.5 and values[self._reaches[flow]].sum() > 0.5
            if is_in_use and start in sites and end in sites:
                routes[flow] = _path(
                    self._arcs[flow][values[self._taken[flow]] > 0.5], sites[start][0], sites[end][0]
                )
        return Embedding(self._task, sites, routes, 0.0)

    def _add_stage(self, stage: int) -> Ints:
        task = self._task
        name = f"{self._name}_s{stage}"
        sites = task.sites[stage]
        load = task.stages[stage].load
        if task.stages[stage].function is None:
            placed = self._program.add_variables(f"place_{name}_n", sites[:, 0])
        else:
            sites = sites[self._fit_alone(task.stages[stage], sites)]
            costs = load * self._cost[sites[:, 1]]
            placed = self._program.add_variables(f"place_{name}_n", sites[:, 0], costs)
            self.uses += self._uses_of(task.stages[stage], sites, placed)
        self._sites.append(sites)
        if stage == 0 or task.request.kind != "choice":
            self._program.add_rows(
                f"host_{self._name}_s", [Terms(stage, placed), Terms(stage, self._accepted, -1)], "=="
            )
        return placed

    def _fit_alone(self, stage: Stage, sites: Ints) -> Flags:
        resources = self._task.resources
        nodes, pools = sites.T
        fits: Flags = (stage.load <= self._room[resources.nodes.start + nodes]) & (
            stage.load <= self._room[pools]
        )
        for by_node, amount in resources.further_uses(stage):
            fits &= amount <= self._room[by_node[nodes]]
        return fits

    def _uses_of(self, stage: Stage, sites: Ints, placed: Ints) -> list[Terms]:
        resources = self._task.resources
        nodes, pools = sites.T
        uses = [Terms(pools, placed, stage.load)]
        if resources.instances_of(stage.function) is None:
            uses.insert(0, Terms(resources.nodes.start + nodes, placed, stage.load))
        return uses + [
            Terms(by_node[nodes], placed, amount) for by_node, amount in resources.further_uses(stage)
        ]

    def _flow_ends(self, side: int) -> list[Ints]:
        """Return, by flow, the variables that say which host it leaves (side 0) or reaches (side 1)."""
        task = self._task
        word = ("leave", "reach")[side]
        ends = [self._placed[pair[side]] for pair in task.ends]
        if task.request.kind != "choice":
            return ends
        for stage, placed in enumerate(self._placed):
            flows = [f for f, pair in enumerate(task.ends) if pair[side] == stage]
            nodes = self._sites[stage][:, 0]
            if len(flows) > 1:
                for flow in flows:
                    ends[flow] = self._program.add_variables(f"{word}_{self._name}_f{flow}_n", nodes)
                terms = [Terms(nodes, ends[flow]) for flow in flows] + [Terms(nodes, placed, -1)]
                self._program.add_rows(f"{word}_{self._name}_s{stage}_n", terms, "==")
        return ends

    def _add_flow(self, flow: int) -> Ints:
        task = self._task
        name = f"{self._name}_f{flow}"
        links = self._all_arcs[:, LINK]
        bandwidth = task.flows[flow].bandwidth
        rule = task.link_rules[flow]
        usable = (np.isin(links, rule.listed) == rule.only) & (bandwidth <= self._room[links])
        usable &= task.resources.delay[links] <= task.limits.delay
        numbers = np.flatnonzero(usable & (self._all_arcs[:, TAIL] != self._all_arcs[:, HEAD]))
        arcs = self._all_arcs[numbers]
        taken = self._program.add_variables(f"route_{name}_a", numbers, bandwidth * self._cost[arcs[:, LINK]])
        self._arcs.append(arcs)
        self.uses.append(Terms(arcs[:, LINK], taken, bandwidth))

        starts, ends = (self._sites[stage][:, 0] for stage in task.ends[flow])
        outflow = Terms(arcs[:, TAIL], taken)
        leaves = Terms(starts, self._leaves[flow])
        reaches = Terms(ends, self._reaches[flow])
        balance = [outflow, Terms(arcs[:, HEAD], taken, -1), leaves._replace(weight=-1), reaches]
        self._program.add_rows(f"flow_{name}_n", balance, "==")
        if task.keeps_apart(flow):
            self._program.add_rows(f"apart_{name}_n", [leaves, reaches], "<=", 1)
            # Implied for whole numbers, but without it the LP puts half of both ends on a node for free.
            self._program.add_rows(f"go_{name}_n", [leaves, outflow._replace(weight=-1)], "<=")
        return taken

    def _add_hop_limits(self) -> None:
        # A limit that no route can reach gets no row, since solvers refuse a very large number.
        limits = self._task.limits
        name = self._name
        if limits.hops < sum(map(len, self._taken)):
            terms = [Terms(0, taken) for taken in self._taken]
            self._program.add_rows(f"hops_{name}_", [*terms, Terms(0, self._accepted, -limits.hops)], "<=")
        if limits.flow_hops < len(self._all_arcs):
            terms = [Terms(flow, taken) for flow, taken in enumerate(self._taken)]
            terms += [Terms(flow, leaves, -limits.flow_hops) for flow, leaves in enumerate(self._leaves)]
            self._program.add_rows(f"hops_{name}_f", terms, "<=")

    def _add_delay_limits(self, step: float) -> None:
        task = self._task
        resources = task.resources
        if task.limits.delay == inf and not task.flow_delays:
            return
        by_flow = [
            Terms(flow, taken, resources.delay[arcs[:, LINK]])
            for flow, (taken, arcs) in enumerate(zip(self._taken, self._arcs, strict=True))
        ]
        if task.flow_delays:
            add_limit_rows(self._program, f"delay_{self._name}_f", by_flow, np.array(task.flow_delays), step)
        if task.limits.delay < inf:
            terms = [each._replace(row=0) for each in by_flow]
            for stage, sites, placed in zip(task.stages, self._sites, self._placed, strict=True):
                terms.append(Terms(0, placed, resources.processing_delays(stage.function)[sites[:, 0]]))
            add_limit_rows(self._program, f"delay_{self._name}_", terms, np.array([task.limits.delay]), step)

    def _add_separation(self) -> None:
        if self._task.separate == "all":
            terms = [
                Terms(sites[:, 0], placed)
                for sites, placed in zip(self._sites, self._placed, strict=True)
                if NO_POOL not in sites[:, 1]
            ]
            self._program.add_rows(f"separate_{self._name}_n", terms, "<=", 1)


def _path(arcs: Ints, start: int, end: int) -> list[int]:
    paths: dict[int, list[int]] = {start: []}
    waiting = deque([start])
    while waiting and end not in paths:
        node = waiting.popleft()
        for _, head, link in arcs[arcs[:, TAIL] == node].tolist():
            if head not in paths:
                paths[head] = [*paths[node], link]
                waiting.append(head)
    return paths.get(end, [])
