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
from .passed import note_passed
from .state import Health, State
from .steady import SteadyAspect
from .views import BestViews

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
        self._steady, self._views = SteadyAspect(), BestViews()
        self._listeners: tuple[Listener, ...] = ()
        self._on_settled: Callable[[Reading], object] | None = None
        self.metrics = Metrics(lambda: self.state, lambda: source.dropped)

    @property
    def state(self) -> State:
        """What is showing now. It goes blank by itself if the loop stops."""
        return self._state.checked()

    def run(
        self,
        *listeners: Listener,
        on_frame: Callable[[Arrival], object] | None = None,
        on_settled: Callable[[Reading], object] | None = None,
    ) -> None:
        """Give each event to each listener until a recording ends or `stop` is called.

        However it ends, every reading is first reported gone. `on_frame` is called when a frame's result is out.
        `on_settled` gets each final reading, as `Recognizer.read` would give it.
        """
        self._listeners, self._on_settled = listeners, on_settled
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
                try:
                    self._advance(self._state.blank(Health.OFFLINE))
                finally:
                    if on_settled:
                        self._settle(self._recognizer.finish())

    def stop(self) -> None:
        """Make `run` return. Any thread may call this."""
        self._source.stop()

    def _read(self, arrival: Arrival) -> None:
        settled = self._recognizer.update(arrival.frame)
        in_view = self._views.attach([*map(self._named, self._recognizer.in_view())], arrival.frame)
        back = [self._event(EventKind.SOURCE_BACK)] if self._state.health is Health.LOST else []
        steady = self._steady.update(in_view, arrival.frame.time or 0.0)
        seen = replace(self._state, in_view=in_view, frame=arrival.frame, arrived=arrival.arrived, steady=steady)
        self._advance(replace(seen, health=Health.LIVE, reason=None), back)
        self._settle(settled)

    def _lose(self, reason: str) -> None:
        self._advance(self._state.blank(Health.LOST, reason), [self._event(EventKind.SOURCE_LOST, reason=reason)])
        # What was seen before the outage is no evidence after it.
        self._steady, self._views = SteadyAspect(), BestViews()
        self._settle(self._recognizer.finish())

    def _settle(self, readings: Iterable[Reading]) -> None:
        for reading in map(self._named, readings):
            self._state = replace(self._state, passed=note_passed(self._state.passed, reading, settled=True))
            if self._on_settled:
                self._on_settled(reading)

    def _named(self, reading: Reading) -> Reading:
        return replace(reading, source=self._source.name)

    def _advance(self, state: State, news: Iterable[Event] = ()) -> None:
        before = {reading.track: reading for reading in self._state.in_view}
        staying = {reading.track for reading in state.in_view}
        events = [*news]
        for reading in (reading for track, reading in before.items() if track not in staying):
            events.append(self._event(EventKind.GONE, reading))
            state = replace(state, passed=note_passed(state.passed, reading, settled=False))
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
