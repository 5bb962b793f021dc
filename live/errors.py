"""The one error of this package."""


class LiveError(Exception):
    """An output cannot be set up. The message names it, the cause and the way out."""
