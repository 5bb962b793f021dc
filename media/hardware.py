"""Opt-in decoding on a graphics processor or a media engine, which falls back on software and says why."""

import os
from collections.abc import Callable

from av.codec.hwaccel import HWAccel, hwdevices_available
from av.container import InputContainer
from av.error import FFmpegError

from .errors import describe

# A fact of the machine and not of the footage, so each worker of a cluster reads its own.
SETTING = "WAYSIDE_HWACCEL"


def open_accelerated(opener: Callable[..., InputContainer]) -> tuple[InputContainer, str | None]:
    """Call `opener`, with a `hwaccel` if one is asked for. Gives the container, and a warning if it has fallen back."""
    wanted = os.environ.get(SETTING, "").strip()
    if not wanted:
        return opener(), None
    kind, _, device = wanted.partition(":")
    if kind.lower() not in (kinds := hwdevices_available()):
        return opener(), _fallback(wanted, f"this PyAV has only {', '.join(kinds) or 'software decoders'}")
    try:
        container = opener(hwaccel=HWAccel(kind.lower(), device or None, allow_software_fallback=True))
    except (FFmpegError, OSError, ValueError, RuntimeError) as error:
        if getattr(error, "filename", None):  # PyAV names the source in the source's own faults, and not in a device's
            raise
        return opener(), _fallback(wanted, f"the device or its driver cannot be opened ({describe(error)})")
    if any(track.codec_context and track.codec_context.is_hwaccel for track in container.streams.video):
        return container, None
    return container, _fallback(wanted, "it has no decoder for this codec")


def _fallback(wanted: str, cause: str) -> str:
    return f"{SETTING}={wanted} is not used, since {cause}. The video is decoded in software."
