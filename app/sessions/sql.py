"""Sessions, their logs, and shared snapshots. Times are seconds since the epoch."""

from sqlalchemy import BigInteger, Column, ForeignKey, Integer, LargeBinary, String, Table, Text

from app.database.metadata import metadata

sessions = Table(
    "sessions",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("catalogue", String(100), nullable=False),
    Column("version", Integer, nullable=False),  # at revision 0, like the choices
    Column("choices", LargeBinary, nullable=False),  # JSON
    Column("used_at", BigInteger, nullable=False, index=True),
    Column("market", Text),
)

# The key is all the locking there is: of two replicas that write the same revision, one must try again.
session_actions = Table(
    "session_actions",
    metadata,
    Column("session", String(32), ForeignKey(sessions.c.id, ondelete="CASCADE"), primary_key=True),
    Column("revision", Integer, primary_key=True, autoincrement=False),
    Column("entry", LargeBinary, nullable=False),  # JSON
    sqlite_with_rowid=False,
)

shares = Table(
    "shares",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("catalogue", String(100), nullable=False),
    Column("version", Integer, nullable=False),
    Column("choices", LargeBinary, nullable=False),  # JSON
    Column("used_at", BigInteger, nullable=False, index=True),
    Column("market", Text),
)
