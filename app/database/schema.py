"""Brings a database up to this release."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, func, select

from app.database.database import Database

_LOCK = int.from_bytes(b"viable")


class NewerSchema(Exception):
    """A later release has migrated the database."""


@contextmanager
def alone(database: Database) -> Iterator[Connection]:
    """A transaction that waits for that of any other process which is starting too."""
    with database.transaction() as connection:
        if not database.sqlite:  # where every transaction runs alone
            connection.exec_driver_sql("SET LOCAL lock_timeout = 0")
            connection.execute(select(func.pg_advisory_xact_lock(_LOCK)))
        yield connection


def migrate(database: Database) -> bool:
    """All or nothing, and once however many replicas try. Tells whether the database was empty."""
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).with_name("migrations")).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    with alone(database) as connection:
        current = MigrationContext.configure(connection).get_current_revision()
        if current is not None and current not in known:
            raise NewerSchema(f"The database has schema {current}, from a later release than this one.")
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
    return current is None
