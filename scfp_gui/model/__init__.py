"""Immutable, validated data and its JSON files. Derive a changed copy with `replace`."""

from msgspec.structs import replace

from scfp_gui.model.decision import REASONS, Change, Decision, Reason, Route
from scfp_gui.model.errors import InputError
from scfp_gui.model.failure import Failure
from scfp_gui.model.network import ANY_FUNCTION, FunctionType, Link, Network, Node, Offer
from scfp_gui.model.request import Flow, Request, Stage
from scfp_gui.model.run import OBJECTIVES, Objective, Run, Status, Summary, load_run
from scfp_gui.model.scenario import SavedSettings, Scenario, load
from scfp_gui.model.service import Service
from scfp_gui.model.units import Units
from scfp_gui.model.upgrade_step import UpgradeStep

__all__ = [
    "ANY_FUNCTION",
    "OBJECTIVES",
    "REASONS",
    "Change",
    "Decision",
    "Failure",
    "Flow",
    "FunctionType",
    "InputError",
    "Link",
    "Network",
    "Node",
    "Objective",
    "Offer",
    "Reason",
    "Request",
    "Route",
    "Run",
    "SavedSettings",
    "Scenario",
    "Service",
    "Stage",
    "Status",
    "Summary",
    "Units",
    "UpgradeStep",
    "load",
    "load_run",
    "replace",
]
