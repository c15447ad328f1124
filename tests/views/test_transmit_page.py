"""What Transmit says, against values worked out from the definitions."""

from base64 import b64encode
from io import BytesIO

import pytest
from PIL import Image

from necc.exports.registry import table_file
from necc.scenes import panel
from necc.scenes.text import plain
from necc.views.gallery import EXAMPLES, generated
from necc.views.transmit.page import TransmitPage
from tests.views.using import User, all_ones


def image_file(size, form="PNG", mode="RGB", colour="red"):
    Image.new(mode, size, colour).save(file := BytesIO(), form)
    return b64encode(file.getvalue()).decode()


def pictures(user):
    return [Image.open(BytesIO(picture.data)) for picture in user.blocks(panel.Picture)]


def test_the_trident_opens_on_an_error_corrected():
    user = User(TransmitPage, "trident")
    assert "One error spoils two of three symbols, and t₁ still finds the message" in user.text
    assert "e₄ = 3, e₆ = 2, e₁₁ = 0" in user.text
    assert "would be (X, X, 2X). No X fits" in user.text
    table = user.table("Candidates")
    assert [len(row[2]) for row in table.values()] == [2, 3, 1, 2, 3]
    assert table["2"] == ["(2, 2, 4)", "(1, 0, 1)", "●", "+1 on e₁"]
    assert plain(user.screen.scene.channel("e10").carries[0]) == "2X + Z₁ = 0"


def test_one_click_fools_the_receiver():
    user = User(TransmitPage, "trident").do("mislead")
    assert "Two errors fool t₁" in user.text
    assert "But X = 2 was sent" in user.text


def test_erasures_are_explained():
    user = User(TransmitPage, "trident", errors={}, erasures=["e4", "e2"])
    assert "Two erasures spoil two of three symbols, and t₁ still finds" in user.text
    assert "e₄ is erased" in user.text
    assert "would be (?, 0, 2X). Only X = 2 fits" in user.text
    assert "hears too little" in user.do("set", "click", "erasure").do("channel", "e11").text


def test_a_tie_is_explained():
    assert "each need one error, so t₁ cannot choose" in User(TransmitPage).text


def test_the_best_few_of_many_messages():
    user = User(TransmitPage, "combination-6-4")
    assert "The best 5 of 25 messages" in user.text
    # Any two of the four symbols fix a message, and three such pairs hold the spoiled one.
    assert [len(row[-2]) for row in user.table("Candidates").values()] == [1, 2, 2, 2, 3]


def test_one_error_is_detected_on_the_butterfly_and_an_erasure_corrected():
    user = all_ones(TransmitPage, 3, errors={}, message=[1], transmit="all").do("channel", "e3")
    assert user.table("Decoding")["t₁"] == ["! detected", "(2, 2)", "–", "2", "detection"]
    assert user.do("set", "decoder", "nearest").table("Decoding")["t₁"][0] == "? ambiguous"
    user.do("set", "click", "erasure").do("channel", "e3")
    assert user.table("Decoding")["t₁"] == ["✓ corrected", "(?, 2)", "(1)", "2", "the message"]
    assert set(user.table("Decoding")) == {"t₁", "t₂"}
    assert len(user.do("set", "sinks_only", False).table("Decoding")) == 6


def test_errors_that_imitate_a_message_are_wrongly_decoded():
    user = all_ones(TransmitPage, 3, errors={"e1": 1, "e2": 1}, message=[1], transmit="all")
    assert user.table("Decoding")["t₁"] == ["✗ wrongly decoded", "(2, 1)", "(2)", "2", "nothing"]


def test_the_exported_table_has_every_sink():
    user = User(TransmitPage, generated("combination", [8, 4]), transmit="all")
    (table,) = user.blocks(panel.Table)
    lines = table_file(table, ".csv").decode("utf-8-sig").splitlines()[1:]
    assert sorted(line.split(",")[0] for line in lines) == sorted(f"t{n}" for n in range(1, 71))
    assert all("✓" in line for line in lines)


def test_a_picture_stays_perfect_within_the_distance():
    user = User(TransmitPage, "combination-6-4", transmit="picture", errors={})
    sent, same = pictures(user)
    assert sent.size == (96, 96) and sent.tobytes() == same.tobytes()
    spoiled, saved = pictures(user.do("channel", "e1"))
    assert spoiled.tobytes() != sent.tobytes() == saved.tobytes()
    assert pictures(user.do("channel", "e2"))[1].tobytes() != sent.tobytes()
    assert "cannot save the picture" in user.text


@pytest.mark.parametrize(
    ("form", "mode", "colour", "seen"),
    [
        ("PNG", "RGB", "red", (255, 0, 0)),
        ("PNG", "RGBA", (0, 0, 0, 0), (255, 255, 255)),
        ("PNG", "I;16", 0x8000, (128, 128, 128)),
        ("GIF", "RGB", "blue", (0, 0, 255)),
        ("JPEG", "L", 0, (0, 0, 0)),
    ],
)
def test_an_uploaded_picture_is_shrunk_and_sent(form, mode, colour, seen):
    user = User(TransmitPage, "trident", transmit="picture")
    _, saved = pictures(user.do("image", "mine", image_file((400, 200), form, mode, colour)))
    assert (saved.size, saved.getcolors()) == ((96, 48), [(96 * 48, seen)])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b64encode(b"s a\na t\n").decode(), "no picture"),
        (image_file((300, 300))[:120], "no picture"),
        (image_file((6000, 5000), mode="1", colour=0), "25 million pixels"),
        ("A" * 7_000_000, "5 MB"),
    ],
    ids=["text", "cut", "wide", "heavy"],
)
def test_a_bad_picture_is_refused(data, cause):
    user = User(TransmitPage, "trident", transmit="picture").do("image", "mine", data)
    assert cause in user.notice and "image" not in user.state.selection


def captions(user):
    return [plain(picture.caption) for picture in user.blocks(panel.Picture)]


@pytest.mark.parametrize("key", EXAMPLES)
def test_a_picture_never_opens_on_faults_that_the_code_cannot_repair(key):
    user = User(TransmitPage, key, transmit="picture")
    assert captions(user)[-1] == captions(user.do("clear"))[-1]


def test_the_butterfly_opens_on_a_picture_that_the_code_saves():
    user = User(TransmitPage, transmit="picture")
    assert captions(user) == ["No redundancy: 50% lost", "With this code: perfect"]
    assert user.do("channel", "e9").channels(role="erased") == {"e1"}


def test_two_sinks_restore_a_picture_by_pooling():
    user = User(TransmitPage, "pooling", transmit="picture")
    assert user.text.startswith("a and b each get a ruined picture, but pooling restores it")
    a, b, together = (picture.tobytes() for picture in pictures(user))
    assert a != together != b and together == pictures(user.do("clear"))[0].tobytes()


@pytest.mark.parametrize(("key", "restores"), [("pooling", True), ("pooling-broadcast", False)])
def test_pooling_needs_a_dispersion(key, restores):
    # Without e2 and e4, the broadcast code brings X₁ twice, and the dispersion X₁ and X₁ + X₂.
    faults = {"errors": {}, "erasures": ["e2", "e4"]}
    user = User(TransmitPage, key, transmit="picture", nodes=["a", "b"], **faults)
    assert captions(user)[0] == "a alone: 50% lost"
    assert captions(user)[2] == f"Together: {'perfect' if restores else '50% lost'}"


def test_a_secret_sending_shows_only_what_the_receiver_knows():
    # Both give t₁ the symbols (3, 2, 0), and so they must look exactly alike.
    one = User(TransmitPage, "trident", secret=True, message=[2], errors={"e1": 1})
    other = User(TransmitPage, "trident", secret=True, message=[0], errors={"e4": 3, "e6": 2})
    assert "e₄ = 3, e₆ = 2, e₁₁ = 0" in one.text
    assert one.screen == other.screen


def test_text_is_sent_and_stays_text():
    words = "<b>héllo</b> 東京 $x$"
    user = User(TransmitPage, "trident", transmit="text").do("text", words)
    assert user.text.count(words) == 1
    assert user.do("clear").text.count(words) == 2


@pytest.mark.parametrize("method", ["reed-solomon", "rank-metric"])
def test_codes_of_the_algebraic_methods_are_decoded_where_no_search_could(method):
    user = User(TransmitPage, generated("layered", [8, 4]), errors={"e1": 1, "e20": 1, "e100": 1})
    user.do("rate", 2).do("method", method)
    assert "still finds the message" in user.text and "It takes seven errors" in user.text
    assert "still gets the whole text" in user.do("set", "transmit", "text").text


@pytest.mark.parametrize(
    ("project", "promise"),
    [
        ("trident", "It repairs any one jammed channel, or any two erased ones."),
        ("butterfly", "It makes up for any one erased channel, and notices a jammed one."),
        ("combination-4-2", "with no path to spare"),
    ],
)
def test_the_demo_promises_what_the_distance_allows(project, promise):
    assert promise in User(TransmitPage, project, transmit="text").text
