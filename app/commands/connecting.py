"""The database as a command needs it: reachable, and migrated."""

import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress

from sqlalchemy.exc import DBAPIError

from app.commands.terminal import err, fail, printable, warn
from app.database.database import Database, DatabaseAway
from app.database.drivers import UnusableUrl
from app.database.schema import NewerSchema, migrate
from app.refusals import Refusal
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
            if _migrate(database, patience):  # a surprise to one who is in the wrong folder
                err.print(f"Set up a new database in {printable(database.name)}.")
            yield database
        except UnusableUrl as error:
            fail(f"VIABLE_DATABASE_URL: {error}")
        except (Refusal, NewerSchema) as error:
            fail(str(error))
        except (DatabaseAway, DBAPIError) as error:
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            fail(f"The database {database.name} cannot be used: {cause}")


def _migrate(database: Database, patience: float) -> bool:
    try:
        return migrate(database)
    except DatabaseAway as away:
        if database.sqlite or not patience:
            raise
        warn(f"Waiting up to {patience:g} seconds for the database: {away}")
    deadline = time.monotonic() + patience
    while time.monotonic() < deadline:
        with suppress(DatabaseAway):
            return migrate(database)
        time.sleep(0.5)
    return migrate(database)
