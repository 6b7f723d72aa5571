import asyncio
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import select, text

from app.access import keys
from app.database.database import Database, DatabaseAway
from app.database.drivers import UnusableUrl
from app.database.metadata import metadata
from app.database.schema import NewerSchema, alone, migrate
from app.settings import Settings
from tests.app.fixtures import on_postgresql, on_sqlite


def test_the_migrations_build_the_declared_tables(database):
    with database.connection() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_a_later_schema_is_refused(database):
    with database.connection() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(NewerSchema, match="9999"):
        migrate(database)


def test_only_one_of_many_starts_makes_the_first_key(database):
    def start(_):
        with alone(database) as connection:
            return keys.create_first(connection)

    with ThreadPoolExecutor(6) as threads:
        assert sum(token is not None for token in threads.map(start, range(6))) == 1


@on_sqlite
def test_sqlite_syncs_every_commit(database):
    with database.connection() as connection:
        pragmas = [connection.scalar(text(f"PRAGMA {each}")) for each in ("journal_mode", "synchronous")]
    assert pragmas == ["wal", 2]  # FULL


@on_postgresql
@pytest.mark.parametrize(("default", "used"), [("off", "on"), ("remote_apply", "remote_apply")])
def test_postgresql_syncs_every_commit_whatever_its_default(database, default, used):
    name = database.engine.url.database
    with database.connection() as connection:
        connection.execute(text(f"ALTER DATABASE {name} SET synchronous_commit = {default}"))
    database.engine.dispose()
    with database.connection() as connection:
        assert connection.scalar(text("SHOW synchronous_commit")) == used


@on_postgresql
def test_a_read_survives_the_loss_of_a_pooled_connection(database, database_url):
    with database.connection() as connection:
        backend = connection.scalar(text("SELECT pg_backend_pid()"))
    with closing(Database(Settings(database_url=database_url))) as other, other.connection() as connection:
        assert connection.scalar(text("SELECT pg_terminate_backend(:pid, 60000)"), {"pid": backend})
    assert asyncio.run(database.read(lambda connection: connection.scalar(select(1)))) == 1


def test_writes_that_were_refused_for_a_lock_do_not_happen_afterwards(database, database_url):
    async def write_many():
        writes = [impatient.transact(keys.revoke, "locked", "tester") for _ in range(3)]
        return await asyncio.gather(*writes, return_exceptions=True)

    with database.transaction() as connection:
        keys.create(connection, "locked", "tester")
    impatient = Database(Settings(database_url=database_url, database_seconds=2, database_connections=1))
    with closing(impatient), database.transaction() as connection:
        connection.execute(text("UPDATE admin_keys SET created_at = 0"))
        assert [type(each) for each in asyncio.run(write_many())] == [DatabaseAway] * 3
    with database.connection() as connection:
        assert keys.listed(connection)[0].revoked_at is None


@on_sqlite
def test_a_database_that_does_not_answer_counts_as_away(database_url):
    answer = threading.Event()
    with closing(Database(Settings(database_url=database_url, database_seconds=0.2))) as impatient:
        with pytest.raises(DatabaseAway):
            asyncio.run(impatient.read(lambda connection: answer.wait(60)))
        answer.set()


@on_sqlite
def test_a_process_that_was_held_up_does_not_blame_the_database(database_url):
    async def hold_up_a_read():
        resumed = threading.Event()
        reading = asyncio.create_task(database.read(lambda connection: resumed.wait(60)))
        await asyncio.sleep(0)
        time.sleep(2.1)  # the event loop stands still, as when the machine has no core for it
        resumed.set()
        return await reading

    with closing(Database(Settings(database_url=database_url, database_seconds=2))) as database:
        assert asyncio.run(hold_up_a_read())


@on_postgresql
def test_the_patience_for_a_new_connection_follows_the_setting(database_url):
    patient = Database(Settings(database_url=database_url, database_seconds=60))
    with closing(patient), patient.connection() as connection:
        assert connection.connection.driver_connection.info.get_parameters()["connect_timeout"] == "30"


@pytest.mark.parametrize("url", ["viable.db", "sqlite://", "sqlite:///:memory:", "mysql://localhost/viable"])
def test_an_unusable_url_is_refused(url):
    with pytest.raises(UnusableUrl):
        Database(Settings(database_url=url))
