"""The live loop's figures, for Prometheus."""

from collections.abc import Callable, Iterator

from prometheus_client import CollectorRegistry, Counter, Histogram, ProcessCollector, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from .events import Event, EventKind
from .state import Health, State

_LATENCY_BUCKETS = (0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 1, 2.5)  # seconds; the aim is 0.1


class Metrics(Collector):
    def __init__(self, state: Callable[[], State], dropped: Callable[[], int]) -> None:
        self._state, self._dropped = state, dropped
        self._registry = registry = CollectorRegistry()
        self._frames = Counter("wayside_frames", "Frames read.", registry=registry)
        self._events = Counter("wayside_events", "Events reported.", ["event"], registry=registry)
        self._latency = Histogram(
            "wayside_latency_seconds",
            "From a frame's arrival to its result.",
            buckets=_LATENCY_BUCKETS,
            registry=registry,
        )
        for kind in EventKind:
            self._events.labels(kind)  # from zero, so that the first outage shows as a rise
        ProcessCollector(registry=registry)
        registry.register(self)

    def count_frame(self, latency: float) -> None:
        self._frames.inc()
        self._latency.observe(latency)

    def count_event(self, event: Event) -> None:
        self._events.labels(event.kind).inc()

    def collect(self) -> Iterator[Metric]:
        """These are worked out at each scrape, so that a stalled loop cannot leave an old aspect standing."""
        state = self._state()
        yield CounterMetricFamily("wayside_frames_dropped", "Frames passed over to stay current.", self._dropped())
        yield GaugeMetricFamily("wayside_source_up", "1 while frames are being read.", state.health is Health.LIVE)
        yield GaugeMetricFamily("wayside_in_view", "Signals, signs and cab displays in view.", len(state.in_view))
        aspect = GaugeMetricFamily(
            "wayside_current_aspect", "1 for the current aspect.", labels=["rule", "name", "status"]
        )
        if current := state.current:
            rule = current.rule
            aspect.add_metric([rule.number if rule else "", rule.name if rule else "", str(current.status)], 1)
        yield aspect

    def render(self) -> bytes:
        """Prometheus's text format."""
        return generate_latest(self._registry)
