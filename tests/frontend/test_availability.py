from playwright.sync_api import expect

from tests.app.sessions import test_markets
from tests.app.sessions.shop import BIKE, artifact
from tests.frontend.shopper import Shopper


def install(server, slug, *texts):
    with server.client() as client:
        for text in texts:
            client.install(slug, artifact(text))


def sell_out(page, option, value):
    page.get_by_role("combobox", name="Option").select_option(label=option)
    page.get_by_role("combobox", name="Value").select_option(label=value)
    page.get_by_role("button", name="Add").click()


def save(page):
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_contain_text("Saved")


def test_a_sell_out_goes_from_the_console_to_a_shopper_who_had_chosen_it(server, console, shop):
    install(server, "selling-out", BIKE)
    shopper, page = shop("selling-out"), console("catalogues/selling-out")
    shopper.pick("aero")
    page.get_by_role("link", name="Availability").click()
    sell_out(page, "frame", "carbon")
    expect(page.get_by_role("main").get_by_role("listitem")).to_have_text(["fork: aero"])
    expect(page.get_by_role("main")).to_contain_text("486 of 732 products remain")
    save(page)

    shopper.pick("white")
    notice = shopper.page.get_by_role("alert")
    expect(notice).to_contain_text("frame: carbon. That rules out your choice of fork: aero.")
    shopper.press("Go on without it")
    shopper.expect_choices("colour white")
    expect(notice).to_be_hidden()
    shopper.pick("carbon")
    expect(shopper.dialog).to_contain_text("Not available at present: frame: carbon.")

    sell_out(page, "fork", "rigid")
    expect(page.get_by_role("alert")).to_contain_text("No product at all is left")
    save(page)
    shopper.page.reload()
    expect(shopper.page.get_by_role("main")).to_contain_text("This product is not available at present.")


def test_the_console_deletes_a_version_and_takes_a_product_off_sale(server, console, visit):
    install(server, "retiring", BIKE, BIKE)
    page = console("catalogues/retiring/1")
    for label in ("Delete version 1", "Take off sale"):
        page.get_by_role("button", name=label).click()
        page.get_by_role("dialog").get_by_role("button", name=label).click()
        expect(page.get_by_role("button", name=label)).to_have_count(0)
    expect(page.get_by_role("navigation", name="Versions").get_by_role("link")).to_have_count(1)
    expect(visit("/c/retiring").get_by_role("heading")).to_have_text("This product is not available.")


def test_each_market_has_a_session_and_prices_of_its_own(server, visit):
    install(server, "by-market", test_markets.BIKE)
    shopper = Shopper(visit("/c/by-market?market=ch"))
    expect(shopper.panel).to_contain_text("1,364.99")
    expect(shopper.panel).to_contain_text("including 8.1% tax")
    shopper.page.goto("/c/by-market")
    expect(shopper.panel).to_contain_text("€499.99")
    expect(shopper.panel).to_contain_text("plus 19% tax")
