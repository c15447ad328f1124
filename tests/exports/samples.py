"""Projects that several tests of the exports share."""

from necc.network.graph import Channel, Network
from necc.project import Project
from necc.scenes.layout import placed

AWKWARD = [
    *("<img src=x>", "![a](b)", "$\\frac$", "=1+1", 'a"b', "50%_#~^&{"),
    *("Zürich Łódź", "Москва", "東京", "</script><!--"),
]


def awkward():
    """A source, relays and a sink with awkward names, and awkward channel ids too."""
    source, *relays, sink = AWKWARD
    edges = [(source, relay) for relay in relays[:4]]
    edges += [*zip(relays[:4], relays[4:], strict=True), *((relay, sink) for relay in relays[4:])]
    ids = ["=1+1", "[a]", "*--", "x_y", "&", *(f"e{n}" for n in range(6, 13))]
    channels = tuple(Channel(name, *ends) for name, ends in zip(ids, edges, strict=True))
    network = Network(source, tuple(AWKWARD), channels)
    return placed(Project(network, rate=3, title="<b>100% $ & 東京</b>"))
