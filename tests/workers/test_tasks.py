import signal
import socket
import time
from itertools import count

import pytest
from wayside.workers import WorkerError, executors, open_executor, run_tasks


@pytest.mark.parametrize("workers", [1, 2])
def test_a_failing_task_fails_alone(workers):
    with open_executor(workers, None) as executor:
        done = dict(run_tasks(executor, int, ["1", "x", "3"]))
    assert (done["1"].result(), type(done["x"].exception()), done["3"].result()) == (1, ValueError, 3)


def test_a_task_that_kills_its_worker_fails_alone():
    harmless = [signal.SIGCHLD, signal.SIGURG, signal.SIGWINCH, signal.SIGCONT]
    with open_executor(2, None) as executor:
        done = run_tasks(executor, signal.raise_signal, [signal.SIGKILL, *harmless])
        errors = {task: type(future.exception()) for task, future in done}
    assert errors == {signal.SIGKILL: WorkerError} | dict.fromkeys(harmless, type(None))


def test_tasks_are_taken_as_needed():
    endless = count()
    with open_executor(1, None) as executor:
        next(run_tasks(executor, str, endless))
    assert next(endless) == 1


def test_ctrl_c_stops_running_work():
    with pytest.raises(KeyboardInterrupt), open_executor(2, None) as executor:
        future = executor.submit(time.sleep, 600)
        raise KeyboardInterrupt
    assert future.cancelled() or future.exception()


def test_a_scheduler_that_is_not_there(monkeypatch):
    pytest.importorskip("distributed", reason="needs the cluster extra")
    monkeypatch.setattr(executors, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(WorkerError, match="no Dask scheduler answers"), open_executor(1, address):
            pass
