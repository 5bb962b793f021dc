import json
import signal
from contextlib import contextmanager

import pytest
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion
from wayside.live import LiveError, MqttPublisher, mqtt

from .parts import Broker, Command, Watching, wait_for

pytestmark = pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")


@contextmanager
def subscribed(broker, topic):
    messages, ready = [], []
    client = Client(CallbackAPIVersion.VERSION2)
    client.on_message = lambda _client, _data, message: messages.append(
        json.loads(message.payload) | {"retained": bool(message.retain)}
    )
    client.on_subscribe = lambda *_: ready.append(True)
    client.connect("127.0.0.1", broker.port)
    client.subscribe(topic, qos=1)
    client.loop_start()
    try:
        wait_for(lambda: ready)
        yield messages
    finally:
        client.disconnect()
        client.loop_stop()


def expect_retained(broker, topic, health, name):
    """Wait for this state, then see that a latecomer is given it too."""
    with subscribed(broker, topic) as states:
        wait_for(lambda: states and states[-1]["health"] == health)
    with subscribed(broker, topic) as states:
        state = wait_for(lambda: states)[0]
    assert (state["retained"], state["health"], state["current"] and state["current"]["name"]) == (True, health, name)


def test_events_and_the_state_are_published_and_an_orderly_end_clears_it(broker, long_clear):
    watching = Watching(long_clear)
    with subscribed(broker.start(), "yard/cab 1/events") as events:
        with MqttPublisher(watching.watcher, f"{broker.url}/yard/cab%201") as publisher:
            watching.listeners.append(publisher)
            with watching:
                expect_retained(broker, "yard/cab 1/current", "live", "Clear")
        wait_for(lambda: len(events) == 2)
    assert events == [event.to_json() | {"retained": False} for event in watching.events]
    expect_retained(broker, "yard/cab 1/current", "offline", None)


def test_a_broker_that_is_down_killed_or_frozen_never_stops_the_reading(broker, long_clear):
    watching, warnings = Watching(long_clear), []
    publisher = MqttPublisher(watching.watcher, broker.url, warn=warnings.append)
    watching.listeners.append(publisher)
    with publisher, watching:
        for outages, (fail, mend) in enumerate(
            [(lambda: None, broker.start), (broker.kill, broker.start), (broker.freeze, broker.thaw)]
        ):
            fail()
            wait_for(lambda count=2 * outages + 1: len(warnings) >= count)
            assert "The reading goes on" in warnings[-1]
            watching.wait_for_frames(2)
            mend()
            wait_for(lambda: "connected to the broker" in warnings[-1])
            expect_retained(broker, "wayside/current", "live", "Clear")


def test_the_last_will_clears_the_state_of_a_frozen_or_killed_process(broker, long_clear):
    with Command(long_clear, "--mqtt", broker.start().url) as command:
        expect_retained(broker, "wayside/current", "live", "Clear")
        command.process.send_signal(signal.SIGSTOP)
        expect_retained(broker, "wayside/current", "offline", None)
        command.process.send_signal(signal.SIGCONT)
        expect_retained(broker, "wayside/current", "live", "Clear")
        command.process.kill()
        expect_retained(broker, "wayside/current", "offline", None)


def test_a_refused_login_is_reported_without_the_password(tmp_path, long_clear):
    warnings = []
    with Broker(tmp_path, anonymous=False) as broker:
        url = broker.start().url.replace("//", "//cab:hunter2@")
        with MqttPublisher(Watching(long_clear).watcher, url, warn=warnings.append):
            (warning,) = wait_for(lambda: warnings)
    assert "refuses the connection (Not authorized)" in warning
    assert "hunter2" not in warning


def test_an_address_gives_its_parts():
    assert mqtt.Broker.parse("mqtts://cab:a%40b@[::1]/yard/") == mqtt.Broker("::1", 8883, "yard", True, "cab", "a@b")


@pytest.mark.parametrize(
    "url",
    [
        "localhost",
        "http://a",
        "mqtt://",
        "mqtt://a:x",
        "mqtt://a/#",
        "mqtt://a..b",
        "mqtt://u:1/hunter2@a",
        "u:hunter2@a",
    ],
)
def test_a_wrong_address_is_refused_without_its_password(url):
    with pytest.raises(LiveError, match="not an MQTT address") as caught:
        mqtt.Broker.parse(url)
    assert "hunter2" not in str(caught.value)
