import threading
import time

import pytest

from necc.explorer.frames import changes
from necc.explorer.session import Session
from necc.views import results
from necc.views.algorithm.page import AlgorithmPage
from necc.views.network.page import NetworkPage
from tests.views.using import User


def settled(session):
    while True:
        frame = session.answer(())
        if not frame["busy"]:
            return frame


def panel_of(session):
    return "".join(settled(session)["html"]["panel"])


def long_job():
    session = Session(AlgorithmPage)
    session.send("hello", {}, {})
    session.send("generate", "layered", "5, 5")
    session.send("rate", 2)
    session.send("method", "batched")
    for _ in range(100):
        busy = session.answer(())["busy"]
        if busy and "Choosing paths" in busy[0]:
            return session
    raise AssertionError("The job never showed progress.")


def test_resent_events_count_once():
    session = Session(AlgorithmPage)
    session.receive([[1, "step", 1], [2, "step", 1]])
    session.receive([[2, "step", 1], [3, "step", 1]])
    settled(session)
    assert session.state.selection == {"step": 3}


def test_cancel_ends_the_thread_and_keeps_the_project():
    before = set(threading.enumerate())
    session = long_job()
    (worker,) = set(threading.enumerate()) - before
    session.send("cancel")
    worker.join(2)
    assert not worker.is_alive()
    assert "Stopped" in panel_of(session)
    assert session.state.project.title == "Layered (5, 5)"


def test_a_long_job_leaves_others_working_and_gives_way_to_a_new_setting():
    slow, quick = long_job(), Session(AlgorithmPage)
    quick.send("step", 1)
    assert "The source sends" in panel_of(quick)
    assert slow.answer(())["busy"]
    time.sleep(0.5)
    slow.send("rate", 5)
    assert "The idea" in panel_of(slow)


def test_a_rate_above_every_cut_is_named_with_a_way_out():
    session = Session(AlgorithmPage)
    session.send("rate", 3)
    shown = panel_of(session)
    assert "above every cut" in shown
    assert "Use rate" in shown


def test_moving_a_node_recomputes_nothing():
    user = User(AlgorithmPage)
    before = results.run_of(user.state.project)
    assert results.run_of(user.do("move", "c", 5, 5).state.project) is before


def test_only_what_changed_in_a_frame_is_sent():
    old = {"canvas": {"edges": [{"id": 1}, {"id": 2}], "nodes": [1]}, "tool": "move"}
    new = {"canvas": {"edges": [{"id": 1}, {"id": 3}], "nodes": [1, 2]}, "tool": "move"}
    edges, nodes = {"parts": {1: {"is": {"id": 3}}}}, {"is": [1, 2]}
    assert changes(old, new) == {"parts": {"canvas": {"parts": {"edges": edges, "nodes": nodes}}}}


def test_the_project_is_kept_and_can_be_saved_while_long_work_runs():
    session = long_job()
    assert "Layered (5, 5)" in session.answer(())["kept"]["view"]["project"]
    time.sleep(0.5)
    session.send("export_work", "project")
    assert settled(session)["download"][1] == "layered-5-5.json"
    assert "Stopped" in panel_of(session)


def test_a_step_that_was_drawn_in_advance_is_shown_only_for_its_own_state():
    def prepared_after_a_step():
        session = Session(AlgorithmPage)
        session.send("step", 1)
        settled(session)
        deadline = time.monotonic() + 30
        while session._prepared is None and time.monotonic() < deadline:
            time.sleep(0.01)
        return session, session._prepared[2]

    session, ahead = prepared_after_a_step()
    frame = session.answer([(1, "step", 1)])
    assert frame["html"] is ahead["html"] and frame["description"] == "The source sends X on e₂"
    session, _ = prepared_after_a_step()
    at_rate_two = session.answer([(1, "rate", 2), (2, "step", 1)])["description"]
    assert at_rate_two.endswith(" on e₂") and ("X₁" in at_rate_two or "X₂" in at_rate_two)


class Interrupted(BaseException):
    pass


def test_without_threads_work_reports_its_progress_and_can_be_resumed_or_cancelled():
    def interrupt(task, done):
        raise Interrupted(task)

    threads, session = threading.active_count(), Session(NetworkPage)
    session.receive([[1, "generate", "random", "9, 21, 77"], [2, "rate", 2]])
    session.work(lambda task, done: None)
    session.receive([[3, "export_work", "code"]])
    with pytest.raises(Interrupted):
        session.work(interrupt)
    assert session.current_frame(("Working", 0.5))["download"] is None
    session.work(lambda task, done: None)
    assert session.current_frame()["download"][1].endswith("-code.json")

    session.receive([[4, "generate", "layered", "5, 5"], [5, "go", "algorithm"]])
    session.work(
        lambda task, done: session.current_page.key == "algorithm" and session.send("cancel")
    )
    session.work(interrupt)
    assert "Stopped" in "".join(session.current_frame()["html"]["panel"])
    assert threading.active_count() <= threads
