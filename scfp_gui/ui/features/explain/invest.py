"""The panel that ranks links and nodes by what a step of capacity would gain."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QPushButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)
from typing_extensions import override

from scfp_gui.algorithms.lp.relaxation import FINAL_GAP, gap_words
from scfp_gui.analysis.share import standing
from scfp_gui.analysis.step_gains import StepGain
from scfp_gui.engine.resources import Resources
from scfp_gui.model import InputError, Objective
from scfp_gui.model.amounts import brief_text, figure_text
from scfp_gui.model.units import Measured
from scfp_gui.model.wording import counted, percent
from scfp_gui.ui.features.explain.prices import ShadowPrices
from scfp_gui.ui.state.kept_runs import Problem
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.views.canvas.painting import draw_plate, translucent
from scfp_gui.ui.views.details.causes import resource_name
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import LIGHT, Theme

_GAINS = {"profit": "It earns", "cost": "It saves", "congestion": "It eases"}
_DATA = Qt.ItemDataRole.UserRole
_NAME, _CAPACITY, _STEP, _GAIN, _PRICE, _FOR_MONEY = range(6)
_UNCHANGED = 1e-7  # of a bound: the LP is solved no more finely
_MOST_LISTED = 500
_CAVEAT = (
    "Each gain is that of the LP, which knows every request and may split one, with that step alone.\n"
    "Where several resources limit together, none gains alone."
)


class InvestPanel(QWidget):
    """Ranks resources by what a step gains in the LP.

    `revealed` has the ids of a resource, and `invested` a resource and the capacity to add to it.
    """

    revealed = Signal(object)
    invested = Signal(int, float)

    def __init__(self, prices: ShadowPrices, runner: Runner) -> None:
        super().__init__()
        self._prices = prices
        self._runner = runner
        self._chosen: int | None = None
        self._amount_is_typed = False
        self._dimensions: dict[int, Measured] = {}
        # The problem that the last addition made, and the objective and bound before it.
        self._added: tuple[Problem, Objective, float] | None = None
        self._list = named(QTreeWidget(), "investments", _CAVEAT)
        self._list.setRootIsDecorated(False)
        self._list.setUniformRowHeights(True)
        self._list.setColumnCount(6)
        self._list.setMinimumHeight(60)
        self._bars = _Bars(self._list)
        self._list.setItemDelegateForColumn(_GAIN, self._bars)
        header = self._list.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        self._note = named(hint_label(), "investment_note", _CAVEAT)
        self._note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._amount = named(QLineEdit("1"), "investment_amount", "The capacity to add")
        self._amount.setFixedWidth(90)
        self._add = named(QPushButton("Add capacity"), "invest", "Add this much to the chosen row")
        self._finish = named(QPushButton(), "finish_shadow_prices")
        side = QWidget()
        side.setFixedWidth(220)
        controls = QHBoxLayout()
        column = QVBoxLayout(side)
        row = QHBoxLayout(self)
        controls.addWidget(self._amount)
        controls.addWidget(self._add)
        column.setContentsMargins(2, 0, 0, 0)
        column.addWidget(self._note, stretch=1)
        column.addWidget(self._finish)
        column.addLayout(controls)
        row.setContentsMargins(4, 4, 4, 4)
        row.addWidget(self._list)
        row.addWidget(side)
        self.setFocusProxy(self._list)
        self._list.currentItemChanged.connect(self._choose)
        self._list.itemClicked.connect(self._choose)
        self._amount.textEdited.connect(self._keep_amount)
        self._add.clicked.connect(self._invest)
        self._finish.clicked.connect(self._stop_or_finish)
        prices.changed.connect(self._refresh)
        prices.ranked.connect(self._refresh)
        prices.progressed.connect(self._show_progress)
        runner.relabelled.connect(self._refresh)
        self._refresh()

    def set_theme(self, theme: Theme) -> None:
        """Paint the bars in the theme's colours."""
        self._bars.theme = theme

    def forget_choices(self) -> None:
        """Forget the chosen row and amount: another scenario has other resources, and perhaps units."""
        self._chosen = None
        self._amount_is_typed = False
        self._suggest_amount()

    def _refresh(self) -> None:
        prices = self._prices
        relaxation = self._prices.relaxation
        ranked = prices.gains
        self._list.blockSignals(True)
        self._list.clear()
        titles = "Link, node or pool", "Capacity", "Step", _GAINS[prices.objective], "Price", "Gain ÷ price"
        self._list.setHeaderLabels(titles)
        for column in (_PRICE, _FOR_MONEY):
            self._list.setColumnHidden(column, all(each.price is None for each in ranked))
        if ranked:
            self._fill(ranked[:_MOST_LISTED])
        self._list.blockSignals(False)
        self._suggest_amount()
        self._note.setText(self._describe(len(ranked)))
        self._add.setEnabled(bool(ranked))
        self._amount.setEnabled(bool(ranked))
        is_busy = prices.working or prices.trying
        self._finish.setText("Stop" if is_busy else "Solve to the end")
        unfinished = relaxation is not None and relaxation.bound is not None and not relaxation.converged
        self._finish.setVisible(is_busy or unfinished or not all(each.is_tried for each in ranked))

    def _show_progress(self) -> None:
        self._note.setText(self._describe_wait())

    def _describe_wait(self) -> str:
        progress = self._prices.progress
        figures = standing(progress) if progress else ""
        return f"Solving the LP: {figures}…" if figures else "Solving the LP…"

    def _fill(self, ranked: list[StepGain]) -> None:
        resources = Resources.of(self._runner.scenario)
        units = self._runner.scenario.units
        self._bars.text_width = max(self.fontMetrics().horizontalAdvance(_gain_text(each)) for each in ranked)
        highest = max(each.gain for each in ranked) or 1.0
        for each in ranked:
            dimension = resources.dimension(each.resource)
            texts = [
                resource_name(resources, each.resource),
                units.text(dimension, resources.capacity[each.resource]),
                f"+{units.text(dimension, each.step)}",
                _gain_text(each),
            ]
            if each.price is not None and each.gain_for_money is not None:
                texts += [
                    units.text("cost", each.price),
                    brief_text(each.gain_for_money) if each.price else "free",
                ]
            item = QTreeWidgetItem(self._list, texts)
            item.setData(_NAME, _DATA, each.resource)
            item.setData(_STEP, _DATA, each.step)
            self._dimensions[each.resource] = dimension
            item.setData(_GAIN, _DATA, each.gain / highest)
            for column in range(_CAPACITY, len(texts)):
                item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            if each.resource in (ranked[0].resource, self._chosen):
                self._list.setCurrentItem(item)

    def _describe(self, worthwhile: int) -> str:
        prices = self._prices
        relaxation = self._prices.relaxation
        if not self._runner.scenario.requests:
            return "Add requests to see where more capacity would pay."
        if relaxation is None or prices.working:
            return prices.failure or self._describe_wait()
        if relaxation.bound is None:
            return "No plan serves every request. Choose the profit objective to see what is in the way."
        if not relaxation.converged:
            rough = "The LP was cut short, so these prices are rough."
            within = gap_words(relaxation.gap)
            return f"{rough} Its bound is {within}." if within else rough
        bound = f"The LP bound on {prices.objective} is {figure_text(relaxation.bound)}."
        bound += self._describe_addition(relaxation.bound, relaxation.gap or 0.0)
        if untried := sum(not each.is_tried for each in prices.gains):
            return f"{bound} {counted(untried, 'step')} {'to try…' if prices.trying else 'not tried.'}"
        if not worthwhile and prices.objective == "profit" and not relaxation.bound:
            return f"{bound} See Problems, or run and click a rejected request, for what is in the way."
        if not worthwhile and prices.trying:
            return bound
        if not worthwhile:
            why = "The LP knows every request in advance, so a run may still lack room."
            return f"{bound} One step more would not improve it. {why}"
        note = f"{bound} Each gain is for that step alone."
        if worthwhile > _MOST_LISTED:
            note += f" These are the best {_MOST_LISTED} of {worthwhile:,}."
        return note

    def _describe_addition(self, bound: float, gap: float) -> str:
        if self._added is None:
            return ""
        problem, objective, earlier_bound = self._added
        if (problem, objective) != (self._runner.problem, self._prices.objective):
            return ""
        change = bound - earlier_bound
        if gap > _UNCHANGED and abs(change) <= FINAL_GAP * bound:
            return f" The addition changed it by less than the LP's precision, {percent(FINAL_GAP, 1)}."
        if abs(change) <= _UNCHANGED * bound:
            return " The addition did not change it."
        return f" The addition {'raised' if change > 0 else 'lowered'} it by {figure_text(abs(change))}."

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item is not None:
            self._chosen = item.data(_NAME, _DATA)
            self._suggest_amount()
            self.revealed.emit(Resources.of(self._runner.scenario).identify(item.data(_NAME, _DATA)))

    def _invest(self) -> None:
        if item := self._list.currentItem():
            self._chosen = item.data(_NAME, _DATA)
            before = self._prices.relaxation
            try:
                amount = self._typed_amount(item)
            except InputError as error:
                self._note.setText(f"Nothing was added: {error}.")
                return
            self.invested.emit(self._chosen, amount)
            if before and before.converged and before.bound is not None:
                self._added = self._runner.problem, self._prices.objective, before.bound

    def _suggest_amount(self) -> None:
        """Offer the row's step, unless the user gave an amount."""
        if (item := self._list.currentItem()) and not self._amount_is_typed:
            units = self._runner.scenario.units
            self._amount.setText(units.exact_text(self._dimension_of(item), item.data(_STEP, _DATA)))

    def _dimension_of(self, item: QTreeWidgetItem) -> Measured:
        return self._dimensions[item.data(_NAME, _DATA)]

    def _typed_amount(self, item: QTreeWidgetItem) -> float:
        amount = self._runner.scenario.units.read(self._dimension_of(item), self._amount.text())
        if amount <= 0:
            raise InputError("the amount must be above zero")
        return amount

    def _keep_amount(self) -> None:
        self._amount_is_typed = True

    def _stop_or_finish(self) -> None:
        if self._prices.working or self._prices.trying:
            self._prices.stop()
        else:
            self._prices.solve()


def _gain_text(each: StepGain) -> str:
    if each.is_tried:
        return brief_text(each.gain)
    return f"about {brief_text(each.gain)}" if each.gain else "not tried"


class _Bars(QStyledItemDelegate):
    theme = LIGHT
    text_width = 0  # of the widest gain, so that all bars have one scale

    @override
    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().paint(painter, option, index)
        box = QRectF(option.rect).adjusted(4, 4, -self.text_width - 8, -4)
        box.setWidth(max(2.0, box.width() * index.data(_DATA)))
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        draw_plate(painter, box.adjusted(-1, -1, 1, 1), translucent(self.theme.surface, 0.9), 3)
        draw_plate(painter, box, self.theme.accepted, 2)
        painter.restore()
