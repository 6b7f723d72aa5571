import pytest

from app.http.limits import Pace
from compiler.read.limits import UPLOAD_BYTES
from tests.app.fixtures import on_sqlite

ONE_AN_HOUR = 1 / 3600
SHOP = "https://shop.example"


def statuses(service, *addresses):
    return [service.get("/catalogues", headers={"X-Forwarded-For": each}).status_code for each in addresses]


def test_a_client_gets_a_burst_and_then_its_rate():
    pace = Pace(4)
    assert [pace.delay("a", 100.0) for _ in range(13)] == [0] * 12 + [0.25]
    assert pace.delay("b", 100.0) == 0
    assert sum(pace.delay("a", 100 + tick / 64) == 0 for tick in range(1, 641)) == 40


@on_sqlite
def test_behind_a_proxy_each_customer_has_a_limit_of_their_own(start_service):
    service = start_service(rate_limit=ONE_AN_HOUR)
    assert statuses(service, "192.0.2.1", "192.0.2.2", "192.0.2.1") == [200, 200, 429]
    assert statuses(service, "192.0.2.9, 192.0.2.1") == [429]  # the first address is only the client's word
    assert statuses(service, "2001:db8::1", "2001:db8::2", "2001:db8:1::1") == [200, 429, 200]


@on_sqlite
def test_only_a_trusted_proxy_is_believed(start_service):
    service = start_service(rate_limit=ONE_AN_HOUR, trusted_proxies="192.0.2.0/24", cors_origins=SHOP)
    assert statuses(service, "192.0.2.1", "192.0.2.2") == [200, 429]
    refused = service.get("/catalogues", headers={"Origin": SHOP})
    assert (refused.json()["code"], refused.headers["access-control-allow-origin"]) == ("rate_limited", SHOP)
    assert int(refused.headers["retry-after"]) > 0
    assert service.get(f"{service.root}/readyz").status_code == 200


@on_sqlite
@pytest.mark.parametrize("declared", [True, False])
def test_a_long_body_is_refused(start_service, declared):
    service, body = start_service(body_size=1000), b'{"catalogue": "%s"}' % (b"x" * 1000)
    answer = service.post("/sessions", content=body if declared else iter([body[:600], body[600:]]))
    assert (answer.status_code, answer.json()["code"]) == (413, "too_large")


@on_sqlite
def test_an_upload_has_a_limit_of_its_own(start_service):
    service = start_service(body_size=1000, compile_jobs=0)
    sizes = 2000, UPLOAD_BYTES + 1, UPLOAD_BYTES + 2**20
    assert [service.submit("big", "big.csv", bytes(size)).status_code for size in sizes] == [202, 413, 413]


@on_sqlite
def test_only_listed_origins_may_call(start_service):
    def preflight(service, origin):
        asking = {
            "Access-Control-Request-Method": "POST",
            "Access-Control-Request-Headers": "idempotency-key",
        }
        return service.options("/sessions", headers={"Origin": origin, **asking})

    service = start_service(cors_origins=f"{SHOP}/, https://other.example")
    assert preflight(service, SHOP).raise_for_status().headers["access-control-allow-origin"] == SHOP
    assert "access-control-allow-origin" not in preflight(service, "https://stranger.example").headers
    assert "access-control-allow-origin" not in preflight(start_service(), SHOP).headers
