"""An import's outcome in a line, for comparing."""


def links_of(imported):
    network = imported.scenario.network
    words = []
    for link in network.links:
        ends = [network.node(link.source).name, network.node(link.target).name]
        pair = ">".join(ends) if network.directed else "-".join(sorted(ends))
        words.append(pair if link.capacity is None else f"{pair}:{link.capacity:g}")
    return " ".join(sorted(words))


def demands_of(imported):
    network = imported.scenario.network
    return " ".join(
        sorted(
            f"{network.node(request.source).name}>{network.node(request.target).name}:{request.bandwidth:g}"
            for request in imported.scenario.requests
        )
    )


def delays_of(imported):
    return [link.delay for link in imported.scenario.network.links]


def cores_of(imported):
    return [node.capacity for node in imported.scenario.network.nodes]


def times_of(imported):
    return [(request.arrival, request.duration) for request in imported.scenario.requests]


def warns(imported, words):
    return any(words in warning for warning in imported.warnings)
