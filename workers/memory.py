"""Hands freed memory back to the system."""

import ctypes
import sys


def release_free_memory() -> None:
    """glibc keeps what each thread has freed for that thread. Other C libraries have no such call, and less need."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
