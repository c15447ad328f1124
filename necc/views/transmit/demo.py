"""A picture or a line of text sent as packets: with no redundancy, and with this code."""

from base64 import b64decode
from contextlib import suppress
from functools import lru_cache

import numpy as np

from necc.analysis.packets import Arrived, send_coded, send_plain
from necc.analysis.sending import Sending
from necc.codes.decoding import decoding_radius
from necc.codes.verdict import Report
from necc.errors import InputError, NeccError
from necc.formats.images import Bitmap, read_image
from necc.scenes.panel import Block, Caption, Heading, Paragraph, Picture, StepTitle, row
from necc.scenes.text import Text, receiver_name, styled
from necc.views.transmit.sample import butterfly_picture
from necc.words import spelled

TEXT_LENGTH = 120


@lru_cache(maxsize=32)
def picture_in(stored: str) -> Bitmap:
    """The user's picture, kept in the selection as a PNG in base 64, or else the built-in one."""
    with suppress(NeccError, ValueError):
        return read_image(b64decode(stored))
    return butterfly_picture()


def demo_blocks(sending: Sending, report: Report, load: Bitmap | str) -> list[Block]:
    code, who = sending.code, receiver_name(report.receiver)
    if not report.capacity:
        raise InputError("No path leads to this receiver. Click another node.")
    data = load.pixels if isinstance(load, Bitmap) else load.encode(errors="replace")
    faults = (report.receiver, data, [*sending.errors], sending.erasures)
    plain = send_plain(code.network, code.field, *faults)
    coded = send_coded(code, *faults, sending.radius(report))
    titles = ("No redundancy", "With this code")
    shown: list[Block] = []
    if isinstance(load, Bitmap):
        pictures = [
            Picture(
                load.png(*got), f"{title}: {_damage(got, data)}", _caption(title, got, data), 13
            )
            for title, got in zip(titles, (plain, coded), strict=True)
        ]
        shown.append(row(*pictures))
    else:
        for title, got in zip(titles, (plain, coded), strict=True):
            shown += [Caption(_caption(title, got, data)), Paragraph(_text(got, data), "info")]
    what = "picture" if isinstance(load, Bitmap) else "text"
    return [
        Heading(_finding(sending, report, what, _is_perfect(coded, data))),
        *shown,
        StepTitle(1, "The price"),
        Paragraph(
            f"With no redundancy, each of the {spelled(report.capacity, 'path')} to {who} carries "
            f"its own part of the {what}. This code sends only {spelled(code.rate, 'symbol')} at "
            "a time."
            if report.capacity > code.rate
            else f"This code sends {spelled(code.rate, 'symbol')} at a time, and {who} has "
            f"{spelled(report.capacity, 'path')}, so nothing is spared for errors."
        ),
        StepTitle(2, "What it buys"),
        Paragraph(_promise(sending, report)),
    ]


def _finding(sending: Sending, report: Report, what: str, is_perfect: bool) -> Text:
    who, (jammed, cut) = receiver_name(report.receiver), sending.faults(report)
    counts = [(len(jammed), "jammed"), (len(cut), "cut")]
    faults = " and ".join(f"{spelled(n, 'channel')} {word}" for n, word in counts if n)
    if is_perfect:
        gets = f"{'still ' if faults else ''}gets the whole {what}"
        return f"With {faults or 'no channel jammed'}, {who} {gets}"
    return (
        f"With {faults}, the code cannot save the {what}" if faults else f"{who} hears too little"
    )


def _promise(sending: Sending, report: Report) -> Text:
    if report.distance is None or report.dimension < sending.code.rate:
        return "Nothing: different messages look alike here even when no channel fails."
    beyond = {
        "the message": "",
        "detection": " These faults are too many to repair, so the decoder marks what it lost.",
        "nothing": " These faults are too many, and the decoder may be wrong without knowing.",
    }
    margin = report.distance.lower - 1
    if not margin:
        return "Nothing: with no path to spare, it cannot even notice a jammed channel."
    repairs = f"It makes up for any {spelled(margin, 'cut channel')}"
    if radius := decoding_radius(report.distance.lower):
        repairs = (
            f"It repairs any {spelled(radius, 'jammed channel')}, or any {spelled(margin)} cut ones"
        )
    else:
        repairs += ", and notices a jammed one"
    return f"{repairs}.{beyond[sending.promise(report)]}"


def _is_perfect(got: Arrived, sent: bytes) -> bool:
    return not got.lost.any() and not got.wrong(sent)


def _damage(got: Arrived, sent: bytes) -> str:
    counts = [(got.wrong(sent), "wrong"), (int(got.lost.sum()), "lost")]
    shares = (f"{max(1, 100 * n // len(sent))}% {word}" for n, word in counts if n)
    return ", ".join(shares) or "perfect"


def _caption(title: str, got: Arrived, sent: bytes) -> Text:
    colour = "good" if _is_perfect(got, sent) else "error"
    return f"{title}: {styled(_damage(got, sent), colour)}"


def _text(got: Arrived, sent: bytes) -> Text:
    """What arrived, with _ for a lost byte and with wrong letters coloured."""
    data = np.where(got.lost, ord("_"), got.data).astype(np.uint8).tobytes()
    letters, start = [], 0
    for letter in sent.decode():
        piece = data[start : (start := start + len(letter.encode()))]
        # Noise is shown as printable ASCII, since a wrong byte need not be any letter at all.
        noise = chr(piece[-1]) if 32 < piece[-1] < 127 else chr(33 + piece[-1] % 94)
        letters.append(letter if piece == letter.encode() else styled(noise, "error"))
    return "".join(letters)
