"""The shipped ONNX nets, each with a thin wrapper that owns its preprocessing. Only `training` imports torch."""

from .sessions import ModelError, fingerprint

__all__ = ["ModelError", "fingerprint"]
