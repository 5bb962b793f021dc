"""The error of a labelled folder, which all its readers raise."""


class LabelError(ValueError):
    """A labelled folder that cannot be used. The message names the file, the entry and the cause."""
