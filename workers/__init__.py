"""Shares work among processes or machines, and writes its results atomically."""

from .atomic import atomic_path, remove_drafts
from .executors import WorkerError, open_executor, workers_of
from .tasks import run_tasks

__all__ = ["WorkerError", "atomic_path", "open_executor", "remove_drafts", "run_tasks", "workers_of"]
