"""Fetches the parts of an HLS stream over TLS.

FFmpeg gives its TLS options to the playlist's connection alone. Left to itself, it would fetch the segments with no
check (release 8), or refuse every private authority (release 9).
"""

import io
import re
import urllib.request
from contextlib import suppress
from http.client import HTTPException
from urllib.parse import urljoin, urlsplit

from .containers import open_input
from .trust import Trust

_PROTOCOLS = "http,https,httpproxy,tcp,tls,crypto"  # a playlist may not name a local file
_ADDRESSES = re.compile(r'^[^#\s].*?(?=\s*$)|(?<=URI=")[^"]+', re.MULTILINE)


class PartFetcher:
    """An `io_open` for PyAV. Each part is read whole, over a connection of its own."""

    def __init__(self, trust: Trust, timeout: float) -> None:
        self._trust, self._timeout = trust, timeout
        self._moved: dict[str, str] = {}

    def __call__(self, url: str, _flags: int, options: dict[str, str]) -> io.BytesIO:
        host = urlsplit(url.removeprefix("crypto+")).hostname or ""
        options = {**options, **self._trust.ffmpeg_options(host), "protocol_whitelist": _PROTOCOLS}
        content = bytearray()
        # Devices end an answer by hanging up, which TLS calls an error. The decoder notices a part that is cut short.
        with open_input(url, options, format="data", timeout=self._timeout) as part, suppress(OSError):
            for packet in part.demux():
                content += bytes(packet)
        if content.startswith(b"#EXTM3U") and (base := self._place_of(url, host)) != url:
            text = content.decode(errors="replace")
            return io.BytesIO(_ADDRESSES.sub(lambda address: urljoin(base, address[0]), text).encode())
        return io.BytesIO(content)

    def _place_of(self, url: str, host: str) -> str:
        """Where a playlist is after any redirect, which its relative addresses count from. PyAV does not tell."""
        if url not in self._moved:
            self._moved[url] = url
            with suppress(OSError, HTTPException, ValueError):
                if "@" not in urlsplit(url).netloc:
                    context = self._trust.context(host)
                    with urllib.request.urlopen(url, timeout=self._timeout, context=context) as answer:
                        self._moved[url] = answer.url
        return self._moved[url]
