import threading
import time

import pytest

from planner_gui.ui.job import Job


@pytest.fixture
def job(no_leaked_threads):
    job = Job()
    yield job
    job.shut_down()


def until_stopped(report, stop_asked):
    report({1: 2**40})
    while not stop_asked():
        time.sleep(0.002)
    return "best so far"


def test_work_runs_on_another_thread_and_its_result_arrives_on_this_one(qtbot, job):
    threads = []
    job.succeeded.connect(lambda worker: threads.extend([worker, threading.get_ident()]))
    with qtbot.waitSignal(job.succeeded):
        job.start(lambda report, stop_asked: threading.get_ident())
    assert threads[0] != threads[1] == threading.get_ident()
    assert not job.running


def test_progress_arrives_unchanged_and_stop_delivers_the_result(qtbot, job):
    with qtbot.waitSignal(job.progressed) as progress:
        job.start(until_stopped)
    assert progress.args == [{1: 2**40}]
    with qtbot.waitSignal(job.succeeded) as result:
        job.stop()
    assert result.args == ["best so far"]


def test_an_error_is_delivered(qtbot, job):
    with qtbot.waitSignal(job.failed) as failure:
        job.start(lambda report, stop_asked: 1 / 0)
    assert isinstance(failure.args[0], ZeroDivisionError)


def test_a_new_run_cuts_off_the_old_one(qtbot, job):
    results, late = [], threading.Event()
    job.succeeded.connect(results.append)
    job.start(lambda report, stop_asked: late.wait(5))
    with qtbot.waitSignal(job.succeeded):
        job.start(lambda report, stop_asked: "new")
    late.set()
    qtbot.wait(150)
    assert results == ["new"]


def test_shutting_down_delivers_nothing(qtbot, job):
    job.start(until_stopped)
    with qtbot.assertNotEmitted(job.succeeded, wait=50):
        job.shut_down()
