"""The floor: a bare FastAPI route that commits one row, through the service's own database connections."""

import secrets
import sys

import uvicorn
from fastapi import FastAPI, Response
from sqlalchemy import Column, Connection, Integer, MetaData, String, Table, insert

from app.commands.serving import calm_garbage_collector
from app.database.database import Database
from app.settings import Settings

_rows = Table("floor", MetaData(), Column("id", Integer, primary_key=True), Column("text", String(32)))
_INSERT = insert(_rows).inline()


def _insert(connection: Connection) -> None:
    connection.execute(_INSERT, {"text": secrets.token_hex(16)})


def serve(port: int) -> None:
    app, database = FastAPI(), Database(Settings())
    _rows.create(database.engine, checkfirst=True)

    @app.post("/api/v1/floor")
    async def floor() -> Response:
        await database.write(_insert)
        return Response(b"{}", media_type="application/json")

    calm_garbage_collector()
    uvicorn.run(app, port=port, log_level="warning", timeout_keep_alive=300)


if __name__ == "__main__":
    serve(int(sys.argv[1]))
