"""Databases and servers. A suite's conftest.py imports all of these."""

import os
from contextlib import ExitStack, closing
from functools import cache

import pytest

from app.database.database import Database
from app.database.schema import migrate
from app.settings import Settings
from harness.nursery import Nursery
from harness.postgresql import Cluster, programs
from harness.servers import ServerProcess, WorkerProcess, environment, service_in_thread

__all__ = [
    "cluster",
    "database",
    "database_url",
    "nursery",
    "on_postgresql",
    "on_sqlite",
    "own_settings",
    "service",
    "start_server",
    "start_service",
    "start_worker",
]

# For a test to which one database is enough, or that only one can pass.
on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
on_postgresql = pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)


@pytest.fixture(autouse=True)
def own_settings(monkeypatch):
    """The settings in a developer's shell are not those of the tests."""
    for name in Settings.model_fields:
        monkeypatch.delenv(f"VIABLE_{name.upper()}", raising=False)


@pytest.fixture(scope="session")
def cluster():
    if programs() is None:
        leave = pytest.fail if os.environ.get("CI") else pytest.skip
        leave("PostgreSQL is not installed: `initdb` is neither on the PATH nor in /usr/lib/postgresql.")
    with Cluster() as cluster:
        yield cluster


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, tmp_path):
    """An empty database."""
    if request.param == "sqlite":
        yield f"sqlite:///{tmp_path}/viable.db"
    else:
        with request.getfixturevalue("cluster").database() as url:
            yield url


@pytest.fixture
def database(database_url):
    with closing(Database(Settings(database_url=database_url))) as database:
        migrate(database)
        yield database


@pytest.fixture
def start_service(database_url):
    """Each call starts a replica in a thread, with settings as keywords, and returns a client of it."""
    with ExitStack() as running:
        yield lambda **settings: running.enter_context(service_in_thread(database_url, **settings))


@pytest.fixture
def service(start_service):
    return start_service()


@pytest.fixture(scope="session")
def nursery():
    """Returns the one that all suites share."""
    yield _nursery
    if _nursery.cache_info().currsize:
        _nursery().close()
        _nursery.cache_clear()


@cache
def _nursery():
    return Nursery(environment())


@pytest.fixture
def start_server(database_url, nursery):
    """Each call starts a real `viable serve`, with further arguments, and with settings as keywords."""
    yield from _starter(ServerProcess, database_url, nursery)


@pytest.fixture
def start_worker(database_url, nursery):
    yield from _starter(WorkerProcess, database_url, nursery)


def _starter(kind, database_url, nursery):
    with ExitStack() as running:

        def start(*arguments, wait=True, forked=True, **settings):
            process = running.enter_context(closing(kind(database_url, *arguments, **settings)))
            process.nursery = nursery() if forked else None
            return process.start(wait)

        yield start
