"""Text that is deflated and in base 64, as links, exported talks and draw.io pages hold it."""

import base64
import zlib
from contextlib import suppress

from necc.core import limits
from necc.errors import InputError, LimitError


def packed(text: str) -> str:
    """The text, deflated and in URL-safe base 64."""
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpacked(token: str, what: str, has_header: bool = True, used: int = 0) -> str:
    """The text in a token, in either alphabet of base 64. Errors begin with `what`.

    `has_header` says that zlib's header is there. `used` is what the file has already unpacked to.
    """
    unpacker = zlib.decompressobj(zlib.MAX_WBITS if has_header else -zlib.MAX_WBITS)
    room = limits.UNPACKED_BYTES - used
    with suppress(ValueError, zlib.error):
        data = unpacker.decompress(base64.urlsafe_b64decode(token + "=="), room + 1)
        if len(data) > room:
            raise LimitError(
                f"{what} unpacks to more than {limits.UNPACKED_BYTES >> 20} MB, which is the "
                "limit. Use a file that holds the network by itself, without pictures."
            )
        if unpacker.eof and data:
            return data.decode()
    raise damaged(what)


def damaged(what: str) -> InputError:
    """The error for something that cannot be unpacked. `what` names it."""
    return InputError(f"{what} is damaged or was cut short, so it cannot be opened.")
