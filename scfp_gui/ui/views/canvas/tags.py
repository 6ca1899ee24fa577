"""A few words pinned to a link or a node: what it lacks, or what it is worth."""

from dataclasses import dataclass

from scfp_gui.engine.resources import Resources


@dataclass(frozen=True)
class Tag:
    """A text on link `index` if `on_link`, or else on a node. One that `blocks` is drawn as an alarm.

    One that gives a `utilisation` has that load's colour.
    """

    on_link: bool
    index: int
    text: str
    blocks: bool = False
    utilisation: float | None = None

    @classmethod
    def on(cls, resources: Resources, resource: int, text: str, blocks: bool = False) -> "Tag":
        """Make the tag for a resource. That of a node's part goes on the node, and names the part."""
        ids = resources.identify(resource)
        if "link" in ids:
            return cls(True, resource, text, blocks)
        part = ids.get("function") or ids.get("resource") or ids.get("instances")
        text = f"{part} {text}" if part else text
        return cls(False, resources.network.node_index[ids["node"]], text, blocks)
