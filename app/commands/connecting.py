"""The database as a command needs it: reachable, and migrated."""

import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import count

from sqlalchemy.exc import DBAPIError

from app.commands.terminal import err, fail, printable, warn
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
            _migrate(database, patience)
            yield database
        except (Refusal, NewerSchema) as error:
            fail(str(error))
        except (DatabaseAway, DBAPIError) as error:
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            fail(f"The database {database.name} cannot be used: {cause}")


def _migrate(database: Database, patience: float) -> None:
    deadline = time.monotonic() + patience
    for attempt in count():
        try:
            fresh = migrate(database)
        except DatabaseAway as away:
            if database.sqlite or time.monotonic() > deadline:
                raise
            if attempt == 0:
                warn(f"Waiting up to {patience:g} seconds for the database: {away}")
            time.sleep(0.5)
        else:
            if fresh:  # which may be a surprise, as when the command runs in another folder than the server
                err.print(f"Set up a new database in {printable(database.name)}.")
            return
