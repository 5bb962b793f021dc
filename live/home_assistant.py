"""The messages by which Home Assistant's MQTT discovery finds a watch, as one device with a few sensors."""

import hashlib
import json
import re
from importlib.metadata import version

_EXPIRY = 5  # seconds without the state, which is repeated every second, after which a sensor is unavailable
_LIVE = "value_json.health == 'live'"
# Home Assistant takes the text None for "unknown", and refuses a state of more than 255 characters.
_ASPECT = (
    "{% set seen = value_json.current %}"
    "{% if not seen %}No signal{% elif value_json.making_out %}Making out{% elif seen.name %}{{ seen.name[:255] }}"
    "{% elif seen.status == 'unreadable' %}Unreadable{% else %}Uncertain{% endif %}"
)
# Not the whole reading: its box changes every second, and each change would be a row in Home Assistant's database.
_DETAILS = (
    "{% set seen = value_json.current or {} %}{{ {'indication': seen.get('indication'), "
    "'governs': seen.get('governs'), 'alternatives': seen.get('alternatives', []), "
    "'at_worst': value_json.at_worst} | tojson }}"
)
_OF_CURRENT = {
    "rule": "value_json.current.rule if value_json.current else None",
    "status": "value_json.current.status if value_json.current else None",
    "lamps": "value_json.current.appearance.heads if value_json.current and value_json.current.appearance else None",
}


def discovery_messages(prefix: str, topic: str) -> dict[str, str]:
    """Payloads by topic, each to be retained. A watch is known by its `topic`, so it is the same after a restart."""
    node = f"{re.sub('[^A-Za-z0-9]+', '_', topic)}_{hashlib.sha256(topic.encode()).hexdigest()[:6]}"
    state, release = f"{topic}/current", version("wayside")
    name = "Wayside" if topic == "wayside" else f"Wayside {topic.removeprefix('wayside/')}"
    shared = {
        "state_topic": state,
        "expire_after": _EXPIRY,
        "device": {"identifiers": [f"wayside_{node}"], "name": name, "model": "Signal reader", "sw_version": release},
        "origin": {"name": "Wayside", "sw_version": release},
    }
    only_while_live = {
        "availability_topic": state,
        "availability_template": f"{{{{ 'online' if {_LIVE} else 'offline' }}}}",
    }
    entities = {("sensor", key): {"value_template": f"{{{{ {value} }}}}"} for key, value in _OF_CURRENT.items()}
    entities["sensor", "aspect"] = {
        "value_template": _ASPECT,
        "icon": "mdi:traffic-light",
        "json_attributes_topic": state,
        "json_attributes_template": _DETAILS,
    }
    entities = {key: settings | only_while_live for key, settings in entities.items()}
    entities["binary_sensor", "source"] = {
        "value_template": f"{{{{ 'ON' if {_LIVE} else 'OFF' }}}}",
        "device_class": "connectivity",
        "entity_category": "diagnostic",
    }
    return {
        f"{prefix}/{component}/{node}/{key}/config": json.dumps(
            {"name": key.capitalize(), "unique_id": f"wayside_{node}_{key}", **shared, **settings}
        )
        for (component, key), settings in entities.items()
    }
