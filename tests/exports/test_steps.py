import json
import re
from dataclasses import replace

import pytest

import necc
from necc.algebra.fields import finite_field
from necc.exports.registry import export_file
from necc.network.graph import Channel, Network
from necc.project import Project
from necc.views.gallery import example
from tests.exports.samples import awkward
from tests.exports.tex import compiled, needs_tex


def steps_in(html):
    data = re.search(r'<script id="steps".*?>(.*?)</script>', html.decode(), re.DOTALL)[1]
    return json.loads(data)["steps"]


def test_a_walkthrough_has_the_start_each_channel_and_the_result():
    html = export_file(example("combination-6-4"), ".html")
    captions = [step["caption"] for step in steps_in(html)]
    assert captions == ["start", *(f"channel {n} of 66" for n in range(1, 67)), "result"]
    assert len(html) < 1_500_000


def test_a_run_that_sticks_ends_there():
    # No code on the butterfly at rate 1 is MDS over GF(2).
    project = replace(example("butterfly"), field=finite_field(2))
    assert steps_in(export_file(project, ".html"))[-1]["heading"].startswith("Stuck at")


@pytest.mark.parametrize(("suffix", "channels"), [(".html", 401), (".tex", 201)])
def test_too_many_steps_are_refused_with_advice(suffix, channels):
    project = Project(Network.from_edges([("s", "t")] * channels))
    with pytest.raises(necc.LimitError, match=f"has {channels}. Export single steps"):
        export_file(project, suffix, beamer=suffix == ".tex")


def test_the_steps_are_metered():
    project = example("butterfly")
    export_file(project, ".html")  # the run itself is now remembered
    with necc.work_limit(0.01), pytest.raises(necc.LimitError, match="Drawing the steps"):
        export_file(project, ".html")


@needs_tex
def test_beamer_has_a_frame_for_each_step(tmp_path):
    pages = compiled(export_file(example("butterfly"), ".tex", beamer=True), tmp_path)
    pages = ["".join(page.split()) for page in pages]
    assert len(pages) == 11
    for part in ("Nodecmixese4ande5", "Followingt", "wouldcancelthemessage", "channel7of9"):
        assert part in pages[7]
    assert "FinishedoverGF(3)" in pages[10]
    assert "Jumptothechoice" not in pages[0]


@needs_tex
def test_beamer_holds_awkward_and_long_names(tmp_path):
    source, relay, sink = "$\\frac$ 50%_#~", "Москва 東京", "W" * 200
    ends = [(source, relay), (source, relay), (relay, sink), (relay, sink)]
    ids = ["=1+1", "[a]", '<img src=x> a"b', "M" * 200]
    channels = tuple(Channel(name, *pair) for name, pair in zip(ids, ends, strict=True))
    network = Network(source, (source, relay, sink), channels)
    project = Project(network, field=finite_field(256), title=awkward().title * 40)
    pages = compiled(export_file(project, ".tex", beamer=True, dark=True), tmp_path)
    assert len(pages) == 6
    text = "".join(pages[2].split())
    assert "ThesourcesendsXon[a]" in text and "$\\frac$50%_#~picksacoefficient" in text
