import json
import re
import signal
from contextlib import contextmanager

import jinja2
import pytest
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion
from wayside.live import Current, Health, LiveError, MqttPublisher, State, mqtt
from wayside.live.home_assistant import discovery_messages
from wayside.media import Trust

from ..media.servers import Authority
from .parts import Broker, Command, Watching, wait_for
from .scripted import CLEAR, STOP, reading

pytestmark = pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")


@contextmanager
def subscribed(broker, topic, ca_file=None):
    messages, ready = [], []
    client = Client(CallbackAPIVersion.VERSION2)
    client.on_message = lambda _client, _data, message: messages.append(
        json.loads(message.payload) | {"retained": bool(message.retain)}
    )
    client.on_subscribe = lambda *_: ready.append(True)
    if ca_file:
        client.tls_set(ca_file)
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


def test_an_untrusted_certificate_is_given_as_the_cause_even_after_the_broker_was_down(tmp_path, long_clear):
    warnings = []
    with (
        Broker(tmp_path, certificate=Authority(tmp_path).issue()) as broker,
        MqttPublisher(Watching(long_clear).watcher, broker.url, warn=warnings.append),
    ):
        assert "cannot be reached (connection refused)" in wait_for(lambda: warnings)[0]
        broker.start()
        assert "its certificate is not trusted (unable to get local issuer" in wait_for(lambda: warnings[1:])[0]


def test_a_broker_is_left_unchecked_by_name(tmp_path, long_clear):
    authority, trust = Authority(tmp_path), Trust(insecure_hosts=["127.0.0.1"])
    with (
        Broker(tmp_path, certificate=authority.issue()) as broker,
        subscribed(broker.start(), "wayside/current", authority.file) as states,
        MqttPublisher(Watching(long_clear).watcher, broker.url, trust=trust),
    ):
        assert wait_for(lambda: states)[0]["health"] == "connecting"


def as_home_assistant_shows(configs, state):
    def render(config, template):
        return jinja2.Template(config.get(template, "online"), undefined=jinja2.StrictUndefined).render(
            value_json=state
        )

    online = {config["name"]: config for config in configs if render(config, "availability_template") == "online"}
    if "Aspect" in online:
        assert "indication" in json.loads(render(online["Aspect"], "json_attributes_template"))
    return {name: render(config, "value_template") for name, config in online.items()}


def test_home_assistant_finds_the_watch_over_tls_whenever_it_starts(tmp_path, long_clear):
    authority = Authority(tmp_path)
    with Broker(tmp_path, certificate=authority.issue()) as broker:
        options = ["--mqtt", broker.start().url + "/yard/cab 1", "--home-assistant", "--ca-file", authority.file]
        with Command(long_clear, *options) as command:
            with subscribed(broker, "yard/cab 1/current", authority.file) as states:
                live = wait_for(lambda: [state for state in states if state["current"]])[0]
                command.process.kill()
                wait_for(lambda: states[-1]["health"] == "offline")
            with subscribed(broker, "homeassistant/+/+/+/config", authority.file) as configs:
                wait_for(lambda: len(configs) == 5)
    assert {(config["retained"], config["state_topic"]) for config in configs} == {(True, "yard/cab 1/current")}
    assert len({config["unique_id"] for config in configs}) == 5
    shown = {"Aspect": "Clear", "Rule": "281", "Status": "confirmed", "Lamps": "G", "Source": "ON"}
    assert as_home_assistant_shows(configs, live) == shown
    assert as_home_assistant_shows(configs, states[-1]) == {"Source": "OFF"}


@pytest.mark.parametrize(
    ("current", "aspect", "rule"),
    [
        (Current(), "No signal", "None"),
        (Current(reading(None)), "Unreadable", "None"),
        (Current(reading(None), making_out=True, at_worst=STOP), "Making out", "None"),
        (Current(reading(CLEAR)), "Clear", "281"),
    ],
)
def test_home_assistant_is_told_a_rule_only_where_there_is_one(current, aspect, rule):
    messages = discovery_messages("homeassistant", "yard/cab é")
    assert all(re.fullmatch(r"homeassistant/\w+/\w+/\w+/config", topic, re.ASCII) for topic in messages)
    shown = as_home_assistant_shows(
        map(json.loads, messages.values()), State("", Health.LIVE, steady=current).to_json()
    )
    assert (shown["Aspect"], shown["Rule"]) == (aspect, rule)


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
