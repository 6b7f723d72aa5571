"""Each catalogue's draft, and its latest previews. Times are seconds since the epoch."""

from sqlalchemy import JSON, Boolean, Column, Double, ForeignKey, Integer, LargeBinary, String, Table

from app.database.metadata import metadata

# A discarded draft keeps its row, so that no revision of a catalogue's draft ever comes twice.
drafts = Table(
    "drafts",
    metadata,
    Column("catalogue", String(100), primary_key=True),  # which need not have a version yet
    Column("revision", Integer, nullable=False),
    Column("base", Integer),  # the version that it began from, or last became
    Column("edited", Boolean, nullable=False),  # since then
    Column("actor", String(100), nullable=False),
    Column("saved_at", Double, nullable=False),
    Column("document", LargeBinary),  # JSON; NULL once discarded
)

previews = Table(
    "previews",
    metadata,
    Column("catalogue", String(100), ForeignKey(drafts.c.catalogue), primary_key=True),
    Column("revision", Integer, primary_key=True, autoincrement=False),
    Column("facts", JSON, nullable=False),
    Column("artifact", LargeBinary, nullable=False),
)
