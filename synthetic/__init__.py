"""A scene as plain data, and the renderer that turns it into pixels and labels."""

from .portrait import portrait

__all__ = ["portrait"]
