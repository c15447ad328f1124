"""What the tests of TikZ, draw.io, Mermaid, GEXF, SNDlib and DIMACS share."""

from necc.formats.reading import read_content


def drawn_links(text, **read_as):
    """Such as "s>a a~t", where ~ is an undirected link."""
    links = read_content(text, read_as=read_as).links
    return " ".join(f"{link.tail}{'>' if link.directed else '~'}{link.head}" for link in links)


def said(text, **read_as):
    return " ".join(read_content(text, read_as=read_as).notices)


def model(cells):
    layers = '<mxCell id="0"/><mxCell id="1" parent="0"/>'
    return f"<mxGraphModel><root>{layers}{cells}</root></mxGraphModel>"


def shape(key, x, y, style="ellipse", label=None):
    return (
        f'<mxCell id="{key}" value="{key if label is None else label}" style="{style};html=1;" '
        f'vertex="1" parent="1"><mxGeometry x="{x}" y="{y}" width="40" height="40"/></mxCell>\n'
    )


def connector(start, end, style=""):
    ends = f'source="{start}" target="{end}"'
    return f'<mxCell id="{start}-{end}" style="{style}" edge="1" parent="1" {ends}/>\n'
