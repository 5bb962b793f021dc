"""Publishes events and the current state to an MQTT broker, from threads of its own."""

import json
import logging
import re
import secrets
import ssl
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Self
from urllib.parse import unquote, urlsplit

from paho.mqtt.client import Client, ConnectFlags
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from ..media import Trust, redact
from ..media.errors import describe
from ..media.trust import describe_tls_fault
from .errors import LiveError
from .events import Event
from .home_assistant import discovery_messages
from .state import Health, State
from .watcher import Watcher

_PORTS = {"mqtt": 1883, "mqtts": 8883}
# Seconds. A broker sends the last will after one and a half of these without a word from us.
_KEEPALIVE = 2
_HEARTBEAT = 1.0  # seconds between repeats of the state, each of which renews its `valid_until`
_LONGEST_RETRY = 5
_BACKLOG = 1000  # events kept for a broker that is down; the oldest go first
_POLL = 0.02  # seconds between looks at the state, which can expire with no event to announce it
_GOODBYE_WAIT = 1.0


@dataclass(frozen=True)
class Broker:
    host: str
    port: int
    topic: str
    tls: bool
    user: str | None = field(repr=False)
    password: str | None = field(repr=False)

    @classmethod
    def parse(cls, url: str) -> "Broker":
        with suppress(ValueError):
            parts = urlsplit(url)
            topic = unquote(parts.path).strip("/") or "wayside"
            # An @ after the host means a password that was not escaped, and that must not become the topic.
            stray = re.search(r"[+#@\0]", topic) or re.search(r"[?#]", url)
            if parts.scheme in _PORTS and parts.hostname and not stray:
                parts.hostname.encode("idna")  # raises now what connecting would raise in another thread
                user, password = (text and unquote(text) for text in (parts.username, parts.password))
                port = parts.port or _PORTS[parts.scheme]
                return cls(parts.hostname, port, topic, parts.scheme == "mqtts", user, password)
        raise LiveError(
            f"{redact(url)}: not an MQTT address. Write mqtt://[USER:PASSWORD@]HOST[:PORT][/TOPIC], or mqtts:// for "
            "TLS, with no wildcard in the topic and with punctuation in the password percent-encoded."
        )


class MqttPublisher:
    """A context manager, and a listener for `Watcher.run` that never waits for the network.

    `trust` says which certificates to accept for mqtts. With a `discovery_prefix`, which is "homeassistant" unless it
    has been changed there, Home Assistant finds the watch by itself.
    """

    def __init__(
        self,
        watcher: Watcher,
        url: str,
        *,
        warn: Callable[[str], object] | None = None,
        trust: Trust | None = None,
        discovery_prefix: str | None = None,
    ) -> None:
        self._watcher, self._broker, self._trust = watcher, Broker.parse(url), trust or Trust()
        if discovery_prefix and re.search(r"[+#\0]", discovery_prefix):
            raise LiveError(f"{discovery_prefix}: a discovery prefix is a topic with no wildcard.")
        self._discovery = (
            discovery_messages(discovery_prefix.strip("/"), self._broker.topic) if discovery_prefix else {}
        )
        self._name, self._warn = redact(url), warn or logging.getLogger("wayside").warning
        self._events: deque[Event] = deque(maxlen=_BACKLOG)
        self._closing = threading.Event()
        self._trouble: str | None = None
        self._thread = threading.Thread(target=self._run, name="wayside-mqtt", daemon=True)
        offline = State(watcher.state.source, Health.OFFLINE).to_json() | {"utc": None}
        self._offline = json.dumps(offline)
        self._client = self._make_client()

    def _make_client(self) -> Client:
        broker = self._broker
        # With one id for all our connections, the will of an old one cannot land on top of a newer state.
        client = Client(CallbackAPIVersion.VERSION2, client_id=f"wayside{secrets.token_hex(6)}")
        if broker.user is not None:
            client.username_pw_set(broker.user, broker.password)
        if broker.tls:
            client.tls_set_context(self._trust.context(broker.host))
        client.will_set(f"{broker.topic}/current", self._offline, qos=1, retain=True)
        client.reconnect_delay_set(1, _LONGEST_RETRY)
        client.on_connect = self._on_connect
        client.on_connect_fail = self._on_connect_fail
        client.on_disconnect = lambda *_: self._complain("the connection to the broker was lost")
        return client

    def __enter__(self) -> Self:
        self._client.connect_async(self._broker.host, self._broker.port, _KEEPALIVE)
        self._client.loop_start()
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        self._thread.join(_GOODBYE_WAIT)

    def __call__(self, event: Event) -> None:
        self._events.append(event)

    def _on_connect(self, client: Client, _data: Any, _flags: ConnectFlags, reason: ReasonCode, _more: Any) -> None:
        if reason.is_failure:
            self._complain(f"the broker refuses the connection ({reason})", lasting=True)
            return
        for (
            topic,
            payload,
        ) in self._discovery.items():  # each time, since a broker that has restarted may have lost them
            client.publish(topic, payload, qos=1, retain=True)
        if self._trouble:
            self._trouble = None
            self._warn(f"{self._name}: connected to the broker.")

    def _on_connect_fail(self, *_: object) -> None:
        error = sys.exception()  # paho gives no cause, but calls this while it handles the error
        if isinstance(error, ssl.SSLError):
            self._complain(describe_tls_fault(error, self._broker.host), lasting=True)
        else:
            self._complain("the broker cannot be reached" + (f" ({describe(error)})" if error else ""))

    def _complain(self, trouble: str, lasting: bool = False) -> None:
        """Once an outage, and again for a cause that waiting will not mend."""
        if (not self._trouble or (lasting and trouble != self._trouble)) and not self._closing.is_set():
            self._trouble = trouble
            self._warn(f"{self._name}: {trouble}. The reading goes on, and the broker is tried again.")

    def _run(self) -> None:
        topic = f"{self._broker.topic}/current"
        published, due = None, 0.0
        while not self._closing.wait(_POLL):
            if not self._client.is_connected():
                published = None
                continue
            state = self._watcher.state
            current = state.current
            gist = (state.health, state.making_out, current and (current.track, current.rule, current.status))
            if gist != published or self._events or time.monotonic() >= due:
                # At most once: a state sent again after a reconnection would be a stale one.
                self._client.publish(topic, json.dumps(state.to_json()), qos=0, retain=True)
                published, due = gist, time.monotonic() + _HEARTBEAT
            self._send_events()
        if self._client.is_connected():
            self._send_events()
            # A clean goodbye cancels the will, so say it only once the broker holds the same message.
            with suppress(RuntimeError, ValueError):
                cleared = self._client.publish(topic, self._offline, qos=1, retain=True)
                cleared.wait_for_publish(_GOODBYE_WAIT)
                if cleared.is_published():
                    self._client.disconnect()
        self._client.loop_stop()

    def _send_events(self) -> None:
        """Only while connected, since the client's own queue has no bound."""
        while self._events:
            self._client.publish(f"{self._broker.topic}/events", json.dumps(self._events.popleft().to_json()), qos=1)
