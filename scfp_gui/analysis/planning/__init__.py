"""The cheapest upgrades that serve every request."""

from scfp_gui.analysis.planning.bill import CapacityPlan, Purchase, Unserved
from scfp_gui.analysis.planning.planner import DEFAULT_SECONDS, plan_capacity

__all__ = ["DEFAULT_SECONDS", "CapacityPlan", "Purchase", "Unserved", "plan_capacity"]
