import io
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.frontend.shopper import PHONE, Shopper
from tests.frontend.sources import DESK

CHANGED = DESK.replace("200.00", "260.00").replace("mauve", "mint") + "  - rule: legs != wood\n"


def drop(page, filename, text):
    transfer = page.evaluate_handle(
        """([name, text]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], name));
            return transfer;
        }""",
        [filename, text],
    )
    page.get_by_text("Drop a").dispatch_event("drop", {"dataTransfer": transfer})


def unfold(page):
    page.get_by_text("The compiler's figures").click()


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path().read_bytes()


def test_a_wrong_token_is_refused(visit):
    page = visit("/admin")
    page.get_by_label("Admin token").fill("wrong")
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("alert")).to_contain_text("does not know this token")


def test_a_dropped_file_is_compiled_tried_and_published(console, visit, shop):
    page = console()
    drop(page, "Büro Desk.yaml", DESK)
    expect(page.get_by_role("status")).to_have_text("ready")
    expect(page.get_by_role("row", name="Top").first).to_contain_text("Glass +€200")
    expect(page.get_by_text("Nodes")).to_be_hidden()
    unfold(page)
    expect(page.get_by_role("img", name="The decision diagram")).to_be_visible()
    expect(page.locator(".workings").get_by_role("definition").nth(1)).to_have_text("8")  # variables
    expect(visit("/c/buro-desk").get_by_role("heading")).to_contain_text("not available")

    page.get_by_role("link", name="Try it").click()
    caption, living = page.locator("figcaption"), page.locator(".graph rect:not(.dead)")
    expect(caption).to_have_text(re.compile(r"^\d+ nodes"))
    at_first = int(caption.inner_text().split()[0])
    expect(living).to_have_count(at_first)
    Shopper(page).pick("Glass", "Wood")
    expect(caption).to_contain_text(f" of {at_first} nodes")
    expect(living.nth(at_first - 1)).not_to_be_attached()

    page.get_by_role("link", name="Back to the console").click()
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_role("status")).to_have_text("published")
    shop("buro-desk").pick("Glass")


def test_a_compile_shows_its_progress_until_it_ends(console, upload):
    def as_under_way(route):
        """A real compile may end before the page first asks."""
        (version,) = route.fetch().json()["versions"]
        version |= {"status": "compiling", "progress": {"stage": "build", "fraction": 0.3}}
        route.fulfill(json={"versions": [version]})

    slug, page = upload("desk.yaml", publish=False), console()
    page.route(f"**/{slug}/versions?*", as_under_way)
    page.get_by_role("link", name=slug).click()
    expect(page.get_by_role("progressbar", name="build")).to_have_attribute("value", "0.3")
    expect(page.get_by_role("button", name="Publish")).to_be_hidden()
    page.unroute_all(behavior="wait")
    expect(page.get_by_role("status")).to_have_text("ready")
    expect(page.get_by_role("progressbar")).to_be_hidden()


@pytest.mark.parametrize(("typed", "slug"), [("Garden Sauna", "garden-sauna"), ("Desk_2.0", "Desk_2.0")])
def test_a_typed_address_is_kept_or_made_fit(console, typed, slug):
    page = console()
    page.get_by_label("Address").fill(typed)
    drop(page, "desk.yaml", DESK)
    expect(page.get_by_role("heading", level=1)).to_have_text(slug)


def test_an_error_shows_beside_its_line(console):
    page = console()
    drop(page, "misspelt.yaml", DESK.replace("legs == steel", "legs == steal"))
    expect(page.get_by_role("status")).to_have_text("failed")
    expect(page.locator("mark")).to_have_text("- rule: top == slate => legs == steal")
    expect(page.get_by_role("button", name="Publish")).to_be_hidden()


def test_an_error_shows_beside_its_cell(console, tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["frame", "wheel", "size"], ["steel", "26", "S"], ["alu", None, "M"]):
        workbook.active.append(row)
    workbook.save(tmp_path / "gap.xlsx")
    page = console()
    page.get_by_label("Drop a file").set_input_files(tmp_path / "gap.xlsx")
    marked = page.get_by_role("group", name="cell B3").get_by_role("row").filter(has=page.locator("mark"))
    expect(marked).to_contain_text("alu")
    expect(marked.get_by_role("cell").nth(1).locator("mark")).to_have_count(1)


def test_a_draft_shows_what_it_changes_and_can_be_rolled_back(console, upload, shop):
    slug = upload("desk.yaml")
    upload("desk.yaml", CHANGED, slug, publish=False)
    page = console(f"catalogues/{slug}")
    for title, change in [
        ("Newly impossible", "Legs: Wood"),
        ("Values removed", "Lining: mauve"),
        ("Values added", "Lining: mint"),
    ]:
        expect(page.locator(".change-list", has_text=title).get_by_role("listitem")).to_have_text([change])
    expect(page.get_by_role("row", name="Top: Glass").get_by_role("cell")).to_contain_text(
        ["200.00", "260.00"]
    )

    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_role("status")).to_have_text("published")
    expect(shop(slug).option("Wood")).to_contain_text("Unavailable")
    page.get_by_role("link", name="Version 1").click()
    page.get_by_role("button", name="Roll back").click()
    expect(page.get_by_role("link", name="Version 1")).to_contain_text("published")
    expect(shop(slug).option("Glass")).to_contain_text("+€200")


def test_the_source_the_exports_and_the_template_download(console, desk):
    page = console(f"catalogues/{desk}")
    assert downloaded(page, page.get_by_role("button", name="Source")).decode() == DESK
    assert b"Only steel carries slate." in downloaded(page, page.get_by_role("button", name="Export as YAML"))
    workbooks = [downloaded(page, page.get_by_role("button", name="Export as Excel"))]
    page.get_by_role("link", name="New catalogue").click()
    workbooks.append(downloaded(page, page.get_by_role("link", name="template")))
    assert all(len(openpyxl.load_workbook(io.BytesIO(each)).sheetnames) > 1 for each in workbooks)


def test_a_feature_model_offers_its_source_and_no_export(console, phone):
    page = console(f"catalogues/{phone}")
    expect(page.locator(".downloads").get_by_role("button")).to_have_text(["Source"])


def test_every_row_of_a_diagram_has_a_caption_that_a_phone_can_read(console, upload):
    charge = "prices:\n  - {id: brace, when: top == slate and width > 150, price: 20}\n"
    page = console(f"catalogues/{upload('desk.yaml', DESK + charge)}", **PHONE)
    unfold(page)
    captions = page.locator(".graph text")
    expect(captions.last).to_have_text("valid")
    assert all(captions.all_text_contents())
    assert captions.last.bounding_box()["height"] >= 11


def test_a_large_diagram_shows_as_its_width_by_layer(console, crowd):
    page = console(f"catalogues/{crowd}")
    unfold(page)
    expect(page.get_by_role("img", name="width by layer")).to_be_visible()


def test_a_revoked_key_is_signed_out(console, visit):
    page = console("access")
    page.get_by_label("Name of a new key").fill("temporary")
    page.get_by_role("button", name="Make a key").click()
    guest = visit("/admin")
    guest.get_by_label("Admin token").fill(page.locator("code").inner_text())
    guest.get_by_role("button", name="Sign in").click()
    expect(guest.get_by_role("heading", name="New catalogue")).to_be_visible()

    page.get_by_role("button", name="Revoke temporary").click()
    page.get_by_role("button", name="Revoke the key").click()
    expect(page.get_by_role("row", name="revoke_key")).to_be_visible()
    guest.get_by_role("link", name="Keys and audit log").click()
    expect(guest.get_by_label("Admin token")).to_be_visible()
