"""Every format gives the same network, however it was saved; other formats are refused by name."""

import io
import json
import os
import zipfile

import pytest

import necc
from necc import Code
from necc.cli import main
from necc.errors import InputError, NeccWarning
from necc.formats.native.project_file import project_to_text
from necc.formats.reading import read_code, read_content, read_network
from necc.project import Project
from tests.formats.samples import LINKS, TEXTS, links_of, notices_of

SAVINGS = {
    "plain": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank rows and spaces": lambda text: "\n" + text.replace("\n", " \n\n"),
    "separate accents": lambda text: text.replace("ü", "u\u0308", 1),
    "code fence": lambda text: f"```text\n{text}```\n",
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", TEXTS)
def test_every_format_however_saved(name, saving):
    text = TEXTS[name].replace("→", "->") if saving == "code page" else TEXTS[name]
    assert links_of(SAVINGS[saving](text), name) == LINKS


@pytest.mark.parametrize("wrong", ["", "x.txt", "x.GRAPHML"])
@pytest.mark.parametrize("name", sorted(set(TEXTS) - {"tuples.txt"}))
def test_content_outranks_the_suffix(name, wrong):
    assert links_of(TEXTS[name], wrong) == LINKS


@pytest.mark.parametrize(
    ("page", "ends"),
    [
        ("cp1252", ("Genève", "Århus")),
        ("cp1250", ("Łódź", "Gdańsk")),
        ("cp1251", ("Москва", "Минск")),
        ("cp1253", ("Αθήνα", "Πάτρα")),
        ("cp932", ("東京", "大阪")),
    ],
)
def test_a_code_page_is_guessed_with_a_notice(page, ends):
    data = ",".join(ends).encode(page)
    assert links_of(data) == [ends]
    assert "not UTF-8" in notices_of(data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"s a\n\xa4\xa6\xa7\xa9\xac t", "Line 2 is not UTF-8"),
        ("é è\nè ü\n".encode() + b"s \xe9", "line 3 holds a letter in another encoding"),
        (b"\xff\xfea\x00b", "marked as UTF-16"),
        (b"a b\n\x01\x02", "binary data"),
        (b"\x00,Z\xc3\xbcrich", "binary data"),
        (b" \n", "empty"),
    ],
)
def test_bytes_that_are_no_clear_text(data, cause):
    with pytest.raises(InputError, match=cause):
        read_content(data)


def archive_of(member):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(member, "a b")
    return file.getvalue()


FOREIGN = [
    ('<svg xmlns="http://www.w3.org/2000/svg"></svg>', "", "SVG picture without a necc project"),
    ("<!doctype html>\n<p>a b", "", "HTML page without a necc project"),
    ("*Vertices 2\n*Arcs\n1 2\n", "", "Pajek"),
    ("%%MatrixMarket matrix coordinate\n2 2 1\n1 2 1\n", "", "Matrix Market"),
    ("1 a\n2 b\n#\n1 2\n", "", "Trivial Graph Format"),
    ("edges:\n  - a b\n", "", "YAML"),
    ("import networkx as nx\n", "", "Python"),
    ("1 2\n2 3\n", "x.adjlist", "adjacency list"),
    ('{"elements": {}}', "", "Cytoscape"),
    (b"%PDF-1.7\n", "", "PDF"),
    (b"\x89PNG\r\n", "", "PNG"),
    (b"\xd0\xcf\x11\xe0", "", r"\.xls"),
    (archive_of("content.xml"), "", "OpenDocument"),
    (archive_of("a.txt"), "x.xlsx", "ZIP"),
]


@pytest.mark.parametrize(("data", "name", "format"), FOREIGN, ids=[case[2] for case in FOREIGN])
def test_other_formats_are_refused_by_name(data, name, format):
    with pytest.raises(InputError, match=format):
        read_content(data, name)


@pytest.mark.parametrize("name", ["x.json", "x.dot", "x.gml", "x.graphml"])
def test_a_damaged_file_is_not_taken_for_an_edge_list(name):
    with pytest.raises(InputError):
        read_content("not this", name)


def test_reading_from_a_path(tmp_path):
    (path := tmp_path / "ring.txt").write_text("a b\nb c\nc a\n")
    with pytest.warns(NeccWarning, match="Turned 1 link"):
        assert read_network(path, source="b", orient=True).outgoing("b") == ("e1", "e2")
    with pytest.raises(InputError, match="no code"):
        read_code(path)
    for missing in (tmp_path / "absent.txt", tmp_path):
        with pytest.raises(InputError, match="Cannot read"):
            read_network(missing)


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="pipes have no path here")
@pytest.mark.parametrize("is_project", [True, False])
def test_verify_reads_a_pipe(is_project, capsys):
    code = Code.from_generator([[1, 0, 1], [0, 1, 1]], 2)
    text = project_to_text(Project.of_code(code)) if is_project else "field: 2\n1 0 1\n0 1 1"
    reading, writing = os.pipe()
    os.write(writing, text.encode())
    os.close(writing)
    status = main(["verify", f"/dev/fd/{reading}", "--json", "--read-as", "title=used"])
    os.close(reading)
    out, err = capsys.readouterr()
    assert (status, json.loads(out)["receivers"][0]["distance"]) == (0, 2)
    assert "ignored" in err


def test_a_list_under_another_formats_suffix_is_read_with_a_warning(tmp_path):
    (path := tmp_path / "network.gml").write_text("s a\na t\n")
    with pytest.warns(necc.NeccWarning, match="ends in .gml, but the file was read as a list"):
        assert necc.read_network(path).nodes == ("s", "a", "t")
