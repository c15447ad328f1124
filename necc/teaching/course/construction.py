"""Chapter 5: Algorithm 1, why its code reaches the bound, and how large a field it needs."""

from necc.teaching.course.slides import exercise, explained, network, predict, scene
from necc.teaching.talk import Slide


def slides() -> list[Slide]:
    return [*_algorithm(), *_proof(), *_field_size(), *_ending(), *_in_the_paper()]


def _algorithm() -> list[Slide]:
    """The slides on cases, their paths, and how Algorithm 1 chooses coefficients."""
    trident, butterfly = network("trident"), network("butterfly", 3)
    return [
        explained(
            "told-the-places",
            "An easier problem first",
            r"""At $\omega = 1$, $t_1$ has $\delta = 2$ spare paths. Suppose that everyone is
            **told** that errors can strike only $e_1$ and $e_2$.""",
            "cuts",
            trident,
            "",
            predict(
                "Can $X$ reach $t_1$ safely, if nodes only forward?",
                ["Yes", "No, it takes mixing"],
                0,
                """Send $X$ by $e_3$, on a path that avoids the errors. The two errors have paths
                of their own, so $t_1$ gets three independent equations in $X$, $Z_1$ and $Z_2$.""",
                "errors",
            ),
            cuts="paths",
            pattern=["e1", "e2"],
        ),
        explained(
            "cases",
            "Cases",
            r"""> A **case** is a pair: a receiver, and $\delta$ channels whose errors have rank
            $\delta$ at that receiver.

            So $t_1$ with $e_1$ and $e_2$ is a case, and $t_1$ with $e_4$ and $e_6$ is another. But
            $e_5$ and $e_8$ make none, since their errors pass one bottleneck.

            Every node with $C \ge \omega$ has its cases, relays too. The plan is to find one code
            that works in every case. We then show that such a code also serves a receiver that is
            told nothing.""",
            "cuts",
            trident,
            "case",
            cuts="paths",
            pattern=["e4", "e6"],
        ),
        explained(
            "disjoint-paths",
            "Every case has such paths",
            r"""> **Lemma 4.** Every case has $\omega$ paths for the message and $\delta$ for the
            errors, with no channel shared.

            Think of the dotted arrows as leaving one new source. An error's arrow feeds only its
            own channel. Paths and cuts agree, so try to cut that source off from $t_1$.

            - Block every way from $s$, as $e_4$, $e_6$ and $e_{11}$ do. That takes at least
            $C = \omega + \delta$ channels.
            - Leave a way from $s$ open. Then all $\omega$ arrows of the message must go, and it
            takes $\delta$ more to stop errors of rank $\delta$.

            Either way the cut has at least $\omega + \delta$, so there are that many paths.""",
            "cuts",
            trident,
            "Lemma 4; Lemma 5; disjoint paths",
            cuts="paths",
            pattern=["e1", "e2"],
        ),
        explained(
            "algorithm-1",
            "Algorithm 1",
            r"""1. Lay out the paths of every case. Each path starts with its own unknown, an $X$
            or a $Z$, so a case starts with $\omega + \delta$ independent formulas.
            2. Go downstream, one channel at a time. A case whose path uses the channel swaps that
            path's last formula for the new one.
            3. Choose the channel's coefficients so that **every case's formulas stay
            independent**, counting only that case's own errors.

            In the end all paths have arrived, and the formulas are the receiver's equations.

            The picture follows one case, back in the smaller network. Nodes may now mix all their
            inputs: the paths only say which formulas to keep independent.""",
            "algorithm",
            butterfly,
            "Algorithm 1; CUT; front",
            step=5,
        ),
        explained(
            "choose-a-mixture",
            "Be the algorithm",
            """Node $c$ hears $X$ on both $e_4$ and $e_5$, modulo 3. No single error may cancel the
            message at $t_1$ or at $t_2$.""",
            "algorithm",
            butterfly,
            "",
            predict(
                "What should $c$ send on $e_7$?",
                ["$e_4$ alone", "$e_4 + e_5$", "$e_4 + 2e_5$"],
                1,
                """With $e_4$ alone, one error on $e_1$ cancels both symbols of $t_1$. And
                $e_4 + 2e_5$ is $3X = 0$, which wastes the path. The sum keeps every case
                solvable.""",
            ),
            step=7,
            pair=2,
        ),
        explained(
            "forbidden-hyperplanes",
            "What one case forbids",
            r"""Node $c$ sends $k_1 e_4 + k_2 e_5$. A case's formulas are independent when their
            determinant is not 0. For $t_1$ with an error on $e_1$, they are these two.

            - The old one, on $e_3$, is $X + Z_1$.
            - The new one, on $e_7$, is $(k_1 + k_2)X + k_1 Z_1$.

            Their determinant is
            $$1 \cdot k_1 - 1 \cdot (k_1 + k_2) = -k_2$$

            So this case forbids just $k_2 = 0$. Only one formula is ever new, so the determinant
            is always **linear** in the coefficients.""",
            "algorithm",
            butterfly,
            "forbidden set",
            step=7,
            pair=2,
        ),
        explained(
            "one-hyperplane",
            "Could one case forbid everything?",
            """Take any case with a path that comes to $c$ on $e_5$ and goes on through $e_7$. Its
            formulas were independent while that path had only reached $e_5$.""",
            "algorithm",
            butterfly,
            "forbidden hyperplane",
            predict(
                "Which choice is sure to keep them independent?",
                ["$e_4$ alone", "$e_5$ alone", "No choice is sure to"],
                1,
                """Passing on the path's last symbol changes none of the case's formulas. (If a path
                starts with this channel's own error, any choice will do: no other formula has
                that $Z$ yet.) So a case forbids at most the solutions of one linear equation.
                With two inputs that is a line through $(0, 0)$, and with more a **hyperplane**.""",
            ),
            step=7,
            pair=2,
        ),
        scene(
            "forbidden-lines",
            "algorithm",
            butterfly,
            """Here are all nine choices at $c$. The cases forbid three lines through $(0, 0)$, and
            any other choice will do. Click a cell to try it.""",
            step=7,
            pair=2,
        ),
    ]


def _proof() -> list[Slide]:
    """The slides that prove that Algorithm 1's code is MDS."""
    trident = network("trident")
    return [
        explained(
            "errors-outside-the-cases",
            "Errors outside the cases",
            r"""Back in this network, $t_1$ has $\delta = 2$. Errors on $e_5$ and $e_8$ have only
            rank 1 there, so they are no case, and the algorithm never looked at them.""",
            "cuts",
            trident,
            "",
            predict(
                "Might they cancel the message at $t_1$?",
                ["Yes", "No"],
                1,
                r"""They act as one error on their bottleneck, $e_{11}$. Add $e_4$, with an error
                of 0, and you have a case. That always works. A bottleneck has separate paths to
                $t_1$, and each channel into $t_1$ that they leave free is one more path. At least
                $C$ channels enter $t_1$, so you can add such channels until there are $\delta$.""",
                "errors",
            ),
            cuts="rank",
            pattern=["e5", "e8"],
            rewired=False,
        ),
        scene(
            "why-algorithm-1-works",
            "algorithm",
            trident,
            """The algorithm has served only receivers that are told where the errors are. Why is
            its code good for one that is told nothing? Step 1 of six: every symbol is a linear
            formula in $X$ and the $Z$.""",
            "why Algorithm 1 works",
            why=1,
            pattern=["e1", "e2"],
        ),
        scene(
            "told-the-case",
            "algorithm",
            trident,
            r"""Step 2: each case ends with $C$ independent equations in $\omega$ message symbols
            and $\delta$ errors. So a receiver that is told the case can solve for the message.""",
            why=2,
            pattern=["e1", "e2"],
        ),
        scene(
            "some-case-covers",
            "algorithm",
            trident,
            r"""Step 3: wherever $\delta$ errors strike, the receiver gets just what it would get
            from errors in one of its cases.""",
            why=3,
            pattern=["e5", "e8"],
        ),
        scene(
            "never-cancelled",
            "algorithm",
            trident,
            r"""Step 4: if $\delta$ errors turned some $X \ne 0$ into all zeros, so would the errors
            of some case. But a case's equations have one solution only, and for all zeros that is
            $X = 0$. So $d_{\min} \ge \delta + 1$.""",
            "Lemma 7",
            why=4,
            pattern=["e1", "e2"],
        ),
        explained(
            "two-explanations",
            "Nobody tells the receiver",
            r"""$t_1$ has $\delta = 2$, and has found a message that explains what arrived with one
            error.""",
            "algorithm",
            trident,
            "",
            predict(
                "Could another message explain it with one error too?",
                ["Yes", "No"],
                1,
                """Subtract one explanation from the other. Then two errors would turn the
                difference of the messages into all zeros, and step 4 has ruled that out.""",
            ),
            why=5,
        ),
        scene(
            "told-nothing",
            "algorithm",
            trident,
            r"""Step 5: a real receiver is told nothing. But two explanations with at most
            $\delta/2$ errors each would together be $\delta$ errors that turn one message into
            another. So up to $\delta/2$ errors, the simplest explanation is right.""",
            why=5,
        ),
        explained(
            "none-better",
            "Step 6: no code does better",
            r"""This is the Singleton bound of the last chapter, shown again at $\omega = 2$.

            Take a minimum cut. Some message other than 0 puts 0 on its first $\omega - 1$ channels,
            and errors on the other $\delta + 1$ cancel the rest. So every code that delivers the
            message has $d_{\min} \le \delta + 1$.

            Step 4 gave $d_{\min} \ge \delta + 1$. So Algorithm 1's code has the largest possible
            distance at every receiver. It is **MDS**.""",
            "cuts",
            network("trident", rate=2),
            cuts="limit",
            stage=3,
        ),
    ]


def _field_size() -> list[Slide]:
    """The slides on how large the field must be."""
    return [
        explained(
            "bits-are-too-few",
            "Is there always a choice left?",
            """Back at node $c$, which sends $k_1 e_4 + k_2 e_5$. Its cases forbid three lines:
            $k_2 = 0$, $k_1 = 0$ and $k_1 + k_2 = 0$.""",
            "algorithm",
            network("butterfly", 2),
            "",
            predict(
                "How many choices of $(k_1, k_2)$ are left modulo 2?",
                ["None", "One", "Two"],
                0,
                """The first two leave only $(1, 1)$, and $1 + 1 = 0$. The algorithm is
                stuck. Modulo 3 two choices are left, and modulo 5 twelve. A larger field has more
                room.""",
            ),
            step=7,
        ),
        explained(
            "field-size",
            "A large field always works",
            r"""Over a field of $q$ elements, a line through 0 holds $1/q$ of all the choices, and
            so does a hyperplane. Each case forbids at most one. With $N$ cases and $q > N$, they
            cannot forbid everything.

            > **Theorem 4.** Every field with more elements than there are cases has an MDS code.

            This network has 21 cases: seven for each sink, four for $c$, and one without errors
            for each of $a$, $b$ and $d$. So the theorem promises a code over $GF(23)$. But many
            cases forbid the same line, and $GF(3)$ is enough.
            """,
            "algorithm",
            network("butterfly", 3),
            "Theorem 4; field size",
            step=7,
        ),
        scene(
            "three-bounds",
            "fields",
            network("combination-6-4"),
            """The finer the count, the smaller the safe field: all sets of errors (32,175), only
            the cases (360), or only those whose errors have no bottleneck further down, the
            "primary" ones (90). Yet a search shows that $GF(5)$ is enough.""",
            "Corollary 9; primary pattern; field-size bounds",
            fields="bounds",
        ),
    ]


def _ending() -> list[Slide]:
    """The summary and the exercises."""
    return [
        explained(
            "construction-summary",
            "Summary",
            r"""Algorithm 1 keeps the formulas of every case independent, and a field with more
            elements than there are cases always lets it. Its code is MDS, for these reasons.

            1. An error is one more input, so every symbol is a linear formula in $X$ and the $Z$.
            2. Each case ends with independent equations, so a receiver that is told the case
            finds the message.
            3. Any $\delta$ errors act as the errors of some case do.
            4. So $\delta$ errors never cancel a nonzero message, or turn one message into another.
            5. So, with at most $\delta/2$ errors, the simplest explanation is the true one.
            6. No code does better, because $\delta + 1$ errors on a minimum cut cancel some
            message.

            Two exercises follow.""",
        ),
        exercise(
            "paths-exercise",
            "paths",
            network("trident"),
            "Algorithm 1 starts from such a set of paths for every case.",
        ),
        exercise(
            "kernel-exercise",
            "kernel",
            network("butterfly", 5),
            "Each case rules out at most one line of choices. A choice on none of them will do.",
        ),
    ]


def _in_the_paper() -> list[Slide]:
    """The chapter's results in the paper's notation."""
    return [
        scene(
            "restricted-kernels",
            "spaces",
            network("butterfly", 5),
            r"""The paper's Definition 1 counts only a case's own errors, by keeping the rows of the
            message and of the pattern $\rho$. That gives the kernels $\tilde f_e^\rho$ and the
            matrix $\tilde F_t^\rho$.""",
            "Definition 1; restricted kernel",
            spaces="kernels",
            pattern=["e1"],
        ),
        explained(
            "construction-paper",
            "In the paper's notation",
            r"""A case is a pair $(t, \rho)$ with $\rho$ in
            $R_t(\delta_t) = \{\rho : |\rho| = rank_t(\rho) = \delta_t\}$. The channels that its
            paths have reached so far are $CUT_{t,\rho}$, and a channel's candidate formula is
            $\tilde g_e$.

            > **Lemma 4** (5 in print). For each pair there are $\omega + \delta_t$ channel-disjoint
            paths to $t$: $\omega$ from $In(s)$, and one from each $e'$ of $\rho$ through its $e$.

            > **Lemma 7.** If $\tilde F_t^\rho$ has matrix rank at least $\omega + d$ whenever
            $rank_t(\rho) \ge d$, then $d_{\min}^{(t)} \ge d + 1$. These are our steps 2 to 4.

            > **Theorem 4.** A code that is MDS at all nodes with $C_t \ge \omega$ exists if
            $|\mathbb{F}| > \sum_t |R_t(\delta_t)|$, summed over those nodes.

            > **Corollary 9.** The same holds with $\binom{|E|}{\delta_t}$ for $|R_t(\delta_t)|$.
            """,
        ),
        scene(
            "determinants",
            "fields",
            network("butterfly", 3),
            """The paper proves Theorem 4 by multiplying the $N$ determinants, each linear in each
            coefficient. By Lemma 6, a nonzero polynomial of degree $N$ in each unknown is not 0
            everywhere if $q > N$.""",
            "Lemma 6; proof of Theorem 4; determinant",
            fields="proof",
            pattern=["e3"],
        ),
    ]
