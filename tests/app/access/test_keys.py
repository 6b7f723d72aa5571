import re

from sqlalchemy import select

from app.database.metadata import metadata
from tests.app.fixtures import on_sqlite
from tests.app.sources import LAMP


def make_key(service, name, **rights):
    return service.post("/admin/keys", json={"name": name, **rights}, headers=service.admin)


def test_a_key_works_on_every_replica_until_it_is_revoked(service, start_service):
    replica = start_service(admin_token=None)
    key = {"Authorization": f"bearer {make_key(service, 'deploy').json()['token']}"}
    assert replica.get("/admin/keys", headers=key).json()["keys"][0]["revoked_at"] is None
    assert replica.get("/admin/keys", headers=service.admin).status_code == 401
    assert service.delete("/admin/keys/deploy", headers=service.admin).status_code == 204
    assert replica.get("/admin/keys", headers=key).status_code == 401
    assert service.get("/admin/keys", headers=service.admin).json()["keys"][0]["revoked_at"]
    assert service.delete("/admin/keys/deploy", headers=service.admin).status_code == 404
    assert make_key(service, "deploy").json()["code"] == "name_taken"
    assert make_key(service, "(admin token)").status_code == 422


def test_no_token_is_stored(service, database):
    token = make_key(service, "deploy").json()["token"]
    with database.connection() as connection:
        everything = str([connection.execute(select(table)).all() for table in metadata.sorted_tables])
    assert "deploy" in everything
    assert token[-20:] not in everything


def test_the_audit_log_tells_who_did_what(service):
    owner = service.admin
    service.admin = {"Authorization": f"Bearer {make_key(service, 'deploy').json()['token']}"}
    service.upload("lamp", "lamp.yaml", LAMP)
    service.post("/catalogues/lamp/versions/1/publish", headers=owner)
    service.post("/catalogues/lamp/versions/7/publish", headers=owner)
    service.delete("/admin/keys/deploy", headers=owner)
    entries = service.get("/admin/audit", headers=owner).json()["entries"]
    assert [(each["actor"], each["action"], each["catalogue"] or each["key"]) for each in entries] == [
        ("(admin token)", "revoke_key", "deploy"),
        ("(admin token)", "publish", "lamp"),
        ("deploy", "publish", "lamp"),
        ("deploy", "upload", "lamp"),
        ("(admin token)", "create_key", "deploy"),
    ]
    page = service.get("/admin/audit", params={"before": entries[1]["id"], "limit": 2}, headers=owner)
    assert page.json()["entries"] == entries[2:4]


def test_a_limited_key_opens_its_own_routes_and_no_other(service):
    stock = "/catalogues/{slug}/availability"
    own = {
        "orders": {"get /admin/orders", "get /admin/orders/{reference}"},
        "availability": {f"get {stock}", f"put {stock}", f"post {stock}/preview"},
    }
    own["orders availability"] = own["orders"] | own["availability"]
    guarded = [
        (method, path.removeprefix("/api/v1"))
        for path, operations in service.get("/openapi.json").json()["paths"].items()
        for method, operation in operations.items()
        if "security" in operation
    ]
    for scopes, expected in own.items():
        token = make_key(service, scopes.replace(" ", "-"), scopes=scopes.split()).json()["token"]
        key = {"Authorization": f"Bearer {token}"}
        opened = {
            f"{method} {path}"
            for method, path in guarded
            if service.request(method, re.sub(r"\{\w+\}", "1", path), headers=key).status_code != 403
        }
        assert opened == expected
        draft = service.post("/sessions", json={"catalogue": "lamp", "version": 1}, headers=key)
        assert draft.json()["code"] == "forbidden"


@on_sqlite
def test_a_limit_that_is_not_understood_makes_no_key(service):
    for rights in ({"scopes": []}, {"scopes": ["order"]}, {"scope": "orders"}):
        assert make_key(service, "shop", **rights).status_code == 422
    assert service.get("/admin/keys", headers=service.admin).json()["keys"] == []
