import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.frontend.shopper import PHONE, Shopper
from tests.frontend.sources import EXAMPLES


@pytest.fixture
def example_shop(server, desk, tmp_path):
    """The example page on an origin of its own, pointed at the test's server."""
    html = (EXAMPLES / "embed.html").read_text(encoding="utf-8").replace("http://127.0.0.1:8000", server.url)
    (tmp_path / "index.html").write_text(html.replace('"bike"', f'"{desk}"'), encoding="utf-8")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{host.server_port}"
        host.shutdown()


def test_the_host_page_hears_of_changes_completion_and_the_order(visit, example_shop):
    page = visit(example_shop, color_scheme="dark")
    shopper = Shopper(page.frame_locator("iframe"))
    expect(shopper.page.locator("html")).to_have_css("color-scheme", "light")
    shopper.pick("Glass")
    expect(page.locator("#status")).to_have_text("Choices: 1, from 1200.00 EUR")
    shopper.press("Lowest price")
    expect(page.locator("#status")).to_have_text("Ready to order at 1200.00 EUR")
    visited = page.evaluate("history.length")
    shopper.button("Summary").click()
    shopper.button("Add to basket").click()
    expect(page.locator("#basket")).to_contain_text("1200.00 EUR")
    assert page.evaluate("history.length") == visited
    shopper.press("Back to the options")
    shopper.expect_choices("Top Glass")


def test_a_host_page_is_not_told_of_a_session_made_elsewhere(shop, desk, example_shop):
    shopper = shop(desk)
    shopper.pick("Slate")
    shopper.page.goto(example_shop)
    expect(shopper.page.locator("#status")).to_contain_text("Choices: 0")


def test_the_price_bar_stays_on_screen_while_the_frame_reaches_below_it(visit, example_shop):
    page = visit(example_shop, **PHONE)
    shopper = Shopper(page.frame_locator("iframe"))
    page.locator("header").evaluate("(header) => (header.style.height = '300px')")
    expect(page.locator("iframe")).not_to_be_in_viewport(ratio=0.8)
    expect(shopper.panel.locator("strong")).to_be_in_viewport(ratio=1)
