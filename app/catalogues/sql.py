"""Catalogues, their versions, and the files of each. Times are seconds since the epoch."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Integer,
    LargeBinary,
    String,
    Table,
)

from app.database.metadata import metadata

catalogues = Table(
    "catalogues",
    metadata,
    Column("slug", String(100), primary_key=True),
    Column("latest", Integer, nullable=False),
    Column("published", Integer),
    # An upload that asked to be published gives way to any publish that was asked for after it.
    Column("published_at", Double),
    Column("unavailable", JSON),
    Column("availability", Integer, nullable=False, server_default="0"),  # counts changes of `unavailable`
)

# This is also the queue of compile jobs: a version that is `queued`, or `compiling` past its lease.
versions = Table(
    "versions",
    metadata,
    Column("catalogue", String(100), ForeignKey(catalogues.c.slug), primary_key=True),
    Column("version", Integer, primary_key=True, autoincrement=False),
    Column("status", String(16), nullable=False, index=True),
    Column("filename", String(255), nullable=False),
    Column("actor", String(100), nullable=False),
    Column("created_at", Double, nullable=False),
    Column("publish", Boolean, nullable=False),  # as soon as it is ready
    Column("attempts", Integer, nullable=False),
    Column("lease", String(32)),
    Column("leased_until", Double),
    Column("stage", String(32), nullable=False),
    Column("fraction", Double, nullable=False),
    Column("name", JSON, nullable=False),
    Column("description", JSON, nullable=False),
    Column("stats", JSON, nullable=False),
    Column("diagnostics", JSON, nullable=False),
)

# Apart from `versions`, because SQLite rewrites a whole row for each report of progress.
files = Table(
    "files",
    metadata,
    Column("catalogue", String(100), primary_key=True),
    Column("version", Integer, primary_key=True, autoincrement=False),
    Column("kind", String(16), primary_key=True),  # source or artifact
    Column("content", LargeBinary, nullable=False),
    ForeignKeyConstraint(["catalogue", "version"], [versions.c.catalogue, versions.c.version]),
)
