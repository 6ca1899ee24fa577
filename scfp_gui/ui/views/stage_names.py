"""What a request's stages are called in the window."""

from scfp_gui.model import Request


def stage_names(request: Request) -> dict[str, str]:
    """Name each stage by its function, or by its id where a graph's functions would not tell them apart."""
    stages = request.parts()[0]
    names = {stage.id: stage.function or stage.id for stage in stages}
    functions = [stage.function for stage in stages if stage.function]
    if request.kind != "graph" or len(set(functions)) == len(functions):
        return names
    if len(set(functions)) == 1:
        return {stage.id: stage.id for stage in stages}
    return {name: name if title == name else f"{title} {name}" for name, title in names.items()}
