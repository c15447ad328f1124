"""Chapter 4: the Singleton bound, and its proof on a minimum cut."""

from necc.teaching.course.slides import exercise, explained, network, predict, scene
from necc.teaching.talk import Slide


def slides() -> list[Slide]:
    return [*_proof(), *_consequences(), *_ending()]


def _proof() -> list[Slide]:
    """The slides that prove the Singleton bound."""
    trident = network("trident", rate=2)
    return [
        explained(
            "how-large",
            "How large can the distance be?",
            r"""Send $\omega = 2$ symbols to $t_1$, which has $C = 3$ paths. You may choose any
            code that delivers the message, over any field.""",
            "cuts",
            trident,
            "",
            predict(
                "Is there a code with which $t_1$ notices any two errors?",
                ["Yes, over a large enough field", "No, there is none"],
                1,
                """The proof takes three steps, and the first is to take a minimum cut. All that
                $t_1$ hears is made from the three symbols that cross it. If they are all 0, then
                $t_1$ hears only zeros, just as for the message 0.""",
            ),
            cuts="limit",
            stage=1,
        ),
        explained(
            "silent-on-a-channel",
            "Step 2: choose the message",
            """List the cut from upstream down, so that no channel depends on a later one: here
            $e_1$, $e_2$ and $e_3$. The first carries some formula in $X_1$ and $X_2$.""",
            "cuts",
            trident,
            "",
            predict(
                "Is there a message other than $(0, 0)$ that puts 0 on $e_1$?",
                ["Yes, under every code", "Only under a bad code", "Never"],
                0,
                r"""That is one linear equation in two unknowns, which always has a solution other
                than 0. In general, $\omega - 1$ channels give $\omega - 1$ equations in $\omega$
                unknowns. So some message is 0 on all of them, with no error at all.""",
            ),
            cuts="limit",
            stage=2,
        ),
        explained(
            "cancel-the-rest",
            "Step 3: cancel the rest",
            "The cut is $e_1$, $e_2$ and $e_3$. Send that message, which already puts 0 on $e_1$.",
            "cuts",
            trident,
            "",
            predict(
                "How many errors are sure to be enough to make the whole cut carry 0?",
                ["One", "Two", "It takes three"],
                1,
                """Put an error on each of the cut's other two channels, of just the size that
                cancels what it carries. Go through them in order, so that no error can
                reach back to a channel that is done. Now $t_1$ hears only zeros, and takes them for
                the message 0. Two errors have fooled it, whatever the code.""",
            ),
            cuts="limit",
            stage=3,
        ),
        scene(
            "singleton-bound",
            "cuts",
            trident,
            r"""In general the cut has $C$ channels. Some nonzero message is 0 on the first
            $\omega - 1$, and errors cancel the others. So
            $d_{\min} \le C - \omega + 1 = \delta + 1$. This is the Singleton bound.""",
            "Theorem 2; Singleton bound",
            cuts="limit",
            stage=3,
        ),
    ]


def _consequences() -> list[Slide]:
    """The slides on what the bound means for rate and distance."""
    return [
        explained(
            "rate-against-distance",
            "Rate against distance",
            "Each of these sinks has $C = 4$ paths, and should correct one error.",
            "transmit",
            network("combination-6-4"),
            "",
            predict(
                r"What is the highest rate $\omega$ that the bound allows?",
                ["1", "2", "3"],
                1,
                r"""Correcting one error needs $d_{\min} \ge 3$, and so $4 - \omega + 1 \ge 3$.
                Every error to be corrected costs two symbols of the rate. The code in the picture
                does it for all fifteen sinks.""",
            ),
            transmit="all",
            message=[1, 2],
        ),
        explained(
            "mds",
            "Reaching the bound",
            """A code that delivers the message and reaches the bound is called **MDS**, for maximum
            distance separable. Here one symbol is sent, so the bound at $t_1$ is 2. Every node adds
            up its inputs, modulo 2.""",
            "debug",
            network("all-ones"),
            "MDS code; maximum distance separable",
            predict(
                "What is the distance at $t_1$?",
                ["1", "2"],
                0,
                """Node $c$ sends $X + X = 0$, so the second path is wasted. $t_1$ hears the
                message on $e_3$ alone, and one error there fools it. The same sum fails $d$ and
                $t_2$. The coefficients have to be chosen with care.""",
            ),
            nodes=["t1"],
        ),
        explained(
            "below-the-rate",
            "Too few paths",
            r"""At the rate $\omega = 2$, the relay $a$ has $C = 1$. It can get one equation, but
            never the whole message.""",
            "cuts",
            network("trident", rate=2),
            "Remark 3",
            predict(
                "Can it at least notice an error in that equation?",
                ["Yes, with a good code", "No"],
                1,
                r"""Every value that arrives could have come from some message, so it has nothing
                to check. Where $C < \omega$, a receiver that gets $C$ equations has distance 1.""",
            ),
            nodes=["a"],
        ),
    ]


def _ending() -> list[Slide]:
    """The summary, the exercises and the paper's notation."""
    return [
        explained(
            "limit-summary",
            "Summary",
            r"""No code that delivers the message gives a receiver a distance above $\delta + 1$,
            where $\delta = C - \omega$.

            1. Take a minimum cut. It has $C$ channels, and decides all that the receiver hears.
            2. Its first $\omega - 1$ channels are $\omega - 1$ equations in $\omega$ unknowns, so
            some message other than 0 puts 0 on all of them.
            3. Errors on the other $\delta + 1$ channels cancel the rest, and that message looks
            like the message 0.

            A code that reaches this bound is **MDS**. An exercise follows, and the next chapter
            builds such a code.""",
        ),
        exercise(
            "limit-exercise",
            "error",
            network("trident", rate=2),
            "The proof always gives an answer: put the errors on a minimum cut.",
        ),
        explained(
            "limit-paper",
            "In the paper's notation",
            r"""> **Theorem 2.** If a code has $\dim \Phi(T) = \min\{\omega, C_T\}$ at every $T$,
            then $d_{\min}^{(T)} \le C_T - \omega + 1$ where $C_T \ge \omega$, and
            $d_{\min}^{(T)} \le 1$ where $C_T < \omega$.

            The paper calls this the **extended Singleton bound**, and for a single node $t$ the
            **weakly extended** one. Its proof takes a minimum cut $\{e_1, \dots, e_{C_T}\}$ and
            the pattern $\rho = \{e_\omega, \dots, e_{C_T}\}$. It lets the errors imitate the
            message where we let them cancel it, which only changes their sign.

            The number of spare paths is the **redundancy** $\delta_t = C_t - \omega$. Section III
            of the paper prints $C_t - \omega + 1$, which is a misprint.""",
            terms="extended Singleton bound; weakly extended Singleton bound",
        ),
    ]
