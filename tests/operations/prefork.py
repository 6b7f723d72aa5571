"""A server that is back at once after a kill: its processes are forked from one that has loaded it all."""

import gc
import os
import subprocess
import sys
from contextlib import contextmanager
from importlib import import_module

import uvicorn

from app.logs import log_as_json
from app.orders.deliveries.webhooks import certificates
from app.server import create_app
from app.settings import Settings
from engine.warmup import warm_up
from harness.servers import ROOT, environment


@contextmanager
def preforked(port, log, **settings):
    """Gives a function that starts a server process and returns its id. One runs at a time."""

    def start():
        print(file=parent.stdin, flush=True)
        return int(parent.stdout.readline())

    command = [sys.executable, "-m", __name__, str(port)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": log}
    with subprocess.Popen(command, cwd=ROOT, env=environment(**settings), text=True, **pipes) as parent:
        yield start


def _fork_on_demand(port):
    log_as_json("debug")
    warm_up()
    app = create_app(Settings())
    app.openapi()
    certificates()
    for late in ("anyio._backends._asyncio", "httpcore", "psycopg", "sqlalchemy.dialects.postgresql.psycopg"):
        import_module(late)
    uvicorn.Config(app, ws="none", log_config=None).load()
    gc.freeze()
    for _ in sys.stdin:
        if not (child := os.fork()):
            uvicorn.run(app, port=port, ws="none", log_config=None, access_log=False)
            os._exit(0)
        print(child, flush=True)
        os.waitpid(child, 0)


if __name__ == "__main__":
    _fork_on_demand(int(sys.argv[1]))
