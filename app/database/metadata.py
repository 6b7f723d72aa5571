"""The metadata on which each feature declares its tables."""

from typing import Any, TypeAlias

from sqlalchemy import MetaData, Row

Record: TypeAlias = Row[*tuple[Any, ...]]

metadata = MetaData(
    # Constraints need names that are the same everywhere before a migration can change them.
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)
