"""Makes an address safe to show."""

import re

_HIDDEN = "***"
# Up to the last @, since people paste passwords that hold /, ?, # or @ without escaping them.
_CREDENTIALS = re.compile(r"^(.*?://).*@|^[^/\\:]+:.*@", re.DOTALL)
_QUERY_VALUE = re.compile(r"=[^&]*")
# Some cameras take the password in the path, as in /user=admin_password=secret_channel=1.
_PATH_SECRET = re.compile(r"((?:pass\w*|pwd?|token|key|secret|auth)=).*", re.IGNORECASE | re.DOTALL)


def redact(address: str) -> str:
    """The URL without its user, password and query values. An ordinary file name comes back as it is."""
    scheme, _, rest = address.partition("://")
    if re.search(r"=.*@", rest, re.DOTALL):
        # The @ may stand in a password before the host or in one after it, so no part is sure to be safe.
        return f"{scheme}://{_HIDDEN}"
    address = _CREDENTIALS.sub(lambda found: f"{found[1] or ''}{_HIDDEN}@", address)
    if not rest:
        return address
    path, mark, query = address.partition("?")
    query = _QUERY_VALUE.sub(f"={_HIDDEN}", query) if "=" in query else query and _HIDDEN
    return _PATH_SECRET.sub(rf"\g<1>{_HIDDEN}", path) + mark + query
