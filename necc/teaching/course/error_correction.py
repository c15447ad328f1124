"""Chapter 2: errors spread through a code, and spare paths let a receiver correct them."""

from necc.teaching.course.slides import exercise, explained, mixing, network, predict, scene
from necc.teaching.talk import Slide


def slides() -> list[Slide]:
    return [*_spreading(), *_correcting(), *_ending()]


def _spreading() -> list[Slide]:
    """The slides on how one error spreads through a code."""
    butterfly = network("butterfly", 5)
    return [
        explained(
            "errors-spread",
            "One channel goes wrong",
            "An **error** adds an unknown number to what a channel carries. Here it strikes $e_4$.",
            "transmit",
            mixing(),
            "error",
            predict(
                "What happens at the sinks?",
                ["One is misled", "Both are misled", "One notices it", "Both notice it"],
                1,
                """Node $c$ mixes the error in, and passes it on to both. Each sink has two
                equations in two unknowns, so whatever arrives has a solution. Nothing is left
                over to check it with.""",
                "code",
                "errors",
            ),
            message=[1, 0],
            errors={"e4": 1},
        ),
        explained(
            "error-formula",
            "Following an error",
            """Now send a single symbol $X$, modulo 5. Every node adds up its inputs. An error
            adds the number $Z_1$ to $e_1$.""",
            "transmit",
            butterfly,
            "",
            predict(
                "With that error, what arrives on $e_8$?",
                ["$2X$", "$2X + Z_1$", "$2X + 2Z_1$"],
                1,
                """$e_4$ brings $X + Z_1$ and $e_5$ brings $X$, and $c$ adds them. A node cannot
                tell an error from the message, so it treats both alike.""",
                "code",
                "errors",
            ),
            message=[2],
            errors={"e1": 1},
        ),
        scene(
            "errors-as-inputs",
            "extended",
            butterfly,
            """So treat each error as one more input: each channel gets a dotted arrow, which
            adds an unknown $Z$ to that channel alone. Every symbol is then a linear formula in $X$
            and the $Z$.""",
            "extended network; imaginary channel; extended global encoding kernel",
            channel="e7",
        ),
    ]


def _correcting() -> list[Slide]:
    """The slides on detecting and correcting errors, and on erasures."""
    trident = network("trident")
    return [
        explained(
            "detecting",
            "One spare path",
            r"""$t_1$ has $C = 2$ paths for $\omega = 1$ symbol. That leaves
            $\delta = C - \omega = 1$ **spare path**. Without errors it gets $X$ and $2X$.""",
            "transmit",
            network("butterfly", 5),
            "redundancy; delta; spare path; error detection",
            predict(
                "It gets 2 on $e_3$ and 0 on $e_8$. What can it say?",
                ["$X = 2$", "$X = 0$", "There is an error, but $X$ is uncertain"],
                2,
                """No $X$ gives $(2, 0)$, so $t_1$ **detects** an error. But $X = 2$ with an error
                on $e_8$ explains it as well as $X = 0$ with an error on $e_3$.""",
                "code",
                "received",
            ),
            message=[2],
            errors={"e8": 1},
        ),
        explained(
            "correcting",
            "Two spare paths",
            """Here three paths lead to $t_1$. Without errors it gets $(X, X, 2X)$, modulo 5. One
            channel, somewhere in the network, has gone wrong.""",
            "transmit",
            trident,
            "error correction",
            predict(
                "It gets $(3, 2, 0)$. Which message was sent?",
                ["$X = 0$", "$X = 2$", "$X = 3$"],
                1,
                """$X = 2$ gives $(2, 2, 4)$. One error of $+1$ on $e_1$ spreads to the first and
                the last symbol, which makes $(3, 2, 0)$. $X = 0$ and $X = 3$ would each need two
                errors.""",
                "code",
                "received",
            ),
            message=[2],
            errors={"e1": 1},
        ),
        scene(
            "simplest-explanation",
            "transmit",
            trident,
            """The receiver counts faulty channels, not wrong symbols, and takes the message that
            needs the fewest. Click $e_1$ to mend it, and try the error on any other channel.""",
            "decoding; minimum distance decoder",
            message=[2],
            errors={"e1": 1},
        ),
        explained(
            "two-errors",
            "Two errors",
            "$X = 2$ is sent again. This time $e_4$ and $e_6$ each add 1.",
            "transmit",
            trident,
            "",
            predict(
                "What does $t_1$ decode?",
                ["$X = 2$", "$X = 3$", "It cannot decide"],
                1,
                """It gets $(3, 3, 4)$. $X = 3$ would give $(3, 3, 1)$, so one error explains
                that, and the truth needs two. With too many errors, the simplest explanation
                can be wrong.""",
                "code",
                "errors",
            ),
            message=[2],
            errors={"e4": 1, "e6": 1},
        ),
        explained(
            "erasures",
            "Two erasures",
            "The same two channels now deliver nothing, and $t_1$ knows it. They are **erased**.",
            "transmit",
            trident,
            "erasure",
            predict(
                "Can $t_1$ find the message?",
                ["Yes", "No, two faults are too many"],
                0,
                """$e_{11}$ still brings $2X$, and $t_1$ knows that it can trust it. An erasure is
                an error whose place is known, and uses up one spare path. An error takes two,
                because its place has to be found as well.""",
                "code",
                "errors",
            ),
            message=[2],
            errors={},
            erasures=["e4", "e6"],
        ),
        scene(
            "jammed-picture",
            "transmit",
            trident,
            """A picture is thousands of messages, one after another. One channel is jammed with
            noise all the time, yet the coded picture arrives whole. Click to jam another.""",
            "packets",
            transmit="picture",
        ),
    ]


def _ending() -> list[Slide]:
    """The summary, the exercises and the paper's notation."""
    return [
        explained(
            "errors-summary",
            "Summary",
            r"""- Mixing spreads errors: one faulty channel can spoil many symbols.
            - An error is one more input, so every symbol is a linear formula in the message $X$
            and the errors $Z$.
            - A receiver with capacity $C$ has $\delta = C - \omega$ spare paths. With a good
            code, one lets it detect an error, and two let it correct one.
            - It decodes by taking the message that needs the fewest faulty channels.

            An exercise follows. The next chapter says exactly how many errors a code can bear.""",
        ),
        exercise(
            "decoding-exercise",
            "word",
            network("trident"),
            "Try each message, and ask whether one error could make up the difference.",
        ),
        explained(
            "errors-paper",
            "In the paper's notation",
            r"""- A channel that should carry $U_e$ delivers $\tilde U_e = U_e + Z_e$.
            - The **extended network** $\tilde G$ has an imaginary channel $e'$ for each channel
            $e$. It brings $Z_e$, with the coefficient $k_{e',e} = 1$.
            - The coefficients of a channel's formula in $X$ and $Z$ are its **extended global
            encoding kernel** $\tilde f_e$. So $\tilde U_e = (X\ Z) \cdot \tilde f_e$.

            A channel mixes the channels $d$ that reach its starting node, and adds its own error:
            $$\tilde f_e = \sum_d k_{d,e} \tilde f_d + 1_e$$

            Here $1_e$ is the vector with 1 in the place of $Z_e$, and 0 elsewhere.""",
        ),
        scene(
            "transfer-matrix",
            "extended",
            network("triangle", 5),
            r"""The paper also writes all the kernels at once, as the columns of one matrix:
            $\tilde M = \tilde B (I - K)^{-1}$. $K$ holds the coefficients between channels, and
            $\tilde B$ those of the dotted arrows. A dot is a 0.""",
            "transfer matrix; Koetter–Médard formula",
            extended="matrices",
        ),
    ]
