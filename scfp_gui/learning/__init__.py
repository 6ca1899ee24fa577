"""Gymnasium environments in which agents learn to place requests, and plug-ins made of their policies."""

from importlib.util import find_spec

if find_spec("gymnasium") is None:
    raise ImportError(
        "scfp_gui.learning needs Gymnasium. Install SCFP with its extra `learning`, "
        'as in pip install ".[learning]", or run pip install gymnasium.',
        name="gymnasium",
    )

from scfp_gui.learning.environment import PlacementEnv, make_env
from scfp_gui.learning.policy import PolicyAlgorithm

__all__ = ["PlacementEnv", "PolicyAlgorithm", "make_env"]
