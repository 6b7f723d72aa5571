"""A process that was started by another does not outlive it, even if that one is killed."""

import multiprocessing
import os
import signal
import threading


def end_with_parent() -> None:
    if (parent := multiprocessing.parent_process()) is None:
        return

    def watch() -> None:
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=watch, name="orphan-watch", daemon=True).start()
