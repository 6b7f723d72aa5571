"""Uploading, inspecting and publishing versions, through the API."""

import io

import openpyxl
import pytest

from tests.app.fixtures import on_sqlite
from tests.app.sources import LAMP, MISSPELT_LAMP, NEXT_LAMP, artifact


def published(service, slug="lamp"):
    return service.get(f"/catalogues/{slug}").json().get("version")


def test_an_upload_is_compiled_and_served(service):
    answer = service.submit("lamp", "lamp.yaml", LAMP)
    assert (answer.status_code, answer.json()["status"]) == (202, "queued")
    assert answer.headers["location"] == "/api/v1/catalogues/lamp/versions/1"
    version = service.settled("lamp", 1)
    assert (version["status"], version["published"], version["progress"]["fraction"]) == ("ready", True, 1)
    assert (version["stats"]["count"], version["diagnostics"]) == ("6", [])
    listed = {"slug": "lamp", "name": {"": "Lamp"}, "description": {}, "version": 1}
    assert service.get("/catalogues").json() == {"catalogues": [listed]}
    described = service.get("/catalogues/lamp")
    assert [each["id"] for each in described.json()["variables"]] == ["shade", "bulb", "dimmer"]
    again = service.get("/catalogues/lamp", headers={"If-None-Match": described.headers["etag"]})
    assert again.status_code == 304
    assert service.post("/sessions", json={"catalogue": "lamp"}).json()["count"] == "6"


def test_a_bad_file_fails_at_its_place_and_the_published_version_keeps_serving(service):
    service.install("lamp", artifact(LAMP))
    version = service.upload("lamp", "lamp.yaml", MISSPELT_LAMP)
    assert (version["status"], version["published"], version["stats"]) == ("failed", False, None)
    (diagnostic,) = version["diagnostics"]
    assert (diagnostic["location"]["file"], diagnostic["location"]["line"]) == ("lamp.yaml", 9)
    excerpt = service.get("/catalogues/lamp/versions/2/excerpt?line=9", headers=service.admin).json()
    assert excerpt["lines"][-1] == {"number": 9, "text": MISSPELT_LAMP.decode().splitlines()[8]}
    refused = service.post("/catalogues/lamp/versions/2/publish", headers=service.admin)
    assert (refused.status_code, refused.json()["code"]) == (409, "not_ready")
    assert published(service) == 1


def test_any_bytes_give_a_failed_version(service):
    uploads = {
        "empty.yaml": b"",
        "noise.xlsx": bytes(range(256)),
        "nul.yaml": b'variables: {"a\\0\\ud800": 3}',
        "cut.viable": artifact(LAMP)[:-5],
        "no-ending": LAMP,
    }
    for filename, content in uploads.items():
        version = service.upload("odd", filename, content)
        assert (version["status"], version["diagnostics"][0]["severity"]) == ("failed", "error"), filename


def test_a_draft_is_hidden_until_published_and_can_be_rolled_back(service, start_service):
    replica = start_service()
    service.install("lamp", artifact(LAMP), publish=False)
    assert service.get("/catalogues").json() == {"catalogues": []}
    assert service.get("/catalogues/lamp").json() == service.get("/catalogues/none").json()
    assert service.post("/sessions", json={"catalogue": "lamp"}).status_code == 404
    service.install("lamp", artifact(NEXT_LAMP), publish=False)
    for number in (1, 2, 1):
        answer = service.post(f"/catalogues/lamp/versions/{number}/publish", headers=service.admin)
        assert answer.json()["published"]
        assert published(replica) == number
    stored = service.get("/admin/catalogues", headers=service.admin).json()
    assert stored == {"catalogues": [{"slug": "lamp", "published_version": 1, "latest_version": 2}]}
    pages = {"": [(2, False), (1, True)], "limit=1": [(2, False)], "before=2": [(1, True)]}
    for query, expected in pages.items():
        versions = service.get(f"/catalogues/lamp/versions?{query}", headers=service.admin).json()["versions"]
        assert [(each["version"], each["published"]) for each in versions] == expected


def test_an_artifact_can_be_uploaded(service):
    assert service.upload("lamp", "lamp.viable", artifact(LAMP))["stats"]["count"] == "6"
    assert published(service) == 1
    refused = service.get("/catalogues/lamp/versions/1/export", headers=service.admin)
    assert (refused.status_code, refused.json()["code"]) == (422, "not_exportable")


def test_the_source_comes_back_as_a_download_whatever_its_name(service):
    service.upload("lamp", "../dir\\Lämpchen; x=<b>.yaml", LAMP)
    answer = service.get("/catalogues/lamp/versions/1/source", headers=service.admin)
    assert (answer.content, answer.headers["content-type"]) == (LAMP, "application/octet-stream")
    assert answer.headers["content-disposition"] == (
        "attachment; filename=\"L_mpchen_ x__b_.yaml\"; filename*=UTF-8''L%C3%A4mpchen%3B%20x%3D%3Cb%3E.yaml"
    )


@on_sqlite
def test_exports_and_the_template_can_be_uploaded_again(service):
    service.upload("lamp", "lamp.yaml", LAMP)
    for format in ("yaml", "xlsx"):
        exported = service.get(f"/catalogues/lamp/versions/1/export?format={format}", headers=service.admin)
        assert service.upload("copy", f"copy.{format}", exported.content)["stats"]["count"] == "6"
    template = service.get("/template.xlsx").content
    assert openpyxl.load_workbook(io.BytesIO(template)).sheetnames
    assert service.upload("template", "template.xlsx", template)["status"] == "ready"
    assert "variables" in service.get("/schema.json").json()["properties"]


def test_changes_are_told_against_the_published_version(service):
    service.install("lamp", artifact(LAMP))
    service.install("lamp", artifact(NEXT_LAMP), publish=False)
    changes = service.get("/catalogues/lamp/versions/2/changes", headers=service.admin).json()
    assert (changes["from"], changes["to"], changes["count"]) == (1, 2, {"before": "6", "after": "8"})
    assert changes["variables"] == {"added": ["cord"], "removed": []}
    assert changes["values"]["impossible"] == [{"variable": "bulb", "value": "halogen"}]
    assert [(each["before"], each["after"]) for each in changes["prices"]] == [("15.00", "18.00")]
    back = service.get("/catalogues/lamp/versions/1/changes?against=2", headers=service.admin).json()
    assert back["variables"] == {"added": [], "removed": ["cord"]}
    assert service.get("/catalogues/lamp/versions/2/diagram", headers=service.admin).json()["diagrams"] == 1


@on_sqlite
def test_changes_need_something_to_compare_against(service):
    service.install("lamp", artifact(LAMP), publish=False)
    refused = service.get("/catalogues/lamp/versions/1/changes", headers=service.admin)
    assert (refused.status_code, refused.json()["code"]) == (409, "nothing_published")


@on_sqlite
def test_an_upload_without_a_file_is_told_how_to_send_one(service):
    refused = service.post("/catalogues/lamp/versions", data={"file": "lamp.yaml"}, headers=service.admin)
    assert refused.status_code == 422 and "file=@" in refused.json()["detail"]


def test_what_does_not_exist_is_404(service):
    service.install("lamp", artifact(LAMP))
    for version in ("lamp/versions/2", "lamp/versions/0", f"lamp/versions/{10**30}", "a%00b/versions/1"):
        for part in ("", "/source", "/export", "/excerpt", "/diagram", "/changes"):
            answer = service.get(f"/catalogues/{version}{part}", headers=service.admin)
            assert (answer.status_code, answer.json()["code"]) == (404, "unknown_version")
    assert service.get("/catalogues/a%00b/versions", headers=service.admin).status_code == 404


@on_sqlite
@pytest.mark.parametrize("slug", ["a b", ".hidden", "x" * 101, "lamp%0A"])
def test_a_bad_slug_creates_nothing(service, slug):
    assert service.submit(slug, "lamp.yaml", LAMP).json()["code"] == "invalid_slug"
    assert service.get("/admin/catalogues", headers=service.admin).json() == {"catalogues": []}


@on_sqlite
def test_a_full_cache_gives_up_the_version_that_was_used_longest_ago(start_service):
    service = start_service(catalogue_cache=1)
    for slug in ("a", "b", "c"):
        service.install(slug, artifact(LAMP))
    weights = set()
    for slug in "abca":
        assert published(service, slug) == 1
        weights.add(service.app.state.library.nbytes)
    assert len(weights) == 1
