"""The bundled examples, and what to watch in each."""

from dataclasses import dataclass
from pathlib import Path

from scfp_gui.bundled import resource_path
from scfp_gui.model import Objective


@dataclass(frozen=True)
class Example:
    """A bundled scenario. `algorithms` has the one to play first, then those worth comparing with.

    `topic` is the part of the manual that goes with it.
    """

    name: str
    title: str
    watch: str
    algorithms: tuple[str, ...]
    objective: Objective
    topic: str = "algorithms"

    @property
    def path(self) -> Path:
        """The scenario's file."""
        return resource_path("examples", f"{self.name}.scfp.json")


EXAMPLES = (
    Example(
        "first-steps",
        "First steps",
        "Press Play to watch the links fill, or Ctrl+] to see why a request is rejected.",
        ("greedy", "ace"),
        "profit",
        "student",
    ),
    Example(
        "adversary",
        "ACE against the adversary",
        "Greedy fills the top row with the first 8 requests and takes no more. "
        "ACE holds room back, and accepts over three times as many.",
        ("ace", "greedy"),
        "profit",
        "student#does-the-caution-pay",
    ),
    Example(
        "hot-links",
        "OL-CompCL spreads the load",
        "The fewest hops overload the middle of the network. OL-CompCL keeps "
        "every link within capacity, for under a hop more.",
        ("ol-compcl", "fewest-hop", "ol-comp"),
        "congestion",
        "algorithms#ol-compcl-and-ol-comp",
    ),
    Example(
        "mobile-core",
        "Rounding a mobile network's cactus",
        "Each request is a graph with a cycle through a proxy. Click one to "
        "see the LP's fractions; rounding earns more than Greedy.",
        ("rounding", "greedy"),
        "profit",
        "algorithms#rounding",
    ),
    Example(
        "firewall-choice",
        "PCFP chooses hardware or software",
        "A request takes one hardware firewall or two software steps. PCFP gives the "
        "scarce hardware to the widest flows, and earns more than Greedy.",
        ("pcfp", "greedy"),
        "profit",
        "algorithms#pcfp",
    ),
    Example(
        "server-room",
        "Placing chains by LP and flow",
        "Taking the cheapest links first leaves expensive ones for the last "
        "chain. LP and min-cost flow finds the optimum here.",
        ("lp-mcf", "longest-first", "kariz"),
        "cost",
        "algorithms#lp-mcf-kariz-and-longest-first",
    ),
    Example(
        "edge-and-core",
        "Instances at the edge and in the core",
        "Its delay limit keeps voice at the edge. Dive packs the rest into few instances and sites, "
        "and costs less than Greedy.",
        ("dive", "greedy"),
        "cost",
        "deploying",
    ),
    Example(
        "fibre-cut",
        "A cut, a flood and a power failure",
        "Play to see requests move or be dropped. Right-click a link to fail it, "
        "or try What if ▸ Weak points.",
        ("greedy", "ol-compcl"),
        "profit",
        "what-if#failures",
    ),
    Example(
        "growth",
        "What to buy as traffic grows",
        "Not all requests fit. What if ▸ Plan finds the cheapest upgrades, "
        "and what it takes to survive a link's failure.",
        ("greedy", "dive"),
        "profit",
        "what-if#planning",
    ),
)
