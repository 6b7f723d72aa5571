"""Pages, problem documents, logs and metrics."""

import json
import logging
import re

from prometheus_client.parser import text_string_to_metric_families

from app.logs import JsonLines
from harness.client import until
from tests.app.fixtures import on_sqlite
from tests.app.sources import LAMP, artifact

pytestmark = on_sqlite


def test_pages_and_all_they_load_come_from_the_service(start_service):
    service = start_service(frame_ancestors="https://shop.example")
    framed = {"/": "'none'", "/admin": "'none'", "/docs": "'none'", "/c/lamp": "'self' https://shop.example"}
    for path, ancestors in framed.items():
        page = service.get(service.root + path).raise_for_status()
        policy = page.headers["content-security-policy"]
        assert policy.startswith("default-src 'self'") and policy.endswith(f"frame-ancestors {ancestors}")
        assert page.headers["cache-control"] == "no-cache"
        for asset in re.findall(r'(?:src|href)="([^"]+)"', page.text):
            assert asset.startswith(".") and service.get(page.url.join(asset)).status_code == 200
    assert "javascript" in service.get(f"{service.root}/embed.js").headers["content-type"]
    for name in ("..%2F..%2Fserver.py", "none.js", "a%00b"):
        assert service.get(f"{service.root}/assets/{name}").status_code == 404


def test_every_refusal_is_a_problem_document(service):
    as_json = {"Content-Type": "application/json"}
    refusals = [
        (service.get("/nowhere"), 404, "not_found"),
        (service.put("/catalogues"), 405, "method_not_allowed"),
        (service.post("/sessions", content=b"{", headers=as_json), 422, "invalid_request"),
        (service.post("/sessions", content=b"\xff\xfe\xfd", headers=as_json), 400, "bad_request"),
        (service.post("/sessions", content=b"[" * 100_000, headers=as_json), 400, "bad_request"),
        (service.post("/sessions", data={"catalogue": "lamp"}), 422, "invalid_request"),
        (service.post("/catalogues/lamp/versions", headers=service.admin), 422, "invalid_request"),
    ]
    for answer, status, code in refusals:
        assert answer.headers["content-type"] == "application/problem+json"
        assert (answer.status_code, answer.json()["status"], answer.json()["code"]) == (status, status, code)


def test_a_fault_is_logged_under_the_request_id_and_without_the_session_id(service, caplog, monkeypatch):
    async def fail(id, *_):
        raise RuntimeError(f"Session {id} is broken")

    caplog.set_level(logging.INFO, "app")
    monkeypatch.setattr(service.app.state.sessions, "state", fail)
    session = "x" * 24
    answer = service.get(f"/sessions/{session}")
    assert (answer.status_code, answer.json()["code"]) == (500, "internal_error")
    assert "broken" not in answer.text
    until(lambda: len(caplog.records) == 2)
    fault, request = (json.loads(JsonLines().format(record)) for record in caplog.records)
    assert fault["request"] == request["request"] == answer.headers["x-request-id"]
    assert (request["route"], request["status"]) == ("/api/v1/sessions/{id}", 500)
    assert "is broken" in fault["exception"] and session not in str([fault, request])


def test_metrics_count_requests_by_route_and_show_the_queue(start_service):
    def figure(name, **labels):
        families = text_string_to_metric_families(service.get(f"{service.root}/metrics").text)
        samples = (sample for family in families for sample in family.samples)
        return sum(each.value for each in samples if each.name == name and each.labels == labels)

    service = start_service(compile_jobs=0)
    missing = {"method": "GET", "route": "/api/v1/catalogues/{slug}", "status": "404"}
    before = figure("viable_request_seconds_count", **missing)
    service.get("/catalogues/one")
    service.get("/catalogues/two")
    service.submit("lamp", "lamp.yaml", LAMP)
    assert figure("viable_request_seconds_count", **missing) == before + 2
    assert figure("viable_compile_jobs", status="queued") == figure("viable_database_up") == 1


def test_idle_sessions_expire_by_themselves(start_service, database):
    service = start_service(session_idle_days=0.5 / 86_400)
    service.install("lamp", artifact(LAMP))
    session = service.post("/sessions", json={"catalogue": "lamp"}).json()["id"]
    with database.connection() as connection:
        until(lambda: connection.exec_driver_sql("SELECT count(*) FROM sessions").scalar() == 0)
    assert service.get(f"/sessions/{session}").status_code == 404
