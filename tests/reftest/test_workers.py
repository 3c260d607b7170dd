import itertools
import multiprocessing
import os
import signal
import time

import pytest
from misbehaving import do

from minirender import OptionError
from minirender.workers import Failure, run_jobs


def results(jobs, **options):
    outcomes = sorted(run_jobs(do, jobs, **options), key=lambda outcome: outcome.index)
    assert not multiprocessing.active_children()
    return [o.result.kind if isinstance(o.result, Failure) else o.result for o in outcomes]


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_a_job_that_dies_or_raises_costs_that_job_alone(method):
    jobs = [1, "die", 2, "raise", "exit", 3]
    assert results(jobs, workers=2, start_method=method) == [2, "crash", 4, "error", "crash", 6]


def test_a_hang_costs_that_job_alone():
    assert results([1, "hang", 2], workers=1, seconds=1) == [2, "time", 4]


def test_a_memory_blow_up_costs_that_job_alone():
    assert results([1, "grow", 2], workers=1, memory=50_000_000) == [2, "memory", 4]


def test_what_cannot_be_pickled_costs_that_job_alone():
    assert results([lambda: 0, "unpicklable", 2], workers=1) == ["error", "error", 4]


def test_jobs_are_read_only_as_workers_become_free():
    jobs = itertools.count()
    outcomes = run_jobs(do, jobs, workers=2)
    next(outcomes)
    outcomes.close()
    assert next(jobs) <= 4
    assert not multiprocessing.active_children()


def test_a_slow_caller_does_not_make_finished_jobs_late():
    for outcome in run_jobs(do, [1, 2], workers=1, seconds=0.5):
        assert outcome.result == 2 * outcome.job
        time.sleep(0.6 * (outcome.job == 1))


def test_an_interruption_ends_the_workers():
    def jobs():
        yield "hang"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        list(run_jobs(do, jobs(), workers=2))
    assert not multiprocessing.active_children()


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_workers_leave_ctrl_c_to_the_pool():
    outcomes = run_jobs(do, [1, 2, 3], workers=1)
    next(outcomes)
    os.kill(multiprocessing.active_children()[0].pid, signal.SIGINT)
    assert [outcome.result for outcome in outcomes] == [4, 6]


def test_no_jobs_and_no_workers():
    assert results([]) == []
    with pytest.raises(OptionError, match="at least one worker"):
        results([1], workers=0)
