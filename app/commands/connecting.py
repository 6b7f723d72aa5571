"""The database as a command needs it: reachable, and migrated."""

import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from sqlalchemy.exc import DBAPIError

from app.commands.terminal import fail
from app.configuration.refusals import Refusal
from app.database.database import Database, DatabaseAway
from app.database.drivers import UnusableUrl
from app.database.schema import NewerSchema, migrate
from app.settings import Settings


@contextmanager
def connected(settings: Settings, patience: float = 0) -> Iterator[Database]:
    """Whatever is refused inside ends the command. `patience` is for a database that is starting too."""
    try:
        database = Database(settings)
    except UnusableUrl as error:
        fail(f"VIABLE_DATABASE_URL: {error}")
    with closing(database):
        try:
            _migrate(database, time.monotonic() + patience)
            yield database
        except (Refusal, NewerSchema) as error:
            fail(str(error))
        except (DatabaseAway, DBAPIError) as error:
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            fail(f"The database {database.engine.url.set(query={})!r} cannot be used: {cause}")


def _migrate(database: Database, deadline: float) -> None:
    while True:
        try:
            return migrate(database)
        except DatabaseAway:
            if database.sqlite or time.monotonic() > deadline:
                raise
            time.sleep(0.5)
