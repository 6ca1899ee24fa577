"""The choices that a user has when importing."""

from typing import Annotated, Literal

from msgspec import Meta

from scfp_gui.model.parameters import Parameters


class ImportOptions(Parameters, frozen=True, kw_only=True):
    direction: Annotated[
        Literal["file", "undirected", "directed", "duplex"],
        Meta(
            title="Direction",
            description="file: as it says; directed: one way, as listed; duplex: a link each way.",
        ),
    ] = "file"
    encoding: Annotated[
        str | None,
        Meta(title="Encoding", description="Such as cp1250 or shift_jis. If not set, it is detected."),
    ] = None
