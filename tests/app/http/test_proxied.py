"""Requests as browsers, proxies and caches really send them."""

import re

import pytest
from pydantic import ValidationError

from app.http.origins import pattern_of
from app.settings import Settings
from tests.app.fixtures import on_sqlite
from tests.app.sessions.shop import BIKE, Visit, artifact


@pytest.mark.parametrize(
    ("written", "allowed", "refused"),
    [
        ("https://*.shop.example", "https://a.b.shop.example", "https://shop.example"),
        ("https://*.shop.example", "https://a.shop.example", "https://a.shop.example.net"),
        ("https://*.shop.example", "https://a-1.shop.example", "https://workshop.example"),
        ("https://a.example:443", "https://a.example", "http://a.example"),
        ("http://a.example:443", "http://a.example:443", "http://a.example"),
        ("http://localhost:*", "http://localhost:5173", "http://localhost.example"),
        ("http://[::1]:80", "http://[::1]", "http://[::1]:8080"),
        ("https://Bücher.example", "https://xn--bcher-kva.example", "https://bucher.example"),
    ],
)
def test_an_origin_matches_what_a_browser_sends(written, allowed, refused):
    pattern = pattern_of(Settings(cors_origins=f"https://other.example {written}").cors_origins)
    assert re.fullmatch(pattern, allowed) and not re.fullmatch(pattern, refused)


@on_sqlite
def test_a_preflight_from_a_subdomain_passes(start_service):
    service = start_service(cors_origins="https://*.shop.example:443")
    for origin, status in (("https://ch.shop.example", 200), ("https://shop.example.net", 400)):
        headers = {"Origin": origin, "Access-Control-Request-Method": "POST"}
        assert service.options("/sessions", headers=headers).status_code == status


@on_sqlite
def test_tags_that_a_proxy_has_marked_still_count_and_whatever_can_be_read_takes_head(service):
    service.install("bike", artifact(BIKE))
    visit = Visit(service)
    for tag in ('"0-gzip"', 'W/"1"', '"2-br"', '"9", "3-zstd"'):
        visit.assign("lights", True, headers={"If-Match": tag})
    assert visit.send("reset", headers={"If-Match": '"1-gzip"'}).status_code == 412
    marked = service.get("/catalogues/bike").headers["etag"][:-1] + '-gzip"'
    assert service.get("/catalogues/bike", headers={"If-None-Match": marked}).status_code == 304

    for path in ("/catalogues", "/catalogues/bike", visit.path, "/openapi.json", "/template.xlsx"):
        whole, head = service.get(path), service.head(path)
        assert (head.status_code, head.content) == (200, b"")
        assert all(head.headers.get(name) == whole.headers.get(name) for name in ("content-length", "etag"))
        assert service.get(path, headers={"If-None-Match": "*"}).status_code == 304
    assert service.get("/catalogues/car", headers={"If-None-Match": "*"}).status_code == 404
    assert [service.head(path).status_code for path in ("/admin/keys", f"{visit.path}/undo")] == [401, 405]
    assert 'method="HEAD",route="/api/v1/sessions/{id}"' in service.get(f"{service.root}/metrics").text


@on_sqlite
def test_the_addresses_that_the_service_gives_out_have_its_path(start_service):
    service = start_service(root_path="configure/", compile_jobs=0)
    assert (
        service.submit("a", "a.yaml", b"").headers["location"] == "/configure/api/v1/catalogues/a/versions/1"
    )
    assert service.get(f"{service.root}/configure/api/v1/openapi.json").json()["servers"] == [
        {"url": "/configure"}
    ]
    assert (
        service.get(f"{service.root}/configure?language=de").headers["location"] == "/configure/?language=de"
    )


@pytest.mark.parametrize("path", ["https://shop.example/configure", "/a b", "/a/../b", "//a", "/admin", "/c"])
def test_a_path_that_cannot_work_is_refused(path):
    with pytest.raises(ValidationError):
        Settings(root_path=path)
