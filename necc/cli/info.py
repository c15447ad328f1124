"""`necc info`."""

from argparse import Namespace

from necc.cli import console
from necc.cli.job import read_job
from necc.words import counted


def run(options: Namespace, notices: list[str]) -> int:
    """Print the network's size and each node's capacity."""
    network = read_job(options, notices).network
    capacities = {node: network.capacity(node) for node in network.nodes if node != network.source}
    if options.json:
        console.print_json(
            {
                "source": network.source,
                "nodes": len(network.nodes),
                "channels": len(network.channels),
                "capacity": capacities,
                "cuts": {node: network.min_cut(node) for node in capacities},
            }
        )
        return 0
    sizes = f"{counted(len(network.nodes), 'node')} and {counted(len(network.channels), 'channel')}"
    print(f"{sizes}, with the source {network.source}.\n")
    rows = [
        (node, len(network.incoming(node)), len(network.outgoing(node)), capacities.get(node, "–"))
        for node in (network.source, *capacities)
    ]
    console.print_table(("node", "in", "out", "capacity"), rows, "<>>>")
    return 0
