"""`viable worker`."""

import logging
import signal
import sys
import time

from app.commands.connecting import connected
from app.commands.environment import read_settings
from app.compiling.worker import Worker
from app.logs import log_as_json

_log = logging.getLogger(__name__)


def work() -> None:
    for ending in (signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, lambda *_: sys.exit(0))
    settings = read_settings()
    log_as_json(settings.log_level)
    with connected(settings, patience=settings.database_seconds) as database:
        worker = Worker(database, settings)
        threads = max(settings.compile_jobs, 1)  # 0 is meant for the servers
        try:
            worker.start(threads)
            _log.info("The worker is waiting for jobs", extra={"jobs": threads})
            while True:
                time.sleep(3600)
        finally:
            worker.stop()
