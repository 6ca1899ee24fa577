"""The papers that the algorithms come from."""

LUKOVSZKI_SCHMID = "Lukovszki and Schmid, Online Admission Control and Embedding of Service Chains (2015)"
GAO_ROUSKAS = (
    "Gao and Rouskas, Congestion Minimization for Service Chain Routing Problems "
    "With Path Length Considerations (2020)"
)
ROST_SCHMID = (
    "Rost and Schmid, Service Chain and Virtual Network Embeddings: "
    "Approximations using Randomized Rounding (2016)"
)
EVEN_ROST_SCHMID = (
    "Even, Rost and Schmid, An Approximation Algorithm for Path Computation "
    "and Function Placement in SDNs (2016)"
)
ZHANG_WU_LUI = (
    "Zhang, Wu and Lui, On the Theory of Function Placement and Chaining "
    "for Network Function Virtualization (2018)"
)
GONG_WEN_ZHU_LEE = (
    "Gong, Wen, Zhu and Lee, Toward Profit-Seeking Virtual Network Embedding Algorithm "
    "via Global Resource Capacity (2014)"
)
ZHANG_YAO_LIU = (
    "Zhang, Yao and Liu, Virtual Network Embedding Based on Computing, Network, "
    "and Storage Resource Constraints (2018)"
)
