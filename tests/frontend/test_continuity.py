"""Nothing that a customer did is lost: not to haste, a broken connection, a reload or a new version."""

from playwright.sync_api import expect

from tests.frontend.shopper import Shopper
from tests.frontend.sources import DESK

ASSIGN = "**/assign?*"


def test_fast_clicks_show_at_once_and_are_applied_in_order(shop, desk):
    shopper = shop(desk)
    held = []
    shopper.page.route(ASSIGN, lambda route: route.continue_() if held else held.append(route))
    for name in ("Glass", "Steel", "Lamp", "Slate", "Tray", "Lamp"):
        shopper.option(name).click()
    expect(shopper.option("Slate")).to_be_checked()
    shopper.expect_choices()
    held[0].continue_()
    shopper.settle()
    shopper.expect_choices("Legs Steel", "Top Slate", "Extras Tray")


def test_a_lost_connection_shows_and_loses_nothing(shop, desk):
    shopper = shop(desk)
    shopper.page.context.set_offline(True)
    shopper.option("Glass").click()
    shopper.option("Wood").click()
    expect(shopper.page.get_by_role("alert")).to_contain_text("No connection")
    shopper.page.context.set_offline(False)
    shopper.expect_choices("Top Glass", "Legs Wood")
    expect(shopper.page.get_by_role("alert")).to_be_hidden()


def test_an_action_whose_answer_was_lost_is_applied_once(shop, desk):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    shopper = shop(desk)
    shopper.pick("Lamp", "Slate", "Steel")
    shopper.page.route("**/undo?*", lose_the_answer, times=1)
    shopper.press("Undo")
    shopper.expect_choices("Extras Lamp", "Top Slate")
    expect(shopper.option("Steel")).to_contain_text("Required")


def test_a_reload_resumes_with_the_actions_that_were_still_waiting(shop, desk):
    shopper = shop(desk)
    shopper.pick("Glass")
    shopper.page.route(ASSIGN, lambda route: route.abort())
    shopper.option("Wood").click()
    shopper.page.reload()
    expect(shopper.page.get_by_role("alert")).to_contain_text("No connection")
    shopper.page.unroute(ASSIGN)
    shopper.expect_choices("Top Glass", "Legs Wood")


def test_a_tab_catches_up_with_what_another_has_done(shop, desk):
    first = shop(desk)
    other = first.page.context.new_page()
    other.goto(first.page.url)
    Shopper(other).pick("Slate")
    first.pick("Lamp")
    first.expect_choices("Top Slate", "Extras Lamp")
    expect(first.option("Wood")).to_contain_text("Unavailable")


def test_the_choices_of_an_expired_session_go_on_in_a_new_one(shop, desk):
    shopper = shop(desk)
    shopper.pick("Glass")
    shopper.page.route(ASSIGN, lambda route: route.fulfill(status=404, json={}), times=1)
    shopper.pick("Wood")
    shopper.page.reload()
    shopper.expect_choices("Top Glass", "Legs Wood")


def test_a_newer_version_is_offered_and_the_lost_choices_are_listed(shop, upload):
    slug = upload("desk.yaml")
    shopper = shop(slug)
    shopper.pick("Glass", "Trestle")
    expect(shopper.button("Use the latest version")).to_be_hidden()
    upload("desk.yaml", DESK.replace("trestle", "sled").replace("Trestle", "Sled"), slug)

    shopper.page.reload()
    shopper.expect_choices("Top Glass", "Legs Trestle")
    shopper.button("Use the latest version").click()
    expect(shopper.dialog.get_by_role("listitem")).to_have_text(["Legs: Trestle"])
    shopper.press("Close")
    shopper.expect_choices("Top Glass")
    expect(shopper.option("Sled")).to_be_visible()
    expect(shopper.button("Use the latest version")).to_be_hidden()

    shopper.press("Undo")
    expect(shopper.option("Trestle")).to_be_checked()
