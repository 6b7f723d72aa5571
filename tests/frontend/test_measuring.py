"""A product that is made to measure."""

import pytest
from playwright.sync_api import expect

from tests.frontend.shopper import PHONE


@pytest.fixture(scope="module")
def doormat(upload):
    return upload("doormat.yaml")


def test_measures_are_asked_for_and_what_follows_from_them_is_shown(shop, doormat):
    shopper = shop(doormat)
    page, area = shopper.page, shopper.panel.get_by_role("definition")
    expect(page.get_by_role("spinbutton", name="Width")).to_have_value("")
    expect(area).to_have_text("0.12 – 0.96 m²")
    expect(shopper.button("Complete for me")).to_be_hidden()
    shopper.enter("Width", "100")
    shopper.enter("Depth", "50")
    expect(area).to_have_text("0.50 m²")
    expect(shopper.button("Still needed: Lies outdoors")).to_be_visible()
    shopper.pick("No")
    expect(shopper.button("Complete for me")).to_be_visible()

    greeting = page.get_by_role("textbox", name="Greeting")
    greeting.fill("<b>Hi</b>")
    greeting.press("Enter")
    expect(shopper.panel.locator("strong")).to_have_text("€34.00")
    shopper.press("Complete for me")
    expect(page.get_by_text("Sales channel")).to_have_count(0)
    shopper.button("Summary").click()
    for row in ("Item no. M-100x50", "Greeting <b>Hi</b> €9.00", "Area 0.50 m²", "Coir €25.00"):
        expect(page.get_by_role("row", name=row)).to_be_visible()
    expect(page.get_by_text("Sales channel").or_(page.get_by_text("Our cost"))).to_have_count(0)


def test_on_a_phone_the_panel_leads_to_the_first_missing_measure(shop, doormat):
    shopper = shop(doormat, **PHONE)
    shopper.enter("Width", "100")
    shopper.button("Review").click()
    shopper.button("Still needed: Depth, Lies outdoors").click()
    expect(shopper.page.get_by_role("spinbutton", name="Depth")).to_be_focused()


PANE = """\
currency: EUR
tax: 20
base_price: 100
variables:
  width: {type: number, label: Width, min: 300, max: 3000, unit: mm, unit_price: 0.1, required: true}
  Frame: [Timber, {id: Steel, price: 110}]
  Finish: [Oil, {id: Powder, price: 60}]
rules:
  - Finish == Powder => Frame == Steel
  - Frame == Steel => width <= 2450
"""


@pytest.fixture(scope="module")
def pane(upload):
    return upload("pane.yaml", PANE)


def test_giving_up_a_measure_tells_what_it_can_be_and_quotes_no_example(shop, pane):
    shopper = shop(pane)
    shopper.enter("Width", "2500")
    shopper.pick("Steel")
    expect(shopper.dialog.locator(".outcome")).to_have_text("Instead Width: 300 – 2,450 mm")


def test_a_choice_tells_which_proposal_gave_way_to_it(shop, pane):
    shopper = shop(pane)
    shopper.pick("Powder")
    expect(shopper.page.locator(".moves")).to_have_text("This also changed Frame: Steel")
    shopper.pick("Steel")
    expect(shopper.page.locator(".moves")).to_be_empty()


def test_a_budget_that_no_product_meets_names_the_cheapest_of_all(shop, pane):
    shopper = shop(pane)
    shopper.pick("Steel")
    shopper.enter("Budget before tax", "50")
    expect(shopper.dialog).to_contain_text("That costs at least €130.00")
