"""Chapter 6: multicast, broadcast and dispersion codes, and what each buys."""

from necc.teaching.course.slides import explained, network, predict, scene
from necc.teaching.talk import Slide


def slides() -> list[Slide]:
    return [*_single_nodes(), *_pooling(), *_ending()]


def _single_nodes() -> list[Slide]:
    """The slides on multicast and broadcast codes, whose receivers are single nodes."""
    return [
        explained(
            "multicast",
            "Who has to be served?",
            r"""The message has $\omega = 2$ symbols, modulo 5. A **multicast** MDS code brings
            it to every node with $C \ge \omega$, and reaches the Singleton bound there. That is
            what Algorithm 1 has built so far.""",
            "transmit",
            network("pooling-multicast"),
            "multicast; regular",
            predict(
                "This code sends nothing to $c$. Is it a multicast MDS code?",
                ["Yes", "No"],
                0,
                """$a$ and $b$ have $C = 2$. Each gets the message, and its bound is only 1. Node
                $c$ has $C = 1$, below the rate, so multicast promises it nothing.""",
                "code",
            ),
            transmit="all",
            errors={},
            message=[1, 2],
        ),
        explained(
            "broadcast",
            "Broadcast: every node",
            r"""A **broadcast** MDS code serves the weak nodes too. A node with $C < \omega$ cannot
            get the whole message, but it must get $C$ independent equations: all that its paths
            can bring.

            Here $c$ now gets $X_1$. It learns half of the message, and one more
            independent equation would give it all.""",
            "transmit",
            network("pooling-broadcast"),
            "broadcast; strongly regular",
            nodes=["c"],
            errors={},
            message=[1, 2],
        ),
    ]


def _pooling() -> list[Slide]:
    """The slides on nodes that pool their symbols, and on dispersion codes."""
    broadcast, dispersion = network("pooling-broadcast"), network("pooling")
    return [
        explained(
            "collection",
            "Nodes can pool what they have",
            """Let $a$ and $b$ put their symbols together. Such a **collection** of nodes is one
            receiver, with a capacity and a Singleton bound of its own.""",
            "cuts",
            broadcast,
            "collection of nodes; pooling",
            predict(
                r"At $\omega = 2$, what is the bound on their distance together?",
                ["1", "2", "3", "4"],
                2,
                """Together they have $C = 4$ paths, so the bound is $4 - 2 + 1 = 3$. Neither can
                even notice an error alone, but together they might correct one.""",
            ),
            sort="nodes",
            nodes=["a", "b"],
        ),
        explained(
            "pooling-in-vain",
            "Does broadcast make use of that?",
            "This is the broadcast code again. Now $a$ and $b$ each lose their second channel.",
            "transmit",
            broadcast,
            "",
            predict(
                "Can they find the message together?",
                ["Yes, they still have two symbols", "No"],
                1,
                """Both are left with $X_1$, the same equation twice. The code is the best possible
                for each node alone, but for the two together its distance is 2 and not 3.""",
                "code",
                "errors",
            ),
            sort="nodes",
            nodes=["a", "b"],
            errors={},
            erasures=["e2", "e4"],
            message=[1, 2],
        ),
        explained(
            "dispersion",
            "Dispersion: every collection",
            """A **dispersion** MDS code gives every collection of nodes all the equations that its
            paths can bring, and reaches the bound there. Here is one. Look at what its channels
            carry.""",
            "transmit",
            dispersion,
            "dispersion; sup-regular; strongly sup-regular",
            predict(
                "$a$ and $b$ each lose their second channel. Can they find the message together?",
                ["Yes", "No"],
                0,
                """$a$ has $X_1$ and $b$ has $X_1 + X_2$. Any two of the five formulas are
                independent, so it no longer matters which nodes hold the symbols, only how many
                paths lead to them.""",
                "code",
                "errors",
            ),
            sort="nodes",
            nodes=["a", "b"],
            errors={},
            erasures=["e2", "e4"],
            message=[1, 2],
        ),
        scene(
            "pooled-picture",
            "transmit",
            dispersion,
            """Send a picture with that code. Each of the two sinks gets a ruined one, and by
            pooling what they have they restore it.""",
            transmit="picture",
            nodes=["a", "b"],
            errors={},
            erasures=["e2", "e4"],
        ),
        scene(
            "three-classes",
            "debug",
            broadcast,
            """Each class asks the same of more receivers than the one before. A generic code, which
            the paper only mentions, serves every set of channels. Here the broadcast code is
            judged as each.""",
            "Definition 9; Definition 7; Definition 6; kinds of code; generic code",
            debug="classes",
        ),
        explained(
            "more-cases",
            "The same algorithm builds all three",
            r"""Algorithm 1 never needed a receiver to be one node. A collection has a capacity,
            ranks and paths too, so just add its cases. The picture shows one for $a$ and $b$.

            A receiver with $C < \omega$ has a single case: $C$ paths for the message, and no
            errors. Keeping their formulas independent gives it $C$ equations.

            > **Theorem 8.** Over a large enough field, broadcast and dispersion MDS codes exist.
            """,
            "cuts",
            dispersion,
            "Theorem 8",
            cuts="paths",
            sort="nodes",
            nodes=["a", "b"],
            pattern=["e2", "e4"],
        ),
        explained(
            "price-of-dispersion",
            "The price is a larger field",
            """On this network, bits are enough for multicast and for broadcast. Dispersion needs
            five formulas in $X_1$ and $X_2$ of which any two are independent.""",
            "transmit",
            dispersion,
            "",
            predict(
                "How many such formulas are there modulo 2?",
                ["Two", "Three", "Five"],
                1,
                r"""Only $X_1$, $X_2$ and $X_1 + X_2$. A field of $q$ elements has $q + 1$, so this
                takes $q \ge 4$, which is why we work modulo 5. More receivers mean more
                cases, and each forbids some choices.""",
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
            "classes-summary",
            "Summary",
            r"""Each class asks that a receiver gets all that its capacity allows, at the largest
            possible distance. They differ in who counts as a receiver.

            - **Multicast** serves the nodes with $C \ge \omega$. They get the message, as safely
            as they can.
            - **Broadcast** serves every node. Those with fewer paths get one independent
            equation for each path.
            - **Dispersion** serves every collection of nodes. Nodes that pool their symbols get
            all that their joint capacity allows, and can correct errors that none can alone.

            All three exist on every network, over a large enough field. Two exercises follow.""",
        ),
        explained(
            "class-exercise",
            "Exercise: name the class",
            r"The rate is $\omega = 2$, and both nodes get $X_1$.",
            "debug",
            network("not-dispersion"),
            "",
            predict(
                "What is the strongest class that this code belongs to?",
                ["Multicast", "Broadcast", "Dispersion"],
                1,
                """Each node gets the one equation that its path allows. But together they have two
                paths and still only one equation. Sending $X_2$ to $b$ would make it a
                dispersion MDS code.""",
                "code",
            ),
        ),
        explained(
            "pooling-exercise",
            "Exercise: all three together",
            "This is the dispersion code again. Now $a$, $b$ and $c$ all pool their symbols.",
            "transmit",
            network("pooling"),
            "",
            predict(
                "How many erased channels can they always make up for?",
                ["Two", "Three", "Four"],
                1,
                """They have $C = 5$, so their distance is $5 - 2 + 1 = 4$. After three erasures two
                formulas are left, and any two are independent.""",
                "code",
            ),
            sort="nodes",
            nodes=["a", "b", "c"],
            errors={},
            erasures=["e1", "e2", "e4"],
            message=[1, 2],
        ),
        explained(
            "classes-paper",
            "In the paper's notation",
            r"""> **Definitions 6 and 7** ignore errors. A code is **regular** (a multicast) if
            $\dim \Phi(t) = \omega$ wherever $C_t \ge \omega$. It is **strongly regular** (a
            broadcast) if $\dim \Phi(t) = \min\{\omega, C_t\}$ at every node. The same at
            collections $T$ makes it **sup-regular** and **strongly sup-regular** (a dispersion).

            > **Definition 9.** Such a code is **MDS** if it also meets Theorem 2's bound with
            equality at those receivers.""",
        ),
        explained(
            "theorem-8-paper",
            "Theorem 8 in the paper's notation",
            r"""> A broadcast MDS code exists if $|\mathbb{F}| > \sum_t |R_t(\delta_t)| + |V_2|$.
            The sum is over the nodes with $C_t \ge \omega$, and $V_2$ holds the other non-source
            nodes, which have one case each.

            > A dispersion MDS code exists if $|\mathbb{F}| > \sum_T \binom{m}{\delta_T} + |V_3|$.
            The sum is over the collections with $C_T \ge \omega$, and $V_3$ holds the others.

            Here $m = |E| + \sum_T \sum_{t \in T} C_t$, summed over all collections. The network
            would have that many channels if each collection got a new node, with $C_t$ channels
            from each member $t$.

            You have now met every definition and theorem of the paper. To go on, draw a network of
            your own, or take more exercises.
            [Draw a network](network)
            [Practice](practice)""",
        ),
    ]
