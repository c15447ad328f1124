"""How the browser's events reach a session, and the next frame goes back.

A click could travel as a Streamlit rerun, but that alone costs more than the drawing does. So the
explorer has a socket of its own, and uses reruns only where that socket cannot connect. Streamlit
tells the browser its session's id, which is a secret and the only way in.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, Protocol
from weakref import WeakValueDictionary

from starlette.concurrency import run_in_threadpool
from starlette.websockets import WebSocket, WebSocketDisconnect

_NOT_UNDERSTOOD = 1003


class Answerer(Protocol):
    """A `Session`. The server starts listening before that class and its pages are imported."""

    def answer(self, events: Iterable[Sequence[Any]]) -> dict[str, Any]: ...


SESSIONS: WeakValueDictionary[str, Answerer] = WeakValueDictionary()
"""By id, for as long as Streamlit keeps each."""


async def exchange(socket: WebSocket) -> None:
    """Answer each list of [number, verb, argument, …] with what changed in the frame."""
    session = SESSIONS.get(socket.path_params["session"])
    if session is None:
        await socket.close()
        return

    from necc.explorer.frames import changes

    last: dict[str, Any] = {}

    def answer(message: str) -> str | None:
        nonlocal last
        try:
            events = [(int(n), str(verb), *rest) for n, verb, *rest in json.loads(message)]
        except (ValueError, TypeError, OverflowError, RecursionError):
            return None
        before, last = last, session.answer(events)
        return json.dumps(changes(before, last), separators=(",", ":"), check_circular=False)

    await socket.accept()
    with suppress(WebSocketDisconnect):
        while reply := await run_in_threadpool(answer, await socket.receive_text()):
            await socket.send_text(reply)
        await socket.close(_NOT_UNDERSTOOD)
