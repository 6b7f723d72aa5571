from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg
import pytest
from sqlalchemy import text
from sqlalchemy.exc import IntegrityError

from app.database.database import Database
from app.settings import Settings
from harness.servers import service_in_thread
from tests.app.fixtures import on_postgresql
from tests.app.sessions.shop import BIKE, Visit, artifact
from tests.operations.pooler import pooler

pytestmark = on_postgresql

NOTE = text(
    "INSERT INTO seen VALUES (:id, current_setting('synchronous_commit'), current_setting('lock_timeout'))"
)


def test_concurrent_customers_are_served_through_a_pooler(database_url):
    with pooler(database_url, connections=3) as url, service_in_thread(url) as service:
        service.install("bike", artifact(BIKE))

        def buy(_):
            visit = Visit(service)
            for stem in range(80, 88):
                assert visit.assign("stem", stem)["revision"] == visit.get()["revision"]
            assert visit.do("share") == visit.do("share")
            return service.post(f"{visit.path}/order", json={}).status_code

        with ThreadPoolExecutor(8) as threads:
            assert set(threads.map(buy, range(8))) == {201}


def test_every_write_brings_its_settings_and_leaves_none_behind(database_url):
    with psycopg.connect(database_url, autocommit=True) as direct:
        direct.execute(f"ALTER DATABASE {direct.info.dbname} SET synchronous_commit = off")
        direct.execute("CREATE TABLE seen (id integer PRIMARY KEY, syncing text, patience text)")
    with (
        pooler(database_url, connections=1) as url,
        closing(Database(Settings(database_url=url))) as database,
    ):
        with database.connection() as connection:
            connection.execute(NOTE, {"id": 1})
            with pytest.raises(IntegrityError):
                connection.execute(NOTE, {"id": 1})
            connection.execute(NOTE, [{"id": 2}, {"id": 3}])
        with database.transaction() as connection:
            connection.execute(NOTE, {"id": 4})
        with pytest.raises(ZeroDivisionError), database.transaction() as connection:
            connection.execute(NOTE, {"id": 5})
            raise ZeroDivisionError
        with psycopg.connect(url, autocommit=True) as stranger:
            seen = stranger.execute("SELECT * FROM seen ORDER BY id").fetchall()
            assert seen == [(id, "on", "5s") for id in (1, 2, 3, 4)]
            assert stranger.execute("SHOW synchronous_commit").fetchone() == ("off",)
            assert stranger.execute("SHOW lock_timeout").fetchone() == ("0",)
