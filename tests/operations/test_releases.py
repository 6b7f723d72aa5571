"""What earlier releases have stored still opens."""

import json
import shutil
from operator import attrgetter

import pytest

from app import __version__
from app.configuration.product import Product
from harness.servers import service_in_thread
from tests.operations.record_release import RELEASES

each_release = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=attrgetter("name"))


def test_this_release_is_recorded():
    assert (RELEASES / __version__).is_dir()


@each_release
def test_a_stored_artifact_loads(release):
    assert Product((release / "lamp.viable").read_bytes()).engine().count() == 6


@each_release
def test_a_stored_database_serves_on(release, tmp_path):
    expected = json.loads((release / "expected.json").read_text())
    shutil.copyfile(release / "database.sqlite", tmp_path / "viable.db")
    url = f"sqlite:///{tmp_path}/viable.db"
    with service_in_thread(url, admin_token=None, session_idle_days=36_500) as client:
        path = f"/sessions/{expected['state']['id']}"
        assert expected["state"].items() <= client.get(path).json().items()
        assert client.post(f"{path}/redo").json()["price"]["max"] == "40.00"
        shared = client.post("/sessions", json={"share": expected["share"]}).json()
        assert shared["choices"] == expected["state"]["choices"]
        assert client.post("/sessions", json={"catalogue": "lamp"}).json()["count"] == "8"
        client.admin = {"Authorization": f"Bearer {expected['key']}"}
        assert [client.version("lamp", n)["status"] for n in (1, 2, 3)] == ["ready", "failed", "ready"]
