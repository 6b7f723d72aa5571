"""Keeps a database and an artifact of this release, which every later one must open.

Run it when making a release: python -m tests.operations.record_release
"""

import json
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from app import __version__
from harness.servers import service_in_thread
from tests.app.sources import LAMP, MISSPELT_LAMP, NEXT_LAMP, artifact

RELEASES = Path(__file__).with_name("releases")


def use(client):
    """Leaves a row in every table. Returns what a later release is held to."""
    client.upload("lamp", "lamp.yaml", LAMP)
    client.upload("lamp", "lamp.yaml", MISSPELT_LAMP)
    path = "/sessions/" + client.post("/sessions", json={"catalogue": "lamp"}).json()["id"]
    client.post(f"{path}/remove", json={"variable": "bulb", "values": ["led"]}).raise_for_status()
    client.post(f"{path}/budget", json={"max_price": "50"}).raise_for_status()
    client.post(f"{path}/assign", json={"variable": "dimmer", "value": True}).raise_for_status()
    state = client.post(f"{path}/undo").json()
    client.upload("lamp", "lamp.yaml", NEXT_LAMP)
    key = client.post("/admin/keys", json={"name": "recorded"}, headers=client.admin).json()["token"]
    return {"state": state, "share": client.post(f"{path}/share").json()["token"], "key": key}


def record():
    folder = RELEASES / __version__
    with tempfile.TemporaryDirectory() as scratch:
        with service_in_thread(f"sqlite:///{scratch}/viable.db") as client:
            expected = use(client)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        with closing(sqlite3.connect(f"{scratch}/viable.db")) as database:
            database.execute("VACUUM INTO ?", [str(folder / "database.sqlite")])
    (folder / "lamp.viable").write_bytes(artifact(LAMP))
    (folder / "expected.json").write_text(json.dumps(expected, indent=2) + "\n")


if __name__ == "__main__":
    record()
