"""Logs are one JSON object a line, on standard error.

What a call passes as `extra` becomes members, but for `secret`: a text to blank out of the traceback.
"""

import json
import logging
import sys
from datetime import UTC, datetime

_BUILT_IN = {*vars(logging.makeLogRecord({})), "message", "color_message"}


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
        }
        line |= {name: value for name, value in vars(record).items() if name not in _BUILT_IN}
        secret = line.pop("secret", None)
        if record.exc_info:
            text = self.formatException(record.exc_info)
            line["exception"] = text.replace(secret, "***") if secret else text
        return json.dumps(line, default=str)


def log_as_json(level: str) -> None:
    """Libraries speak only of trouble: at lower levels they would show paths and rows, and so session ids."""
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonLines())
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("app").setLevel(level.upper())
    logging.captureWarnings(True)
    logging.logThreads = logging.logProcesses = logging.logMultiprocessing = False  # no line shows them
