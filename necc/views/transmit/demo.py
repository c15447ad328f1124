"""A picture or a line of text sent as packets.

One node is compared with sending the same data with no redundancy. Nodes that pool what they
receive are compared with each of them alone.
"""

from base64 import b64decode
from collections.abc import Sequence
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
from necc.scenes.text import Text, plain, receiver_name, styled
from necc.views.transmit.sample import butterfly_picture
from necc.words import listed, spelled


@lru_cache(maxsize=32)
def picture_in(stored: str) -> Bitmap:
    """The user's picture, kept in the selection as a PNG in base 64, or else the built-in one."""
    with suppress(NeccError, ValueError):
        return read_image(b64decode(stored))
    return butterfly_picture()


def demo_blocks(
    sending: Sending, report: Report, members: Sequence[Report], content: Bitmap | str
) -> list[Block]:
    """The panel for sending a picture or text. `members` reports on each node of a collection."""
    code = sending.code
    if not report.capacity:
        raise InputError("No path leads to this receiver. Click another node.")
    is_picture = isinstance(content, Bitmap)
    data = content.pixels if isinstance(content, Bitmap) else content.encode(errors="replace")
    what, faults = "picture" if is_picture else "text", (data, [*sending.errors], sending.erasures)

    def coded(at: Report) -> Arrived:
        """What a receiver decodes when the data is sent with the code, under these faults."""
        return send_coded(code, at.receiver, *faults, sending.radius(at))

    got = coded(report)
    if members:
        compared = {f"{receiver_name(each.receiver)} alone": coded(each) for each in members}
        whole = [_is_perfect(each, data) for each in (*compared.values(), got)]
        heading = _pooled_heading(sending, report, members, what, whole)
        compared["Together"] = got
        reasons = _pooling_steps(sending, report, members)
    else:
        uncoded = send_plain(code.network, code.field, report.receiver, *faults)
        heading = _heading(sending, report, what, _is_perfect(got, data))
        compared = {"No redundancy": uncoded, "With this code": got}
        reasons = [
            StepTitle(1, "The price"),
            Paragraph(_price(report, code.rate, what)),
            StepTitle(2, "What it buys"),
            Paragraph(_what_the_code_withstands(sending, report)),
        ]
    return [Heading(heading), *_side_by_side(content, data, compared), *reasons]


def _side_by_side(content: Bitmap | str, data: bytes, compared: dict[Text, Arrived]) -> list[Block]:
    """The received pictures or texts, each captioned with how damaged it is."""
    shown: list[Block] = []
    for title, got in compared.items():
        caption = _caption(title, got, data)
        if isinstance(content, Bitmap):
            shown.append(Picture(content.png(*got), plain(caption), caption, 13))
        else:
            shown += [Caption(caption), Paragraph(_text(got, data), "info")]
    return [row(*shown)] if isinstance(content, Bitmap) else shown


def _heading(sending: Sending, report: Report, what: str, is_perfect: bool) -> Text:
    """A heading that says whether the picture or text survives the jammed and erased channels."""
    who, (jammed, erased) = receiver_name(report.receiver), sending.faults(report)
    counts = [(len(jammed), "jammed"), (len(erased), "erased")]
    faults = " and ".join(f"{spelled(n, 'channel')} {word}" for n, word in counts if n)
    if is_perfect:
        gets = f"{'still ' if faults else ''}gets the whole {what}"
        return f"With {faults or 'no channel jammed'}, {who} {gets}"
    return (
        f"With {faults}, the code cannot save the {what}" if faults else f"{who} hears too little"
    )


def _pooled_heading(
    sending: Sending, report: Report, members: Sequence[Report], what: str, whole: list[bool]
) -> Text:
    """The heading for a collection. `whole` says if each member, then the pool, got all data."""
    ruined = [receiver_name(m.receiver) for m, ok in zip(members, whole, strict=False) if not ok]
    if not ruined:
        return _heading(sending, report, what, whole[-1])
    alone = f"{listed(ruined)} {'each get' if ruined[1:] else 'gets'} a ruined {what}"
    return f"{alone}, {'but pooling restores it' if whole[-1] else 'and pooling cannot restore it'}"


def _pooling_steps(sending: Sending, report: Report, members: Sequence[Report]) -> list[Block]:
    """The steps that explain what nodes gain by pooling the symbols that they receive."""

    def paths(at: Report) -> Text:
        return f"{receiver_name(at.receiver)} has {spelled(at.capacity, 'path')}"

    symbols = spelled(sending.code.rate, "symbol")
    return [
        StepTitle(
            1,
            "Pooling adds paths"
            if report.capacity > max(m.capacity for m in members)
            else "Pooling adds no path here",
        ),
        Paragraph(
            f"The message has {symbols}. Alone, {listed(map(paths, members))}. Together they have "
            f"{spelled(report.capacity)}."
        ),
        StepTitle(2, "What this code makes of them"),
        Paragraph(_what_the_code_withstands(sending, report)),
    ]


def _price(report: Report, rate: int, what: str) -> Text:
    """A sentence on the rate that the code gives up in return for protection against errors."""
    who, paths = receiver_name(report.receiver), spelled(report.capacity, "path")
    if report.capacity > rate:
        return (
            f"With no redundancy, each of the {paths} to {who} carries its own part of the "
            f"{what}. This code sends only {spelled(rate, 'symbol')} at a time."
        )
    return (
        f"This code sends {spelled(rate, 'symbol')} at a time, and {who} has {paths}, so nothing "
        "is spared for errors."
    )


def _what_the_code_withstands(sending: Sending, report: Report) -> Text:
    """A paragraph on the faults that the code can correct or detect at this receiver."""
    if report.distance is None or report.dimension < sending.code.rate:
        return "Nothing: different messages look alike here even when no channel fails."
    beyond = {
        "the message": "",
        "detection": " It cannot repair these faults, so what it knows to be bad is left blank.",
        "nothing": " These faults are too many, and the decoder may be wrong without knowing.",
    }
    margin = report.distance.lower - 1
    if not margin:
        cause = "with no path to spare" if report.bound == 1 else "in spite of its spare paths"
        return f"Nothing: {cause}, it cannot even notice a jammed channel."
    repairs = f"It makes up for any {spelled(margin, 'erased channel')}, and notices a jammed one."
    if radius := decoding_radius(report.distance.lower):
        jammed = spelled(radius, "jammed channel")
        repairs = f"It repairs any {jammed}, or any {spelled(margin)} erased ones."
    if margin < report.bound - 1 and report.distance.exact:
        repairs += f" The best codes make up for {spelled(report.bound - 1)}."
    return repairs + beyond[sending.guarantee(report)]


def _is_perfect(got: Arrived, sent: bytes) -> bool:
    """Whether every byte arrived, and arrived unchanged."""
    return not got.lost.any() and not got.wrong(sent)


def _damage(got: Arrived, sent: bytes) -> str:
    """The share of wrong or lost bytes in words, such as "12% lost", or else "perfect"."""
    wrong, lost = got.wrong(sent), int(got.lost.sum())
    word = "ruined" if wrong and lost else "wrong" if wrong else "lost"
    return f"{max(1, 100 * (wrong + lost) // len(sent))}% {word}" if wrong or lost else "perfect"


def _caption(title: str, got: Arrived, sent: bytes) -> Text:
    """A title followed by the damage, in the colour of success or failure."""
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
