import json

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


def test_a_file_warns_that_it_would_undo_the_work_in_the_editor(console, upload):
    edited = """{"currency": "EUR", "tax": 20, "bom": [{"part": "LEG", "quantity": 4}],
        "variables": {"Mbao": ["Oak", "Pine"], "Rangi": ["Red", "Blue"]}}"""
    page = console(f"catalogues/{upload('edited-tables.json', edited, slug='edited-tables')}")
    drop(page, "tables.csv", RANGE)
    expect(page.get_by_text("Version 1 was made in the editor")).to_be_visible()
    lost = page.locator(".change-list", has_text="Also removed")
    expect(lost.get_by_role("listitem")).to_contain_text(["Tax", "Bill of materials"])
    page.get_by_role("button", name="Check the reading").click()
    expect(page.get_by_role("heading", name="How the sheets were read")).to_be_in_viewport()


def test_the_rules_of_a_sheet_are_shown_as_sentences(console, upload):
    rules = {
        '(("Top" == "Oak")) => not (("Legs" == "Wood" or "Legs" == "Steel"))': (
            "If Top is Oak, then Legs must not be Wood and Legs must not be Steel"
        ),
        "(Top == Oak) or (Top == Ash) => not (Lamp)": "If Top is Oak or Ash, then Lamp must be No",
        "not (Top not in [Oak] or Lamp) => not not Legs != Wood": (
            "If Top is Oak and Lamp is No, then Legs must not be Wood"
        ),
    }
    unsaid = ["Top == Oak or Lamp => Legs != Steel", "Lamp => not (Top == Oak and Legs == Iron)"]
    variables = {"Top": ["Oak", "Ash", "Elm"], "Legs": ["Wood", "Steel", "Iron"], "Lamp": "boolean"}
    slug = upload("said.json", json.dumps({"variables": variables, "rules": [*rules, *unsaid]}))
    expect(console(f"catalogues/{slug}").locator(".rule-list li")).to_have_text([*rules.values(), *unsaid])
