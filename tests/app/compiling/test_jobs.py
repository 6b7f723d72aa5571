"""The queue, on each database."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from app.catalogues import store
from app.compiling import jobs
from app.compiling.tasks import Outcome

EXPIRED, LONG = -1, 1000  # seconds of a lease


@pytest.fixture
def do(database):
    def in_transaction(work, *arguments):
        with database.transaction() as connection:
            return work(connection, *arguments)

    return in_transaction


def add(do):
    return do(store.add_version, "lamp", "lamp.yaml", b"source", "tester", True).version


def test_racing_uploads_and_workers_share_nothing(do):
    with ThreadPoolExecutor(8) as threads:
        numbers = list(threads.map(lambda _: add(do), range(24)))
        claimed = list(threads.map(lambda _: do(jobs.claim, LONG, 3), range(32)))
    assert sorted(numbers) == sorted(job.version for job in claimed if job) == list(range(1, 25))


def test_a_renewed_lease_keeps_the_job(do):
    add(do)
    job = do(jobs.claim, EXPIRED, 3)
    assert do(jobs.renew, job, LONG, "build", 0.5)
    assert not do(jobs.waiting)
    assert do(jobs.claim, LONG, 3) is None
    assert do(store.version, "lamp", 1).stage == "build"


def test_a_worker_that_was_given_up_for_dead_changes_nothing(do):
    add(do)
    first, second = do(jobs.claim, EXPIRED, 3), do(jobs.claim, LONG, 3)
    assert not do(jobs.renew, first, LONG, "build", 0.5)
    do(jobs.finish, first, Outcome({}, b"first"))
    do(jobs.release, first, True)
    assert do(store.version, "lamp", 1).status == "compiling"
    for _ in range(2):  # as when a commit is repeated because its answer was lost
        do(jobs.finish, second, Outcome({}, b"second"))
    assert do(store.artifact, "lamp", 1) == b"second"


def test_a_job_that_outlives_its_workers_fails_and_the_next_is_taken(do):
    add(do)
    add(do)
    assert [do(jobs.claim, EXPIRED, 3).version for _ in range(4)] == [1, 1, 1, 2]
    version = do(store.version, "lamp", 1)
    assert (version.status, version.diagnostics[0]["code"]) == ("failed", "worker_lost")


def test_a_shutdown_costs_a_job_no_attempt(do):
    add(do)
    for _ in range(3):
        do(jobs.release, do(jobs.claim, LONG, 1), False)
    assert do(jobs.claim, LONG, 1).version == 1


def test_a_slow_upload_does_not_undo_a_later_publish(do):
    for _ in range(3):
        add(do)
    first, second, third = (do(jobs.claim, LONG, 3) for _ in range(3))
    do(jobs.finish, second, Outcome({}))
    do(jobs.finish, first, Outcome({}))
    assert do(store.published, "lamp") == 2
    do(store.publish, "lamp", 1, "tester")
    do(jobs.finish, third, Outcome({}))
    assert do(store.published, "lamp") == 1


def test_a_finish_that_is_cut_short_leaves_no_trace(do, database):
    add(do)
    job = do(jobs.claim, LONG, 3)
    with pytest.raises(KeyboardInterrupt), database.transaction() as connection:
        jobs.finish(connection, job, Outcome({}, b"artifact"))
        raise KeyboardInterrupt
    version = do(store.version, "lamp", 1)
    assert (version.status, version.published) == ("compiling", False)
    assert do(store.file, "lamp", 1, "artifact") == b""
