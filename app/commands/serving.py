"""`viable serve`."""

import gc
import os
import signal
import socket
import sys
import tempfile
from contextlib import ExitStack

import uvicorn
from fastapi import FastAPI

from app.access import keys
from app.catalogues import store
from app.commands.connecting import connected
from app.commands.demo import publish_examples
from app.commands.environment import read_settings
from app.commands.terminal import err, fail
from app.database.database import Database
from app.database.schema import alone
from app.http.metrics import SHARED_FOLDER
from app.logs import log_as_json
from app.orphans import end_with_parent
from app.server import create_app
from app.settings import Settings
from compiler import warmup
from engine.warmup import warm_up_to_serve

_DRAIN_SECONDS = 20
_KEEP_ALIVE_SECONDS = 75  # longer than a proxy's, so that the proxy is the one to close


def serve(host: str, port: int, workers: int, demo: bool) -> None:
    # Once it has drained, uvicorn raises the signal again, which would otherwise skip all cleaning up.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    settings = read_settings()
    port = _free_port(host, port)
    with connected(settings, patience=settings.database_seconds) as database:
        err.print("Loading the engine.")
        _load_engine(database)
        if demo:
            publish_examples(database, settings)
        _greet(f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}", database, settings)
    with ExitStack() as cleanup:
        if workers > 1 and SHARED_FOLDER not in os.environ:
            os.environ[SHARED_FOLDER] = cleanup.enter_context(tempfile.TemporaryDirectory(prefix="viable-"))
        log_as_json(settings.log_level)
        uvicorn.run(
            f"{__name__}:application",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            ws="none",
            log_config=None,
            access_log=False,  # it would show session ids
            proxy_headers=False,  # the application reads them, by its own setting
            server_header=False,
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=_DRAIN_SECONDS,
            timeout_worker_healthcheck=60,
        )


def application() -> FastAPI:
    """Called in each server process."""
    settings = Settings()
    log_as_json(settings.log_level)
    end_with_parent()
    warm_up_to_serve()
    app = create_app(settings)
    app.openapi()  # FastAPI prepares its routes on their first use
    calm_garbage_collector()
    return app


def calm_garbage_collector() -> None:
    gc.freeze()  # or every full collection would walk all modules, while a customer waits
    gc.set_threshold(20_000)  # sessions live long, so frequent collections would only walk them again


def _load_engine(database: Database) -> None:
    """A stored catalogue may need any kernel. One that comes later waits for its kernels as it compiles."""
    with database.connection() as connection:
        is_new = not store.all_catalogues(connection)
    if is_new:
        warmup.warm_up_first()
    else:
        warmup.warm_up()


def _free_port(host: str, port: int) -> int:
    """Tries the address at once, because the server itself binds it only when all else is ready."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        with socket.socket(family) as probe:
            if os.name == "posix":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((host, port))
            return int(probe.getsockname()[1])
    except OSError as error:
        fail(f"Cannot listen on {host}, port {port}: {error.strerror}. Choose another with --host or --port.")


def _greet(address: str, database: Database, settings: Settings) -> None:
    if settings.admin_token:
        token = "the value of VIABLE_ADMIN_TOKEN"
    else:
        with alone(database) as connection:
            made = keys.create_first(connection)
        lost = "shown at the first start; `viable keys create NAME` makes another"
        token = f"{made}\n              Keep it: it is shown only this once." if made else lost
    lines = f"Configurator: {address}/", f"Console:      {address}/admin", f"API:          {address}/docs"
    print(*lines, f"Admin token:  {token}", sep="\n", flush=True)
