"""All that lies over the network at one moment: the request in focus, the figures, and the caption."""

from PySide6.QtGui import QPainter

from scfp_gui.ui.state.playback import Attention
from scfp_gui.ui.views.canvas.callouts import Callouts
from scfp_gui.ui.views.canvas.caption import paint_caption
from scfp_gui.ui.views.canvas.journey import Journey
from scfp_gui.ui.views.canvas.labels import Label
from scfp_gui.ui.views.canvas.loads import Loads
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.views.canvas.painting import translucent
from scfp_gui.ui.views.canvas.percentages import Percentages, fullest_tags, outline_of, paint_outlined
from scfp_gui.ui.views.canvas.picture import Picture
from scfp_gui.ui.views.canvas.room import Room
from scfp_gui.ui.views.canvas.route import route_points
from scfp_gui.ui.views.canvas.space import centred
from scfp_gui.ui.views.canvas.tag_layout import Tags
from scfp_gui.ui.views.canvas.tags import Tag
from scfp_gui.ui.views.canvas.travel import outcome_colour, paint_travel, stop_radius

# How far all else fades: for a request that the user is looking into, and for one that is just passing.
FOCUSED = 0.7
PASSING = 0.35
DIMMINGS = {Attention.FOCUSED: FOCUSED, Attention.PASSING: PASSING}

_MOST_NAMED = 40


def tags_of(loads: Loads | None, journey: Journey | None) -> tuple[Tag, ...]:
    """Return the tags of the request on show, and then those of any prices."""
    return (journey.tags if journey else ()) + (loads.tags if isinstance(loads, Overlay) else ())


class Foreground:
    """Lays out the words of one moment, the most important first. `hidden` are the labels that give way.

    `names` are the labels to show undimmed, or that the picture had no room for: of the route and hot spots.
    `caption` is a title and its detail, or None.
    """

    def __init__(
        self, picture: Picture, loads: Loads | None, journey: Journey | None, dimming: float = FOCUSED
    ) -> None:
        self.loads = loads
        self.journey = journey
        self.dimming = dimming
        self._picture = picture
        self._room = Room(picture)
        if journey:
            self._keep_clear(journey)
        is_in_focus = journey is not None and dimming >= FOCUSED
        figures = None if is_in_focus or isinstance(loads, Overlay) else loads
        fullest = fullest_tags(picture, figures) if figures else ()
        self._outlines = {tag: outline_of(picture.projection, tag.index) for tag in fullest if tag.on_link}
        for points in self._outlines.values():
            self._room.take_route(points)
        tags = tags_of(loads, journey) + fullest
        self.callouts = Callouts(picture, journey, room=self._room) if journey else None
        # These nodes have their names in a callout or a tag.
        called = {callout.node for callout in self.callouts.placed} if self.callouts else set()
        called |= {tag.index for tag in fullest if not tag.on_link}
        # A name must lie beside its node, while a tag can be led to from afar.
        self.names = self._name(self._nodes_of(tags), called)
        self.tags = Tags(picture, tags, self._room)
        self.names |= self._name(self._nodes_passed(), called | self.names.keys())
        tagged = {tag.index for tag in fullest if tag.on_link}
        self.percentages = Percentages(picture, figures, tagged, self._room) if figures else None
        self.hidden = self._room.displaced() | called | self.names.keys()
        self.caption = (journey.title, journey.detail) if journey else self._describe_loads(fullest)

    def paint(self, painter: QPainter, progress: float) -> None:
        """Paint over the network and its labels, with the request `progress` of the way along."""
        picture = self._picture
        theme = picture.theme
        painter.save()
        painter.setClipRect(picture.rect.adjusted(0, 0, 0, -picture.legend.box.height()))
        for tag, points in self._outlines.items():
            paint_outlined(painter, picture, tag, points)
        if self.percentages:
            self.percentages.paint(painter)
        if self.journey:
            painter.fillRect(picture.rect, translucent(theme.surface, self.dimming))
            paint_travel(painter, picture.projection, theme, self.journey, progress)
        if self.callouts:
            self.callouts.paint(painter, progress)
        self.tags.paint(painter)
        for label in self.names.values():
            picture.labels.paint_label(painter, theme, label, theme.text)
        if self.caption:
            is_news = self.loads is not None and self.loads.incident and self.loads.incident.caption
            plain = theme.text if is_news else theme.muted
            colour = outcome_colour(self.journey, theme) if self.journey else plain
            paint_caption(painter, picture, *self.caption, colour)
        painter.restore()
        if isinstance(self.loads, Overlay):
            picture.legend.paint_highest(painter, self.loads.highest)

    def _keep_clear(self, journey: Journey) -> None:
        projection = self._picture.projection
        for points in route_points(projection, journey):
            self._room.take_route(points)
        for node in {stop.node for stop in journey.stops}:
            self._room.take(
                centred(complex(projection.points[node]), 1.6 * stop_radius(projection, node) * (1 + 1j))
            )

    def _nodes_of(self, tags: tuple[Tag, ...]) -> list[int]:
        nodes: list[int] = []
        for tag in tags:
            nodes += self._picture.geometry.ends[tag.index].tolist() if tag.on_link else [tag.index]
        return nodes

    def _nodes_passed(self) -> list[int]:
        links = self.journey.links if self.journey else []
        nodes: list[int] = self._picture.geometry.ends[links].ravel().tolist()
        return nodes

    def _name(self, wanted: list[int], named: set[int]) -> dict[int, Label]:
        """Find labels for the wanted nodes that are not named yet. One that can stay where it is does."""
        nodes = [node for node in dict.fromkeys(wanted) if node not in named][:_MOST_NAMED]
        labels = self._picture.labels
        projection = self._picture.projection
        standing = labels.by_node.keys() - self._room.displaced() if nodes else set()
        names = {node: labels.by_node[node] for node in nodes if node in standing}
        for label in names.values():
            self._room.take(label.box)
        for node in nodes:
            if node not in names:
                name, size = labels.measure(node)
                centre = complex(projection.points[node])
                clearance = max(float(projection.radii[node]), 4) + 2
                sides = projection.geometry.clearest_sides[node].tolist()
                if box := self._room.claim_beside(centre, clearance, size, sides, insist=False):
                    names[node] = Label(box, name, size.real, [])
        return names

    def _describe_loads(self, fullest: tuple[Tag, ...]) -> tuple[str, str] | None:
        loads = self.loads
        if loads is None:
            return None
        links = [
            f"{loads.resources.network.link_name(tag.index)} {tag.text}" for tag in fullest if tag.on_link
        ]
        listed = "  ·  ".join(links)
        if loads.incident and loads.incident.caption:
            title, detail = loads.incident.caption
            return title, f"{detail}. Detours are edged in green." if loads.incident.detours else detail
        if loads.are_peaks:
            return "Peak loads", f"Each at its fullest in the run{': ' if links else '.'}{listed}"
        return ("Fullest links", listed) if links else None
