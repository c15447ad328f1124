"""Chapter 1: why nodes should mix what they hear, and how much a sink can get."""

from necc.teaching.course.slides import exercise, explained, mixing, network, predict, scene
from necc.teaching.talk import Slide


def slides() -> list[Slide]:
    return [*_mixing(), *_capacity(), *_ending()]


def _mixing() -> list[Slide]:
    """The slides that compare forwarding with mixing."""
    return [
        explained(
            "routing",
            "Two bits for two sinks",
            """The source $s$ has two bits, $X_1$ and $X_2$. The sinks $t_1$ and $t_2$ each want
            both. Every arrow is a **channel**, and can carry one bit, once.""",
            "transmit",
            network("routing"),
            "routing; channel; source; sink; butterfly network",
            predict(
                "If nodes only pass on bits that they have heard, can both sinks get both bits?",
                ["Yes", "No, one sink misses a bit"],
                1,
                """Each sink needs its second bit through $e_7$, and they need different ones.
                Here $c$ passes on $X_1$, so $t_1$ hears $X_1$ twice and never learns $X_2$.""",
            ),
            message=[1, 0],
        ),
        explained(
            "why-code",
            "One channel for two bits",
            "Node $c$ hears both bits, and has one channel to pass them on.",
            "transmit",
            mixing(),
            "network coding",
            predict(
                "What can $c$ send on $e_7$ that helps both sinks?",
                ["$X_1$", "$X_2$", "$X_1 + X_2$, modulo 2", "Nothing helps both"],
                2,
                """Each sink hears one bit directly, and subtracts it from the sum to find the
                other. Letting nodes calculate is called **network coding**, and it carries more
                than forwarding can.""",
            ),
            message=[1, 0],
        ),
        explained(
            "linear-code",
            "A linear code",
            r"""From here on, symbols are numbers modulo a prime $q$: the **field** $GF(q)$. The
            **message** $X$ has $\omega$ symbols, and $\omega$ is called the **rate**.

            For each outgoing channel, a node multiplies its inputs by fixed **coefficients** and
            adds them up. A **code** is a choice of all those coefficients.

            So each channel carries a fixed **formula** in the message, which every receiver
            knows. The picture shows each formula, and its value for one message.""",
            "transmit",
            mixing(5),
            "linear network code; rate; omega; field; local coefficient; global kernel; formula",
            message=[2, 4],
        ),
        explained(
            "solve",
            "Decoding is solving equations",
            "A new message has been sent, modulo 5. You see only what $t_1$ sees.",
            "transmit",
            mixing(5),
            "",
            predict(
                "$t_1$ gets 3 on $e_3$ and 0 on $e_8$. What is $X_2$?",
                ["0", "1", "2", "3"],
                2,
                r"""$X_1 = 3$ and $X_1 + X_2 = 0$, so $X_2 = -3$, which is 2 modulo 5. A
                receiver finds the message exactly when it has $\omega$ independent equations.""",
                "code",
                "received",
            ),
            message=[3, 2],
        ),
    ]


def _capacity() -> list[Slide]:
    """The slides on cuts and capacity."""
    return [
        explained(
            "three-symbols",
            "How much can a sink get?",
            "Coding brought two symbols to each sink of this network.",
            "cuts",
            network("butterfly", rate=2),
            "cut",
            predict(
                "Could a cleverer code bring three symbols to $t_1$?",
                ["Yes, over a large enough field", "No, whatever the code"],
                1,
                """Take away $e_1$ and $e_2$, and nothing reaches $t_1$. Such a set of
                channels is a **cut**. All that $t_1$ hears is made from the two symbols that
                cross it, and two equations cannot fix three unknowns.""",
            ),
        ),
        scene(
            "min-cut",
            "cuts",
            network("trident", rate=3),
            """A receiver's capacity $C$ is the size of its smallest cut. That always equals the
            largest number of paths to it that share no channel. Click any node to see its own.""",
            "minimum cut; capacity",
        ),
        explained(
            "cuts-and-paths",
            "Why cuts and paths agree",
            """Each path needs its own channel of a cut, so there are never more paths than that.

            To find as many, add paths one by one. A new path may also go **backwards** along a
            used channel: the two paths then swap their endings, and neither uses that channel.

            When no path can be added, look at the nodes that a new path could still reach. Every
            channel out of them is used. No path comes back in, or a new one could follow it
            backwards, so each path leaves just once. That is a cut with one channel per path.""",
            "cuts",
            network("trident", rate=3),
            "max-flow min-cut; maximum flow; Menger's theorem",
        ),
        explained(
            "all-at-once",
            "Every sink at once",
            """Six sinks each hear two of four relays, so each has $C = 2$. Alone, any of them
            could get two symbols by forwarding along its two paths.""",
            "transmit",
            network("combination-4-2"),
            "multicast theorem; combination network",
            predict(
                "Can one code bring two symbols to all six sinks at once?",
                ["Yes", "No, they get in each other's way"],
                0,
                r"""The relays get four formulas of which any two are independent. This works on
                every network: over a large enough field, one linear code brings the message to
                every node with $C \ge \omega$. Chapter 5 proves it.""",
            ),
            transmit="all",
            errors={},
            message=[1, 2],
        ),
    ]


def _ending() -> list[Slide]:
    """The summary, the exercises and the paper's notation."""
    return [
        explained(
            "why-code-summary",
            "Summary",
            r"""- Nodes that mix their inputs carry more than nodes that only forward.
            - In a linear code each channel carries a formula in the message, and a receiver
            decodes by solving equations.
            - A receiver's **capacity** $C$ is the size of its minimum cut, and also the largest
            number of paths to it that share no channel.
            - It can get a message of $\omega$ symbols exactly when $C \ge \omega$. Over a large
            enough field, one code serves all such receivers at once.

            Two exercises follow. The next chapter asks what happens when a channel goes wrong.""",
        ),
        exercise(
            "cut-exercise",
            "cut",
            network("random-9-16-3"),
            "A cut is minimum when there are as many paths that share no channel.",
        ),
        exercise(
            "harder-cut-exercise",
            "cut",
            network("mesh"),
            "Each path must cross the cut, so no cut has fewer channels than there are paths.",
        ),
        explained(
            "why-code-paper",
            "In the paper's notation",
            r"""The course follows X. Guang and F.-W. Fu, Linear Network Error Correction
            Multicast/Broadcast/Dispersion Codes. Each chapter ends in that paper's words.

            - The network is an acyclic graph $G = (V, E)$: no path leads back to its start.
            $In(i)$ and $Out(i)$ are the channels into and out of the node $i$. The field is
            $\mathbb{F}$.
            - The capacity of $t$ is its **minimum cut capacity** $C_t$.
            - The message reaches the source on **imaginary channels** $d'_1, \dots, d'_\omega$,
            which make up $In(s)$.
            - The coefficient with which channel $d$ goes into channel $e$ is the **local encoding
            coefficient** $k_{d,e}$.
            - The coefficients of a channel's formula are its **global encoding kernel** $f_e$
            (which is no null space). A channel that carries $X_1 + X_2$ has $f_e = (1, 1)$.""",
        ),
    ]
