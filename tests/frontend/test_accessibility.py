from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.frontend.shopper import PHONE, Shopper, overflows_sideways
from tests.frontend.sources import DESK

AXE = Path(__file__).parents[2] / "frontend" / "node_modules" / "axe-core" / "axe.min.js"


def audit(page, schemes=("light", "dark")):
    """Runs every rule of axe-core on the page as it stands, in the light and in the dark."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text(encoding="utf-8"))  # the page's policy would refuse a script tag
    for scheme in schemes:
        page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
        violations = page.evaluate("axe.run({preload: false}).then((results) => results.violations)")
        found = [
            (each["id"], node["html"], node["failureSummary"])
            for each in violations
            for node in each["nodes"]
        ]
        assert not found, scheme
    assert not overflows_sideways(page)


screens = pytest.mark.parametrize("screen", [{}, PHONE], ids=["desktop", "phone"])


@screens
def test_the_customers_pages_pass_axe(shop, visit, desk, phone, screen):
    start = visit("/", **screen)
    expect(start.get_by_role("link", name="Writing desk").first).to_be_visible()
    audit(start)

    shopper = shop(desk, **screen)
    page = shopper.page
    shopper.rule_out("Tray")
    shopper.pick("Slate", "Drawer")
    page.get_by_role("button", name="Lining").click()
    audit(page)
    shopper.pick("Wood")
    audit(page)
    shopper.press("Keep my choices")
    if screen:
        shopper.press("Review")
    shopper.press("Complete for me")
    audit(page)
    shopper.button("Summary").click()
    expect(page.get_by_role("table")).to_be_visible()
    audit(page)

    shopper = shop(phone, **screen)
    shopper.pick("Colour", "Camera")
    audit(shopper.page)
    shopper.page.get_by_role("searchbox").fill("l")
    audit(shopper.page)


@pytest.fixture(scope="module")
def history(upload, server):
    """A published version, a draft with changes and a warning, and a failed one."""
    slug = upload("desk.yaml")
    upload("desk.yaml", DESK.replace("200.00", "260.00") + "  - rule: legs != wood\n", slug, publish=False)
    with server.client() as client:
        client.upload(slug, "gap.csv", b"frame,wheel\nsteel,26\nalu,\n", publish=False)
    return slug


@screens
def test_the_console_passes_axe(console, visit, history, screen):
    audit(visit("/admin", **screen))
    page = console(**screen)
    for route, last_to_load in {
        "": ".drop",
        f"catalogues/{history}/2": ".version:has(.change-list):has(.offer)",
        f"catalogues/{history}/3": ".excerpt",
        "access": "td",
        f"catalogues/{history}/2/try": ".cards",
    }.items():
        page.evaluate("(route) => (location.hash = `#/${route}`)", route)
        expect(page.locator(last_to_load).first).to_be_visible()
        audit(page)


def test_a_whole_run_by_keyboard(shop, desk):
    shopper = shop(desk)
    page, keyboard = shopper.page, shopper.page.keyboard

    def tab_to(target):
        for _ in range(60):
            if target.evaluate("(element) => element === document.activeElement"):
                return
            keyboard.press("Tab")
        pytest.fail(f"Tab never reaches {target}")

    def use(target):
        tab_to(target)
        keyboard.press("Enter")

    tab_to(shopper.option("Oak"))
    keyboard.press("ArrowRight")
    keyboard.press("Space")
    tab_to(shopper.option("Wood"))
    use(shopper.button("Rule out Wood"))
    tab_to(page.get_by_role("slider"))
    keyboard.press("End")
    use(shopper.option("Drawer"))
    expect(shopper.dialog).to_be_visible()
    keyboard.press("Escape")
    expect(shopper.option("Drawer")).to_be_focused()
    keyboard.press("Space")
    use(shopper.button("Give up and continue"))
    use(page.get_by_role("button", name="Lining"))
    keyboard.press("Tab")
    keyboard.type("ru")
    use(shopper.option("ruby"))
    shopper.expect_choices("Legs Not Wood", "Width 200 cm", "Drawer Yes", "Lining ruby")

    use(shopper.button("Complete for me"))
    expect(shopper.panel).to_contain_text("Your configuration is complete.")
    keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_be_focused()
    expect(page.get_by_role("row", name="Lining")).to_contain_text("ruby")


def test_a_whole_run_by_touch_on_a_375_px_screen(visit, desk):
    shopper = Shopper(visit(f"/c/{desk}", **PHONE))
    page = shopper.page
    shopper.option("Glass").tap()
    shopper.button("Fittings").tap()
    expect(shopper.option("Drawer")).to_be_in_viewport()
    shopper.option("Lamp").tap()
    expect(shopper.panel.get_by_text("€1,230.00")).to_be_in_viewport()
    assert not overflows_sideways(page)

    shopper.button("Review").tap()
    shopper.button("Lowest price").tap()
    expect(shopper.dialog).to_contain_text("Your configuration is complete.")
    shopper.button("Summary").tap()
    expect(page.get_by_role("row", name="Total")).to_contain_text("€1,230.00")
    assert not overflows_sideways(page)


def test_the_api_reference_passes_axe_as_it_opens_and_needs_no_other_host(visit):
    page = visit("/docs")
    route = page.get_by_role("button", name="/assign").first
    expect(route).to_be_visible()
    audit(page, schemes=["light"])  # it has no other
    route.click()
    expect(page.get_by_role("button", name="Try it out")).to_be_visible()
