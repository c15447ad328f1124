"""The commands. The values are the butterfly's, found from the definitions by brute force."""

import json
import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from necc.algebra.fields import finite_field
from necc.cli import arguments, main
from necc.codes.code import Code
from necc.codes.distance import Distance
from necc.codes.verdict import Verdict, verify
from necc.construction.smallest_field import SmallestField, Trial
from necc.formats.native.project_file import project_from_text
from necc.formats.reading import read_code, read_network
from necc.formats.writing import write_code
from necc.network.families import butterfly
from necc.network.receivers import KINDS


@pytest.fixture
def necc(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder that holds the butterfly and its all-ones codes."""
    monkeypatch.chdir(tmp_path)
    Path("net.txt").write_text("s a, s b, a t1, a c, b c, b t2, c d, d t1, d t2")
    for order in (2, 3):
        write_code(Code.filled(butterfly(), 1, finite_field(order), lambda: 1), f"ones{order}.json")

    def run(line):
        status = main(line.split())
        out, err = capsys.readouterr()
        data = json.loads(out) if "--json" in line and out else None
        return SimpleNamespace(status=status, out=out, err=err, data=data)

    return run


def test_info(necc):
    result = necc("info net.txt --json")
    capacity = {"a": 1, "b": 1, "c": 2, "d": 1, "t1": 2, "t2": 2}
    assert result.data.pop("cuts")["d"] == ["e7"]
    assert result.data == {"source": "s", "nodes": 7, "channels": 9, "capacity": capacity}
    assert (result.status, "The source is s" in result.err) == (0, True)
    assert "t1 2 0 2" in " ".join(necc("info net.txt").out.split())
    assert necc("info net.txt --source c --orient --json").data["capacity"]["t1"] == 2


def test_bounds(necc):
    data = necc("bounds net.txt --rate 1 --field smallest --json").data
    assert [data[name] for name in ("corollary", "theorem", "primary", "smallest")] == [
        30,
        21,
        11,
        3,
    ]
    data = necc("bounds ones3.json --kind dispersion --json").data
    assert (data["corollary"], data["theorem"]) == (None, 17823)
    assert "Theorem 4 21" in " ".join(necc("bounds ones3.json").out.split())


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_constructed_verifies(necc, kind):
    assert necc(f"construct net.txt --rate 1 --kind {kind} -o code.json").status == 0
    result = necc("verify code.json --json")
    assert (result.status, result.data["mds"], result.data["kind"]) == (0, True, kind)
    assert ("channels" if kind == "generic" else "nodes") in result.data["receivers"][0]


def test_construct_keeps_positions_and_sinks_and_repeats_itself(necc):
    Path("drawn.dot").write_text('digraph { s [pos="0,120"] t [pos="0,0"] s -> {a t}; a -> t }')
    for output in ("a.json", "b.json"):
        necc(f"construct drawn.dot --rate 1 --field 2^3 --seed 5 --sinks t -o {output}")
    assert Path("a.json").read_bytes() == Path("b.json").read_bytes()
    project = project_from_text(Path("a.json").read_text("utf-8"))
    assert (project.positions, project.field.order) == ({"s": (0, -120), "t": (0, 0)}, 8)
    assert len(necc("verify a.json --json").data["receivers"]) == 1
    assert len(necc("verify a.json --json --sinks").data["receivers"]) == 2


def test_no_code_is_status_1_and_writes_nothing(necc):
    result = necc("construct net.txt --rate 1 --field 2 -o code.json --json")
    assert (result.status, result.data["found"], Path("code.json").exists()) == (1, False, False)
    assert "GF(2)" in result.err


def test_the_smallest_field_tells_proof_from_budget(necc, monkeypatch):
    line = "construct net.txt --rate 1 --field smallest -o code.json"
    trials = necc(f"{line} --json").data["trials"]
    assert trials == [{"order": 2, "outcome": "impossible"}, {"order": 3, "outcome": "found"}]
    unproven = SmallestField(read_code("code.json"), (Trial(2, "not found"), Trial(3, "found")))
    monkeypatch.setattr("necc.cli.construct.smallest_field", lambda *_: unproven)
    assert "GF(2)  not found within the budget" in necc(line).out
    assert necc(f"{line} --json").data["proven"] is False


def test_verify_reports_lost_dimension_first(necc):
    assert necc("verify ones3.json").status == 0
    result = necc("verify ones2.json")
    assert result.status == 1
    assert result.out.splitlines()[1].split()[:4] == ["d", "1", "0", "undefined"]
    assert "d sees only zeros when the message (1) is sent" in result.out
    data = necc("verify ones2.json --json").data
    distances = {report["nodes"][0]: report["distance"] for report in data["receivers"]}
    assert (data["mds"], distances["d"], distances["t1"]) == (False, None, 1)
    assert (
        "t1 sees only zeros when the message (1) is sent with the error 1 on e3"
        in necc("verify ones2.json --sinks t1").out
    )


def test_an_open_verdict_is_a_range_and_status_2(necc, monkeypatch):
    [report] = verify(read_code("ones3.json"), sinks=["t1"]).receivers
    verdict = Verdict(
        "multicast",
        (replace(report, distance=Distance(1, 2, ("e3", "e8"))),),
        read_code("ones3.json"),
    )
    monkeypatch.setattr("necc.cli.verify.verify", lambda _: verdict)
    result = necc("verify ones3.json")
    assert (result.status, "1 to 2" in result.out, "--work-limit" in result.err) == (2, True, True)
    data = necc("verify ones3.json --json").data
    assert (data["mds"], data["receivers"][0]["distance_range"]) == (None, [1, 2])


@pytest.mark.parametrize("suffix", [".dot", ".gv", ".GraphML", ".txt", ".edges", ".json"])
def test_exported_graphs_read_back(necc, suffix):
    assert necc(f"export net.txt -o out{suffix}").status == 0
    assert read_network(f"out{suffix}") == butterfly()


def test_export_keeps_a_code_unless_another_is_asked_for(necc):
    necc("export ones3.json --field 3 -o same.json")
    assert read_code("same.json") == read_code("ones3.json")
    assert "code was left out" in necc("export ones3.json --field 5 -o other.json").err
    project = project_from_text(Path("other.json").read_text("utf-8"))
    assert (project.code, project.field.order) == (None, 5)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("frobnicate", "invalid choice"),
        ("info absent.txt", "Cannot read absent.txt"),
        ("info net.txt --source c", "--orient"),
        ("explore --port 70000", "65535"),
        ("bounds net.txt", "--rate"),
        ("bounds net.txt --rate 0", "at least 1"),
        ("construct net.txt --rate 3 -o x.json", "above every cut"),
        ("construct net.txt --rate 1 --field 6 -o x.json", "prime power"),
        ("construct net.txt --rate 1 --field big -o x.json", "“big”"),
        ("construct net.txt --rate 1 --sinks q -o x.json", "no node “q”"),
        ("construct net.txt --rate 1 -o absent/x.json", "no folder absent"),
        ("construct net.txt --rate 1 -o net.txt", "replace the file that is read"),
        ("construct net.txt --rate 1 --work-limit 0 -o x.json", "positive"),
        ("construct net.txt --rate 1 --kind generic --work-limit 1e-6 -o x.json", "--work-limit"),
        ("verify net.txt", "no code"),
        ("export net.txt -o x.pdf", ".svg"),
        ("export net.txt --beamer -o x.svg", ".tex"),
    ],
)
def test_bad_input_is_status_2_with_one_message(necc, line, cause):
    result = necc(line)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err
    assert not list(Path().glob("x.*"))


def test_an_interrupt_shows_no_traceback(necc, monkeypatch):
    def interrupted(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("necc.cli.verify.verify", interrupted)
    result = necc("verify ones3.json")
    assert (result.status, result.err) == (130, "necc: interrupted\n")


def test_progress_shows_on_a_terminal_only(necc, monkeypatch):
    monkeypatch.setattr("necc.cli.console._PROGRESS_DELAY", 0)
    assert necc("verify ones3.json").err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "% |" in necc("verify ones3.json").err


def test_the_options_offer_every_kind():
    assert arguments.KINDS == KINDS


def test_an_impossible_field_is_given_with_the_receivers_that_rule_it_out(necc):
    line = "construct net.txt --rate 1 --field smallest -o c.json"
    assert "GF(2) impossible t1, t2" in " ".join(necc(line).out.split())
    reason = [{"nodes": ["t1"]}, {"nodes": ["t2"]}]
    assert necc(f"{line} --json").data["ruled_out_by"] == {"2": reason}
    refusal = necc("construct net.txt --rate 1 --field 2 --method solver -o c.json")
    assert refusal.status == 1 and "none serves t1 and t2 together" in refusal.err


def test_the_question_is_exported_for_a_given_field(necc):
    assert necc("export net.txt --rate 2 --kind broadcast --field 4 -o q.cnf").status == 0
    assert (
        Path("q.cnf").read_text().startswith("c Is there a broadcast MDS code of rate 2 over GF(4")
    )
    for options, cause in (("", "--field Q"), ("--field 65537", "too large for the solver")):
        refusal = necc(f"export net.txt {options} -o other.cnf")
        assert refusal.status == 2 and cause in refusal.err and not Path("other.cnf").exists()


@pytest.mark.parametrize("command", ["construct -o c.json", "bounds --field smallest"])
def test_a_named_sink_below_the_rate_gets_one_notice(necc, command):
    result = necc(f"{command} net.txt --rate 2 --sinks a t1")
    assert result.status == 0 and result.err.count("a (C = 1) cannot get the rate 2") == 1
