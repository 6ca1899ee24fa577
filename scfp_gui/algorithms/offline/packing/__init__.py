"""Improving a plan where capacity or cost comes in steps, by taking requests out and putting them back."""

from scfp_gui.algorithms.offline.packing.packer import Packer, compile_packing

__all__ = ["Packer", "compile_packing"]
