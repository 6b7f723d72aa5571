"""Contact details and notes are erased when they are old enough. Their orders stay."""

from app.database.database import Database
from app.orders import store
from app.settings import Settings

_DAY = 86_400
_BATCH = 100  # on SQLite, customers' steps wait for each


def erasure_interval(settings: Settings) -> float:
    return min(300, settings.contact_days * _DAY / 2)


async def erase_old_contacts(database: Database, settings: Settings) -> None:
    while await database.write(store.erase_older, settings.contact_days * _DAY, _BATCH):
        pass
