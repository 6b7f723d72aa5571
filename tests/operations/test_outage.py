"""PostgreSQL crashes under a running server and worker, and comes back."""

from harness.client import until
from tests.app.fixtures import on_postgresql
from tests.app.sources import LAMP, NEXT_LAMP


@on_postgresql
def test_requests_get_503_and_the_service_recovers_by_itself(cluster, start_server, start_worker):
    worker, server = start_worker(wait=False), start_server(compile_jobs=0)
    with server.client() as client:
        client.upload("lamp", "lamp.yaml", LAMP)
        session = "/sessions/" + client.post("/sessions", json={"catalogue": "lamp"}).json()["id"]
        before = client.post(f"{session}/assign", json={"variable": "shade", "value": "paper"}).json()
        cluster.crash()
        try:
            answers = [
                client.post(f"{session}/assign", json={"variable": "dimmer", "value": True}),
                client.post(f"{session}/assign", json={"variable": "bulb", "value": "halogen"}),
                client.get(session),
                client.post("/sessions", json={"catalogue": "lamp"}),
                client.get("/catalogues"),
                client.get("/catalogues/lamp"),
                client.get("/admin/keys", headers={"Authorization": "Bearer a-named-key"}),
                client.submit("lamp", "lamp.yaml", NEXT_LAMP),
                client.get(f"{server.url}/readyz"),
            ]
            assert {(each.status_code, each.json()["code"]) for each in answers} == {(503, "database_away")}
            assert all("retry-after" in each.headers for each in answers)
            assert client.get(f"{server.url}/healthz").status_code == 200
            assert "viable_database_up 0.0" in client.get(f"{server.url}/metrics").text
            until(lambda: "The database is away" in worker.output())
        finally:
            cluster.start()
        assert client.get(f"{server.url}/readyz").status_code == 200
        assert client.get(session).json() == before
        after = client.post(f"{session}/assign", json={"variable": "dimmer", "value": True}).json()
        assert after["count"] == "1"
        version = client.upload("lamp", "lamp.yaml", NEXT_LAMP)
        assert (version["version"], version["published"]) == (2, True)
