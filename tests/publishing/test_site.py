"""What `necc publish` and the explorer's buttons write, and what they refuse."""

import io
import json
import os
import re
import zipfile
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from necc.cli import main
from necc.errors import InputError, NeccWarning
from necc.explorer.frames import frame_of
from necc.explorer.server_options import LAUNCH, Opening
from necc.formats.native.links import decode_link, linked_talk_text
from necc.formats.native.project_file import project_to_text
from necc.formats.native.talk_file import talk_to_text
from necc.publishing import bytecode, packs, runtime, site
from necc.scenes import panel
from necc.teaching.talk import Slide, Talk
from necc.views.gallery import example
from necc.views.pages import page_class
from necc.views.talks.opening import talk_in
from tests.publishing.sites import local_runtime
from tests.views.using import User

ROOT = Path(__file__).parents[2]
HOMEWORK = ROOT / "tests" / "fixtures" / "homework-v1"
TRIDENT = example("trident")
TALK = Talk("Errors", (Slide("transmit", TRIDENT, "One error", notes="Wait here."),))


@pytest.fixture
def work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("Week 1.json").write_text(talk_to_text(TALK))
    Path("trident.json").write_text(project_to_text(TRIDENT))
    return tmp_path


def publish(*arguments):
    return main(["publish", *map(str, arguments), "--runtime", str(runtime.cache_folder())])


def site_data(html):
    return json.loads(re.search(r'<script id="site"[^>]*>(.*?)</script>', html)[1])


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_a_folder_holds_the_files_in_order_with_licences_and_within_the_size(work, capsys):
    assert publish("Week 1.json", "trident.json", "-o", "site") == 0
    out, err = capsys.readouterr()
    assert "?talk=week-1" in out and "?example=trident" in out and "speaker's notes" in err
    data = site_data((work / "site" / "index.html").read_text())
    (_, (_, talk)), (_, (_, project)) = data["python"]["files"]
    assert talk_in(linked_talk_text(talk), []) == TALK
    assert decode_link(project)[0] == TRIDENT
    assert data["frames"]["talk=week-1"]["page"] == "transmit"
    first = ["index.html", *(pack["file"] for pack in data["packs"].values() if pack["atStart"])]
    assert sum((work / "site" / name).stat().st_size for name in first) <= 12e6
    licences = (work / "site" / "LICENCES.txt").read_text()
    for words in ("Mozilla Public License", "PYTHON SOFTWARE FOUNDATION", "Eclipse Public License"):
        assert words in licences
    for section in re.split(r"={80}\n.*?\n={80}\n", licences, flags=re.DOTALL)[1:]:
        assert len(section) > 200


def test_every_requirement_is_published_or_has_no_part_in_the_browser():
    elsewhere = {"streamlit", "numba", "pandas", "pygraphviz", "resvg-py", "tqdm", "mini-racer"}
    required = set(re.findall(r"^[\w-]+", (ROOT / "requirements.txt").read_text(), re.MULTILINE))
    held = {name for pack in packs.LIBRARIES.values() for name in pack.pinned}
    for name in (name for pack in packs.LIBRARIES.values() for name in pack.installed):
        held.add(metadata.distribution(name).name.lower().replace("_", "-"))
    assert required - elsewhere <= held


def test_publishing_again_replaces_only_what_necc_wrote(work):
    site.write_folder(work / "site", {"packs/a.bin": b"", site._LIST: b"packs/a.bin\n"})
    (work / "site" / "CNAME").write_text("mine")
    (work / "site" / "packs" / "mine.bin").write_text("mine")
    site.write_folder(work / "site", {"packs/b.bin": b"", site._LIST: b"packs/b.bin\n"})
    names = {file.name for file in (work / "site").rglob("*")}
    assert names == {"CNAME", "packs", "mine.bin", "b.bin", site._LIST}


def test_a_folder_of_someone_elses_is_left_alone(work, capsys):
    before = contents(work)
    for output in (".", "trident.json", "missing/site", "missing/site.html"):
        assert publish("-o", output) == 2
    assert "did not write" in capsys.readouterr().err
    assert contents(work) == before


@pytest.mark.parametrize("existed", [False, True])
def test_a_full_disk_leaves_no_half_written_site(work, monkeypatch, existed):
    if existed:
        site.write_folder(work / "site", {site._LIST: b"", "index.html": b"old"})
    before, calls = contents(work), []

    def fsync(file):
        calls.append(file)
        if len(calls) == 2:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(InputError, match="no space left"):
        site.write_folder(work / "site", {"packs/a.bin": b"a", "index.html": b"new"})
    assert contents(work) == before
    assert (work / "site").exists() == existed


@pytest.mark.parametrize("file", [*sorted(HOMEWORK.glob("*.json")), "class.csv"], ids=str)
def test_nothing_of_a_class_is_published(work, file, capsys):
    Path("class.csv").write_text("First name,Last name\nLearner,One\nLearner,Two\n")
    assert publish("trident.json", file, "-o", "site") == 2
    assert "cannot be published" in capsys.readouterr().err
    assert not (work / "site").exists()


def test_homework_in_a_selection_is_left_out():
    selection = {"homework": {"student": "Student 1"}, "homework_answers": {}, "receiver": ["t1"]}
    talk = Talk(slides=(Slide("practice", TRIDENT, selection=selection),))
    published = site.named([("a", talk), ("a", Opening(TRIDENT, "practice", selection))])
    assert published["a"].slides[0].selection == {"receiver": ["t1"]}
    assert published["a-2"].selection == {"receiver": ["t1"]}


def test_a_title_stays_text():
    title = "</script><!--<script><img src=x>"
    files = site.named([(title, Opening(replace(TRIDENT, title=title)))])
    html = site.folder_files(files, local_runtime())["index.html"].decode()
    assert "<img src=x" not in html and "<!--<script" not in html


def test_without_v8_the_source_is_published_with_a_notice(tmp_path, monkeypatch):
    files = local_runtime()
    monkeypatch.setenv("NECC_CACHE", str(tmp_path))
    monkeypatch.setattr(bytecode, "compiled", lambda files: None)
    monkeypatch.setattr(packs, "packed", lambda files: "\n".join(files).encode())
    with pytest.warns(NeccWarning, match="could not be compiled"):
        made = packs.all_packs(files)
    assert b"/necc/errors.py\n" in made["necc"].data


def talk_user():
    user = User(page_class("talk"))
    user.state = user.state.edit_talk(TALK)
    return user


def test_the_talk_page_publishes_the_talk_and_any_other_its_scene():
    local_runtime()
    download = talk_user().do("publish", "zip").state.download
    page = zipfile.ZipFile(io.BytesIO(download.data)).read("errors/index.html").decode()
    assert "talk=errors" in site_data(page)["frames"]
    download = User(page_class("cuts"), "trident").do("publish", "html").state.download
    assert download.name == "trident-live.html"
    assert site_data(download.data.decode())["frames"]["example=trident"]["page"] == "cuts"


def test_a_published_explorer_says_where_to_publish(monkeypatch):
    monkeypatch.setattr(LAUNCH, "serverless", True)
    user = talk_user().do("publish", "html")
    assert "where necc is installed" in user.notice and user.state.download is None


def copyables(user):
    blocks = panel.walk(user.state.notice.blocks)
    return {block.label: block.text for block in blocks if isinstance(block, panel.Copyable)}


def test_share_on_the_talk_page_carries_the_talk_without_its_notes():
    user = talk_user().do("share", "https://example.org/")
    link = copyables(user)["Link"]
    shared = talk_in(linked_talk_text(link.removeprefix("https://example.org/?p=")), [])
    assert shared == Talk("Errors", (Slide("transmit", TRIDENT, "One error"),))
    assert "without the speaker's notes" in user.notice
    assert f'src="{link}&amp;embed=1"' in copyables(user)["HTML"]


def test_a_talk_that_is_too_long_for_a_link_is_said_to_be_unless_it_is_published(monkeypatch):
    user = talk_user()
    slides = tuple(Slide("cuts", TRIDENT, os.urandom(100).hex()) for _ in range(100))
    user.state = user.state.edit_talk(talk := Talk("Long", slides))
    assert user.do("share", "https://example.org/").notice.startswith("This talk needs a link of")
    monkeypatch.setattr(LAUNCH, "published", {"long": talk})
    assert copyables(user.do("share", "https://x.org/"))["Link"] == "https://x.org/?talk=long"


@pytest.mark.parametrize("key, published", [("", False), ("", True), ("lesson", False)])
def test_share_during_a_talk_leads_to_the_slide_on_show(monkeypatch, key, published):
    user, talk = talk_user(), Talk("Errors", TALK.slides * 3)
    monkeypatch.setattr(LAUNCH, "published", {"week-1": talk} if published else {})
    user.state = user.state.edit_talk(talk)
    speaker = user.do("show", key, 1).state.showing
    link = copyables(user.do("share", "https://example.org/"))["Link"]
    query = dict(parse_qsl(urlsplit(link).query))
    student = User(page_class("learn")).do("arrive", query).state.showing
    assert (student.talk.title, student.number) == (speaker.talk.title, 1)
    has_notes = any(slide.notes for slide in student.talk.slides)
    assert has_notes == ("can read the speaker's notes" in user.notice) == bool(key or published)


def test_learn_lists_what_was_published(monkeypatch):
    monkeypatch.setattr(LAUNCH, "published", {"week-1": replace(TALK, title=r"Errors, $\delta$")})
    (menu,) = frame_of(page_class("learn"), talk_user().state)["html"]["toolbar"]
    assert "Errors" in menu and "δ" in menu and "week-1" in menu
