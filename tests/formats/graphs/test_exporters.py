"""Random networks, written by the real exporters, are read back as they were."""

import csv
import io
import json
import random
from collections import Counter

import networkx as nx
import openpyxl
import pandas as pd
import pygraphviz
import pytest

from tests.formats.samples import project_of

WORDS = "Oslo Rome Zürich NA None 東京 007 x_1 hub relay9 Łódź t1 t2 O'Hare".split()  # noqa: SIM905
PHRASES = [*WORDS, "New York", "a, b", 'the "hub"', "#1", "x;y", "Router 2", "50%"]
HEADERS = [
    ("source", "target"),
    ("u", "v"),
    ("Sender", "Receiver"),
    ("Alku", "Loppu"),
    ("起", "止"),
]


def random_graph(generator, names):
    """A multigraph in which the first of some shuffled names reaches all the others."""
    nodes = generator.sample(names, generator.randint(4, 8))
    graph = nx.MultiDiGraph()
    for head in range(1, len(nodes)):
        tails = generator.choices(nodes[:head], k=generator.randint(1, 3))
        graph.add_edges_from((tail, nodes[head]) for tail in tails)
    graph.add_edge(nodes[1], nodes[2])  # so that some node both receives and sends
    return graph


def frame(graph, header=None):
    return pd.DataFrame(list(graph.edges()), columns=header)


def by_csv(graph, header, **options):
    csv.writer(file := io.StringIO(), **options).writerows([header, *graph.edges()])
    return file.getvalue()


def by_openpyxl(graph, header):
    book = openpyxl.Workbook()
    for row in [header, *graph.edges()]:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def by_pandas_excel(graph, header):
    frame(graph, header).to_excel(file := io.BytesIO())
    return file.getvalue()


def by_graphviz(graph, header):
    drawn = pygraphviz.AGraph(directed=True, strict=False)
    for number, (tail, head) in enumerate(graph.edges()):
        if number % 3:
            drawn.add_edge(tail, head)
        else:
            drawn.add_edge(head, tail, dir="back")
            drawn.add_edge(head, tail, style="invis")
    return drawn.string()


def crosstab(graph, header):
    links = frame(graph, header)
    return pd.crosstab(links[header[0]], links[header[1]], margins=len(links) % 2 == 0).to_csv()


def lines(generate, **options):
    return lambda graph, header: "\n".join(generate(graph, **options))


QUOTING = {
    "csv": by_csv,
    "csv, quoted": lambda g, h: by_csv(g, h, delimiter=";", quoting=csv.QUOTE_ALL),
    "csv, tabs": lambda g, h: by_csv(g, h, dialect="excel-tab"),
    "pandas": lambda g, h: frame(g, h).to_csv(),
    "pandas, no index": lambda g, h: frame(g, h).to_csv(index=False),
    "pandas, no titles": lambda g, h: frame(g).to_csv(),
    "pandas, more columns": lambda g, h: frame(g, h).assign(km=1.5, kind="fibre").to_csv(),
    "pandas, keys": lambda g, h: nx.to_pandas_edgelist(g, *h, edge_key="key").to_csv(index=False),
    "pandas, adjacency": lambda g, h: nx.to_pandas_adjacency(g).to_csv(),
    "pandas, crosstab": crosstab,
    "pandas, JSON": lambda g, h: frame(g, h).to_json(orient="values"),
    "networkx, edges": lambda g, h: str(list(g.edges)),
    "networkx, view": lambda g, h: repr(g.edges(keys=True, data=True)),
    "networkx, GML": lines(nx.generate_gml),
    "networkx, GraphML": lines(nx.generate_graphml),
    "networkx, GEXF": lines(nx.generate_gexf),
    "networkx, JSON": lambda g, h: json.dumps(nx.node_link_data(g)),
    "openpyxl": by_openpyxl,
    "pandas, Excel": by_pandas_excel,
    "Graphviz": by_graphviz,
}
NOT_QUOTING = {
    "networkx, edge list": lines(nx.generate_edgelist),
    "networkx, commas": lines(nx.generate_edgelist, delimiter=","),
    "networkx, bare": lines(nx.generate_edgelist, data=False),
    "pandas, printed": lambda g, h: frame(g, h).to_string(),
    "pandas, printed adjacency": lambda g, h: nx.to_pandas_adjacency(g, dtype=int).to_string(),
}
SLOW = ("openpyxl", "pandas, Excel", "Graphviz")
ROUNDS = 16


@pytest.mark.parametrize("exporter", QUOTING | NOT_QUOTING)
def test_what_an_exporter_writes_is_read_back(exporter):
    generator = random.Random(exporter)
    for number in range(ROUNDS // 4 if exporter in SLOW else ROUNDS):
        names = range(12) if number % 2 else PHRASES if exporter in QUOTING else WORDS
        graph = random_graph(generator, names)
        data = (QUOTING | NOT_QUOTING)[exporter](graph, generator.choice(HEADERS))
        network = project_of(data).network
        links = Counter((str(tail), str(head)) for tail, head in graph.edges())
        assert Counter(channel[1:] for channel in network.channels) == links, data
        assert set(network.nodes) == set(map(str, graph)), data
