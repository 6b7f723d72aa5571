"""Admin keys and the audit log. Times are seconds since the epoch."""

from sqlalchemy import JSON, Column, Double, Integer, String, Table

from app.database.metadata import metadata

# A revoked key stays, so that a name in the audit log never means two keys.
admin_keys = Table(
    "admin_keys",
    metadata,
    Column("name", String(100), primary_key=True),
    Column("digest", String(64), nullable=False, unique=True),
    Column("created_at", Double, nullable=False),
    Column("revoked_at", Double),
    Column("scopes", JSON(none_as_null=True)),  # all that it may do; without any, it may do everything
)

audit_log = Table(
    "audit_log",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("at", Double, nullable=False),
    Column("actor", String(100), nullable=False),
    Column("action", String(32), nullable=False),
    Column("catalogue", String(100)),
    Column("version", Integer),
    Column("key", String(100)),
    Column("subject", String(100)),  # an order's reference, or a receiver's id
)
