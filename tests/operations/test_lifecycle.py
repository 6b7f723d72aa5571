"""Starting and stopping real servers and workers."""

import http.client
import json
import re
import signal
import subprocess
import sys

import pytest

from harness.client import until
from harness.servers import environment
from tests.app.fixtures import on_sqlite
from tests.app.sources import LAMP, pigeons
from tests.operations.processes import all_ended, descendants


def compiling(client, slug):
    until(lambda: client.version(slug, 1)["progress"]["stage"] not in ("queued", "start"), 600)


@on_sqlite
def test_a_first_start_serves_the_examples_and_prints_a_token_once(start_server):
    server = start_server("--demo", forked=False, admin_token=None, rate_limit=None)
    (server.token,) = re.findall(r"Admin token: +(viable_\S+)", server.output())
    assert server.url in server.output()
    with server.client() as client:
        published = client.get("/catalogues").json()["catalogues"]
        assert [each["slug"] for each in published] == ["bike", "blind", "rack", "window"]
        session = client.post("/sessions", json={"catalogue": "bike"}).json()["id"]
        clicks = [client.post(f"/sessions/{session}/reset") for _ in range(200)]
        assert all(each.is_success for each in clicks)
    assert server.stop() == 0
    with server.start().client() as client:
        assert client.get(f"/sessions/{session}").json() == clicks[-1].json()
        stored = client.get("/admin/catalogues", headers=client.admin).json()["catalogues"]
        assert {each["latest_version"] for each in stored} == {1}
    assert server.output().count(server.token) == 1
    assert session not in server.output()

    rival = start_server("--port", str(server.port), wait=False)
    assert rival.process.wait(120) == 1
    assert "already in use" in rival.output() and "Traceback" not in rival.output()


@on_sqlite
def test_a_shutdown_answers_what_has_begun_and_hands_the_compile_back(start_server, start_service):
    server, observer = start_server(), start_service(compile_jobs=0)
    observer.upload("lamp", "lamp.yaml", LAMP)
    observer.submit("hard", "hard.cnf", pigeons(20))
    compiling(observer, "hard")
    children = descendants(server.process.pid)
    body = b'{"catalogue": "lamp"}'
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
    headers = {"Content-Length": len(body), "Expect": "100-continue"}
    connection.request("POST", "/api/v1/sessions", headers=headers)
    assert b"100 Continue" in connection.sock.recv(1000)
    server.process.send_signal(signal.SIGTERM)
    until(lambda: not server.ready())
    connection.send(body)
    assert json.load(connection.getresponse())["count"] == "6"
    connection.close()
    assert server.process.wait(60) == 0
    assert observer.version("hard", 1)["status"] == "queued"
    until(lambda: all_ended(children))


def test_ctrl_c_while_the_compiler_loads_leaves_no_traceback():
    program = """
import signal, compiler.warmup
compiler.warmup.warm_up = lambda: signal.raise_signal(signal.SIGINT)
import app.compiling.preloaded
"""
    run = subprocess.run([sys.executable, "-c", program], env=environment(), capture_output=True)
    assert (run.returncode, run.stderr) == (-signal.SIGINT, b"")


@on_sqlite
def test_the_job_of_a_dead_worker_is_taken_up_a_bounded_number_of_times(start_worker, start_service):
    settings = {"lease_seconds": 1, "compile_attempts": 2}
    service = start_service(compile_jobs=0)
    service.submit("hard", "hard.cnf", pigeons(20))
    for attempt in (1, 2):
        worker = start_worker(**settings)
        with service.app.state.database.connection() as connection:
            query = f"SELECT 1 FROM versions WHERE attempts = {attempt} AND stage != 'start'"
            until(lambda query=query: connection.exec_driver_sql(query).scalar(), 600)
        children = descendants(worker.process.pid)
        worker.kill()
        until(lambda children=children: all_ended(children))
    worker = start_worker(**settings)
    assert service.settled("hard", 1)["diagnostics"][0]["code"] == "worker_lost"
    assert service.upload("lamp", "lamp.yaml", LAMP)["status"] == "ready"
    assert worker.stop() == 0


@on_sqlite
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_several_server_processes_act_as_one_and_end_together(start_server, ending):
    server = start_server("--workers", "2", forked=False)
    with server.client() as client:
        client.headers["Connection"] = "close"  # so that either process may get the next request
        client.upload("lamp", "lamp.yaml", LAMP)
        for _ in range(30):
            client.post("/sessions", json={"catalogue": "lamp"}).raise_for_status()
        counted = 'viable_request_seconds_count{method="POST",route="/api/v1/sessions",status="201"} 30.0'
        until(lambda: counted in client.get(f"{server.url}/metrics").text)
    children = descendants(server.process.pid)
    server.process.send_signal(ending)
    until(lambda: all_ended([server.process.pid, *children]))
    assert "Traceback" not in server.output()
