from playwright.sync_api import expect

from tests.frontend.test_console import drop

RANGE = "Mbao,Rangi,Bei\nOak,Red,500\nOak,Blue,520\nPine,Red,400\n"


def test_an_author_corrects_a_reading_and_keeps_it_for_the_next_upload(console):
    page = console()
    file = {"name": "tables.csv", "mimeType": "text/csv", "buffer": RANGE.encode()}
    page.get_by_label("Edit a file of yours").set_input_files(file)  # a guess keeps it from the editor
    column, card = page.get_by_label("Column C of tables"), page.locator(".sheet-reading")
    expect(column).to_have_value("choice")
    expect(card).to_contain_text("guessed")

    column.select_option("price")
    page.get_by_role("button", name="Read again as a new version").click()
    expect(page.get_by_role("heading", name="Version 2")).to_contain_text("ready")
    expect(column).to_have_value("price")
    expect(card).not_to_contain_text("guessed")

    page.get_by_role("button", name="Publish", exact=True).click()
    expect(page.get_by_role("heading", name="Version 2")).to_contain_text("published")
    drop(page, "tables.csv", RANGE + "Pine,Blue,410\n")
    page.get_by_role("button", name="Apply them to this file").click()
    expect(page.get_by_role("heading", name="Version 4")).to_be_visible()
    expect(column).to_have_value("price")
