"""Requests' arrivals and durations, in one unit for a whole workload."""

from collections.abc import Sequence
from datetime import datetime

from scfp_gui.formats.field_names import ARRIVAL_NAMES, DURATION_NAMES, END_NAMES
from scfp_gui.formats.notes import UnitNote, warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.questions import AmbiguousFileError, layout_choice
from scfp_gui.formats.raw_graph import RawDemand
from scfp_gui.formats.time_texts import has_year_last_with_slashes, is_date, read_date, read_span
from scfp_gui.formats.values import AttributeReader, is_missing, plain
from scfp_gui.model.amounts import as_number, read_amount
from scfp_gui.model.decimals import sum_as_written, to_digits
from scfp_gui.model.errors import InputError
from scfp_gui.model.unit_names import usual_spelling
from scfp_gui.model.units import DURATIONS
from scfp_gui.model.wording import counted, quoted

_FOR_EVER = ("inf", "+inf", "infinity", "forever", "never")


class Clock:
    """Reads the times of the `listed` demands, having first seen what units and dates they have."""

    def __init__(self, listed: Sequence[RawDemand], options: ImportOptions) -> None:
        texts = _worded_times(listed)
        dates = [text for text in texts if is_date(text)]
        self._day_first = _is_day_first(dates, options)
        moments = (read_date(text, self._day_first) for text in dates)
        self._origin = min(filter(None, moments), default=None)
        self._chosen = usual_spelling(options.time_unit or "")
        own = "s" if dates else next((span.unit for text in texts if (span := read_span(text))), "")
        self._unit = self._chosen if self._chosen in DURATIONS else own
        self._converted = False
        self._plain: set[str] = set()
        self._from_ends = 0
        self._at_odds = 0

    def take(self, item: AttributeReader) -> dict[str, float]:
        """Take a request's times, and return its `arrival` and `duration` if it has them."""
        arrival = self._take(item, ARRIVAL_NAMES, "arrival")
        duration = self._take(item, DURATION_NAMES, "duration")
        end = self._take(item, END_NAMES, "end time")
        if end is not None and duration is None:
            if arrival is None:
                raise InputError("it has an end time but no arrival")
            if end <= arrival:
                raise InputError("it does not end after it arrives")
            duration = sum_as_written(end, -arrival)
            self._from_ends += 1
        elif end is not None and arrival is not None and duration is not None:
            self._at_odds += abs(end - arrival - duration) > 1e-3 * duration
        times = {"arrival": arrival, "duration": duration}
        return {field: time for field, time in times.items() if time is not None}

    def notes(self) -> list[str]:
        """Say what the times are counted in, and from when."""
        notes: list[str] = []
        if self._converted:
            since = f", from {self._origin:%Y-%m-%d %H:%M:%S}" if self._origin else ""
            notes.append(UnitNote.of(f"Times are counted in {self._unit}{since}.", "time", self._unit))
            if self._plain and self._chosen != self._unit:
                fields = " and ".join(sorted(self._plain))
                advice = "If it is another, name it (--time-unit)."
                notes.append(
                    warning(f"Where the {fields} has no unit, it was taken in {self._unit}. {advice}")
                )
        if self._from_ends:
            notes.append(
                f"Duration of {counted(self._from_ends, 'request')} is the end time less the arrival."
            )
        if self._at_odds:
            fault = (
                f"The end time of {counted(self._at_odds, 'request')} is not the arrival plus the duration."
            )
            notes.append(warning(f"{fault} The duration was used; remove it to use the end time."))
        return notes

    def _take(self, item: AttributeReader, names: tuple[str, ...], field: str) -> float | None:
        name = item.find(*names)
        if name is None:
            return None
        value = item.rest.pop(name)
        text = str(value).strip()
        if is_missing(value) or (field != "arrival" and text.lower() in _FOR_EVER):
            return None
        if as_number(text) is None and (time := self._worded(text, field)) is not None:
            self._converted = True
            return time
        if as_number(text) is None and "," not in text:
            kinds = "a number, or a span such as 5 min" if field == "duration" else "a number or a date"
            raise InputError(f"{name} must be {kinds}, not {quoted(value)}")
        if self._origin and field != "duration":
            raise InputError(f"{name} {quoted(value)} is a plain number, where other times are dates")
        self._plain.add(field)
        return read_amount(name, value, {})[0]

    def _worded(self, text: str, field: str) -> float | None:
        moment = None if field == "duration" else read_date(text, self._day_first)
        if moment and self._origin:
            return self._in_unit((moment - self._origin).total_seconds(), "s")
        if self._origin and field != "duration":
            return None
        span = read_span(text)
        return self._in_unit(*span) if span else None

    def _in_unit(self, amount: float, unit: str) -> float:
        return (
            amount if unit == self._unit else to_digits(amount * DURATIONS[unit] / DURATIONS[self._unit], 15)
        )


def _worded_times(listed: Sequence[RawDemand]) -> list[str]:
    """List the times that are more than a number, with arrivals first."""
    keys = dict.fromkeys(key for raw in listed for key in raw.attributes)
    texts = []
    for name in (*ARRIVAL_NAMES, *END_NAMES, *DURATION_NAMES):
        for key in (key for key in keys if plain(key) == name):
            values = (raw.attributes.get(key) for raw in listed)
            texts += [
                value.strip() for value in values if isinstance(value, str) and as_number(value) is None
            ]
    return texts


def _is_day_first(dates: list[str], options: ImportOptions) -> bool:
    if chosen := options.words_of("demand_layout").get("dates"):
        return chosen == "day-first"
    unclear = [text for text in dates if has_year_last_with_slashes(text)]
    by_day = [read_date(text, day_first=True) for text in unclear]
    by_month = [read_date(text, day_first=False) for text in unclear]
    if by_day.count(None) != by_month.count(None):
        return by_day.count(None) < by_month.count(None)
    if _spacing(by_day) == _spacing(by_month):
        return True
    raise AmbiguousFileError(
        f"the date {quoted(unclear[0])} could have the day or the month first",
        [layout_choice(options, "demand_layout", [word]) for word in ("day-first", "month-first")],
    )


def _spacing(moments: list[datetime | None]) -> list[float]:
    # Only the time between requests matters, and within one day both orders agree on that.
    known = [moment for moment in moments if moment]
    return [(moment - known[0]).total_seconds() for moment in known]
