"""Functions and services to start from. The figures are of a plausible order, and are not measurements."""

from scfp_gui.model import FunctionType, Service

# Sizes are in cores.
FUNCTION_PRESETS = {
    "firewall": FunctionType(delay=0.1, instance_size=4, instance_cost=20),
    "nat": FunctionType(delay=0.05, instance_size=2, instance_cost=10),
    "dpi": FunctionType(delay=0.8, instance_size=8, instance_cost=60),
    "cache": FunctionType(delay=0.3, instance_size=4, instance_cost=25),
    "proxy": FunctionType(delay=0.2, instance_size=4, instance_cost=20),
}
# Each request stands for a group of users. Bandwidths are in Mbit/s, and loads in cores.
SERVICE_PRESETS = {
    "video": Service(("firewall", "cache", "nat"), 50, (0.4, 1, 0.2), max_delay=100, profit=3, share=70),
    "voice": Service(("firewall", "nat"), 5, (0.2, 0.1), max_delay=20, profit=2, share=5),
    "web": Service(("firewall", "dpi", "proxy"), 20, (0.2, 1, 0.3), max_delay=300, profit=1, share=25),
}
