"""Joins the explanations, the price overlays and the Where to invest panel to the window."""

from functools import partial
from typing import ClassVar, Literal

import numpy as np
from typing_extensions import override

from scfp_gui.editing.upgrades import add_capacity
from scfp_gui.engine.resources import Resources
from scfp_gui.model.wording import counted
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.explain.explainer import Explainer
from scfp_gui.ui.features.explain.invest import InvestPanel
from scfp_gui.ui.features.explain.prices import AlgorithmPrices, ShadowPrices
from scfp_gui.ui.features.explain.upgrading import UpgradeOffer
from scfp_gui.ui.jobs.workers import Failure
from scfp_gui.ui.state.runner import settings_shown
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import Theme

Colouring = Literal["loads", "prices", "shadow_prices", "gains"]
_COLOURINGS: dict[Colouring, tuple[str, str]] = {
    "loads": ("Colour by load", "Ctrl+1"),
    "prices": ("Colour by the algorithm's prices", "Ctrl+2"),
    "shadow_prices": ("Colour by shadow prices", "Ctrl+3"),
}
_GAINS = {"profit": "Profit", "cost": "Cost saved", "congestion": "Congestion eased"}
_INVEST = "Where to invest"


class Explaining(Feature):
    """Explains rejections, colours the canvas by prices, and adds the capacity that is missing."""

    MENUS: ClassVar[dict[str, str]] = {
        "&View": "show_loads show_prices show_shadow_prices",
        "&What if": "where_to_invest",
        "&Run": "busiest_moment previous_rejection next_rejection apply_upgrade",
    }
    _colouring: Colouring = "loads"
    _panel_shows = False
    _panel_colours = False  # Where to invest borrows the canvas, until it goes or the run is looked at.
    _cursor_seen = 0

    @override
    def declare_actions(self) -> list[ActionSpec]:
        runner = self.state.runner
        playback = self.state.playback
        colourings = [
            ActionSpec(
                f"show_{name}",
                label,
                partial(self._colour_by, name),
                (key,),
                enabled=(lambda: not runner.offline) if name == "prices" else None,
                checked=partial(self._is_coloured_by, name),
            )
            for name, (label, key) in _COLOURINGS.items()
        ]
        rejections = [
            ActionSpec(
                f"{name}_rejection",
                f"{name.capitalize()} rejection",
                partial(self._find_rejection, later),
                (key,),
                enabled=playback.can_play if later else lambda: runner.ready > 0,
            )
            for name, later, key in (("previous", False, "Ctrl+["), ("next", True, "Ctrl+]"))
        ]
        return [
            *colourings,
            *rejections,
            ActionSpec(
                "busiest_moment",
                "Busiest &moment",
                partial(playback.after_run, self._go_to_busiest),
                ("Ctrl+B",),
                "chart-bell-curve",
                playback.can_play,
            ),
            ActionSpec("apply_upgrade", "Add the missing capacity", self._upgrade, enabled=self._can_upgrade),
            ActionSpec("where_to_invest", _INVEST, self._open_panel, ("Alt+4",), "finance"),
        ]

    @override
    def attach(self) -> None:
        self._explainer = Explainer(
            self.state.moment, self.state.runner, self.state.playback, self.state.workers
        )
        self._prices = AlgorithmPrices(self.state.workers, self)
        self._shadow = ShadowPrices(self.state.runner, self.state.workers, self)
        self._shadow_overlay: Overlay | None = None
        self._gain_overlay: Overlay | None = None
        self._panel = InvestPanel(self._shadow, self.state.runner)
        self.state.document.opened.connect(self._panel.forget_choices)
        dock = self.places.add_bottom_tab(_INVEST, self._panel)
        self._offer = UpgradeOffer(self.state, self.views.algorithm)
        self.places.add_under_details(self._offer)
        self._explainer.failed.connect(self.state.announce)
        self._prices.failed.connect(self._give_up_prices)
        self._shadow.changed.connect(self._take_shadow_prices)
        self._shadow.changed.connect(self._take_gains)
        self._shadow.ranked.connect(self._take_gains)
        self._panel.revealed.connect(self._reveal)
        self._panel.invested.connect(self._invest)
        dock.visibilityChanged.connect(self._follow_panel)
        for signal in (
            self._prices.changed,
            self.state.moment.moved,
            self.state.runner.changed,
            self.views.algorithm.changed,
        ):
            signal.connect(self._follow)
        for signal in (self.state.moment.selected, self.state.moment.explained):
            signal.connect(self._enable_upgrade)
        self.state.moment.selected.connect(self._show_request)
        self.state.closing.connect(self._explainer.stop)

    @override
    def set_theme(self, theme: Theme) -> None:
        self._panel.set_theme(theme)

    def _upgrade(self) -> None:
        self._offer.upgrade()

    def _can_upgrade(self) -> bool:
        return self._offer.can_upgrade()

    def _enable_upgrade(self) -> None:
        self.places.actions["apply_upgrade"].setEnabled(self._can_upgrade())

    def _invest(self, resource: int, amount: float) -> None:
        document = self.state.document
        resources = Resources.of(document.scenario)
        added = document.scenario.units.text(resources.dimension(resource), amount)
        document.edit("Add capacity", add_capacity(document.scenario, {resource: amount}))
        self.state.announce(f"Added {added} to {resources.title(resource)}.")

    def _reveal(self, ids: dict[str, str]) -> None:
        self.state.selection.reveal_resource(ids)
        self._lend_canvas(True)

    def _go_to_busiest(self) -> None:
        cursor, active = self.state.moment.busiest(self.state.runner.ready)
        self.state.playback.seek(cursor)
        self._colour_by("loads")
        self.state.moment.select(None)  # Its route would cover the loads.
        self.state.announce(f"The busiest moment has {counted(active, 'active request')}.")

    def _find_rejection(self, later: bool) -> None:
        if self.state.runner.ready:
            self._go_to_rejection(later)
        else:
            self.state.playback.after_run(partial(self._go_to_rejection, later))

    def _go_to_rejection(self, later: bool) -> None:
        moment = self.state.moment
        events = moment.rejections(self.state.runner.ready)
        here = moment.cursor - 1
        found = events[events > here] if later else events[events < here][::-1]
        if len(found) and moment.timeline is not None:
            moment.visit(moment.timeline.event(int(found[0])).index)
        else:
            self.state.announce(f"There is no {'later' if later else 'earlier'} rejection.")

    def _open_panel(self) -> None:
        self.places.go_to(_INVEST)
        self._lend_canvas(True)

    def _follow_panel(self, shows: bool) -> None:
        if shows != self._panel_shows:
            self._panel_shows = shows
            self._lend_canvas(shows)

    def _show_request(self) -> None:
        moment = self.state.moment
        has_run_on = moment.cursor > self._cursor_seen
        self._cursor_seen = moment.cursor
        if self._panel_colours and (has_run_on or moment.selection is not None):
            self._lend_canvas(False)

    def _lend_canvas(self, lent: bool) -> None:
        self._panel_colours = lent
        if lent and self.state.moment.selection is not None:
            self.state.moment.select(None)  # Its route would cover the prices.
        self._follow()
        self.places.actions.refresh()

    @property
    def _shown(self) -> Colouring:
        return "gains" if self._panel_colours else self._colouring

    def _is_coloured_by(self, colouring: Colouring) -> bool:
        return self._shown == colouring

    def _colour_by(self, colouring: Colouring) -> None:
        self._colouring = colouring
        self._lend_canvas(False)

    def _give_up_prices(self, failure: Failure) -> None:
        self._colour_by("loads")
        self.state.announce(f"{failure.activity} failed: {failure.message}")

    def _follow(self) -> None:
        if self._colouring == "prices" and self.state.runner.offline:
            self._colouring = "loads"
            self.places.actions.refresh()
        timeline = self.state.moment.timeline
        settings = settings_shown(self.state.runner)
        source = None
        if self._colouring == "prices" and timeline is not None and settings:
            source = (timeline, settings)
        self._prices.follow(source, self.state.moment.cursor)
        is_wanted = self._panel_shows or self._shown == "shadow_prices"
        self._shadow.follow(self.views.algorithm.objective, is_wanted, ranked=self._panel_shows)
        self._show_overlay()

    def _take_shadow_prices(self) -> None:
        relaxation = self._shadow.relaxation
        self._shadow_overlay = None
        if relaxation and relaxation.bound is not None:
            title = f"{_GAINS[self._shadow.objective]} by one more unit"
            if not relaxation.converged:
                title += " (LP cut short)"
            resources = Resources.of(self.state.runner.scenario)
            self._shadow_overlay = Overlay(title, resources, relaxation.shadow_prices)
        elif relaxation and self._colouring == "shadow_prices":
            self.state.announce("There are no shadow prices, as no plan serves every request.")
        self._show_overlay()

    def _take_gains(self) -> None:
        self._gain_overlay = None
        if self._shadow.gains:
            resources = Resources.of(self.state.runner.scenario)
            gains = np.zeros(len(resources))
            for each in self._shadow.gains:
                gains[each.resource] = each.gain
            self._gain_overlay = Overlay(f"{_GAINS[self._shadow.objective]} by one step", resources, gains)
        self._show_overlay()

    def _show_overlay(self) -> None:
        overlays = {
            "prices": self._prices.overlay,
            "shadow_prices": self._shadow_overlay,
            "gains": self._gain_overlay,
        }
        self.views.presenter.show_overlay(overlays.get(self._shown))
