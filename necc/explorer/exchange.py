"""The socket on which the browser sends its events and gets the next frame.

A click could travel as a Streamlit rerun, but that alone costs more than the drawing does. So
Streamlit keeps the sessions, the pages and the theme, and tells the browser its session's id,
which is a secret and the only way in.
"""

import json
from contextlib import suppress
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.websockets import WebSocket, WebSocketDisconnect

_NOT_UNDERSTOOD = 1003


async def exchange(socket: WebSocket) -> None:
    """Answer each list of [number, verb, argument, …] with what changed in the frame."""
    from necc.explorer.session import SESSIONS

    session = SESSIONS.get(socket.path_params["session"])
    if session is None:
        await socket.close()
        return

    last: dict[str, Any] = {}

    def answer(message: str) -> str | None:
        nonlocal last
        try:
            events = [(int(n), str(verb), *rest) for n, verb, *rest in json.loads(message)]
        except (ValueError, TypeError, OverflowError, RecursionError):
            return None
        session.receive(events)
        frame, busy = session.frame()
        before, last = last, {**frame, "busy": busy}
        return json.dumps(changes(before, last), separators=(",", ":"), check_circular=False)

    await socket.accept()
    with suppress(WebSocketDisconnect):
        while reply := await run_in_threadpool(answer, await socket.receive_text()):
            await socket.send_text(reply)
        await socket.close(_NOT_UNDERSTOOD)


def changes(old: Any, new: Any, depth: int = 3) -> dict[str, Any]:
    """{"is": new}, or {"parts": …} with the changes of only those parts that differ.

    Three levels down lie the single nodes, channels and blocks, of which a click changes few.
    """
    if depth and isinstance(old, dict) and isinstance(new, dict) and old.keys() == new.keys():
        keys: Any = new
    elif depth and isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        keys = range(len(new))
    else:
        return {"is": new}
    return {"parts": {k: changes(old[k], new[k], depth - 1) for k in keys if old[k] != new[k]}}
