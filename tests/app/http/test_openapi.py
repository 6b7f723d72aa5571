"""The service against its own OpenAPI document."""

import re
import subprocess
import sys

from fastapi.routing import iter_route_contexts

from tests.app.orders.counter import CONTACT, as_admin, place
from tests.app.orders.receivers import WebhookReceiver, add_receiver
from tests.app.sources import LAMP, NEXT_LAMP, artifact

FOR_ADMINS = re.compile(r"/admin/|/versions|/diagram|/draft|/availability|/unpublish")
UNLISTED = {"/", "/c/{slug}", "/admin", "/admin-preview", "/docs", "/embed.js", "/assets/{name:path}"}
UNLISTED |= {"/healthz", "/readyz", "/metrics", "/api/v1/openapi.json"}
UNLISTED |= {"/assets/pictures/{slug}/{number}/{name}"}

# Its command, with fewer garbage collections.
SCHEMATHESIS = "import gc; gc.set_threshold(50_000); import schemathesis.cli as cli; cli.schemathesis()"
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"

# Without real names nearly every request would end at a 404.
CONFIGURATION = """
[dictionaries]
slugs = {{values = ["lamp"]}}
numbers = {{values = [1, 2]}}
sessions = {{values = ["{session}"]}}
variables = {{values = ["shade", "bulb", "dimmer"]}}
values = {{values = ["paper", "glass", "led", "halogen", "true", "false"]}}
references = {{values = ["{reference}"]}}
deliveries = {{values = ["{delivery}"]}}
addresses = {{values = ["{receiver}/other"]}}

[parameters]
"path.reference" = {{dictionary = "references", probability = 0.8}}
"path.delivery" = {{dictionary = "deliveries", probability = 0.8}}
"body.address" = {{dictionary = "addresses", probability = 1.0}}  # or orders would be sent to made-up hosts
"path.slug" = {{dictionary = "slugs", probability = 0.8}}
"path.n" = {{dictionary = "numbers", probability = 0.8}}
"path.id" = {{dictionary = "sessions", probability = 0.9}}
"body.catalogue" = {{dictionary = "slugs", probability = 0.8}}
"body.variable" = {{dictionary = "variables", probability = 0.8}}
"body.value" = {{dictionary = "values", probability = 0.8}}

[[operations]]
include-path = "/api/v1/orders/{{id}}"
parameters = {{"path.id" = "{order}"}}
"""


def test_every_admin_route_refuses_a_missing_wrong_or_revoked_key(service):
    revoked = service.post("/admin/keys", json={"name": "old"}, headers=service.admin).json()["token"]
    service.delete("/admin/keys/old", headers=service.admin)
    wrong = "Bearer", "Bearer wrong", f"Bearer {revoked}", b"Bearer \xff"
    keys = [{}, *({"Authorization": each} for each in wrong)]
    paths = service.get("/openapi.json").json()["paths"]
    assert {route.path for route in iter_route_contexts(service.app.routes)} == set(paths) | UNLISTED
    guarded = 0
    for path, operations in paths.items():
        url = service.root + re.sub(r"\{\w+\}", "1", path)
        for method, operation in operations.items():
            assert ("security" in operation) == bool(FOR_ADMINS.search(path)), path
            for key in keys if "security" in operation else ():
                answer = service.request(method, url, headers=key, content=b"{not even JSON")
                assert (answer.status_code, answer.headers["www-authenticate"]) == (401, "Bearer"), path
                guarded += 1
    assert guarded >= 15 * len(keys)


def test_schemathesis_finds_no_server_error_and_no_departure(start_server, tmp_path, request):
    server, receiver = start_server(), WebhookReceiver()
    request.addfinalizer(receiver.__exit__)
    with server.client() as client:
        client.upload("lamp", "lamp.yaml", LAMP)
        client.install("lamp", artifact(NEXT_LAMP), publish=False)
        session = client.post("/sessions", json={"catalogue": "lamp"}).json()["id"]
        add_receiver(client, receiver.url)
        order = place(client, f"/sessions/{session}", contact=CONTACT)
        (delivery,) = as_admin(client, "/deliveries").json()["deliveries"]
        stock = {"name": "stock", "scopes": ["availability"]}
        limited = client.post("/admin/keys", json=stock, headers=client.admin).json()["token"]
    names = {"order": order["id"], "reference": order["reference"], "delivery": delivery["id"]}
    configuration = CONFIGURATION.format(session=session, receiver=receiver.url, **names)
    (tmp_path / "schemathesis.toml").write_text(configuration)
    options = f"--checks {CHECKS} --phases examples,coverage,fuzzing --max-examples 15 --seed 1 --no-color"
    command = [sys.executable, "-c", SCHEMATHESIS, "run", f"{server.url}/api/v1/openapi.json"]
    command += [*options.split(), "--suppress-health-check=all"]
    for token, narrowing in (
        (limited, ["--include-path-regex=availability$|admin/orders$"]),
        (server.token, []),
    ):
        signed = [*command, *narrowing, "--header", f"Authorization: Bearer {token}"]
        run = subprocess.run(signed, cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout + run.stderr
    assert '"route": "/api/v1/admin/orders", "status": 403' in server.output()
    assert '"route": "/api/v1/sessions/{id}/assign", "status": 200' in server.output()
    assert '"route": "/api/v1/orders/{id}", "status": 200' in server.output()
    assert '"level": "error"' not in server.output()
