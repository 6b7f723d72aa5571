"""Orders, who hears of them, and the outbox of what they are to hear. Times are seconds since the epoch."""

from sqlalchemy import JSON, Column, Double, ForeignKey, Index, Integer, LargeBinary, String, Table, Text

from app.database.metadata import metadata

orders = Table(
    "orders",
    metadata,
    Column("number", Integer, primary_key=True),
    Column("id", String(32), nullable=False, unique=True),
    Column("reference", String(16), nullable=False, unique=True),
    Column("created_at", Double, nullable=False),
    Column("catalogue", String(100), nullable=False),
    Column("version", Integer, nullable=False),
    Column("status", String(16), nullable=False),
    Column("language", String(35), nullable=False),
    Column("quantity", Integer, nullable=False),
    Column("currency", Text),
    Column("total", Text),
    Column("key", String(32), unique=True),  # a digest of the session and the Idempotency-Key
    Column("request", String(32)),  # and one of the request that came with them
    # Personal data is in these three and nowhere else.
    Column("contact", JSON(none_as_null=True)),
    Column("note", Text),
    Column("search", Text),  # both in lower case, which SQLite knows for ASCII only
    Column("erased_at", Double),
    Column("frozen", LargeBinary, nullable=False),  # JSON
    Index(None, "catalogue", "version"),
    Index(None, "erased_at", "created_at"),
)

receivers = Table(
    "receivers",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("kind", String(16), nullable=False),  # webhook or mail
    Column("address", Text, nullable=False),
    Column("secret", Text),
    Column("created_at", Double, nullable=False),
)

# A message is written anew for each attempt, so that an erasure reaches those that still wait.
deliveries = Table(
    "deliveries",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("order", Integer, ForeignKey(orders.c.number, ondelete="CASCADE"), nullable=False, index=True),
    Column("receiver", String(32), ForeignKey(receivers.c.id, ondelete="CASCADE"), nullable=False),
    Column("status", String(16), nullable=False),  # pending, delivered or failed
    Column("attempts", Integer, nullable=False),
    Column("due_at", Double),  # of the next attempt, or the end of the lease on one that is under way
    Column("lease", String(32)),
    Column("attempted_at", Double),
    Column("outcome", String(200)),
    Index(None, "receiver", "due_at"),
)
