"""Every edit made on the canvas. Each is one undo step, and leaves the other nodes where they are drawn."""

from collections.abc import Callable, Iterable

from scfp_gui.editing import arrange, structure
from scfp_gui.editing.arrange import Places
from scfp_gui.model import InputError, Network, Scenario
from scfp_gui.model.wording import counted
from scfp_gui.ui.state.large_edits import work_out
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.main_views import Views


class Editor:
    """Makes the canvas's edits. `preset` names what the next node will be, in `structure.NODE_PRESETS`."""

    def __init__(self, state: WorkbenchState, views: Views) -> None:
        self.state = state
        self.selection = state.selection
        self.canvas = views.canvas
        self._presenter = views.presenter
        self.preset = "server"
        self.snapping = False

    @property
    def network(self) -> Network:
        """The open scenario's network."""
        return self.state.document.scenario.network

    @property
    def ready(self) -> bool:
        """Whether the canvas shows the open network. It does not while a new one is being laid out."""
        return self._presenter.shows(self.network)

    @property
    def grid_step(self) -> float:
        """The grid's spacing at the present zoom, in scene units."""
        return self.canvas.picture.view.grid_step

    def places(self) -> Places:
        """Return where each node is drawn."""
        return self._presenter.places()

    def selected_places(self) -> Places:
        """Return where each selected node is drawn."""
        return {node: place for node, place in self.places().items() if node in self.selection.nodes}

    def pinned(self) -> Scenario:
        """Return the scenario with each node's x and y where it is drawn."""
        return arrange.move(self.state.document.scenario, self.places())

    def snap(self, place: complex) -> complex:
        """Return the nearest point of the grid if snapping is on, or else the place itself."""
        return arrange.snapped(place, self.grid_step) if self.snapping else place

    def toggle_snapping(self) -> None:
        """Switch snapping, and the grid with it, on or off."""
        self.snapping = not self.snapping
        self.canvas.show_grid(self.snapping)

    def apply(self, name: str, edit: Callable[[Scenario], Scenario]) -> bool:
        """Make an edit of the pinned scenario, and say whether it changed anything."""
        if not self.ready:
            return False
        before = self.pinned()
        try:
            after = edit(before)
        except InputError as error:
            self.state.announce(f"Could not {name}: {error}.")
            return False
        if after is not before:
            self._commit(name, after)
        return after is not before

    def apply_large(
        self,
        name: str,
        edit: Callable[[Scenario], Scenario],
        then: Callable[[Scenario], None],
        added: int = 0,
    ) -> None:
        """Do as `apply` does, in a worker if there is much to do. `then` is given the scenario as it was."""
        if not self.ready:
            return
        before = self.state.document.scenario
        places = self.places()

        def work(scenario: Scenario) -> Scenario | None:
            pinned = arrange.move(scenario, places)
            after = edit(pinned)
            return None if after is pinned else after

        def commit(after: Scenario | None) -> None:
            if after is not None:
                self._commit(name, after)
                then(before)

        work_out(self.state, name, work, commit, added)

    def add(self, name: str, edit: Callable[[Scenario], Scenario]) -> bool:
        """Make an edit that appends nodes or links, and select them."""
        before = self.network
        if not self.apply(name, edit):
            return False
        self.select_added(before)
        return True

    def select_added(self, before: Network) -> None:
        """Select the nodes and links that were appended since `before`."""
        nodes = self.network.nodes[len(before.nodes) :]
        links = self.network.links[len(before.links) :]
        self.selection.select((node.id for node in nodes), (link.id for link in links))

    def add_node(self, place: complex) -> bool:
        """Add a node of the present preset, and say whether that worked."""
        preset = structure.NODE_PRESETS[self.preset]
        place = arrange.tidy(self.snap(place))
        return self.add("add node", lambda scenario: structure.add_node(scenario, preset, place))

    def add_links(self, ends: Iterable[tuple[str, str]]) -> None:
        """Link each pair of nodes, as one edit."""
        self.add("add link", lambda scenario: structure.add_links(scenario, ends))

    def move(self, name: str, places: Places) -> bool:
        """Move nodes as an edit with the given name, and say whether any moved."""
        return self.apply(name, lambda scenario: arrange.move(scenario, places))

    def move_selection(self, offset: complex) -> None:
        """Shift the selected nodes by an offset in scene units."""
        self.move("move", arrange.shifted(self.selected_places(), offset))

    def relabel(self, node_id: str, label: str) -> None:
        """Give a node another label, unless that changes nothing."""
        document = self.state.document
        if self.ready and node_id in self.network.node_index:
            after = structure.relabel(document.scenario, node_id, label)
            if after.network.node(node_id).name != self.network.node(node_id).name:
                self._presenter.expect_same_places(after.network)
                document.edit("rename", after)

    def select_all(self) -> None:
        """Select every node and link."""
        self.selection.select(self.network.node_index, self.network.link_index)

    def delete(self, name: str = "delete") -> None:
        """Delete the selection, and tell the user what went with it."""
        nodes = self.selection.nodes
        links = self.selection.links
        self.apply_large(name, lambda scenario: structure.delete(scenario, nodes, links), self._tell_losses)

    def _commit(self, name: str, after: Scenario) -> None:
        self.canvas.camera.hold(self.canvas.picture.view)  # A fitted view would follow any new notice.
        self._presenter.expect_edit(after.network)
        self.state.document.edit(name, after)

    def _tell_losses(self, before: Scenario) -> None:
        after = self.state.document.scenario
        losses = {
            "node": len(before.network.nodes) - len(after.network.nodes),
            "link": len(before.network.links) - len(after.network.links),
            "request": len(before.requests) - len(after.requests),
        }
        *first, last = (counted(number, noun) for noun, number in losses.items() if number)
        told = f"{', '.join(first)} and {last}" if first else last
        untouched = set(map(id, before.requests))
        if trimmed := sum(id(request) not in untouched for request in after.requests):
            told += f", and narrowed what {counted(trimmed, 'request')} may use"
        self.state.announce(f"Deleted {told}. Undo restores all.")
