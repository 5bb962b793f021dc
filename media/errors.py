"""What goes wrong with footage, and the sizes beyond which it is refused."""

import os
from pathlib import Path

from .redaction import is_url, redact

# Four 8K frames. The decoder holds a dozen frames or more, so video gets the lower limit.
MAX_VIDEO_PIXELS = 140_000_000
# Above the 200 megapixels of the largest phone cameras.
MAX_PICTURE_PIXELS = 250_000_000


class MediaError(Exception):
    """Footage cannot be read or written. The message names the file and the cause."""


class EndedEarly(MediaError):
    """A recording was cut short. The frames before the cut have been delivered."""


def check_size(name: str | Path, width: int, height: int, limit: int) -> None:
    if width * height > limit:
        raise too_large(name, limit, f"{width}x{height}")


def too_large(name: str | Path, limit: int, size: str = "the picture") -> MediaError:
    return MediaError(f"{name}: {size} is over the limit of {limit // 1_000_000} megapixels. Scale it down first.")


def refuse_address(path: Path) -> None:
    """Refuse a URL that was given for a file, before any message can repeat its password."""
    text = str(path)
    if is_url(text) and not os.path.exists(path):
        raise MediaError(f"{redact(text)}: this is an address, not a file. Download it, or use 'wayside watch'.")


def check_readable(path: Path) -> None:
    """Name the plain causes before a decoder gives them an obscure one."""
    refuse_address(path)
    try:
        if path.is_fifo():
            return  # a look at its first byte would take that byte from the decoder
        with path.open("rb") as file:
            empty = not file.read(1)
    except FileNotFoundError:
        raise MediaError(f"{redact(str(path))}: no such file. Check the name and the folder.") from None
    except OSError as error:
        raise MediaError(f"{path}: cannot be opened: {describe(error)}.") from None
    if empty:
        raise MediaError(f"{path}: the file is empty. Copy it from the camera again.")


def describe(error: BaseException) -> str:
    """The cause alone. The full text of an FFmpeg error repeats the URL, which may hold a password."""
    text = str(getattr(error, "strerror", None) or error).rstrip(".") or type(error).__name__
    return text if text[:2].isupper() else text[0].lower() + text[1:]
