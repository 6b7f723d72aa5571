"""Keeps a database and an artifact of this release, which every later one must open.

Run it when making a release: python -m tests.operations.record_release
"""

import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from app import __version__
from harness.client import until
from harness.servers import service_in_thread
from tests.app.orders.counter import CONTACT, as_admin, open_session, place, sell_out
from tests.app.orders.receivers import WebhookReceiver, add_receiver
from tests.app.sources import LAMP, MISSPELT_LAMP, NEXT_LAMP, artifact

RELEASES = Path(__file__).with_name("releases")

SHELF = b"""\
currency: EUR
parts:
  bay:
    variables:
      width: {type: number, min: 300, max: 1000, unit: mm}
    prices: [{id: boards, formula: width * root.depth * 0.0002}]
    bom: [{part: "BOARD-{root.wood}", quantity: 4}]
variables:
  length: {type: number, min: 600, max: 3000, unit: mm}
  depth: {type: number, min: 200, max: 600, unit: mm}
  wood:
    - {id: pine, image: "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'/>"}
    - oak
  bays: {type: part, of: bay, min: 2, max: 3}
rules: [sum(bays.width) == length]
picture: [{shape: rectangle, tint: tan, width: length, height: depth}]
"""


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
    share = client.post(f"{path}/share").json()["token"]
    answers = {
        each: client.get(each, headers=client.admin).raise_for_status().json() for each in sell(client)
    }
    return {"state": state, "share": share, "key": key, "answers": answers}


def sell(client):
    """Returns the paths that show what this has stored."""
    client.upload("shelf", "shelf.yaml", SHELF)
    sell_out(client, "wood", "pine", catalogue="shelf")
    session = open_session(client, "shelf", length=2345, depth=321)
    with WebhookReceiver() as receiver:
        add_receiver(client, receiver.url)
        order = place(client, session, contact=CONTACT, quantity=2)
        until(lambda: as_admin(client, "/deliveries", status="delivered").json()["deliveries"])
    client.post("/catalogues/shelf/draft?version=1", headers=client.admin).raise_for_status()
    client.post("/catalogues/shelf/draft/check", headers=client.admin).raise_for_status()
    shelf = [f"/catalogues/shelf{each}" for each in ("", "/availability", "/draft")]
    admin = [f"/admin/{each}" for each in (f"orders/{order['reference']}", "receivers", "deliveries")]
    return [session, f"/orders/{order['id']}", *shelf, *admin]


def record():
    folder = RELEASES / __version__
    with tempfile.TemporaryDirectory() as scratch:
        with service_in_thread(f"sqlite:///{scratch}/viable.db") as client:
            expected = use(client)
        folder.mkdir()  # which fails for a release that has been recorded
        with closing(sqlite3.connect(f"{scratch}/viable.db")) as database:
            database.execute("VACUUM INTO ?", [str(folder / "database.sqlite")])
    (folder / "lamp.viable").write_bytes(artifact(LAMP))
    (folder / "expected.json").write_text(json.dumps(expected, indent=2) + "\n")


if __name__ == "__main__":
    record()
