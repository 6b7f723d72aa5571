"""`viable keys`. Whoever can reach the database may manage them, so a lost token locks nobody out."""

from datetime import UTC, datetime

from app.access import keys
from app.commands.connecting import connected
from app.commands.environment import read_settings
from app.commands.terminal import print_table


def create(name: str, scopes: list[str] | None) -> None:
    with connected(read_settings()) as database, database.transaction() as connection:
        token = keys.create(connection, name, keys.COMMAND_LINE, scopes or None)
    print(token)


def revoke(name: str) -> None:
    with connected(read_settings()) as database, database.transaction() as connection:
        keys.revoke(connection, name, keys.COMMAND_LINE)


def show() -> None:
    with connected(read_settings()) as database, database.connection() as connection:
        rows = [
            (key.name, _time(key.created_at), _time(key.revoked_at), ", ".join(key.scopes or ()))
            for key in keys.listed(connection)
        ]
    print_table([("Name", "Created (UTC)", "Revoked (UTC)", "Limited to"), *rows])


def _time(at: float | None) -> str:
    return "" if at is None else f"{datetime.fromtimestamp(at, UTC):%Y-%m-%d %H:%M}"
