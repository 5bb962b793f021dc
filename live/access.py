"""Who may see the live page."""

import hmac
import ipaddress
import re
import secrets
from http import HTTPStatus
from urllib.parse import parse_qs

from .errors import LiveError

_TOKEN = re.compile(r"[A-Za-z0-9._~+/=-]{8,}")  # what an Authorization header can carry


class Access:
    """With a token, whoever gives it. With none, which only loopback allows, whoever calls this machine by address.

    Any web page can point a name of its own at 127.0.0.1, and its requests then carry that name as their Host.
    """

    def __init__(self, host: str, bound_to: str, token: str | None) -> None:
        if token and not _TOKEN.fullmatch(token):
            raise LiveError("A token is at least 8 letters, digits or ._~+/=- characters.")
        self.token = token or (None if ipaddress.ip_address(bound_to).is_loopback else secrets.token_urlsafe(18))
        self._names = {"localhost", host.lower()}

    def refusal(self, host: str | None, authorization: str | None, query: str) -> tuple[HTTPStatus, str] | None:
        """Why a request with these headers and this query is refused, if it is."""
        if self.token is None:
            if host is None or self._is_ours(host):
                return None
            return HTTPStatus.FORBIDDEN, "Use localhost or an IP address, or start the server with --token"
        scheme, _, bearer = (authorization or "").partition(" ")
        offered = [*parse_qs(query.replace("+", "%2B")).get("token", []), bearer * (scheme.lower() == "bearer")]
        if any(hmac.compare_digest(each.strip().encode(), self.token.encode()) for each in offered):
            return None
        return HTTPStatus.UNAUTHORIZED, "Add ?token=TOKEN to the address, or send it as a bearer token"

    def _is_ours(self, host: str) -> bool:
        name = re.sub(r":[0-9]*$", "", host.strip().lower()).strip("[]").removesuffix(".")
        try:
            ipaddress.ip_address(name)
        except ValueError:
            return name in self._names
        return True
