"""`wayside watch`: follow a camera or a stream, and print each event as it happens."""

import json
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .options import (
    CabOption,
    IgnoreOption,
    ModelsOption,
    ProviderOption,
    RegionOption,
    RulebookOption,
    ThreadsOption,
    VerboseOption,
    require_rulebook,
)
from .passwords import reveal

if TYPE_CHECKING:
    from ..live import Event

# Seconds for an orderly end after a signal. It can take forever when nothing reads standard output.
_EXIT_GRACE = 3.0


def watch(
    context: typer.Context,
    source: Annotated[
        str,
        typer.Argument(
            envvar="WAYSIDE_SOURCE",
            metavar="SOURCE",
            help="A camera index or device, an RTSP or other URL, or a file to play at its own pace.",
        ),
    ],
    rulebook: RulebookOption = None,
    serve: Annotated[
        int | None,
        typer.Option(min=0, max=65535, metavar="PORT", help="Serve a live page, the state as JSON, and metrics."),
    ] = None,
    host: Annotated[
        str,
        typer.Option(metavar="ADDRESS", help="Where --serve listens. 0.0.0.0 opens it to the network, with a token."),
    ] = "127.0.0.1",
    mqtt: Annotated[
        str | None,
        typer.Option(
            envvar="WAYSIDE_MQTT", metavar="URL", help="Publish events and the state, as to mqtt://HOST/TOPIC."
        ),
    ] = None,
    token: Annotated[
        str | None,
        typer.Option(
            envvar="WAYSIDE_TOKEN", metavar="TEXT", help="What --serve asks for. Off loopback, one is made up."
        ),
    ] = None,
    home_assistant: Annotated[
        bool, typer.Option("--home-assistant", envvar="WAYSIDE_HOME_ASSISTANT", help="Announce it to Home Assistant.")
    ] = False,
    discovery_prefix: Annotated[
        str, typer.Option(metavar="TOPIC", help="Where Home Assistant looks for devices.")
    ] = "homeassistant",
    out: Annotated[
        Path | None, typer.Option(envvar="WAYSIDE_OUT", metavar="DIR", help="Keep each event and its best picture.")
    ] = None,
    budget: Annotated[
        int, typer.Option(min=1, metavar="MB", help="The most disk that --out takes. The oldest goes first.")
    ] = 1000,
    ca_file: Annotated[
        Path | None,
        typer.Option(
            envvar="WAYSIDE_CA_FILE",
            metavar="FILE",
            readable=False,
            help="Trust these certificates, in place of the system's, for the camera and the broker.",
        ),
    ] = None,
    insecure_host: Annotated[
        list[str] | None,
        typer.Option(envvar="WAYSIDE_INSECURE_HOST", metavar="HOST", help="Do not check this host's certificate."),
    ] = None,
    region: RegionOption = None,
    ignore: IgnoreOption = None,
    cab: CabOption = None,
    threads: ThreadsOption = None,
    provider: ProviderOption = None,
    models: ModelsOption = None,
    verbose: VerboseOption = False,
) -> None:
    """Follow a camera or a stream, and print one JSON line for each event as it happens."""
    if home_assistant and not mqtt:
        raise typer.BadParameter("add --mqtt with the broker that Home Assistant uses.", param_hint="--home-assistant")

    from ..live import LiveError, MqttPublisher, Recorder, Watcher, WebServer
    from ..media import LiveSource, Trust
    from ..vision import Recognizer

    book = require_rulebook(rulebook)
    trust = Trust(ca_file, insecure_host or ())
    live_source = LiveSource(reveal(context, source), threads=threads, warn=_warn, trust=trust)
    recognizer = Recognizer(
        book, models=models, threads=threads, provider=provider, region=region, ignore=ignore or (), cab=cab, warn=_warn
    )
    watcher = Watcher(recognizer, live_source)
    with _stopping_on_signals(watcher.stop), ExitStack() as outputs:
        listeners = []
        if mqtt:
            prefix = discovery_prefix if home_assistant else None
            try:
                publisher = MqttPublisher(
                    watcher, reveal(context, mqtt), warn=_warn, trust=trust, discovery_prefix=prefix
                )
            except LiveError as error:
                raise typer.BadParameter(str(error), param_hint="--mqtt") from None
            listeners.append(outputs.enter_context(publisher))
        if serve is not None:
            server = outputs.enter_context(WebServer(watcher, serve, host, token=token))
            _warn(f"Serving {server.url}" + (f"?token={server.token}" if server.token and not token else ""))
        if recorder := out and outputs.enter_context(Recorder(out, budget * 1_000_000, warn=_warn)):
            listeners.append(recorder)
        watcher.run(*listeners, _print, on_settled=recorder.settled if recorder else None)


def _print(event: "Event") -> None:
    sys.stdout.write(json.dumps(event.to_json()) + "\n")
    sys.stdout.flush()


def _warn(message: str) -> None:
    with suppress(OSError):
        print(message, file=sys.stderr, flush=True)


@contextmanager
def _stopping_on_signals(stop: Callable[[], None]) -> Iterator[None]:
    """Ctrl-C and SIGTERM are how a watch ends. They stop it between frames, so that no line is cut in two."""

    def on_signal(number: int, _frame: object) -> None:
        threading.Thread(target=stop, daemon=True).start()  # this thread may hold the lock that it takes
        last_resort = threading.Timer(_EXIT_GRACE, os._exit, [128 + number])
        last_resort.daemon = True
        last_resort.start()

    before = {number: signal.signal(number, on_signal) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
