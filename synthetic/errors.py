"""The renderer's error."""


class RenderError(ValueError):
    """Something that cannot be drawn."""
