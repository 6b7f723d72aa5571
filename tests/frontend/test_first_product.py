"""A product manager's first day, from an empty console."""

import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.frontend.editor import Editor, Typist
from tests.frontend.test_accessibility import audit


def add_option(editor, name, values):
    editor.type("Name of a new option", name)
    editor.press("Add option")
    card = editor.page.get_by_role("region", name=name)
    expect(card.get_by_label("Name of a new value")).to_be_focused()
    for value in values:
        editor.page.keyboard.type(f"{value}\n")
        expect(card.get_by_label("Name of a new value")).to_be_focused()


def publish(editor, version):
    editor.press("Review and publish")
    editor.press("Publish now")
    expect_on_sale(editor.page, version)


def expect_on_sale(page, version):
    expect(page.get_by_role("heading", name=f"Version {version}")).to_contain_text("published")


@pytest.mark.parametrize("hands", [Editor, Typist], ids=["mouse", "keyboard"])
def test_a_desk_is_built_published_ordered_repriced_and_taken_off_sale(hands, console, shop, visit, tmp_path):
    page = console(viewport={"width": 1440, "height": 900})
    editor, slug = hands(page), f"desk-by-{hands.__name__.lower()}"
    check = audit if hands is Typist else lambda page: None
    editor.type("Product name", f"Desk by {hands.__name__}")
    editor.press("Start from nothing")

    add_option(editor, "Top", ["Oak", "Glass"])
    editor.type("Price of Glass", "120")
    for top, colour in ("Glass", "azure"), ("Oak", "tan"):
        Image.new("RGB", (300, 200), colour).save(tmp_path / "top.png")
        editor.attach(f"Photo of {top}", tmp_path / "top.png")
        expect(editor.button(f"Remove: Photo of {top}")).to_be_visible()
    add_option(editor, "Legs", ["Wood", "Steel"])
    add_option(editor, "Size", ["120 × 60", "160 × 80"])
    editor.settle()
    check(page)
    editor.tab("Prices")
    editor.type("Base price of the product", "300")

    editor.tab("Rules")
    editor.press("Add an if–then rule")
    editor.select("If: value", "Glass")
    editor.select("Then: value", "Steel")
    editor.press("Add a matrix or table")
    editor.select("Option across", "Size")
    editor.use(editor.field("Glass with 160 × 80"))
    expect(editor.preview().option("Glass")).to_contain_text("+€120")
    expect(page.get_by_text("5 products")).to_be_visible()
    check(page)
    publish(editor, 1)
    expect(page.get_by_text("If Top is Glass, then Legs must be Steel")).to_be_visible()
    expect(page.get_by_text(f'data-catalogue="{slug}"')).to_be_visible()
    check(page)

    shopper = shop(slug)
    expect(shopper.page.locator(".option img")).to_have_count(2)
    shopper.pick("Glass")
    shopper.button("Request a quote").click()
    shopper.dialog.get_by_label("Name").fill("A Customer")
    shopper.dialog.get_by_label("Email").fill("desk@customer.example")
    shopper.button("Send request").click()
    expect(shopper.dialog).to_contain_text("Your reference")
    expect(shopper.dialog).to_contain_text("€420.00")

    page.goto("/admin#/")
    editor.clicks = 0
    editor.use(page.get_by_role("link", name=slug))
    editor.use(page.get_by_role("link", name="Glass +€120"))
    expect(editor.field("Price of Glass")).to_be_focused()
    page.keyboard.type("135")
    editor.press("Review and publish")
    review = page.get_by_role("dialog")
    expect(review.get_by_role("row", name="Top: Glass").get_by_role("cell")).to_contain_text(
        ["120.00", "135.00"]
    )
    expect(review).to_contain_text("exactly the same products")
    check(page)
    editor.press("Publish now")
    expect_on_sale(page, 2)
    assert editor.clicks <= 4
    expect(shop(slug).option("Glass")).to_contain_text("+€135")

    editor.press("Take off sale")
    editor.use(page.get_by_role("dialog").get_by_role("button", name=re.compile("off sale")))
    expect(editor.button("Take off sale")).to_have_count(0)
    expect(visit(f"/c/{slug}").get_by_role("heading")).to_contain_text("not available")
