"""From the page's last button to the maker's console, and to the basket of the example shop."""

import re
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest
from playwright.sync_api import expect

from tests.app.orders.counter import open_session, place, received
from tests.app.orders.receivers import WebhookReceiver
from tests.app.sessions import test_markets
from tests.frontend.shopper import PHONE, Shopper, overflows_sideways
from tests.frontend.sources import EXAMPLES
from tests.frontend.test_accessibility import audit, screens

MARKUP = '<img src=x onerror="alert(1)">'


@pytest.fixture
def client(server):
    with server.client() as client:
        yield client


@contextmanager
def shop_of(server, slug, *options):
    """Runs the example shop, and gives its address."""
    command = [sys.executable, EXAMPLES / "shop" / "server.py", "--port=0", "--viable", server.url, *options]
    with subprocess.Popen([*command, "--catalogue", slug], stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().split()[-1]
        finally:
            process.kill()


@pytest.fixture
def example_shop(server, desk):
    with shop_of(server, desk) as address:
        yield address


@pytest.fixture(scope="module")
def in_markets(upload):
    return upload("markets.yaml", test_markets.BIKE)


def ask_for_a_quote(shopper, name):
    shopper.button("Request a quote").click()
    shopper.dialog.get_by_label("Name").fill(name)
    shopper.dialog.get_by_label("Email").fill("anne@customer.example")
    shopper.dialog.get_by_label("Quantity").fill("2")


def test_a_quote_on_a_phone_survives_a_lost_answer_and_ends_in_a_pdf(shop, desk, client):
    shopper = shop(desk, **PHONE)
    shopper.pick("Glass")
    expect(shopper.button("Request a quote")).to_be_in_viewport(ratio=1)
    assert not overflows_sideways(shopper.page)
    ask_for_a_quote(shopper, "Phone Customer")
    shopper.page.route("**/order?*", lambda route: (route.fetch(), route.abort()), times=1)
    shopper.button("Send request").click()
    expect(shopper.dialog.get_by_role("alert")).to_contain_text("did not get through")
    shopper.button("Send request").click()
    with shopper.page.expect_download() as saved:
        shopper.button("Download PDF").click()
    (order,) = received(client, search="Phone Customer")
    assert order["quantity"] == 2
    expect(shopper.dialog).to_contain_text(order["reference"])
    assert saved.value.path().read_bytes().startswith(b"%PDF")


@screens
def test_a_quote_shows_its_discount_and_its_tax_before_it_is_sent(shop, in_markets, screen):
    shopper = shop(in_markets, **screen)
    expect(shopper.panel).to_contain_text("€499.99 plus 19% tax")
    if screen:
        shopper.press("Review")
    shopper.page.get_by_label("Prices for").select_option("ch")
    expect(shopper.panel).to_contain_text("CHF 1,364.99 including 8.1% tax")
    expect(shopper.option("lights")).to_contain_text("+CHF 33.77")
    ask_for_a_quote(shopper, "Swiss Customer")
    shopper.dialog.get_by_label("Quantity").fill("10")
    sums = ["CHF 13,649.90", "-CHF 682.50", "CHF 971.66", "CHF 12,967.40"]
    expect(shopper.dialog.get_by_role("definition")).to_have_text(sums)
    audit(shopper.page, ["light"])
    shopper.button("Send request").click()
    expect(shopper.dialog).to_contain_text("Your reference")
    expect(shopper.dialog.get_by_role("definition")).to_have_text(sums)
    audit(shopper.page, ["light"])


def test_a_shop_sets_the_market_and_gets_an_order_with_the_discount(visit, server, in_markets):
    with shop_of(server, in_markets, "--market=ch") as address:
        page = visit(address, viewport={"width": 1280, "height": 560})
        shopper = Shopper(page.frame_locator("iframe"))
        expect(shopper.page.get_by_label("Prices for")).to_be_hidden()
        shopper.page.get_by_label("Quantity").fill("10")
        expect(shopper.panel).to_contain_text("CHF 12,967.40")
        expect(shopper.button("Add to basket")).to_be_in_viewport(ratio=1)
        shopper.button("Add to basket").click()
        expect(page.get_by_role("list", name="Basket")).to_contain_text(re.compile("^10 × .* 12967.40 CHF"))


def test_a_customer_on_an_old_version_is_led_to_the_new_one_and_keeps_what_they_typed(shop, upload, client):
    slug = upload("desk.yaml")
    shopper = shop(slug)
    ask_for_a_quote(shopper, "Late Customer")
    upload("desk.yaml", slug=slug)
    shopper.button("Send request").click()
    shopper.dialog.get_by_role("button", name="Use the latest version").click()
    shopper.button("Request a quote").click()
    shopper.button("Send request").click()
    expect(shopper.dialog).to_contain_text("Your reference")
    assert [order["version"] for order in received(client, search="Late Customer")] == [2]


def test_the_example_shop_takes_the_price_from_the_order_and_gets_its_links_back(visit, example_shop, client):
    page = visit(f"{example_shop}?from=advert")
    page.evaluate("addEventListener('viable:submit', ({ detail }) => (window.submitted = detail))")
    shopper = Shopper(page.frame_locator("iframe"))
    shopper.pick("Glass")
    shopper.button("Add to basket").dblclick()
    basket = page.get_by_role("list", name="Basket").get_by_role("listitem")
    expect(basket).to_have_count(1)
    detail = page.evaluate("submitted")
    released = {"session", "catalogue", "version", "choices", "price", "count", "complete", "summary"}
    assert set(detail) == released | {"order"}
    order = client.get(f"/orders/{detail['order']['id']}").json()
    assert (detail["order"], detail["summary"]) == (order, order["summary"])

    shopper.pick("Slate")
    page.reload()
    expect(basket).to_have_text([f"1 × {order['reference']}, {order['total']} EUR PDF"])
    assert httpx.put(f"{example_shop}basket/{order['reference']}", trust_env=False).status_code == 404

    shopper.button("Share").click()
    link = shopper.dialog.get_by_role("textbox")
    expect(link).to_have_value(re.compile(rf"^{re.escape(example_shop)}\?from=advert&viable-"))
    Shopper(visit(link.input_value()).frame_locator("iframe")).expect_choices("Top Slate")


def test_the_maker_finds_an_order_sends_it_again_and_erases_its_contact(console, desk, client):
    page = console("deliveries")
    with WebhookReceiver() as receiver:
        receiver.status = 410
        page.get_by_label("Webhook URL").fill(receiver.url)
        page.get_by_role("button", name="Add receiver").click()
        expect(page.get_by_role("status")).to_contain_text("whsec_")
        reference = place(client, open_session(client, desk), contact={"name": MARKUP})["reference"]

        page.get_by_role("link", name="Orders").click()
        page.get_by_role("searchbox").fill("onerror")
        expect(page.locator("tbody tr")).to_have_text([re.compile(re.escape(MARKUP))])
        with page.expect_download() as saved:
            page.get_by_role("button", name="Export orders").click()
        assert reference in saved.value.path().read_text(encoding="utf-8")
        page.get_by_role("link", name=reference).click()
        expect(page.get_by_role("main")).to_contain_text("HTTP 410")
        receiver.status = 200
        page.get_by_role("button", name="Send again").click()
        expect(page.get_by_role("main")).to_contain_text("Delivered")

    page.get_by_label("Status").select_option("confirmed")
    page.get_by_role("button", name="Erase these details").click()
    page.get_by_role("button", name="Erase for good").click()
    expect(page.get_by_role("main")).to_contain_text("Erased on")
    assert [(each["status"], each["contact"]) for each in received(client, search=reference)] == [
        ("confirmed", None)
    ]

    page.get_by_role("link", name="Webhooks and mail").click()
    page.get_by_role("button", name=f"Remove {receiver.url}").click()
    page.get_by_role("button", name="Remove the receiver").click()
    expect(page.get_by_role("main")).to_contain_text("Nobody is told")
