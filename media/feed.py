"""One connection to a camera, a stream or a file: its frames, timed by the source's own clock."""

from collections.abc import Callable, Generator
from dataclasses import dataclass

from .frame import Frame


class Interrupted(Exception):
    """The connection failed in a way that another try may mend. The message is the cause alone."""


class Refused(Interrupted):
    """The cause is one that a person must mend, such as a password or a certificate."""


@dataclass(frozen=True)
class Feed:
    frames: Generator[Frame, None, None]
    close: Callable[[], None]
    paced: bool = False  # the frames come faster than they play, and must be held back
    finite: bool = False  # its end is the end of a recording, not an outage
