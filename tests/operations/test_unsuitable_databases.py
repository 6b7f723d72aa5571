import sqlite3
import subprocess
import sys

import psycopg
import pytest
from sqlalchemy import make_url

from app.database.database import Database
from app.database.drivers import UnusableUrl
from app.settings import Settings
from harness.servers import environment
from tests.app.fixtures import on_postgresql


def test_an_old_sqlite_is_refused_before_a_file_is_made(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.34.1")
    with pytest.raises(UnusableUrl, match=r"3\.35 or later.*3\.34\.1"):
        Database(Settings(database_url=f"sqlite:///{tmp_path}/viable.db"))
    assert not list(tmp_path.iterdir())


@on_postgresql
@pytest.mark.parametrize(("encoding", "status"), [("SQL_ASCII", 1), ("LATIN1", 0)])
def test_a_command_says_what_is_wrong_with_an_encoding(database_url, encoding, status):
    url = make_url(database_url).set(database=f"in_{encoding.lower()}")
    with psycopg.connect(database_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {url.database} ENCODING '{encoding}' TEMPLATE template0")
    settings = environment(database_url=url.render_as_string(hide_password=False))
    ended = subprocess.run(
        [sys.executable, "-m", "app", "keys", "list"], env=settings, capture_output=True, text=True
    )
    assert ended.returncode == status
    assert encoding in ended.stderr and "UTF8" in ended.stderr and "Traceback" not in ended.stderr
