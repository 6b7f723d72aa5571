"""Real replicas that share only a database."""

import re
from concurrent.futures import ThreadPoolExecutor
from random import Random

from app.settings import Settings
from harness.client import Client
from tests.app.fixtures import on_postgresql
from tests.app.sources import LAMP, NEXT_LAMP, artifact, switches
from tests.operations.proxy import COMPOSE, proxy

CLIENTS, ACTIONS = 8, 25


def start_together(start_server, **settings):
    return [each.wait() for each in [start_server(wait=False, **settings) for _ in range(2)]]


def test_many_clients_on_one_session_end_where_its_log_replays_to(start_server, start_service):
    def act(seed):
        random, done = Random(seed), []
        with replicas[seed % 2].client() as client:
            for _ in range(ACTIONS):
                action = random.choice(["assign", "assign", "assign", "retract", "undo", "redo"])
                variable, value = f"s{random.randrange(6)}", random.choice(["true", "false"])
                body = {"assign": {"variable": variable, "value": value}, "retract": {"variable": variable}}
                answer = client.post(f"/sessions/{session}/{action}", json=body.get(action))
                if answer.is_success:
                    done.append((answer.json(), action, body.get(action)))
                else:
                    assert answer.json()["code"] == f"nothing_to_{action}"
        return done

    replicas = start_together(start_server, admin_token=None)
    greetings = "".join(each.output() for each in replicas)
    assert greetings.count("Set up a new database") == greetings.count("shown only this once") == 1
    fresh = start_service()
    fresh.install("panel", artifact(switches(6)))
    with replicas[0].client() as client:
        session = client.post("/sessions", json={"catalogue": "panel"}).json()["id"]
        alone = client.post("/sessions", json={"catalogue": "panel"}).json()["id"]
    with ThreadPoolExecutor(CLIENTS) as threads:
        done = [each for answers in threads.map(act, range(CLIENTS)) for each in answers]

    done.sort(key=lambda each: each[0]["revision"])
    assert [state["revision"] for state, _, _ in done] == list(range(1, len(done) + 1))
    for state, action, body in done:  # every answer is the one that a lone customer would have got
        assert fresh.post(f"/sessions/{alone}/{action}", json=body).json() == state | {"id": alone}
    assert fresh.get(f"/sessions/{session}").json() == done[-1][0]
    for replica in replicas:
        with replica.client() as client:
            assert client.get(f"/sessions/{session}").json() == done[-1][0]


@on_postgresql
def test_the_compose_topology_serves_on_when_a_replica_dies(
    database_url, start_server, start_worker, tmp_path
):
    start_worker(wait=False)
    replicas = start_together(start_server, compile_jobs=0)
    with proxy(tmp_path, replicas) as url, Client(url, database_url) as client:
        client.upload("lamp", "lamp.yaml", LAMP)
        session = client.post("/sessions", json={"catalogue": "lamp"}).json()["id"]
        client.upload("lamp", "lamp.yaml", NEXT_LAMP)
        client.headers["X-Forwarded-For"] = "192.0.2.77"
        # The proxy takes the replicas in turn, so each gets two requests of either kind.
        assert [client.get("/catalogues/lamp").json()["version"] for _ in range(4)] == [2] * 4
        assert [client.post(f"/sessions/{session}/reset").json()["version"] for _ in range(4)] == [1] * 4
        assert client.get(f"{url}/metrics").status_code == 404
        replicas[0].kill()
        revisions = [client.post(f"/sessions/{session}/reset").json()["revision"] for _ in range(4)]
        assert revisions == [5, 6, 7, 8]
        replicas[1].kill()
        assert client.get(f"/sessions/{session}").status_code in (502, 503)
    for replica in replicas:
        assert "/sessions/{id}/reset" in replica.output()
        assert session not in replica.output()
        assert '"client": "192.0.2.77"' in replica.output()  # as a proxy on a private address has told it
    log = (tmp_path / "proxy.log").read_text()
    assert '"level":"error"' in log and session not in log


def test_compose_names_real_settings_and_has_no_default_secret():
    for service in COMPOSE["services"].values():
        for name, value in service.get("environment", {}).items():
            if name.startswith("VIABLE_"):
                assert name.removeprefix("VIABLE_").lower() in Settings.model_fields
            if re.search("PASSWORD|TOKEN", name):
                assert re.fullmatch(r"\$\{\w+:\?.*\}", value)
    assert [name for name, service in COMPOSE["services"].items() if "ports" in service] == ["proxy"]
