"""Reads a text file in whichever encoding its author's editor chose."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

# Far above any rulebook, recipe or label file, and small enough to refuse a video given by mistake.
MAX_TEXT_BYTES = 256 * 2**20

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# With no mark, the zero bytes of an ASCII first character give a wide encoding away (YAML 1.2, section 5.2).
_ZERO_BYTES = {
    (True, True, True, False): "utf-32-be",
    (False, True, True, True): "utf-32-le",
    (True, False): "utf-16-be",
    (False, True): "utf-16-le",
}
# Nearly any bytes decode as Windows-1252. These are a run of letters in another script, or UTF-8 with a damaged byte,
# which would come out garbled.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]")


class TextError(ValueError):
    """A file that cannot be read as text. The message names the file and the cause."""


def read_text(path: str | Path, max_bytes: int = MAX_TEXT_BYTES) -> str:
    """Read UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252. Lines end in a line feed."""
    data = bytearray()
    try:
        with open(path, "rb") as file:
            too_large = Path(path).stat().st_size > max_bytes
            # A pipe or a device reports no size, so the limit is also checked while reading.
            while not too_large and (chunk := file.read(2**20)):
                data += chunk
                too_large = len(data) > max_bytes
    except OSError as error:
        raise TextError(f"{path}: cannot be read ({error.strerror or error}). Check the path.") from error
    if too_large:
        raise TextError(f"{path}: larger than the limit of {max_bytes / 2**20:g} MB. Check that it is the right file.")
    text = _decode(bytes(data))
    if text is None or "\0" in text:
        raise TextError(f"{path}: not text in a known encoding. Save it as plain text in UTF-8.")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str | None:
    zeros = tuple(byte == 0 for byte in data[:4])
    known = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    known = known or _ZERO_BYTES.get(zeros) or _ZERO_BYTES.get(zeros[:2])
    with suppress(UnicodeDecodeError):
        return data.decode(known or "utf-8")
    with suppress(UnicodeDecodeError):
        return None if known or _NOT_WESTERN.search(data) else data.decode("cp1252")
    return None
