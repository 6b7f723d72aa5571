"""Behind the Compose file's Caddy."""

from types import SimpleNamespace

import httpx

from tests.app.fixtures import on_sqlite
from tests.app.sessions.shop import BIKE, artifact
from tests.operations.proxy import proxy

pytestmark = on_sqlite


def behind_caddy(folder, service):
    return proxy(folder, [SimpleNamespace(port=service.base_url.port)] * 2)


def test_customers_behind_a_further_proxy_have_a_rate_limit_each(start_service, tmp_path):
    with (
        behind_caddy(tmp_path, start_service(rate_limit=0.01)) as url,
        httpx.Client(trust_env=False) as client,
    ):

        def status(customer):
            return client.get(f"{url}/api/v1/catalogues", headers={"X-Forwarded-For": customer}).status_code

        assert [status(f"203.0.113.{n}") for n in (1, 2, 1, 3)] == [200, 200, 429, 200]


def test_under_a_path_the_proxy_still_hides_the_metrics(start_service, tmp_path):
    service = start_service(root_path="/configure")
    service.install("metrics", artifact(BIKE))
    with behind_caddy(tmp_path, service) as url, httpx.Client(trust_env=False) as client:
        paths = "/metrics", "/configure/metrics", "/configure/api/v1/catalogues/metrics", "/configure/healthz"
        assert [client.get(url + path).status_code for path in paths] == [404, 404, 200, 200]
