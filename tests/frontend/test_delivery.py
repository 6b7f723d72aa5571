"""Besides these, the `visit` fixture fails any test whose page breaks its policy or calls another host."""

import gzip

import pytest


def test_the_configurators_scripts_come_to_at_most_60_kb_gzipped(shop, desk):
    page = shop(desk).page
    loaded = page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)")
    scripts = [page.request.get(address).body() for address in loaded if address.endswith(".js")]
    assert 0 < sum(len(gzip.compress(script)) for script in scripts) <= 60_000


@pytest.mark.parametrize("address", ["/", "/c/any", "/admin"])
def test_pages_come_under_a_strict_policy(visit, address):
    policy = visit(address).reload().headers["content-security-policy"]
    assert "default-src" in policy
    assert "unsafe" not in policy
