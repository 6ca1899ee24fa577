"""The papers that the algorithms come from."""

LUKOVSZKI_SCHMID = "Lukovszki and Schmid, Online Admission Control and Embedding of Service Chains (2015)"
GAO_ROUSKAS = (
    "Gao and Rouskas, Congestion Minimization for Service Chain Routing Problems "
    "With Path Length Considerations (2020)"
)
