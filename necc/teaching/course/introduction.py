"""The five-minute introduction."""

from necc.teaching.course.slides import mixing, network, scene
from necc.teaching.talk import Slide


def slides() -> list[Slide]:
    return [
        scene(
            "",
            "transmit",
            network("trident"),
            "One channel of this network is jammed, yet the picture on the right arrives whole. "
            "The next five minutes show how. You can click any channel, on any slide.",
            transmit="picture",
        ),
        *_why_code(),
        scene(
            "",
            "transmit",
            network("butterfly", 3),
            "So send less: one number X, modulo 3 (you will see why not 2). Each sink now has a "
            "symbol to spare and notices the error, but cannot tell which symbol is wrong.",
            errors={"e4": 1},
        ),
        scene(
            "",
            "cuts",
            network("butterfly", 3),
            "Why can it notice? Wherever one error strikes, the message has a path to t₁ that "
            "avoids the error's path. This is Lemma 4 of the paper by Guang and Fu that necc "
            "follows.",
            cuts="paths",
            pattern=["e1"],
        ),
        scene(
            "",
            "algorithm",
            network("butterfly", 3),
            "The paper's Algorithm 1 builds the code from those paths. It picks each channel's "
            "mixture so that, on every set of paths, no error can cancel the message.",
        ),
        scene(
            "",
            "fields",
            network("butterfly", 3),
            "That takes room. Node c must pass on both inputs, but modulo 2 their sum is "
            "X + X = 0. Modulo 3 it is 2X, and so the butterfly needs GF(3).",
        ),
        scene(
            "",
            "transmit",
            network("trident"),
            "With three paths there are two symbols to spare. The sink asks which message needs "
            "the fewest errors to explain what it got, and so corrects the error.",
        ),
    ]


def _why_code() -> list[Slide]:
    """The slides that compare forwarding with mixing."""
    return [
        scene(
            "",
            "transmit",
            network("routing"),
            "The sinks t₁ and t₂ both want two bits, X₁ and X₂. If nodes only forward, c has to "
            "pick one of them for the channel in the middle, and t₁ hears X₁ twice.",
            message=[1, 0],
        ),
        scene(
            "",
            "transmit",
            mixing(),
            "Let c send the sum X₁ + X₂ instead, modulo 2. Each sink gets one bit directly and "
            "subtracts it to find the other. This is why coding beats routing.",
            message=[1, 0],
        ),
        scene(
            "",
            "transmit",
            mixing(),
            "But mixing spreads errors too. Add an error Z₄ on e₄, and both sinks are misled. "
            "Neither can know it: two symbols for two unknowns leave nothing to check against.",
            message=[1, 0],
            errors={"e4": 1},
        ),
    ]
