"""A client of the API that can also do what an admin does."""

import time
from collections.abc import Callable
from contextlib import closing
from typing import Any, TypeVar

import httpx

from app.access.keys import COMMAND_LINE
from app.catalogues import store
from app.compiling import jobs
from app.compiling.tasks import Outcome
from app.database.database import Database
from app.settings import Settings

T = TypeVar("T")

TOKEN = "a-token-for-tests"


def until(condition: Callable[[], T], seconds: float = 120) -> T:
    """Waits for a true result, and returns it. The limit is only there to end a test that hangs."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "The condition never came true."
        time.sleep(0.02)
    return result


class Client(httpx.Client):
    """Paths are relative to /api/v1. `root` is the address of everything else."""

    app: Any  # of a service in a thread

    def __init__(self, root: str, database_url: str, token: str = TOKEN) -> None:
        super().__init__(base_url=f"{root}/api/v1", timeout=120, trust_env=False, verify=False)
        self.root, self.database_url = root, database_url
        self.admin = {"Authorization": f"Bearer {token}"}

    def submit(self, slug: str, filename: str, content: bytes, publish: bool = True) -> httpx.Response:
        """Returns the answer to the upload itself."""
        path, file = f"/catalogues/{slug}/versions", (filename, content)
        return self.post(path, params={"publish": publish}, files={"file": file}, headers=self.admin)

    def upload(self, slug: str, filename: str, content: bytes, publish: bool = True) -> Any:
        """Returns the version once it is ready or has failed."""
        answer = self.submit(slug, filename, content, publish)
        assert answer.status_code == 202, answer.text
        return self.settled(slug, answer.json()["version"])

    def version(self, slug: str, number: int) -> Any:
        return self.get(f"/catalogues/{slug}/versions/{number}", headers=self.admin).raise_for_status().json()

    def settled(self, slug: str, number: int) -> Any:
        until(lambda: self.version(slug, number)["status"] in ("ready", "failed"), 600)
        return self.version(slug, number)

    def install(self, slug: str, artifact: bytes, publish: bool = True) -> Any:
        """Puts an artifact straight into the database, unchecked. Returns the version."""
        database = Database(Settings(database_url=self.database_url))
        with closing(database), database.transaction() as connection:
            number = store.add_version(connection, slug, "a.viable", artifact, COMMAND_LINE, publish).version
            job = jobs.claim(connection, 60, 1, (slug, number))
            assert job
            jobs.finish(connection, job, Outcome({}, artifact))
        return self.version(slug, number)
