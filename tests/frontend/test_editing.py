import re

import pytest
from playwright.sync_api import expect

from tests.frontend.editor import Editor
from tests.frontend.sources import DESK

LOSE_ANSWERS = """() => {
    const send = fetch;
    window.fetch = (...request) => send(...request).then(() => new Promise(() => {}));
}"""

SHELF = """
name: Shelf
currency: EUR
sku: "S-{wood}"
parts:
  bay:
    variables: {wood: [oak, ash]}
    rules: ["root.wood == oak => wood == oak"]
variables:
  wood: {label: Wood, values: [oak, ash, pine], default: oak}
  oak: {type: boolean, when: "wood in [oak, ash]"}
  "2": [a, b]
  "1": [a, b]
  extras: {label: Extras, type: set, values: [lamp, oak], default: [oak]}
  bays: {type: part, of: bay, max: 2}
rules:
  - oak and extras.oak => wood == oak or count(bays.wood == oak) == 0
  - table: {columns: [wood, "1"], forbid: [[[oak, pine], a]]}
prices:
  - {id: top, grid: {down: "2", across: wood, columns: [oak, "*"], rows: [["*", 1, 2]]}}
  - {id: sizes, variants: {columns: [wood], rows: [[oak, 5], [ash, 6], [pine, 7]]}}
picture:
  - {shape: rectangle, width: 9, height: 9, rows: if wood == oak then 2 else 1}
tests:
  - {expect: valid, choices: {wood: oak, extras: [oak]}}
"""

BLIND = """
currency: EUR
variables:
  width: {type: number, min: 1, max: 3}
  fabric:
    values: [{id: plain, attributes: {rate: 20}}, {id: lined, attributes: {rate: 30}}]
    default: [{when: width > 2, value: lined}, plain]
computed: {cloth: width + 0.1, weight: cloth * 2}
prices:
  - {id: cloth, formula: cloth * fabric.rate}
  - {id: fee, price: 5}
  - {id: rush, percent: 10, of: [cloth, fee]}
"""


@pytest.fixture
def edit(console, upload):
    def edit(text=DESK, slug=None):
        slug = slug or upload("desk.yaml", text)
        editor = Editor(console(f"catalogues/{slug}/edit", viewport={"width": 1440, "height": 900}))
        editor.slug = slug
        editor.settle()
        return editor

    return edit


@pytest.fixture
def stored(server):
    def stored(editor):
        editor.settle()
        with server.client() as client:
            return client.get(f"/catalogues/{editor.slug}/draft", headers=client.admin).json()["document"]

    return stored


def test_a_paste_fills_a_table_and_survives_a_reload(edit, stored):
    editor = edit()
    legs = editor.page.get_by_role("region", name="Legs")
    editor.paste(
        legs.get_by_label("Name of a new value"), 'Price\tName\r\n12,50\t"Cast ""iron"""\r\n\tSteel\r\n'
    )
    assert stored(editor)["variables"]["legs"]["values"][3:] == [
        {"id": "cast_iron", "price": "12,50", "label": 'Cast "iron"'},
        {"id": "steel_2", "label": "Steel"},
    ]
    editor.paste(editor.field("Name of Oak"), "Name\tWeight\tPrice\nAsh\t3\t4")
    expect(editor.page.get_by_role("alert")).to_have_text("Nothing was pasted: there is no column “Weight”.")

    editor.paste(editor.field("Name of Trestle"), "".join(f"Leg {n}\t{n}\n" for n in range(500)))
    assert editor.page.get_by_role("row").count() < 100
    editor.field("Name of Wood").press("Control+End")
    editor.page.keyboard.press("ArrowUp")
    editor.page.keyboard.type("Last")
    editor.page.on("dialog", lambda leaving: leaving.accept())
    editor.page.reload()
    assert stored(editor)["variables"]["legs"]["values"][-1] == {
        "id": "leg_499",
        "label": "Last",
        "price": "499",
    }


def test_an_author_does_not_clash_with_a_save_whose_answer_a_reload_has_lost(edit, stored):
    editor = edit()
    editor.settle()
    editor.page.evaluate(LOSE_ANSWERS)
    with editor.page.expect_response(lambda answer: answer.request.method == "PATCH" and answer.ok):
        editor.type("Name of Trestle", "La")
    editor.page.keyboard.type("st")
    editor.page.on("dialog", lambda leaving: leaving.accept())
    editor.page.reload()
    assert stored(editor)["variables"]["legs"]["values"][2]["label"] == "Last"
    expect(editor.page.get_by_role("status").first).to_have_text("Draft saved")


def test_renaming_an_id_renames_its_uses_and_nothing_else(edit, stored):
    editor = edit(SHELF)
    wood = editor.page.get_by_role("region", name="Wood")
    wood.get_by_label("Id of oak").fill("ash")
    editor.page.keyboard.press("Enter")
    expect(wood.get_by_label("Id of oak")).to_have_value("oak")
    wood.get_by_label("Id of oak").fill("red oak")
    wood.get_by_text("Id, section").click()
    editor.type("Id of Wood", "timber")
    editor.page.get_by_role("region", name="Extras").get_by_label("Id of oak").fill("trim")
    editor.page.keyboard.press("Enter")

    document = stored(editor)
    assert [each.strip() for each in document["variables"]] == ["timber", "oak", "2", "1", "extras", "bays"]
    assert document["sku"] == "S-{timber}"
    assert document["parts"]["bay"]["rules"] == [{"rule": 'root.timber == "red oak" => wood == oak'}]
    assert document["variables"]["oak"]["when"] == 'timber in ["red oak", ash]'
    assert [document["variables"][each]["default"] for each in ("timber", "extras")] == ["red oak", ["trim"]]
    assert document["rules"] == [
        {"rule": 'oak and extras.trim => timber == "red oak" or count(bays.wood == oak) == 0'},
        {"table": {"columns": ["timber", "1"], "forbid": [[["red oak", "pine"], "a"]]}},
    ]
    assert [document["prices"][0]["grid"][each] for each in ("across", "columns")] == [
        "timber",
        ["red oak", "*"],
    ]
    assert document["prices"][1]["variants"]["rows"][0] == ["red oak", "5"]
    assert document["picture"][0]["rows"] == 'if timber == "red oak" then 2 else 1'
    assert document["tests"][0]["choices"] == {"timber": "red oak", "extras": ["trim"]}


def test_a_written_rule_is_completed_and_its_faults_show_where_they_arise(edit):
    editor = edit()
    page, keyboard = editor.page, editor.page.keyboard
    editor.tab("Rules")
    editor.press("Write a rule")
    expect(editor.field("Text of rule-4")).to_be_focused()
    keyboard.type("legs != ste")
    page.get_by_role("listbox").get_by_role("option", name="steel").click()
    slate, written = (page.get_by_role("region", name=f"Rule rule-{number}") for number in (2, 4))
    for rule in (slate, written):
        expect(rule).to_contain_text("top = slate can never be chosen")

    keyboard.type(" and top == slate")
    for rule in (slate, written):
        expect(rule).to_contain_text("is part of the contradiction")
    keyboard.type("x")
    expect(page.locator(".cm-lintRange-error")).to_have_text("slatex")
    editor.press("Review and publish")
    expect(page.get_by_role("dialog")).to_contain_text("Did you mean 'slate'?")
    expect(editor.button("Publish now")).to_be_disabled()


def test_choices_in_the_preview_outlast_an_edit_and_become_a_test(edit, stored):
    editor = edit()
    editor.preview().pick("Glass")
    editor.type("Price of Glass", "222")
    expect(editor.preview().panel).to_contain_text("€1,222.00")
    editor.press("Keep as a test")
    assert stored(editor)["tests"] == [{"name": "Top: Glass", "expect": "valid", "choices": {"top": "glass"}}]
    editor.press("Undo")
    assert "tests" not in stored(editor)


def test_two_people_keep_each_others_changes_and_are_asked_where_they_clash(edit, stored):
    first = edit()
    second = edit(slug=first.slug)
    second.page.context.set_offline(True)
    second.type("Price of Glass", "1")
    second.type("Price of Steel", "2")
    expect(second.page.get_by_role("banner").get_by_role("status")).to_have_text("Not saved")
    first.type("Price of Glass", "3")
    first.press("Remove Wood")
    first.settle()

    second.page.context.set_offline(False)
    clash = second.page.get_by_role("alert").filter(has_text="has changed the same thing")
    expect(clash.get_by_role("cell")).to_have_text(["variables › top › values › 2 › price", "1", "3"])
    second.press("Take theirs")
    variables = stored(second)["variables"]
    assert variables["top"]["values"][1]["price"] == "3"
    assert [(each["id"], each.get("price")) for each in variables["legs"]["values"]] == [
        ("steel", "2"),
        ("trestle", None),
    ]
    expect(first.field("Price of Steel")).to_have_value("2")


def test_a_price_grid_a_part_and_its_materials_are_edited_in_tables(edit, stored):
    editor = edit(SHELF)
    editor.tab("Prices")
    editor.paste(editor.field("2 of band 1"), "\toak\tash\tpine\na\t1\t2\t3\nb\t4\t5\t-\n")
    editor.type("Article no. of row 2", "S-ASH")
    editor.select("Editing", "Each bay")
    editor.tab("Bill of materials")
    editor.type("Part of a new line of materials", "BOARD-{wood}")
    document = stored(editor)
    grid, variants = document["prices"][0]["grid"], document["prices"][1]["variants"]
    assert (grid["columns"], grid["rows"]) == (["oak", "ash", "pine"], [list("a123"), list("b45-")])
    assert variants["rows"][:2] == [["oak", "5", ""], ["ash", "6", "S-ASH"]]
    assert document["parts"]["bay"]["bom"] == [{"part": "BOARD-{wood}"}]
    expect(editor.page.get_by_text("The preview waits")).to_be_hidden()


def test_a_new_attribute_takes_the_focus_to_its_column(edit):
    editor = edit(BLIND)
    editor.page.get_by_role("region", name="fabric").get_by_role("button", name="Add an attribute").click()
    editor.page.keyboard.type("kg\n")
    expect(editor.page.locator(":focus")).to_have_accessible_name(re.compile("^kg"))
    expect(editor.page.locator(":focus")).to_be_in_viewport(ratio=0.9)


def test_a_part_is_begun_from_an_option_and_its_formulas_follow_their_ids(edit, stored):
    editor = edit(BLIND)
    page, keyboard = editor.page, editor.page.keyboard
    editor.type("Attribute rate in Values of fabric", "per_metre")
    page.get_by_role("region", name="fabric").get_by_text("Id, section").click()
    expect(editor.field("Value of default 2")).to_have_value("plain")
    editor.type("Name of a new option", "Panel")
    editor.select("Type of the new option", "Repeated parts")
    editor.press("Add option")
    editor.press("Edit the options of each Panel")
    editor.tab("Prices")
    editor.type("Name of a new price", "Hem")
    editor.field("Formula of Hem").click()
    editor.field("Formula of Hem, in full").click()
    keyboard.type("root.fabric.p")
    page.get_by_role("listbox").get_by_role("option", name="root.fabric.per_metre").click()

    editor.select("Editing", "The whole product")
    editor.tab("Computed values")
    editor.type("Id of cloth", "metres")
    editor.tab("Prices")
    editor.type("Id of fee", "handling")
    keyboard.press("Enter")
    document = stored(editor)
    assert document["parts"]["panel"]["prices"] == [{"label": "Hem", "formula": "root.fabric.per_metre"}]
    assert document["prices"][0]["formula"] == "metres * fabric.per_metre"
    assert document["computed"]["weight"]["formula"] == "metres * 2"
    assert document["prices"][2]["of"] == ["cloth", "handling"]
    expect(page.get_by_text("The preview waits")).to_be_hidden()
