"""One small network in every format, and what the tests of the readers share."""

import io
import random

import openpyxl

from necc.formats.reading import load, read_content
from necc.network.graph import Network

LINKS = [("s", "Zürich"), ("s", "Zürich"), ("s", "b"), ("Zürich", "t"), ("b", "t")]

TEXTS = {
    "arrows.txt": "# two ways to t\ns -> Zürich 2\ns → b\nZürich -> t\nb -> t\n",
    "pairs.txt": "s Zürich 2\ns b\nZürich t  # the fast one\nb t\n",
    "tuples.txt": "[('s', 'Zürich', 2), ('s', 'b'),\n ('Zürich', 't'), ('b', 't')]\n",
    "bare.csv": "s,Zürich,2\ns,b,1\nZürich,t,1\nb,t,1\n",
    "table.csv": "source,target,capacity\ns,Zürich,2\ns,b,1\nZürich,t,1\nb,t,1\n",
    "table.tsv": "Capacity\tTO\tFrom\n2\tZürich\ts\n1\tb\ts\n1\tt\tZürich\n1\tt\tb\n",
    "matrix.csv": ",s,Zürich,b,t\ns,0,2,1,0\nZürich,0,0,0,1\nb,0,0,0,1\nt,0,0,0,0\n",
    "graph.dot": 'digraph {\n z [label="Zürich"]\n s -> z [capacity=2]\n s -> b\n {z b} -> t\n}\n',
    "graph.gml": """Creator "a tool"
graph [
  directed 1
  node [ id 0 label "s" ] node [ id 1 label "Zürich" ]
  node [ id 2 label "b" ] node [ id 3 label "t" ]
  edge [ source 0 target 1 ] edge [ source 0 target 1 ] edge [ source 0 target 2 ]
  edge [ source 1 target 3 ] edge [ source 2 target 3 ]
]
""",
    "graph.graphml": """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="label"/><key id="d1" for="edge" attr.name="capacity"/>
<graph edgedefault="directed">
<node id="s"/><node id="z"><data key="d0">Zürich</data></node><node id="b"/><node id="t"/>
<edge id="0" source="s" target="z"><data key="d1">2</data></edge>
<edge id="0" source="s" target="b"/><edge source="z" target="t"/><edge source="b" target="t"/>
</graph></graphml>
""",
    "graph.json": """{"directed": true,
"nodes": [{"id": "s"}, {"id": 1, "name": "Zürich"}, {"id": "b"}, {"id": "t"}],
"links": [{"source": "s", "target": 1, "capacity": 2}, {"source": "s", "target": "b"},
{"source": 1, "target": "t"}, {"source": "b", "target": "t"}]}
""",
}

AWKWARD = [
    *("<img src=x>", "![a](b)", "$\\frac$", "=1+1", 'a"b', "NA", "None", "007", "2.0", "2"),
    *("a -> b", "a, b", "#1", "%1", "// c", "it's", "'\"", "a\\", "\\N", "&amp;", "node", "a:b"),
    *("source", "target", "source: s", "東京", "é", "[0]", "(x)", "{", "-", "<b>x</b>", "a  b"),
    *("graph", "digraph", "]]>", "a 2", "“q”", "1e+00", "<html>x"),
]


def links_of(data, name=""):
    return [link[:2] for link in read_content(data, name).links]


def project_of(data, name="", **options):
    return load(read_content(data, name), **options).project


def notices_of(data, name="", **options):
    return " ".join(load(read_content(data, name), **options).notices)


def awkward_network(seed):
    """A random network with awkward names, parallel channels and perhaps isolated nodes."""
    generator = random.Random(seed)
    names = generator.sample(AWKWARD, generator.randint(1, 8))
    count = generator.randint(0, 10) if len(names) > 1 else 0
    pairs = [sorted(generator.sample(range(len(names)), 2)) for _ in range(count)]
    return Network.from_edges([(names[a], names[b]) for a, b in pairs], names[0], names)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()
