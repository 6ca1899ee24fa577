"""Joins the explanations, the price overlays and the Where to invest panel to the window."""

from functools import partial
from typing import ClassVar, Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from scfp_gui.editing.upgrades import add_capacity
from scfp_gui.engine.resources import Resources
from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.canvas.overlay import Overlay
from scfp_gui.ui.explaining.explainer import Explainer, settings_shown
from scfp_gui.ui.explaining.invest import InvestPanel
from scfp_gui.ui.explaining.prices import AlgorithmPrices, ShadowPrices
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.inspector.tabs import Tabs
from scfp_gui.ui.labels import counted, hint_label, named, number
from scfp_gui.ui.panels.algorithm import AlgorithmPanel
from scfp_gui.ui.theme import Theme
from scfp_gui.ui.workers import Failure

Colouring = Literal["loads", "prices", "shadow_prices"]
_COLOURINGS: dict[Colouring, tuple[str, str]] = {
    "loads": ("Colour by load", "Ctrl+1"),
    "prices": ("Colour by the algorithm's prices", "Ctrl+2"),
    "shadow_prices": ("Colour by shadow prices", "Ctrl+3"),
}
_GAINS = {"profit": "Profit", "cost": "Cost saved", "congestion": "Congestion eased"}
_CAUTION = "A new run may decide earlier requests differently."


class Explaining(Feature):
    MENUS: ClassVar[dict[str, str]] = {
        "&View": "show_loads show_prices show_shadow_prices",
        "&Network": "where_to_invest",
        "&Run": "busiest_moment previous_rejection next_rejection apply_upgrade",
    }
    _colouring: Colouring = "loads"
    _panel_shows = False
    _panel_colours = False  # Where to invest borrows the canvas, until it goes or a request is shown.

    def declare_actions(self) -> list[ActionSpec]:
        runner, playback = self.window.runner, self.window.playback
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
            ActionSpec("where_to_invest", "Where to invest", self._open_panel, ("Alt+4",), "finance"),
        ]

    def attach(self) -> None:
        window = self.window
        algorithm, tabs = window.findChild(AlgorithmPanel), window.findChild(Tabs)
        assert algorithm is not None
        assert tabs is not None
        self._algorithm = algorithm
        self._explainer = Explainer(window.moment, window.runner, window.playback, window.workers)
        self._prices = AlgorithmPrices(window.workers, self)
        self._shadow = ShadowPrices(window.runner, window.workers, self)
        self._shadow_overlay: Overlay | None = None
        self._panel = InvestPanel(self._shadow, window.runner)
        window.document.opened.connect(self._panel.forget_choices)
        self._dock = window.add_dock("Where to invest", self._panel, Qt.DockWidgetArea.BottomDockWidgetArea)
        tabs.group(window.docks["Plots"], self._dock)
        window.drawer.add(self._dock)
        self._offer = self._add_offer()
        self._explainer.failed.connect(window.status.announce)
        self._prices.failed.connect(self._give_up_prices)
        self._shadow.changed.connect(self._take_shadow_prices)
        self._panel.revealed.connect(self._reveal)
        self._panel.invested.connect(self._invest)
        self._dock.visibilityChanged.connect(self._follow_panel)
        for signal in (self._prices.changed, window.moment.moved, window.runner.changed, algorithm.changed):
            signal.connect(self._follow)
        for signal in (window.moment.selected, window.moment.explained):
            signal.connect(self._show_offer)
        window.moment.selected.connect(self._show_request)
        window.closing.connect(self._explainer.stop)

    def set_theme(self, theme: Theme) -> None:
        self._panel.set_theme(theme)

    def _add_offer(self) -> QWidget:
        """The upgrade's button, under Details so that it needs no scrolling."""
        dock, page, offer = self.window.docks["Details"], QWidget(), QWidget()
        details = dock.widget()
        assert details is not None
        self._button = named(QPushButton(), "upgrade", "One edit, which Undo takes back")
        self._button.clicked.connect(self._upgrade)
        inside, column = QVBoxLayout(offer), QVBoxLayout(page)
        inside.setContentsMargins(4, 4, 6, 2)
        inside.setSpacing(2)
        inside.addWidget(self._button)
        inside.addWidget(hint_label(_CAUTION))
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        dock.setWidget(page)
        column.addWidget(details, stretch=1)
        column.addWidget(offer)
        details.show()
        offer.hide()
        return offer

    def _additions(self) -> dict[int, float]:
        found = self.window.moment.explanation
        return {blocker.resource: blocker.add for blocker in found.blockers} if found else {}

    def _can_upgrade(self) -> bool:
        return bool(self._additions())

    def _show_offer(self) -> None:
        additions = self._additions()
        self._button.setText(f"Add the missing capacity (+{number(sum(additions.values()))})")
        self._offer.setVisible(bool(additions))
        self.window.action_set["apply_upgrade"].setEnabled(bool(additions))

    def _upgrade(self) -> None:
        document, found = self.window.document, self.window.moment.explanation
        if found:
            document.edit(
                f"Make room for {found.request}", add_capacity(document.scenario, self._additions())
            )
            self.window.status.announce(f"Made room for {found.request}. {_CAUTION}")

    def _invest(self, resource: int, amount: float) -> None:
        document = self.window.document
        title = Resources(document.scenario.network).title(resource)
        document.edit("Add capacity", add_capacity(document.scenario, {resource: amount}))
        self.window.status.announce(f"Added {number(amount)} to {title}.")

    def _reveal(self, ids: dict[str, str]) -> None:
        nodes, links = ([], [ids["link"]]) if "link" in ids else ([ids["node"]], [])
        self.window.selection.select(nodes, links, reveal=True)
        self._lend_canvas(True)

    def _go_to_busiest(self) -> None:
        window = self.window
        cursor, active = window.moment.busiest(window.runner.ready)
        window.playback.seek(cursor)
        self._colour_by("loads")
        window.moment.select(None)  # Its route would cover the loads.
        window.status.announce(f"The busiest moment has {counted(active, 'active request')}.")

    def _find_rejection(self, later: bool) -> None:
        if self.window.runner.ready:
            self._go_to_rejection(later)
        else:
            self.window.playback.after_run(partial(self._go_to_rejection, later))

    def _go_to_rejection(self, later: bool) -> None:
        moment = self.window.moment
        events, here = moment.rejections(self.window.runner.ready), moment.cursor - 1
        found = events[events > here] if later else events[events < here][::-1]
        if len(found) and moment.timeline is not None:
            moment.visit(moment.timeline.event(int(found[0])).index)
        else:
            self.window.status.announce(f"There is no {'later' if later else 'earlier'} rejection.")

    def _open_panel(self) -> None:
        self._dock.show()
        self._dock.raise_()
        self._panel.setFocus()
        self._lend_canvas(True)

    def _follow_panel(self, shows: bool) -> None:
        if shows != self._panel_shows:
            self._panel_shows = shows
            self._lend_canvas(shows)

    def _show_request(self) -> None:
        if self._panel_colours and self.window.moment.selection is not None:
            self._lend_canvas(False)

    def _lend_canvas(self, lent: bool) -> None:
        self._panel_colours = lent
        if lent and self.window.moment.selection is not None:
            self.window.moment.select(None)  # Its route would cover the prices.
        self._follow()
        self.window.action_set.refresh()

    @property
    def _shown(self) -> Colouring:
        return "shadow_prices" if self._panel_colours else self._colouring

    def _is_coloured_by(self, colouring: Colouring) -> bool:
        return self._shown == colouring

    def _colour_by(self, colouring: Colouring) -> None:
        self._colouring = colouring
        self._lend_canvas(False)

    def _give_up_prices(self, failure: Failure) -> None:
        self._colour_by("loads")
        self.window.status.announce(f"{failure.activity} failed: {failure.message}")

    def _follow(self) -> None:
        window = self.window
        if self._colouring == "prices" and window.runner.offline:
            self._colouring = "loads"
            window.action_set.refresh()
        timeline, settings = window.moment.timeline, settings_shown(window.runner)
        source = (
            (timeline, settings)
            if self._colouring == "prices" and timeline is not None and settings
            else None
        )
        self._prices.follow(source, window.moment.cursor)
        self._shadow.follow(self._algorithm.objective, self._panel_shows or self._shown == "shadow_prices")
        self._show_overlay()

    def _take_shadow_prices(self) -> None:
        relaxation, self._shadow_overlay = self._shadow.relaxation, None
        if relaxation and relaxation.bound is not None:
            title = f"{_GAINS[self._shadow.objective]} by one more unit"
            if not relaxation.converged:
                title += " (LP cut short)"
            resources = Resources(self.window.runner.scenario.network)
            self._shadow_overlay = Overlay(title, resources, relaxation.shadow_prices)
        elif relaxation and self._colouring == "shadow_prices":
            self.window.status.announce("There are no shadow prices, as no plan serves every request.")
        self._show_overlay()

    def _show_overlay(self) -> None:
        overlays = {"prices": self._prices.overlay, "shadow_prices": self._shadow_overlay}
        self.window.presenter.show_overlay(overlays.get(self._shown))
