"""Each limit refuses, and mangled input gives only a network or necc's own error."""

import base64
import io
import json
import random
import zipfile
import zlib
from contextlib import suppress

import pytest

from necc.core import limits
from necc.errors import LimitError, NeccError
from necc.formats.native.links import decode_link, encode_link
from necc.formats.native.project_file import project_from_text, project_to_text
from necc.formats.reading import load, read_content
from necc.formats.text.edge_list import network_from_edited_text
from necc.network.families import triangle
from necc.project import Project
from tests.formats.samples import TEXTS, workbook

DEEP = limits.NESTING + 1
SHEET = "xl/worksheets/sheet1.xml"


def group(letter, size):
    return "{" + " ".join(f"{letter}{number}" for number in range(size)) + "}"


def edited_workbook(edit):
    original = zipfile.ZipFile(io.BytesIO(workbook(Sheet=[["from", "to"], ["s", "t"]])))
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name in original.namelist():
            archive.writestr(
                name, edit(original.read(name)) if name == SHEET else original.read(name)
            )
    return file.getvalue()


def token_of(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


PAST_A_LIMIT = {
    "bytes": (lambda: b"#" * limits.FILE_BYTES + b"\na b", "5 MB"),
    "lines": (lambda: "a b\n" * (limits.CHANNELS + 1), "5,000 channels"),
    "capacity": (lambda: "a b 1e999", "larger unit"),
    "capacities": (lambda: "a b 3000\nb c 3000", "5,000 channels"),
    "matrix": (lambda: ("1 " * 200 + "\n") * 200, "5,000 channels"),
    "nodes": (lambda: "a b\n" + "\n".join(map(str, range(limits.NODES))), "5,000 nodes"),
    "name": (lambda: "s " + "n" * (limits.NAME_LENGTH + 1), "200 characters"),
    "empty cells": (lambda: "from,to\ns,t" + "," * 20_000, "cells"),
    "parts": (lambda: "\n" * (limits.FILE_PARTS + 1) + "a b", "more rows"),
    "brackets": (lambda: "[" * DEEP, "nested"),
    "json": (lambda: '{"a":' * DEEP + "1" + "}" * DEEP, "nested"),
    "endless json": (lambda: '{"a":' * 100_000, "nested"),
    "xml": (lambda: "<graphml>" + "<a>" * DEEP, "nested"),
    "gml": (lambda: "graph [ " * DEEP, "nested"),
    "subgraphs": (lambda: "digraph " + "{" * DEEP + "}" * DEEP, "nested"),
    "product": (lambda: f"digraph {{ {group('a', 80)} -> {group('b', 80)} }}", "5,000 channels"),
    "blow-up": (lambda: f"digraph {{ {group('a', 9000)} -> {group('b', 9000)} }}", "expands"),
    "workbook": (lambda: edited_workbook(lambda x: x + b" " * limits.UNPACKED_BYTES), "unpacks"),
    "far row": (lambda: edited_workbook(lambda x: x.replace(b'r="2"', b'r="999999999"')), "rows"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_past_a_limit(case, monkeypatch, capfd):
    monkeypatch.setattr(limits, "TABLE_CELLS", 10_000)
    monkeypatch.setattr(limits, "DOT_MEMORY_BYTES", 50 * 2**20)
    data, message = PAST_A_LIMIT[case]
    with pytest.raises(LimitError, match=message):
        read_content(data())
    assert capfd.readouterr() == ("", "")


def test_the_largest_network_is_taken():
    assert read_content(f"s t {limits.CHANNELS}").link_count == limits.CHANNELS


def test_graphviz_is_given_only_so_long(monkeypatch):
    monkeypatch.setattr(limits, "DOT_SECONDS", 0.001)
    with pytest.raises(LimitError, match="bounded time"):
        read_content("digraph { a -> b }")


def test_a_workbook_expands_no_entities():
    declared = b'<!DOCTYPE worksheet [<!ENTITY x "y">]><worksheet'
    with pytest.raises(NeccError, match="damaged"):
        read_content(edited_workbook(lambda sheet: sheet.replace(b"<worksheet", declared, 1)))


def test_the_limits_of_links_and_projects():
    with pytest.raises(LimitError, match="unpacks"):
        decode_link(token_of(b" " * (limits.UNPACKED_BYTES + 1)))
    with pytest.raises(LimitError, match="selection"):
        encode_link(Project(triangle()), {"a": "b" * limits.SELECTION_LENGTH})
    data = json.loads(project_to_text(Project(triangle())))
    with pytest.raises(LimitError, match=f"rate {limits.RATE + 1}"):
        project_from_text(json.dumps(data | {"rate": limits.RATE + 1}))


PIECES = [
    *"\"'\\\n\t ,;|:#%[](){}<>-=.0é→\x00",
    "->",
    "1e9",
    "-1",
    "source",
    "&#0;",
    "null",
    "&#xD800;",
]


def mangled(data, generator):
    for _ in range(generator.randint(1, 4)):
        start = generator.randrange(len(data) + 1)
        end = start + generator.choice([0, 0, 1, 3, 20, 999])
        other = generator.randrange(len(data) + 1)
        piece = generator.choice(
            [generator.choice(PIECES).encode(), data[other:][:9], b"", b"\xe9"]
        )
        data = data[:start] + piece + data[end:]
    return data


SAMPLES = {name: text.encode() for name, text in TEXTS.items()} | {
    "matlab.txt": b"A = [0 1 2; 0 0 1; 0 0 0];",
    "project.json": project_to_text(Project(triangle())).encode(),
    "book.xlsx": workbook(Sheet=[["from", "to"], ["s", "t"]]),
}
ROUNDS = 300


@pytest.mark.parametrize("name", SAMPLES)
def test_mangled_files(name, capfd):
    generator = random.Random(name)
    for _ in range(ROUNDS // 15 if name.endswith((".dot", ".xlsx")) else ROUNDS):
        data = mangled(SAMPLES[name], generator)
        with suppress(NeccError):
            network_from_edited_text(data.decode(errors="replace"), triangle())
        try:
            project = load(read_content(data, generator.choice([name, ""])), orient=True).project
        except NeccError:
            continue
        assert project_from_text(project_to_text(project)) == project
    assert capfd.readouterr() == ("", "")


def test_mangled_links():
    token = encode_link(Project(triangle(), {"s": (1, 2)}), {"step": 1})
    data, generator = zlib.decompress(base64.urlsafe_b64decode(token[2:] + "==")), random.Random(0)
    for _ in range(ROUNDS * 3):
        with suppress(NeccError):
            project, selection = decode_link(token_of(mangled(data, generator)))
            assert decode_link(encode_link(project, selection))[0] == project
