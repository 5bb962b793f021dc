"""Web servers on loopback that stand in for cameras."""

import ssl
import threading
from contextlib import contextmanager
from http.server import ThreadingHTTPServer

import trustme


class Authority:
    """A private certificate authority. `file` is what a user would give as --ca-file."""

    def __init__(self, folder, name="ca"):
        self._ca, self.file = trustme.CA(), folder / f"{name}.pem"
        self._ca.cert_pem.write_to_path(self.file)

    def issue(self, host="127.0.0.1"):
        """A file with a server's key and certificate."""
        path = self.file.with_suffix(f".{host}.pem")
        self._ca.issue_cert(host).private_key_and_cert_chain_pem.write_to_path(path)
        return path


@contextmanager
def serving(handler, certificate=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield f"{'https' if certificate else 'http'}://127.0.0.1:{server.server_port}"
        server.shutdown()
