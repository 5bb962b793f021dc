"""Makes an address safe to show."""

import re

_HIDDEN = "***"
# With one slash too, which is what a URL has left once it has been taken for a path.
_URL = re.compile(r"([A-Za-z][\w+.-]*://|[A-Za-z][\w+.-]+:[/\\])(.*)", re.DOTALL)
# A URL whose scheme was forgotten, and not C:\a@b.
_BARE_LOGIN = re.compile(r"[^/\\:]+:(?!(?<=^.:)[/\\]).*@", re.DOTALL)
# Some cameras take the password in the path, as in /user=admin_password=secret_channel=1.
_NAMED_SECRET = re.compile(r"((?:pass\w*|pwd?|token|key|secret|auth)=).*", re.IGNORECASE | re.DOTALL)


def is_url(text: str) -> bool:
    return bool(_URL.match(text))


def redact(address: str) -> str:
    """The URL without its user, password and query. An ordinary file name comes back as it is."""
    url = _URL.fullmatch(address)
    if not url and not _BARE_LOGIN.match(address):
        return address
    scheme, rest = url.groups() if url else ("", address)
    # Up to the last @, since people paste passwords that hold /, ?, # or @ without escaping them.
    login, at, place = rest.rpartition("@")
    if "=" in login:
        return scheme + _HIDDEN  # the @ may stand in a password after the host, so no part is sure to be safe
    path, mark, _ = place.partition("?")
    return scheme + (at and _HIDDEN + at) + _NAMED_SECRET.sub(rf"\g<1>{_HIDDEN}", path) + (mark and mark + _HIDDEN)
