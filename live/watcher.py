"""The live loop: frames in, events and the current state out."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import UTC, datetime
from typing import Protocol

from ..media import Arrival, Frame, LiveSource, Outage
from ..vision.reading import Reading
from .events import Event, EventKind
from .metrics import Metrics
from .state import Health, State
from .steady import SteadyAspect

_RECENT_EVENTS = 20  # about a screenful

Listener = Callable[[Event], object]


class Recognizing(Protocol):
    """The part of `wayside.vision.Recognizer` that watching needs."""

    def update(self, frame: Frame, /) -> list[Reading]: ...
    def in_view(self) -> list[Reading]: ...
    def finish(self) -> list[Reading]: ...


class Watcher:
    """Reads a live source in the thread that calls `run`. Other threads may read `state` at any time."""

    def __init__(self, recognizer: Recognizing, source: LiveSource) -> None:
        self._recognizer, self._source = recognizer, source
        self._state = State(source.name)
        self._steady = SteadyAspect()
        self._listeners: tuple[Listener, ...] = ()
        self.metrics = Metrics(lambda: self.state, lambda: source.dropped)

    @property
    def state(self) -> State:
        """What is showing now. It goes blank by itself if the loop stops."""
        return self._state.checked()

    def run(self, *listeners: Listener, on_frame: Callable[[Arrival], object] | None = None) -> None:
        """Give each event to each listener until a recording ends or `stop` is called.

        However it ends, every reading is first reported gone. `on_frame` is called when a frame's result is out.
        """
        self._listeners = listeners
        with self._source:
            try:
                for item in self._source:
                    if isinstance(item, Outage):
                        self._lose(item.reason)
                        continue
                    self._read(item)
                    self.metrics.count_frame(time.monotonic() - item.arrived)
                    if on_frame:
                        on_frame(item)
            finally:
                self._advance(self._state.blank(Health.OFFLINE))

    def stop(self) -> None:
        """Make `run` return. Any thread may call this."""
        self._source.stop()

    def _read(self, arrival: Arrival) -> None:
        self._recognizer.update(arrival.frame)
        in_view = tuple(replace(reading, source=self._source.name) for reading in self._recognizer.in_view())
        back = [self._event(EventKind.SOURCE_BACK)] if self._state.health is Health.LOST else []
        steady = self._steady.update(in_view, arrival.frame.time or 0.0)
        seen = replace(self._state, in_view=in_view, frame=arrival.frame, arrived=arrival.arrived, steady=steady)
        self._advance(replace(seen, health=Health.LIVE, reason=None), back)

    def _lose(self, reason: str) -> None:
        self._advance(self._state.blank(Health.LOST, reason), [self._event(EventKind.SOURCE_LOST, reason=reason)])
        self._steady = SteadyAspect()
        self._recognizer.finish()  # what was seen before the outage is no evidence after it

    def _advance(self, state: State, news: Iterable[Event] = ()) -> None:
        before = {reading.track: reading for reading in self._state.in_view}
        staying = {reading.track for reading in state.in_view}
        events = [*news]
        events += [self._event(EventKind.GONE, reading) for track, reading in before.items() if track not in staying]
        events += [
            self._event(EventKind.READING, reading)
            for reading in state.in_view
            if reading.track not in before or _meaning(reading) != _meaning(before[reading.track])
        ]
        # The state goes first, so that it is right even if a listener blocks or fails.
        self._state = replace(state, recent=(*reversed(events), *state.recent)[:_RECENT_EVENTS]) if events else state
        for event in events:
            self.metrics.count_event(event)
        for listener in self._listeners:
            for event in events:
                listener(event)

    def _event(self, kind: EventKind, reading: Reading | None = None, reason: str | None = None) -> Event:
        return Event(kind, datetime.now(UTC), self._source.name, reading, reason)


def _meaning(reading: Reading) -> tuple[object, ...]:
    """What a change must touch to be news. The box and the confidence change with every frame."""
    return reading.rule, reading.status, reading.governs, reading.qualifiers, reading.speeds, reading.flags
