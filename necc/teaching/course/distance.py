"""Chapter 3: the message space and the error spaces, the rank of errors, and the distance."""

from necc.teaching.course.slides import exercise, explained, network, predict, scene
from necc.teaching.talk import Slide


def slides() -> list[Slide]:
    return [*_spaces(), *_rank(), *_ending()]


def _spaces() -> list[Slide]:
    """The slides on the message space and the error spaces."""
    butterfly = network("butterfly", 5)
    return [
        explained(
            "error-as-message",
            "Can an error pass for a message?",
            """A message $X$ brings $(X, 2X)$ to $t_1$, modulo 5. Suppose that $X = 0$ is sent, and
            an error $Z_1$ that is not 0 strikes $e_1$.""",
            "spaces",
            butterfly,
            "",
            predict(
                "Can what arrives look like some other message?",
                ["Yes, for the right value of $Z_1$", "No, for no value"],
                1,
                """The error brings $(Z_1, Z_1)$, two equal symbols. A message does that only if
                $X = 2X$, that is, if $X = 0$.""",
                "code",
                "errors",
            ),
            pattern=["e1"],
        ),
        explained(
            "two-errors-as-message",
            "And two errors?",
            "Again $X = 0$ is sent. Now errors strike both $e_1$ and $e_2$.",
            "spaces",
            butterfly,
            "",
            predict(
                "Can they look like a message?",
                ["Yes, for the right values", "No, for no values"],
                0,
                """With $Z_1 = Z_2 = 1$, both channels carry just what they would for $X = 1$, so
                $t_1$ gets $(1, 2)$. The code is linear, so the same errors turn any $X$ into
                $X + 1$, and cancel the message $X = -1$.""",
                "code",
                "errors",
            ),
            pattern=["e1", "e2"],
        ),
        scene(
            "spaces",
            "spaces",
            butterfly,
            r"""Draw all that could arrive as a grid. Messages alone fill the message space $\Phi$,
            and errors on chosen channels their error space $\Delta$. If these share only 0, an
            error there never passes for a message.""",
            "Definition 3; message space; error space; Phi; Delta",
            pattern=["e1"],
        ),
        scene(
            "distance",
            "spaces",
            butterfly,
            r"""The minimum distance $d_{\min}$ is the fewest errors that can pass for a message
            other than 0. At a receiver that can decode, just as many can cancel one, or turn one
            into another. Here it is 2.""",
            "Definition 8; minimum distance",
            pattern=["e1", "e2"],
        ),
        explained(
            "decoding-radius",
            "What distance buys",
            r"""Here $t_1$ has $d_{\min} = 3$, and corrected one error. Think of a receiver with
            $d_{\min} = 6$.""",
            "transmit",
            network("trident"),
            "decoding radius; error-correcting capability",
            predict(
                "How many errors can that one always correct?",
                ["Two", "Three", "Five"],
                0,
                r"""Suppose that two messages each explain what arrived with at most two errors.
                The errors of one, minus those of the other, are at most four that turn one message
                into the other, and that takes six. Three are too many: split six such errors in
                half, and two messages explain the same symbols.""",
            ),
            message=[2],
            errors={"e1": 1},
        ),
    ]


def _rank() -> list[Slide]:
    """The slides on the rank of an error pattern."""
    butterfly = network("butterfly", 5)
    return [
        explained(
            "errors-that-count-as-one",
            "Another pair of errors",
            """Back in the smaller network, errors on $e_1$ and $e_2$ could fool $t_1$. Now they
            strike $e_4$ and $e_5$ instead.""",
            "cuts",
            butterfly,
            "error pattern; bottleneck",
            predict(
                "Can these two pass for a message at $t_1$?",
                ["Yes", "No"],
                1,
                """Both must pass $e_8$ to reach $t_1$. So whatever they do there, a single error
                on $e_8$ could do too, and a single error never passes for a message.""",
                "code",
                "errors",
            ),
            cuts="rank",
            pattern=["e4", "e5"],
            rewired=False,
        ),
        scene(
            "rank",
            "cuts",
            butterfly,
            """The rank of a set of errors is the size of their bottleneck: the fewest channels
            whose removal blocks every way from them to the receiver. It is not a matrix's rank:
            it depends on the network alone.""",
            "Lemma 1; Definition 5; Definition 4; rank of an error pattern; dominated",
            cuts="rank",
            pattern=["e4", "e5"],
        ),
        explained(
            "bottleneck",
            "What a bottleneck does",
            """> Errors act on a receiver as errors on their bottleneck do, whatever the code.

            Why? Take the errors away. Then give each channel of the bottleneck, from upstream
            down, the error that makes it carry the same as before. The errors had no other way to
            the receiver, so it hears no difference.

            A bottleneck is a smallest cut between the errors and the receiver, and cuts and paths
            agree. So each of its channels has a separate path to the receiver.""",
            "cuts",
            butterfly,
            cuts="rank",
            pattern=["e4", "e5"],
            rewired=False,
        ),
        explained(
            "rank-two",
            "Find the rank",
            "Follow each error to $t_1$, and look for a channel that both must pass.",
            "cuts",
            butterfly,
            "",
            predict(
                "Which pair of errors has rank 2 at $t_1$?",
                ["$e_2$ and $e_7$", "$e_1$ and $e_4$", "$e_3$ and $e_6$"],
                1,
                """The error on $e_1$ can go by $e_3$, and the one on $e_4$ by $e_8$. Errors on
                $e_2$ and $e_7$ both pass $e_8$, and one on $e_6$ never reaches $t_1$.""",
            ),
            cuts="rank",
            pattern=["e1", "e4"],
        ),
    ]


def _ending() -> list[Slide]:
    """The summary, the exercises and the paper's notation."""
    butterfly = network("butterfly", 5)
    return [
        explained(
            "distance-summary",
            "Summary",
            r"""- At a receiver, messages fill the **message space** $\Phi$, and errors on a set of
            channels fill its **error space** $\Delta$.
            - The errors can pass for a message exactly when the two share more than 0.
            - The **minimum distance** $d_{\min}$ is the fewest errors that can. A receiver detects
            fewer than $d_{\min}$ errors, and corrects fewer than half as many.
            - Errors act as errors on their bottleneck, the fewest channels that block them all.
            Its size is their **rank**.

            Two exercises follow. The next chapter asks how large the distance can be.""",
        ),
        exercise(
            "rank-exercise",
            "rank",
            network("trident"),
            "The rank is also the largest number of separate paths from the errors.",
        ),
        exercise(
            "distance-exercise",
            "error",
            butterfly,
            "The number of errors that you needed is the minimum distance.",
        ),
        scene(
            "decoding-matrix",
            "spaces",
            butterfly,
            r"""The paper's Definition 2 collects a receiver's kernels as the columns of its
            decoding matrix $\tilde F_t$. The row of $X$ spans $\Phi$, and the rows of the errors
            span $\Delta$.""",
            "Definition 2; decoding matrix; decoding equation",
            spaces="matrix",
            pattern=["e1"],
        ),
        explained(
            "distance-paper",
            "In the paper's notation",
            r"""A set of channels with errors is an **error pattern** $\rho$. The paper writes $T$
            for a receiver, which may be one node $t$ or several together.

            > **Definition 3.** $\Phi(T)$ is spanned by the message rows of $\tilde F_T$, and
            $\Delta(T, \rho)$ by the rows of $\rho$.

            > **Definitions 4 and 5.** $\rho_1 \prec_T \rho_2$ ($\rho_2$ dominates $\rho_1$) if
            $\Delta(T, \rho_1) \subseteq \Delta(T, \rho_2)$ for every code. $rank_T(\rho)$ is the
            size of a smallest pattern that dominates $\rho$.

            > **Lemma 1.** Start the channels of $\rho$ at a new source $s_\rho$. Then
            $rank_T(\rho)$ is the minimum cut capacity between $s_\rho$ and $T$.

            > **Definition 8.** $d_{\min}^{(T)}$ is the least $|\rho|$ with
            $\Delta(T, \rho) \cap \Phi(T) \ne \{0\}$.""",
        ),
    ]
