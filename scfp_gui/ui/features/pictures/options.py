"""What can be chosen about a picture, in the window and on the command line."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta

from scfp_gui.model import InputError
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.widgets.theme import DARK, LIGHT, Theme

_Width = Annotated[int, Meta(title="Width", description="In pixels, at 96 to the inch.", ge=320, le=4000)]
_Height = Annotated[int, Meta(title="Height", description="In pixels, at 96 to the inch.", ge=200, le=4000)]
_Scale = Annotated[
    int, Meta(title="PNG scale", description="A PNG has this many times the width and height.", ge=1, le=4)
]


class Look(Parameters, frozen=True):
    """What every picture can be told: its size and background."""

    width: _Width = 960
    height: _Height = 600
    background: Annotated[
        Literal["light", "dark"], Meta(title="Background", description="Light is white, for print.")
    ] = "light"

    @property
    def theme(self) -> Theme:
        """The theme that suits the background."""
        return DARK if self.background == "dark" else LIGHT


class StillOptions(Look, frozen=True):
    """The options of a picture of the canvas."""

    scale: _Scale = 2


class PlotOptions(StillOptions, frozen=True):
    """The options of a figure of the plots."""

    height: _Height = 280
    axis: Annotated[
        Literal["event", "time"], Meta(title="Plot by", description="What runs along the bottom.")
    ] = "event"


class AnimationOptions(Look, frozen=True):
    """The options of an animation."""

    first: Annotated[int, Meta(title="First event", description="Events count from 1.", ge=1)] = 1
    last: Annotated[
        Annotated[int, Meta(ge=1)] | None,
        Meta(title="Last event", description="If it is not set, the run's last."),
    ] = None
    frames: Annotated[
        int,
        Meta(
            title="Most frames", description="With more events than frames, some are skipped.", ge=2, le=1000
        ),
    ] = 200
    speed: Annotated[
        float, Meta(title="Events a second", description="Skipped events do not count.", ge=0.1, le=25)
    ] = 1.5


def format_of(path: Path, *allowed: str) -> str:
    """Return the format that the file's name asks for, such as "png"."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in allowed:
        raise InputError(f"{path}: the name must end in {' or '.join(f'.{each}' for each in allowed)}")
    return kind
