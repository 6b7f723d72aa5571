"""The one clock that all replicas and workers agree on."""

import time

from sqlalchemy import Connection, func, select


def now(connection: Connection) -> float:
    """Seconds since the epoch."""
    if connection.dialect.name == "sqlite":  # whose users are all on this machine
        return time.time()
    return float(connection.execute(select(func.extract("epoch", func.clock_timestamp()))).scalar_one())
