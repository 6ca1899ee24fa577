"""Every change of load in a replay, kept so that any moment can be looked up at once."""

import numpy as np
from numpy.typing import NDArray

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.instances import with_whole_instances
from scfp_gui.engine.resources import Resources

_LEAST_EVENTS_PER_CHECKPOINT = 128


class LoadHistory:
    """A log of the changes of load, with a checkpoint of all loads every so many events.

    `congestion` is the highest utilisation after the last change. One thread may write while others ask
    about the events that have ended. Changes are the requests' own shares, and loads count whole instances.
    """

    def __init__(self, resources: Resources, requests: int, events: int) -> None:
        self.congestion = 0.0
        self._resources = resources
        self._event = 0
        self._load = np.zeros(len(resources))
        self._holders = np.zeros(len(resources), dtype=np.int32)
        # Wider apart on a large network, so that checkpoints take a bounded amount of memory an event.
        self._spacing = max(_LEAST_EVENTS_PER_CHECKPOINT, len(resources) // 32)
        self._peaks = np.zeros(len(resources))
        self._checkpoints = [self._checkpoint()]

        # The log has an entry for each resource of each footprint. Those before cursor c end at _log_end[c].
        self._log_resource = np.zeros(1024, dtype=np.int32)
        self._log_request = np.zeros(1024, dtype=np.int32)
        self._log_change: Floats = np.zeros(1024)
        self._log_load: Floats = np.zeros(1024)  # after the change
        self._log_length = 0
        self._log_end = np.zeros(events + 1, dtype=np.int64)

        # By request, the event in which it entered the network, and the one in which it left.
        self._never = events
        self._entered = np.full(requests, self._never)
        self._left = np.full(requests, self._never)

    def book(self, request: int, footprint: Footprint, sign: int) -> None:
        """Note that in the present event a request takes a footprint (1), or gives it back (−1)."""
        used = footprint.resources
        change = sign * footprint.amounts
        holders = self._holders[used] + sign
        self._holders[used] = holders
        load = np.where(holders > 0, self._load[used] + change, 0.0)
        self._load[used] = load
        whole = with_whole_instances(self._resources, self._load)
        if whole is not self._load:
            load = whole[used]
        if sign > 0:
            self._peaks[used] = np.maximum(self._peaks[used], load)
            self.congestion = self._resources.utilisation(whole, used).max(initial=self.congestion)
            self._entered[request] = min(self._entered.item(request), self._event)
            self._left[request] = self._never
        else:
            self.congestion = self._resources.utilisation(whole).max(initial=0.0)
            self._left[request] = self._event

        start = self._log_length
        end = start + len(used)
        if end > len(self._log_change):
            self._log_resource = np.resize(self._log_resource, 2 * end)
            self._log_request = np.resize(self._log_request, 2 * end)
            self._log_change = np.resize(self._log_change, 2 * end)
            self._log_load = np.resize(self._log_load, 2 * end)
        self._log_resource[start:end] = used
        self._log_request[start:end] = request
        self._log_change[start:end] = change
        self._log_load[start:end] = load
        self._log_length = end

    def end_event(self) -> None:
        """Close the present event, whether or not it changed anything."""
        self._event += 1
        self._log_end[self._event] = self._log_length
        if self._event % self._spacing == 0:
            self._checkpoints.append(self._checkpoint())

    def loads_at(self, cursor: int) -> Floats:
        """Return each resource's load after `cursor` events, from the checkpoint before it."""
        load, holders, _ = self._checkpoints[cursor // self._spacing]
        since = self._since_checkpoint(cursor)
        changed = self._log_resource[since].astype(np.intp)
        change = self._log_change[since]
        is_held = holders + np.bincount(changed, np.sign(change), len(load)) > 0
        total = load + np.bincount(changed, change, len(load))
        return with_whole_instances(self._resources, np.where(is_held, np.maximum(total, 0.0), 0.0))

    def peaks_at(self, cursor: int) -> Floats:
        """Return the highest load that each resource has had in the first `cursor` events."""
        peaks = self._checkpoints[cursor // self._spacing][2].copy()
        since = self._since_checkpoint(cursor)
        np.maximum.at(peaks, self._log_resource[since], self._log_load[since])
        return peaks

    def changes_of(self, resource: int, cursor: int) -> tuple[Ints, Floats]:
        """Return the cursors up to this one at which a resource's load changed, and its load from each on."""
        entries = np.flatnonzero(self._log_resource[: self._log_end[cursor]] == resource)
        return self._cursors_of(entries, cursor), np.maximum(self._log_load[entries], 0.0)

    def mean_loads(self, times: Floats) -> Floats:
        """Return each resource's mean load over the span of the first events, whose `times` are given."""
        cursor = len(times)
        if not cursor or times[-1] == times[0]:
            return self.loads_at(cursor)
        end = self._log_end[cursor]
        time_left = times[-1] - times[self._cursors_of(np.arange(end), cursor) - 1]
        totals = np.bincount(self._log_resource[:end], self._log_change[:end] * time_left, len(self._load))
        for node in {node for node, _ in self._resources.instance_keys}:
            resource = self._resources.nodes.start + node
            cursors, loads = self.changes_of(resource, cursor)
            totals[resource] = np.diff(loads, prepend=0.0) @ (times[-1] - times[cursors - 1])
        means: Floats = np.maximum(totals / (times[-1] - times[0]), 0.0)
        return means

    def is_active_at(self, cursor: int) -> Flags:
        """Return, by request, whether it is in the network after `cursor` events."""
        return (self._entered < cursor) & (cursor <= self._left)

    def shares_at(self, cursor: int, resource: int) -> dict[int, float]:
        """Return what each request holds of a resource after `cursor` events, in the scenario's order."""
        end = self._log_end[cursor]
        entries = np.flatnonzero(self._log_resource[:end] == resource)
        requests = self._log_request[entries].tolist()
        last_changes = dict(zip(requests, self._log_change[entries].tolist(), strict=True))
        return {request: change for request, change in sorted(last_changes.items()) if change > 0}

    def _checkpoint(self) -> tuple[Floats, NDArray[np.int32], Floats]:
        return self._load.copy(), self._holders.copy(), self._peaks.copy()

    def _since_checkpoint(self, cursor: int) -> slice:
        return slice(self._log_end[cursor - cursor % self._spacing], self._log_end[cursor])

    def _cursors_of(self, entries: Ints, cursor: int) -> Ints:
        return np.searchsorted(self._log_end[: cursor + 1], entries, side="right")
