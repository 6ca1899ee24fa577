"""The playback as an animated GIF."""

import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import InputError
from scfp_gui.model.files import write_atomically
from scfp_gui.ui.features.pictures.options import AnimationOptions
from scfp_gui.ui.features.pictures.scene import Backdrop, Scene
from scfp_gui.ui.state.playback import TRAVEL_SHARE
from scfp_gui.ui.views.canvas.foreground import PASSING
from scfp_gui.ui.views.canvas.overlay import Overlay

# The encoder holds every frame, at a byte a pixel.
_MOST_PIXELS = 600_000_000
_MOST_FRAMES_AN_EVENT = 8
# A GIF counts in hundredths of a second, and browsers slow down frames that are much shorter than this.
_SHORTEST_FRAME = 40
_LAST_PAUSE = 1500


@dataclass(frozen=True)
class Frame:
    """One frame: its cursor, how far the request has travelled, and how long it is shown."""

    cursor: int
    progress: float
    milliseconds: int


def plan_frames(timeline: Timeline, options: AnimationOptions) -> list[Frame]:
    """Choose the frames.

    Requests travel if there are frames to spare. With too few, events are taken at even steps.
    """
    cursors = _cursors(timeline, options.first, options.last or timeline.ready)
    if len(cursors) > options.frames:
        cursors = [cursors[at] for at in np.linspace(0, len(cursors) - 1, options.frames).round().astype(int)]
    span = 1000 / options.speed
    room = int(span * TRAVEL_SHARE // _SHORTEST_FRAME)
    steps = max(1, min(options.frames // len(cursors), _MOST_FRAMES_AN_EVENT, room))
    moving = _hundredths(span * TRAVEL_SHARE / steps)
    resting = _hundredths(span - moving * (steps - 1))
    frames = [
        Frame(cursor, step / steps, moving if step < steps else resting)
        for cursor in cursors
        for step in range(1, steps + 1)
    ]
    frames[-1] = Frame(cursors[-1], 1.0, resting + _LAST_PAUSE)
    if len(frames) * options.width * options.height > _MOST_PIXELS:
        most = _MOST_PIXELS // (options.width * options.height)
        raise InputError(f"at this size there is room for {most} frames; ask for fewer, or a smaller picture")
    return frames


def write_animation(
    backdrop: Backdrop,
    timeline: Timeline,
    options: AnimationOptions,
    path: Path,
    control: Control,
    overlay_at: Callable[[int], Overlay] | None = None,
) -> None:
    """Write the GIF. Raises Stopped, with nothing written, when `control` is cancelled.

    `overlay_at` gives the prices at a cursor, to be shown in place of the loads.
    """
    from PIL import Image

    @lru_cache(maxsize=1)  # An event has several frames.
    def scene_at(cursor: int) -> Scene:
        scene = replace(Scene.at(backdrop.geometry, timeline, cursor), dimming=PASSING)
        return replace(scene, loads=overlay_at(cursor)) if overlay_at else scene

    frames = plan_frames(timeline, options)
    picture = backdrop.lay_out(options, scene_at(frames[0].cursor).overlay)

    def images() -> Iterator[Image.Image]:
        for done, frame in enumerate(frames):
            control.check()
            control.report(Progress(f"Frame {done + 1} of {len(frames)}", done / len(frames)))
            drawn = scene_at(frame.cursor).image(picture, progress=frame.progress)
            size = drawn.width(), drawn.height()
            image = Image.frombytes("RGB", size, bytes(drawn.constBits()), "raw", "BGRX")
            yield image.quantize(255, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)

    rest = images()
    data = io.BytesIO()
    durations = [frame.milliseconds for frame in frames]
    timing = durations if len(frames) > 1 else durations[0]
    next(rest).save(data, "GIF", save_all=True, append_images=rest, duration=timing, loop=0, optimize=False)
    control.check()
    write_atomically(path, data.getvalue())


def _cursors(timeline: Timeline, first: int, last: int) -> list[int]:
    """Return the cursors from `first` to `last`, passing over idle events as playback does."""
    if max(first, last) > timeline.ready:
        raise InputError(f"there is no event {max(first, last)}: the run has {timeline.ready}")
    if first > last:
        raise InputError(f"the first event, {first}, comes after the last, {last}")
    shown = [cursor for cursor in range(first, last + 1) if not timeline.is_idle[cursor]]
    return shown or [last]


def _hundredths(milliseconds: float) -> int:
    return 10 * round(milliseconds / 10)
