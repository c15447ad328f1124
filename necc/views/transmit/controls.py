"""The Transmit page's menu of what is sent and what goes wrong, and its definition."""

from necc.analysis.sending import Sending
from necc.scenes.panel import Block, Caption, Entry, Menu, Options, row
from necc.scenes.text import say
from necc.views.blocks import name_picker
from necc.views.channel_labels import labels_menu
from necc.views.page import Page
from necc.views.symbols import error_symbol

_MOST_BOXES = 8
_DECODERS = [("bounded", "corrects only what is sure"), ("nearest", "always takes the nearest")]

DEFINITION = say(
    "A channel with an error delivers $Ũ_e = U_e + Z_e$. An erased one delivers 0, and receivers "
    "know that it was erased. The minimum distance $d_min$ is the fewest errors that can turn one "
    "message into another. A receiver looks for the message that explains what it observes with "
    "the fewest errors. With $a$ errors and $b$ erasures upstream of it, that is the true one "
    "whenever $2a + b < d_min$. Past that it reports a fault, unless you tell the decoder always "
    "to take the nearest message."
)


def faults_menu(page: Page, sending: Sending, decoder: str, with_values: bool) -> Menu:
    """The menu for setting errors and erasures from the keyboard, and for typing values."""
    channels, faulty = list(page.network.channel_index), [*sending.errors, *sending.erasures]
    width = len(str(sending.code.field.order)) + 1
    blocks: list[Block] = []
    if with_values:
        message = ", ".join(map(str, sending.message))
        boxes = [
            Entry(error_symbol(channel), ("error", channel), str(value), width)
            for channel, value in list(sending.errors.items())[:_MOST_BOXES]
        ]
        blocks.append(
            row(
                Entry(say("Message $X$"), ("message",), message, min(24, page.rate * width)), *boxes
            )
        )
    blocks += [
        Caption("Faulty channels"),
        name_picker("Faulty channels", ("channel",), channels, faulty),
        Options("Decoder", ("set", "decoder"), _DECODERS, [decoder], "list"),
        *([labels_menu(page.selected.labels)] if with_values else []),
    ]
    return Menu("More", blocks, "faults", informs=False)
