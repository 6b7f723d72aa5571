"""The page shows the product and its true price, in a shopper's words."""

import io
import re
from contextlib import contextmanager
from random import Random

import pytest
from PIL import Image
from playwright.sync_api import expect

from harness.client import until
from tests.compiler.read.files import zipped
from tests.frontend.shopper import PHONE
from tests.frontend.test_accessibility import audit, screens

CODE = re.compile(r"==|=>|<=|>=|!=|\bn/a\b|[a-z]_[a-z]|\w\[\d|[a-z]\.[a-z]|\b(true|false)\b")

PLAIN = """
name: {en: Lamp, de: Leuchte, fr: Lampe}
variables:
  has_arm: {type: boolean, label: {en: Arm, de: Ausleger, fr: Bras}}
  arm_length:
    {type: number, min: 10, max: 90, unit: cm, when: has_arm, label: {en: Length, de: Länge, fr: Longueur}}
  foot_kind:
    label: {en: Foot, de: Fuß, fr: Pied}
    values: [{id: f_1, label: Mini}, {id: f_2, label: Midi}, {id: f_3, label: Maxi}]
  shade_kind: {label: {en: Shade, de: Schirm, fr: Abat-jour}, values: [Opal, Tiffany]}
rules:
  - foot_kind == f_1 => arm_length <= 40
  - table: {columns: [foot_kind, shade_kind], forbid: [[f_2, Tiffany]]}
"""


def headline(shopper):
    return shopper.panel.locator(".total strong").first


@contextmanager
def whole_panel(shopper, screen):
    """A phone shows it on request."""
    if screen:
        shopper.press("Review")
    yield
    if screen:
        shopper.page.keyboard.press("Escape")


def cents(text):
    return round(100 * float(re.sub(r"[^\d.-]", "", text.replace("−", "-")) or 0))


def colours(locator):
    pixels = Image.open(io.BytesIO(locator.screenshot())).convert("RGB")
    return {colour: count for count, colour in pixels.getcolors(1 << 24)}


@pytest.mark.parametrize(
    ("name", "screen", "fresh"),
    [
        ("bike", {}, "€837.00"),
        ("bike", PHONE, "€837.00"),
        ("window", {}, "€295.32"),
        ("blind", PHONE, "€73.67"),
    ],
    ids=["bike-desktop", "bike-phone", "window-desktop", "blind-phone"],
)
def test_random_shoppers_see_their_summarys_total_and_pay_each_difference(
    shop, server, example, name, screen, fresh
):
    shopper, random = shop(example(name), **screen), Random(len(screen))
    page = shopper.page
    session = page.evaluate("Object.values(localStorage).map(JSON.parse).find((each) => each.id).id")
    expect(headline(shopper)).to_have_text(fresh)
    with server.client() as client:
        for step in range(8):
            before = cents(headline(shopper).inner_text())
            expect(page.locator(".difference[data-stale=false]").first).to_be_attached()
            option = random.choice(page.locator("[data-standing=open] > [role]").all())
            promised = "".join(option.locator(".difference").all_inner_texts())
            option.click()
            shopper.settle()
            if "≈" not in promised:  # as on a machine too busy to try every value
                assert cents(headline(shopper).inner_text()) == before + cents(promised)
            if step == 3 and shopper.button("Surprise me").is_visible():
                shopper.press("Surprise me")
            if step == 3 and name != "bike":
                shopper.enter("Width", str(random.randrange(900, 1200)))
                page.keyboard.press("Escape")  # the width may not suit the choices so far
            total = client.get(f"/sessions/{session}/summary").json()["total"]
            assert cents(headline(shopper).inner_text()) == cents(total)


@screens
def test_what_was_filled_in_gives_way(shop, example, screen):
    shopper = shop(example("bike"), **screen)
    with whole_panel(shopper, screen):
        shopper.press("Complete for me")
    expect(shopper.option("Electric motor")).to_contain_text("+€845")
    shopper.pick("Electric motor")
    expect(shopper.dialog).to_be_hidden()
    expect(headline(shopper)).to_have_text("€1,682.00")
    with whole_panel(shopper, screen):
        shopper.expect_choices("Electric motor Yes")
    shopper.pick("Electric motor")
    expect(headline(shopper)).to_have_text("€837.00")


@pytest.mark.parametrize(
    ("locale", "length", "said"),
    [
        (
            "en-GB",
            "Length",
            [
                "“Length” must be at most 40 cm if “Foot” is “Mini”.",
                "Not every combination of “Foot” and “Shade” is possible.",
            ],
        ),
        (
            "de-DE",
            "Länge",
            [
                "„Länge“ muss höchstens 40 cm sein, wenn „Fuß“ „Mini“ ist.",
                "Nicht jede Kombination von „Fuß“ und „Schirm“ ist möglich.",
            ],
        ),
        (
            "fr-FR",
            "Longueur",
            [
                "« Longueur » doit être au plus 40 cm si « Pied » est « Mini ».",
                "Toutes les combinaisons de « Pied » et « Abat-jour » ne sont pas possibles.",
            ],
        ),
    ],
)
@screens
def test_rules_without_a_message_become_sentences(shop, upload, locale, length, said, screen):
    shopper = shop(upload("lamp.yaml", PLAIN), locale=locale, **screen)
    shopper.enter(length, "60")
    shopper.pick("Tiffany")
    for foot, sentence in zip(("Mini", "Midi"), said, strict=True):
        shopper.pick(foot)
        expect(shopper.dialog.locator(".reasons li")).to_have_text([sentence])
        shopper.page.keyboard.press("Escape")


def test_of_a_rule_that_says_many_things_only_the_one_in_the_way_is_told(shop, upload):
    chain = " and ".join(f"(V{at} => V{at + 1})" for at in range(8))
    variables = ", ".join(f"V{at}: boolean" for at in range(9))
    shopper = shop(upload("chain.yaml", f"variables: {{{variables}}}\nrules: ['{chain}']"))
    shopper.rule_out("V5")
    shopper.pick("V4")
    expect(shopper.dialog.locator(".reasons li")).to_have_text(["“V5” must be selected if “V4” is selected."])


@screens
def test_a_repair_has_a_reason_for_all_it_gives_up_and_says_what_comes_instead(shop, example, screen):
    shopper = shop(example("bike"), **screen)
    shopper.pick("Electric motor", "Rear rack", "Carbon")
    expect(shopper.dialog.locator(".reasons li")).to_have_count(2)
    for reason in ("no rack mounts", "The motor needs"):
        expect(shopper.dialog.locator(".reasons")).to_contain_text(reason)
    outcome = shopper.dialog.locator(".outcome")
    expect(outcome.locator("p")).to_have_text(["Instead Dynamo: Hub dynamo", "New total €1,497.00 (−€224)"])
    shopper.press("Give up and continue")
    expect(headline(shopper)).to_have_text("€1,497.00")


def test_a_tree_does_not_speak_of_its_root(shop, phone):
    shopper = shop(phone)
    shopper.rule_out("Basic")
    shopper.rule_out("Paper")
    shopper.page.get_by_role("radio", name="Colour").wait_for()
    shopper.pick("GPS", "Paper")
    expect(shopper.dialog.locator(".reasons li")).to_have_text(
        ["“Paper” cannot be selected if “GPS” is selected."]
    )


@pytest.mark.parametrize("name", ["bike", "window", "blind", "rack"])
def test_no_example_shows_an_id_or_an_operator_in_any_language(shop, example, name):
    shopper, random = shop(example(name)), Random(name)
    page = shopper.page

    def read():
        assert not CODE.findall(page.locator("body").inner_text())

    def pick(standing):
        if options := page.locator(f"[data-standing={standing}] > [role]").all():
            random.choice(options[:40]).click()
            shopper.settle()

    if name == "rack":
        for opener in ("Slot 1 ", "Slot 2 "):
            page.get_by_role("button", name=opener).first.click()
    for language, summary in {"en": "Summary", "de": "Zusammenfassung", "fr": "Récapitulatif"}.items():
        page.locator(".toolbar select").select_option(language)
        pick("open")
        if lists := page.locator(".value-list > [aria-expanded=false]").all():
            lists[0].click()
        pick("blocked")
        expect(page.locator(".outcome[aria-busy=true]")).to_have_count(0)
        read()
        page.keyboard.press("Escape")
        shopper.button(summary).click()
        expect(page.get_by_role("table").first).to_be_visible()
        read()
        page.go_back()


@screens
def test_money_keeps_the_decimals_of_its_currency(shop, upload, screen):
    text = "currency: HUF\nvariables:\n  a: [{id: x, price: 12.50}, {id: y, price: 0.40}]"
    shopper = shop(upload("forint.yaml", text), **screen)
    expect(headline(shopper)).to_have_text("HUF 12.50")
    expect(shopper.option("y")).to_contain_text("−HUF 12.10")


def test_prices_that_name_no_currency_are_plain_numbers(shop, upload):
    shopper = shop(upload("plain.yaml", "variables:\n  a: [{id: x, price: 12.50}, y]"))
    expect(headline(shopper)).to_have_text("12.50")
    expect(shopper.page.locator("body")).not_to_contain_text("XXX")


@screens
def test_a_budget_shrinks_no_measure_behind_the_shoppers_back(shop, example, screen):
    shopper = shop(example("window"), **screen)
    with whole_panel(shopper, screen):
        shopper.enter("Budget", "200")
        expect(shopper.button("Complete for me")).to_be_hidden()
    shopper.button("Request a quote").click()
    expect(shopper.dialog).to_contain_text("Still needed: Width, Height")
    shopper.button("Back to the options").click()
    width = shopper.page.get_by_role("spinbutton", name="Width")
    expect(width).to_be_focused()
    expect(width).to_have_value("")


def test_a_bound_is_never_shown_as_an_amount(shop, upload):
    def as_bounds(route):
        answer = route.fetch()
        route.fulfill(response=answer, body=answer.text().replace('"exact":true', '"exact":false'))

    shopper = shop(upload("doormat.yaml"))
    expect(shopper.panel).to_contain_text("0.12 – 0.96 m²")
    shopper.page.route("**/sessions/**", as_bounds)
    with shopper.page.expect_response("**/budget?dry_run*") as rehearsal:
        shopper.enter("Budget", "1")
    assert rehearsal.value.json()["price"]["exact"] is False
    expect(shopper.dialog).not_to_contain_text("at least")
    shopper.page.keyboard.press("Escape")
    shopper.enter("Width", "100")
    expect(shopper.panel).not_to_contain_text("m²")
    expect(shopper.button("Lowest price")).to_be_hidden()


def test_a_difference_that_was_not_tried_is_marked_as_rough(shop, desk):
    shopper = shop(desk)
    untried = {"differences": {}, "over_budget": {}, "whole": False}
    shopper.page.route("**/differences?*", lambda route: route.fulfill(json=untried))
    shopper.pick("Lamp")
    expect(shopper.option("Slate")).to_contain_text("≈ +€350")  # without the steel legs that it needs


@screens
def test_a_red_bike_is_red_wherever_it_is_shown(shop, visit, example, screen):
    shopper = shop(example("bike"), **screen)
    page, red = shopper.page, (204, 0, 0)
    picture = page.get_by_role("img", name="The product as configured")
    assert red not in colours(picture)
    expect(page.get_by_text(re.compile(r"up to (3|three)", re.IGNORECASE))).to_have_count(1)
    shopper.pick("Signal red", "Mudguards")
    expect(picture).to_be_in_viewport(ratio=1)
    until(lambda: colours(picture).get(red, 0) > 50)
    audit(page)
    if screen:
        shopper.press("Review")
    shopper.button("Summary").click()
    expect(page.get_by_role("table")).to_be_visible()
    until(lambda: colours(picture).get(red, 0) > 50)
    expect(shopper.button("Request a quote")).to_be_in_viewport(ratio=1)
    audit(page, ["light"])

    start = visit("/", **screen)
    card = start.locator("a[href$='/shown-bike']")
    card.scroll_into_view_if_needed()
    expect(card.locator(".scene image").first).to_be_visible()


@pytest.mark.parametrize(
    "screen", [{"viewport": {"width": 1100, "height": 620}}, PHONE], ids=["low", "phone"]
)
def test_a_window_is_drawn_to_scale_with_its_measures(shop, example, screen):
    shopper = shop(example("window"), **screen)
    expect(shopper.button("Request a quote")).to_be_in_viewport(ratio=1)
    audit(shopper.page, ["light"])
    shopper.enter("Width", "600")
    shopper.enter("Height", "1800")
    expect(shopper.page.locator(".scene text")).to_have_text(["600 mm", "1,800 mm"])
    frame = shopper.page.locator(".scene rect").first.bounding_box()
    assert frame["height"] / frame["width"] == pytest.approx(3, rel=0.03)


@screens
def test_a_photo_from_a_zip_shows_and_no_button_covers_a_swatch(shop, server, screen):
    Image.new("RGB", (1200, 900), "teal").save(photo := io.BytesIO(), "JPEG")
    text = """variables:
      top: [{id: oak, image: oak.jpg}, {id: ash, swatch: tan}]
      extras: {type: set, values: [{id: lamp, image: oak.jpg}, tray]}"""
    with server.client() as client:
        client.upload("photos", "c.zip", zipped({"c.yaml": text, "oak.jpg": photo.getvalue()}))
    shopper = shop("photos", **screen)
    expect(shopper.option("oak").locator("img")).to_have_js_property("naturalWidth", 640)
    expect(shopper.option("lamp").locator("img")).to_be_visible()
    swatch = shopper.option("ash").locator(".picture").bounding_box()
    if screen:  # elsewhere the button shows only under the pointer
        assert shopper.button("Rule out ash").bounding_box()["y"] >= swatch["y"] + swatch["height"]
