"""Instances on the page, and the bill of materials in the summary and the console."""

from playwright.sync_api import expect

WARDROBE = """
name: Wardrobe
currency: EUR
parts:
  bay:
    variables:
      width: {type: number, min: 400, max: 800, step: 200, unit: mm}
      inside: [rail, {id: drawers, price: 160}]
      extras: {type: set, values: [light, mirror]}
    bom:
      - {part: BOARD, label: Side board, quantity: width / 1000, unit: m}
      - {part: RUNNER, when: inside == drawers}
variables:
  bays: {type: part, of: bay, label: Bays, min: 1, max: 4}
rules:
  - {rule: count(bays.inside == drawers) <= 1, message: One bay can have drawers.}
"""


def bay(shopper, number):
    return shopper.page.get_by_role("group", name=f"Bay {number}", exact=True)


def test_a_bay_is_added_copied_and_removed_and_undo_takes_each_back(shop, upload):
    shopper = shop(upload("wardrobe.yaml", WARDROBE))
    widths = shopper.page.get_by_role("spinbutton", name="Width")
    shopper.enter("Width", "600")
    shopper.press("Add: Bay")
    shopper.press("Copy Bay 1")
    expect(widths).to_have_count(3)
    for at, width in enumerate(("600", "600", "400")):
        expect(widths.nth(at)).to_have_value(width)
    shopper.press("Remove Bay 2")
    shopper.expect_choices("Bay 1, width 600 mm", "Bays 2")
    shopper.press("Undo")
    expect(widths.nth(1)).to_have_value("600")
    expect(widths).to_have_count(3)


def test_a_copy_that_breaks_a_rule_offers_a_repair_and_the_summary_lists_the_materials(shop, upload):
    shopper = shop(upload("wardrobe.yaml", WARDROBE))
    shopper.pick("drawers")
    shopper.press("Copy Bay 1")
    expect(shopper.dialog).to_contain_text("One bay can have drawers.")
    repair = shopper.dialog.locator(".repair").first
    expect(repair).to_contain_text("Bay 2, inside")
    repair.get_by_role("button").click()
    expect(bay(shopper, 2)).to_be_visible()
    shopper.page.get_by_role("button", name="Summary").first.click()
    shopper.page.get_by_text("Bill of materials").click()
    expect(shopper.page.get_by_role("row", name="BOARD")).to_contain_text("0.8 m")
    shopper.page.get_by_role("button", name="By level").click()
    expect(shopper.page.get_by_role("row", name="BOARD")).to_have_count(2)


def test_the_console_tells_which_products_use_a_part(console, upload):
    page = console(f"catalogues/{upload('wardrobe.yaml', WARDROBE)}/1")
    page.get_by_role("button", name="Which products use RUNNER?").click()
    with_drawers = sum(bays * 12**bays for bays in range(1, 5))
    expect(page.get_by_role("row", name="RUNNER")).to_contain_text(f"{with_drawers:,} of")
    expect(page.get_by_role("row", name="RUNNER")).to_contain_text(", inside: drawers")


def test_an_upgrade_names_the_instance_of_a_lost_choice(shop, upload):
    shopper = shop(slug := upload("wardrobe.yaml", WARDROBE))
    shopper.pick("drawers")
    upload("wardrobe.yaml", WARDROBE.replace("<= 1, message", "<= 0, message"), slug)
    shopper.page.reload()
    shopper.button("Use the latest version").click()
    expect(shopper.dialog.get_by_role("listitem")).to_have_text(["Bay 1, inside: drawers"])
