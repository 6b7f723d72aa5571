"""Starting the Chromium that this machine has."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

# The shell has no windows to draw, and opens a page for less than half the work.
_PROGRAMS = "chromium-headless-shell", "chromium", "chromium-browser"


class NoChromium(Exception):
    pass


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    installed = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    with sync_playwright() as playwright:
        path = os.environ.get("VIABLE_CHROMIUM") or installed or playwright.chromium.executable_path
        if not Path(path).exists():
            raise NoChromium(
                f"There is no {path}. Set VIABLE_CHROMIUM, or run `playwright install chromium`."
            )
        with playwright.chromium.launch(executable_path=path, args=flags) as browser:
            yield browser
