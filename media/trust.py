"""Whose TLS certificates are believed, for cameras and brokers alike."""

import os
import socket
import ssl
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from .errors import MediaError, describe

# The FFmpeg in PyAV's Linux wheels looks for the system's certificates only where Red Hat keeps them.
_SYSTEM_BUNDLES = ("/etc/ssl/certs/ca-certificates.crt", "/etc/ssl/ca-bundle.pem", "/etc/ssl/cert.pem")
_HANDSHAKE_TIMEOUT = 2.0


@dataclass(frozen=True)
class Trust:
    """A certificate must name its host and come from an authority in `ca_file`, or with none, in the system's store.

    `ca_file` is PEM, and may hold a device's own self-signed certificate. Hosts in `insecure_hosts` are not checked.
    """

    ca_file: str | Path | None = None
    insecure_hosts: Collection[str] = ()

    def __post_init__(self) -> None:
        if isinstance(self.insecure_hosts, str):
            object.__setattr__(self, "insecure_hosts", (self.insecure_hosts,))
        if self.ca_file is None:
            return
        try:
            ssl.create_default_context(cafile=self.ca_file)
        except ssl.SSLError:
            raise MediaError(f"{self.ca_file}: it holds no certificate. Give a CA file in PEM form.") from None
        except OSError as error:
            raise MediaError(f"{self.ca_file}: the CA file cannot be opened: {describe(error)}.") from None

    def checks(self, host: str) -> bool:
        """Whether this host's certificate is checked."""
        return host.lower() not in {name.strip("[]").lower() for name in self.insecure_hosts}

    def context(self, host: str) -> ssl.SSLContext:
        """For a connection that Python makes."""
        context = ssl.create_default_context(cafile=self.ca_file)
        # From Python 3.13 this refuses the home-made certificates of most devices, which FFmpeg takes.
        context.verify_flags &= ~ssl.VERIFY_X509_STRICT
        if not self.checks(host):
            context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        return context

    def ffmpeg_options(self, host: str) -> dict[str, str]:
        """For a connection that FFmpeg makes."""
        if not self.checks(host):
            return {"tls_verify": "0"}
        system = (ssl.get_default_verify_paths().cafile, *filter(os.path.isfile, _SYSTEM_BUNDLES))
        bundle = self.ca_file or next(filter(None, system), None)
        return {"tls_verify": "1"} | ({"ca_file": str(bundle)} if bundle else {})

    def diagnose(self, host: str, port: int) -> str | None:
        """What is wrong with a server's TLS, if anything. FFmpeg calls every such fault an input/output error."""
        with suppress(OSError), socket.create_connection((host, port), _HANDSHAKE_TIMEOUT) as connection:
            try:
                self.context(host).wrap_socket(connection, server_hostname=host).close()
            except ssl.SSLError as error:
                return describe_tls_fault(error, host)
        return None


def describe_tls_fault(error: ssl.SSLError, host: str) -> str:
    if isinstance(error, ssl.SSLCertVerificationError):
        return (
            f"its certificate is not trusted ({error.verify_message.rstrip('.')}). "
            f"Give its authority with --ca-file, or leave it unchecked with --insecure-host {host}"
        )
    cause = (error.reason or "it hung up").lower().replace("_", " ")
    return f"the TLS handshake fails ({cause}). Check that this port speaks TLS"
