"""Opens a container for reading, in the same way under every supported release of PyAV."""

from pathlib import Path
from typing import Any

import av
from av.container import InputContainer

# Cameras write tags that are not UTF-8. PyAV 18 refuses the file unless told otherwise; 19 has no such argument.
_LENIENT: dict[str, Any] = {"metadata_errors": "replace"} if int(av.__version__.split(".")[0]) < 19 else {}


def open_input(address: str, options: dict[str, str], **settings: Any) -> InputContainer:
    """Open whatever FFmpeg takes the address for. `settings` are further arguments of `av.open`."""
    return av.open(address, "r", options=options, **_LENIENT, **settings)


def open_file(path: str | Path, options: dict[str, str] | None = None, **settings: Any) -> InputContainer:
    """Open a local file, and nothing on the network that it may refer to."""
    # The prefix keeps a colon in the name from being read as a protocol, and the list keeps playlists local.
    return open_input(f"file:{path}", {**(options or {}), "protocol_whitelist": "file"}, **settings)
