"""The files that a lecturer brings for marking."""

import json
from pathlib import Path

import pytest

from necc.errors import InputError
from necc.formats.native.hand_ins import read_hand_ins, read_set
from necc.teaching.homework.marking import HandIn, Marking, Unreadable

STORED = Path(__file__).parents[2] / "fixtures" / "homework-v1"


def changed(name, keys):
    return json.dumps(json.loads((STORED / name).read_bytes()) | keys).encode()


def test_half_a_character_spoils_only_its_own_hand_in():
    bad, good = changed("hand-in.json", {"answers": "\ud800"}), changed("hand-in.json", {})
    first, second = read_hand_ins([("bad.json", bad), ("good.json", good)])
    assert isinstance(first, Unreadable) and "no character" in first.reason
    assert isinstance(second, HandIn)


def test_half_a_character_in_the_issued_set_is_named():
    with pytest.raises(InputError, match=r"issued set is damaged: .*no character"):
        read_set(changed("issued-set.json", {"students": "\ud800"}))


def test_a_guessed_encoding_is_told_to_the_lecturer():
    text = (STORED / "hand-in.json").read_text("utf-8").replace("Week 3", "Übung für Woche 3")
    homework = read_set((STORED / "issued-set.json").read_bytes())
    plain, guessed, misnamed = (
        Marking(homework, read_hand_ins([("file", data)]))
        for data in (
            text.encode(),
            text.encode("cp1252"),
            text.replace("Student 1", "Schüler 1").encode("cp1252"),
        )
    )
    assert not plain.marks[0].notes and guessed.marks[0].score == plain.marks[0].score > 0
    assert "save it as UTF-8" in guessed.marks[0].notes[0]
    assert "was not marked" in misnamed.problems[-1] and "save it as UTF-8" in misnamed.problems[-1]
