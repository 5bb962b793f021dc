"""The `wayside` command: the list of commands, and how the process ends."""

import contextlib
import errno
import io
import os
import signal
import sys
from types import FrameType
from typing import Annotated, NoReturn

import typer

from . import bench, dataset, demo, evaluate, read, render, report, rules, train, watch
from .passwords import RedactingGroup

EXIT_FAILED = 1  # wrong usage is 2, which Typer gives
EXIT_SIGNALED = 128  # plus the signal's number, as shells report it

app = typer.Typer(cls=RedactingGroup, no_args_is_help=True, pretty_exceptions_enable=False)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"wayside {version('wayside')}")
        raise typer.Exit


@app.callback()
def _wayside(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Read North American railroad signals from cab video, and say what they mean under a named rulebook."""


app.command()(demo.demo)
app.command()(read.read)
app.command()(report.report)
app.command()(watch.watch)
app.command()(render.render)
app.command()(dataset.dataset)
app.command()(train.train)
app.command()(bench.bench)
app.add_typer(rules.app, name="rules")
app.command("eval")(evaluate.evaluate)


def main() -> None:
    """Run the command line. A foreseen failure ends in one line on standard error; only a bug shows a traceback."""
    signal.signal(signal.SIGTERM, _terminate)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a file's name may not fit the terminal's encoding
    try:
        try:
            app(prog_name="wayside")
        finally:
            sys.stdout.flush()  # here, where a failure can still be reported
    except KeyboardInterrupt:
        sys.exit(EXIT_SIGNALED + signal.SIGINT)
    except BrokenPipeError:
        _fail(None)
    except OSError as error:
        _fail(_describe(error))
    except Exception as error:
        # Every error class of this package carries a message meant for the user.
        if not type(error).__module__.startswith("wayside."):
            raise
        _fail(str(error))


def _terminate(number: int, _frame: FrameType | None) -> NoReturn:
    """Unwind as Ctrl-C does, so that workers stop and half-written files are removed."""
    raise SystemExit(EXIT_SIGNALED + number)


def _describe(error: OSError) -> str:
    thing = f"{error.filename}: " if error.filename else ""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return f"{thing}the disk is full. Free some space or write somewhere else."
    return f"{thing}{error.strerror or error}"


def _fail(message: str | None) -> NoReturn:
    if message:
        with contextlib.suppress(OSError):
            print(message, file=sys.stderr)
    try:
        sys.stdout.flush()
    except OSError:
        # Python flushes once more at exit, and would complain of the same closed pipe or full disk.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(EXIT_FAILED)


if __name__ == "__main__":
    main()
