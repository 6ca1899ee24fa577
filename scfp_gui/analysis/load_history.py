"""Every change of load in a replay, kept so that any moment can be looked up at once."""

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.resources import Resources

_LEAST_EVENTS_PER_CHECKPOINT = 128


class LoadHistory:
    """A log of the changes of load, with a checkpoint of all loads every so many events.

    `congestion` is the highest utilisation after the last change. One thread may write while others ask
    about the events that have ended.
    """

    def __init__(self, resources: Resources, requests: int, events: int) -> None:
        self.congestion = 0.0
        self._resources = resources
        self._event = 0
        self._load = np.zeros(len(resources))
        self._holders = np.zeros(len(resources), dtype=np.int32)
        # Wider apart on a large network, so that checkpoints take a bounded amount of memory an event.
        self._spacing = max(_LEAST_EVENTS_PER_CHECKPOINT, len(resources) // 32)
        self._checkpoints = [(self._load.copy(), self._holders.copy())]

        # The log has an entry for each resource of each footprint. Those before cursor c end at _log_end[c].
        self._log_resource = np.zeros(1024, dtype=np.int32)
        self._log_request = np.zeros(1024, dtype=np.int32)
        self._log_change: Floats = np.zeros(1024)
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
        self._load[used] = np.where(holders > 0, self._load[used] + change, 0.0)
        if sign > 0:
            self.congestion = self._resources.utilisation(self._load, used).max(initial=self.congestion)
            self._entered[request] = min(self._entered.item(request), self._event)
            self._left[request] = self._never
        else:
            self.congestion = self._resources.utilisation(self._load).max(initial=0.0)
            self._left[request] = self._event

        start = self._log_length
        end = start + len(used)
        if end > len(self._log_change):
            self._log_resource = np.resize(self._log_resource, 2 * end)
            self._log_request = np.resize(self._log_request, 2 * end)
            self._log_change = np.resize(self._log_change, 2 * end)
        self._log_resource[start:end] = used
        self._log_request[start:end] = request
        self._log_change[start:end] = change
        self._log_length = end

    def end_event(self) -> None:
        """Close the present event, whether or not it changed anything."""
        self._event += 1
        self._log_end[self._event] = self._log_length
        if self._event % self._spacing == 0:
            self._checkpoints.append((self._load.copy(), self._holders.copy()))

    def loads_at(self, cursor: int) -> Floats:
        """Return each resource's load after `cursor` events, from the checkpoint before it."""
        checkpoint = cursor // self._spacing
        load, holders = self._checkpoints[checkpoint]
        since = slice(self._log_end[checkpoint * self._spacing], self._log_end[cursor])
        changed = self._log_resource[since].astype(np.intp)
        change = self._log_change[since]
        is_held = holders + np.bincount(changed, np.sign(change), len(load)) > 0
        total = load + np.bincount(changed, change, len(load))
        return np.where(is_held, np.maximum(total, 0.0), 0.0)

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
