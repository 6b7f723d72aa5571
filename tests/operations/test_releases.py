"""What earlier releases have stored still opens."""

import json
import shutil
from contextlib import closing
from operator import attrgetter

import pytest
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from sqlalchemy import MetaData, insert, select

from app import __version__
from app.configuration.product import Product
from app.database.database import Database
from app.settings import Settings
from harness.servers import ROOT, service_in_thread
from tests.app.orders.counter import as_admin, place, received
from tests.operations.record_release import RELEASES

each_release = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=attrgetter("name"))


def test_this_release_is_recorded():
    assert (RELEASES / __version__).is_dir()


@each_release
def test_a_stored_artifact_loads(release):
    assert Product((release / "lamp.viable").read_bytes()).engine().count() == 6


def restore(release, file, database_url):
    """PostgreSQL gets the release's schema from its migrations, and its rows from the recorded file."""
    shutil.copyfile(release / "database.sqlite", file)
    if database_url.startswith("sqlite"):
        return
    recorded, target = (Database(Settings(database_url=url)) for url in (f"sqlite:///{file}", database_url))
    with (
        closing(recorded),
        closing(target),
        recorded.connection() as source,
        target.transaction() as connection,
    ):
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", str(ROOT / "app" / "database" / "migrations"))
        command.upgrade(config, MigrationContext.configure(source).get_current_revision())
        tables = MetaData()
        tables.reflect(connection, only=lambda name, _: name != "alembic_version")
        for table in tables.sorted_tables:
            if rows := source.execute(select(table)).mappings().all():
                connection.execute(insert(table), rows)
        for table, column in ("audit_log", "id"), ("orders", "number"):
            if table in tables.tables:
                counter = f"{table}_{column}_seq"
                connection.exec_driver_sql(f"SELECT setval('{counter}', max({column})) FROM {table}")


def includes(now, then):
    """An answer may gain fields, at any depth."""
    if isinstance(then, dict):
        return all(key in now and includes(now[key], each) for key, each in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(includes, now, then))
    return now == then


@each_release
def test_a_stored_database_serves_on(release, tmp_path, database_url):
    expected = json.loads((release / "expected.json").read_text())
    restore(release, tmp_path / "viable.db", database_url)
    for_ever = {"session_idle_days": 36_500, "contact_days": 36_500}
    with service_in_thread(database_url, admin_token=None, **for_ever) as client:
        path = f"/sessions/{expected['state']['id']}"
        assert expected["state"].items() <= client.get(path).json().items()
        assert client.post(f"{path}/redo").json()["price"]["max"] == "40.00"
        shared = client.post("/sessions", json={"share": expected["share"]}).json()
        assert shared["choices"] == expected["state"]["choices"]
        assert client.post("/sessions", json={"catalogue": "lamp"}).json()["count"] == "8"
        client.admin = {"Authorization": f"Bearer {expected['key']}"}
        assert [client.version("lamp", n)["status"] for n in (1, 2, 3)] == ["ready", "failed", "ready"]
        for each, answer in expected.get("answers", {}).items():
            assert includes(client.get(each, headers=client.admin).json(), answer), each
        for receiver in as_admin(client, "/receivers").json()["receivers"]:  # it has long stopped listening
            client.delete(f"/admin/receivers/{receiver['id']}", headers=client.admin).raise_for_status()
        assert client.post(f"{path}/order").json()["code"] == "superseded"
        client.post(f"{path}/upgrade").raise_for_status()
        assert place(client, path)["total"] == received(client)[0]["total"] == "25.00"
