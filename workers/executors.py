"""One standard executor, whether the work runs in this process, on this machine's cores or on a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager
from typing import Any

CONNECT_SECONDS = 10  # a scheduler that is up answers at once; Dask's own 30 s looks like a hang


class WorkerError(Exception):
    """Workers could not be reached, or one died at its task."""


def open_executor(workers: int | None = 1, cluster: str | None = None) -> AbstractContextManager[Executor]:
    """An executor for picklable functions. Leaving the block by an error, or Ctrl-C, stops the work at once.

    With `cluster`, the address of a Dask scheduler, `workers` is not used. One worker means this process.
    """
    if cluster:
        return _dask(cluster)
    return _local(workers) if workers and workers > 1 else InProcess()


def workers_of(executor: Executor) -> int:
    """How many tasks it runs at once."""
    return getattr(executor, "workers", 1)


class InProcess(Executor):
    """Runs each task as it is submitted, which spares one worker the cost of starting a process."""

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        try:
            future.set_result(fn(*args, **kwargs))
        except Exception as error:
            future.set_exception(error)
        return future


class LocalPool(Executor):
    """Spawned processes. A death fails the tasks then in the pool; later ones get fresh processes."""

    def __init__(self, workers: int) -> None:
        self.workers = workers
        self._pool = self._start()

    def _start(self) -> ProcessPoolExecutor:
        # Forking would copy the locks of ONNX Runtime's and OpenCV's threads without the threads.
        return ProcessPoolExecutor(self.workers, multiprocessing.get_context("spawn"), initializer=_follow_parent)

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        try:
            return self._pool.submit(fn, *args, **kwargs)
        except BrokenProcessPool:
            self._pool.shutdown()
            self._pool = self._start()
            return self._pool.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._pool.shutdown(wait, cancel_futures=cancel_futures)

    def terminate(self) -> None:
        # ProcessPoolExecutor.terminate_workers does this from Python 3.14 on.
        for process in list((self._pool._processes or {}).values()):
            process.terminate()


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it was killed with no chance to say so."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def end_with_parent() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def _local(workers: int) -> Iterator[Executor]:
    pool = LocalPool(workers)
    try:
        yield pool
    except BaseException:
        pool.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


class Cluster(Executor):
    """Dask's own executor, which also tells how many tasks the cluster can run at once."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._executor = client.get_executor(pure=False)  # tasks write files, so none may be served from a cache

    @property
    def workers(self) -> int:
        return max(1, sum(self._client.nthreads().values()))

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return self._executor.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._executor.shutdown(wait=wait and not cancel_futures)


@contextmanager
def _dask(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise WorkerError('--cluster needs Dask. In the source folder, run: pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise WorkerError(
            f"{address}: no Dask scheduler answers there ({error}). Give the address that 'dask scheduler' prints."
        ) from None
    with client:
        if not client.nthreads():
            logging.getLogger(__name__).warning("%s: waiting for a worker to join the scheduler.", address)
        executor = Cluster(client)
        yield executor
        executor.shutdown()
