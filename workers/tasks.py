"""Runs many tasks on an executor, a few at a time, so that memory stays flat and one bad task fails alone."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import TypeVar

from .executors import InProcess, WorkerError, workers_of

Task = TypeVar("Task")
Result = TypeVar("Result")

TASKS_A_WORKER = 2  # one running and one waiting, so that no worker idles


def run_tasks(
    executor: Executor, work: Callable[[Task], Result], tasks: Iterable[Task]
) -> Iterator[tuple[Task, Future[Result]]]:
    """Yield each task with its finished future, in the order they finish.

    The tasks of a worker that dies are run again, so they must be safe to repeat. The future of a task that keeps
    killing its worker raises `WorkerError`.
    """
    waiting = iter(tasks)
    running: dict[Future[Result], Task] = {}
    suspects: list[Task] = []
    while True:
        if not suspects:
            for task in islice(waiting, max(0, _window(executor) - len(running))):
                running[executor.submit(work, task)] = task
        elif not running:
            # A death fails every task in a local pool. Only running each alone tells which one caused it.
            task = suspects.pop()
            yield task, _explained(executor.submit(work, task))
            continue
        if not running:
            return
        for future in _first_finished(running):
            task = running.pop(future)
            if not future.cancelled() and isinstance(future.exception(), BrokenProcessPool):
                suspects.append(task)
            else:
                yield task, _explained(future)


def _window(executor: Executor) -> int:
    return 1 if isinstance(executor, InProcess) else TASKS_A_WORKER * workers_of(executor)


def _first_finished(futures: Iterable[Future[Result]]) -> list[Future[Result]]:
    futures = list(futures)
    wait(futures, return_when=FIRST_COMPLETED)
    return [future for future in futures if future.done()]


def _explained(future: Future[Result]) -> Future[Result]:
    try:
        error = future.exception()
    except CancelledError:
        raise WorkerError("The Dask scheduler went away. Start it again and rerun: finished work is kept.") from None
    # Dask gives KilledWorker after a task has outlived several workers. It is matched by name, as Dask is optional.
    if not (isinstance(error, BrokenProcessPool) or type(error).__name__ == "KilledWorker"):
        return future
    failed: Future[Result] = Future()
    failed.set_exception(WorkerError("its worker process died each time, as when memory runs out."))
    return failed
