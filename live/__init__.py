"""Watches a live source: events as they happen, the current aspect, a web page, metrics, MQTT and a record."""

from .current import current_aspect
from .errors import LiveError
from .events import Event, EventKind
from .mqtt import MqttPublisher
from .record import RecordedWatch, is_record, read_record
from .recorder import Recorder
from .server import WebServer
from .state import Health, State
from .steady import Current, SteadyAspect
from .watcher import Watcher

__all__ = [
    "Current",
    "Event",
    "EventKind",
    "Health",
    "LiveError",
    "MqttPublisher",
    "RecordedWatch",
    "Recorder",
    "State",
    "SteadyAspect",
    "Watcher",
    "WebServer",
    "current_aspect",
    "is_record",
    "read_record",
]
