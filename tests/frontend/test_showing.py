"""The page shows the product and its true price, in a shopper's words."""

import io
import re
from random import Random

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.compiler.read.files import zipped
from tests.frontend.shopper import PHONE
from tests.frontend.sources import EXAMPLES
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


@pytest.fixture(scope="module")
def example(server):
    """Publishes an example on first use, and gives its slug."""
    published = {}

    def example(name):
        if name not in published:
            (file,) = (each for each in EXAMPLES.glob(f"{name}.*") if each.is_file())
            with server.client() as client:
                version = client.upload(f"shown-{name}", file.name, file.read_bytes())
            assert (version["status"], version["diagnostics"]) == ("ready", [])
            published[name] = f"shown-{name}"
        return published[name]

    return example


def headline(shopper):
    return shopper.panel.locator(".total strong").first


def cents(text):
    return round(100 * float(re.sub(r"[^\d.-]", "", text.replace("−", "-")) or 0))


def colours(locator):
    pixels = Image.open(io.BytesIO(locator.screenshot())).convert("RGB")
    return {colour: count for count, colour in pixels.getcolors(1 << 24)}


@screens
def test_random_shoppers_see_their_summarys_total_and_pay_each_difference(shop, server, example, screen):
    shopper, random = shop(example("bike"), **screen), Random(len(screen))
    page = shopper.page
    session = page.evaluate("Object.values(localStorage).map(JSON.parse).find((each) => each.id).id")
    expect(headline(shopper)).to_have_text("€837.00")
    with server.client() as client:
        for step in range(14):
            before = cents(headline(shopper).inner_text())
            expect(page.locator(".difference[data-stale=false]").first).to_be_attached()
            option = random.choice(page.locator("[data-standing=open] > [role]").all())
            promised = cents("".join(option.locator(".difference").all_inner_texts()))
            option.click()
            shopper.settle()
            assert cents(headline(shopper).inner_text()) == before + promised
            if step == 4 and not screen:
                shopper.press("Surprise me")
            total = client.get(f"/sessions/{session}/summary").json()["total"]
            assert cents(headline(shopper).inner_text()) == cents(total)


def test_what_was_filled_in_gives_way(shop, example):
    shopper = shop(example("bike"))
    shopper.press("Complete for me")
    expect(shopper.option("Electric motor")).to_contain_text("+€845")
    shopper.pick("Electric motor")
    expect(shopper.dialog).to_be_hidden()
    expect(headline(shopper)).to_have_text("€1,682.00")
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
def test_rules_without_a_message_become_sentences(shop, upload, locale, length, said):
    shopper = shop(upload("lamp.yaml", PLAIN), locale=locale)
    shopper.enter(length, "60")
    shopper.pick("Tiffany")
    for foot, sentence in zip(("Mini", "Midi"), said, strict=True):
        shopper.pick(foot)
        expect(shopper.dialog.locator(".reasons li")).to_have_text([sentence])
        shopper.page.keyboard.press("Escape")


def test_a_tree_does_not_speak_of_its_root(shop, phone):
    shopper = shop(phone)
    shopper.rule_out("Basic")
    shopper.rule_out("Paper")
    shopper.page.get_by_role("radio", name="Colour").wait_for()
    shopper.pick("GPS", "Paper")
    expect(shopper.dialog.locator(".reasons li")).to_have_text(
        ["“Paper” cannot be selected if “GPS” is selected."]
    )


@pytest.mark.parametrize("locale", ["en-GB", "de-DE", "fr-FR"])
@pytest.mark.parametrize("name", ["bike", "window", "blind", "rack"])
def test_no_example_shows_an_id_or_an_operator(shop, example, name, locale):
    shopper, random = shop(example(name), locale=locale), Random(locale)
    page = shopper.page
    for standing in ("open", "open", "blocked", "open", "blocked"):
        if options := page.locator(f"[data-standing={standing}] > [role]").all():
            random.choice(options).click()
            shopper.settle()
            assert not CODE.findall(page.locator("body").inner_text())
            page.keyboard.press("Escape")


def test_money_keeps_the_decimals_of_its_currency(shop, upload):
    text = "currency: HUF\nvariables:\n  a: [{id: x, price: 12.50}, {id: y, price: 0.40}]"
    shopper = shop(upload("forint.yaml", text))
    expect(headline(shopper)).to_have_text("HUF 12.50")
    expect(shopper.option("y")).to_contain_text("−HUF 12.10")


@screens
def test_a_red_bike_is_red_wherever_it_is_shown(shop, visit, example, screen):
    shopper = shop(example("bike"), **screen)
    page, red = shopper.page, (204, 0, 0)
    picture = page.get_by_role("img", name="The product as configured")
    assert red not in colours(picture)
    shopper.pick("Signal red", "Mudguards")
    expect(picture).to_be_in_viewport(ratio=1)
    page.wait_for_load_state("networkidle")
    assert colours(picture)[red] > 50
    audit(page)
    if screen:
        shopper.press("Review")
    shopper.button("Summary").click()
    expect(page.get_by_role("table")).to_be_visible()
    assert colours(picture)[red] > 50
    audit(page, ["light"])

    start = visit("/", **screen)
    card = start.locator("a[href$='/shown-bike']")
    card.scroll_into_view_if_needed()
    expect(card.locator(".scene image").first).to_be_visible()


def test_a_window_is_drawn_to_scale_with_its_measures(shop, example):
    shopper = shop(example("window"))
    shopper.enter("Width", "600")
    shopper.enter("Height", "1800")
    expect(shopper.page.locator(".scene text")).to_have_text(["600 mm", "1,800 mm"])
    frame = shopper.page.locator(".scene rect").first.bounding_box()
    assert frame["height"] / frame["width"] == pytest.approx(3, rel=0.03)


def test_a_photo_from_a_zip_shows_and_no_button_covers_a_swatch(shop, server):
    Image.new("RGB", (1200, 900), "teal").save(photo := io.BytesIO(), "JPEG")
    text = "variables:\n  top: [{id: oak, image: oak.jpg}, {id: ash, swatch: tan}]"
    with server.client() as client:
        client.upload("photos", "c.zip", zipped({"c.yaml": text, "oak.jpg": photo.getvalue()}))
    shopper = shop("photos", **PHONE)
    expect(shopper.option("oak").locator("img")).to_have_js_property("naturalWidth", 640)
    swatch = shopper.option("ash").locator(".picture").bounding_box()
    assert shopper.button("Rule out ash").bounding_box()["y"] >= swatch["y"] + swatch["height"]
