"""Instances of parts and the bill of materials, through the API."""

import csv
import io

import pytest

from tests.app.sessions.shop import Visit, artifact, refusal, substance

WARDROBE = """
currency: EUR
parts:
  drawer:
    variables: {lock: boolean}
    bom: [RUNNER, {part: LOCK, when: lock}]
  bay:
    variables:
      width: {type: number, min: 400, max: 800, step: 200, unit: mm}
      note: {type: text}
      inside: [rail, {id: drawers, price: 160}]
      drawers: {type: part, of: drawer, min: 1, max: 2, when: inside == drawers}
    bom:
      - {part: BOARD, quantity: width / 1000, unit: m}
      - {position: inside, part: "RAIL-{width}", when: inside == rail}
      - {position: inside, part: FRAME, when: inside == drawers}
variables:
  bays: {type: part, of: bay, min: 1, max: 4}
rules:
  - count(bays.inside == drawers) <= 2
"""


@pytest.fixture
def wardrobe(service):
    service.install("wardrobe", artifact(WARDROBE))
    visit = Visit(service, "wardrobe")
    for variable, value in {
        "bays": 3,
        "bays[1].width": 400,
        "bays[2].width": 600,
        "bays[2].drawers[2].lock": True,
        "bays[2].note": "socks",
        "bays[3].width": 800,
    }.items():
        visit.assign(variable, value)
    return visit


def chosen(state):
    return {each["variable"]: each["value"] for each in state["choices"]}


def test_an_instance_is_removed_from_the_middle_and_undo_brings_it_back(wardrobe):
    before = wardrobe.get()
    after = wardrobe.do("remove-instance", instance="bays[2]")
    assert chosen(after) == {"bays": "2", "bays[1].width": "400", "bays[2].width": "800"}
    assert substance(wardrobe.do("undo")) == substance(before)


def test_a_copy_has_all_the_choices_of_its_original_and_stands_beside_it(wardrobe):
    after = chosen(wardrobe.do("copy-instance", instance="bays[2]"))
    assert [after[f"bays[{n}].width"] for n in (1, 2, 3, 4)] == ["400", "600", "600", "800"]
    assert (after["bays[3].drawers[2].lock"], after["bays[3].note"], after["bays"]) == ("true", "socks", "4")
    assert refusal(wardrobe.send("add-instance", part="bays")) == (409, "instance_limit")


def test_a_copy_that_breaks_a_rule_is_explained_and_can_be_repaired(wardrobe):
    wardrobe.assign("bays[1].inside", "drawers")
    refused = wardrobe.send("copy-instance", instance="bays[2]")
    assert refusal(refused) == (409, "conflict")
    (first, *_) = refused.json()["repairs"]
    assert first["retract"] == ["bays[3].drawers[2].lock"]
    assert (
        chosen(wardrobe.do("copy-instance", instance="bays[2]", retract=first["retract"]))["bays[3].width"]
        == "600"
    )


def test_what_a_completion_left_empty_gives_way_to_a_new_instance(wardrobe):
    wardrobe.do("retract", variable="bays")
    wardrobe.do("complete", strategy="defaults")
    assert chosen(wardrobe.do("add-instance", part="bays"))["bays"] == "4"
    assert (
        chosen(wardrobe.do("remove-instance", instance="bays[2].drawers[1]"))["bays[2].drawers[1].lock"]
        == "true"
    )


def test_only_what_is_there_can_be_named(wardrobe):
    assert refusal(wardrobe.send("remove-instance", instance="bays[4]")) == (409, "absent_instance")
    assert refusal(wardrobe.send("remove-instance", instance="bays[5]")) == (422, "unknown_instance")
    assert refusal(wardrobe.send("add-instance", part="bay")) == (422, "unknown_part")


def test_the_summary_lists_the_materials_by_level_and_rolled_up(wardrobe):
    summary = wardrobe.get("/summary")
    second = [(each["path"], each["part"]) for each in summary["bom"] if each["path"].startswith("bays[2]")]
    assert second == [
        ("bays[2]", "BOARD"),
        ("bays[2]", "FRAME"),
        ("bays[2].drawers[1]", "RUNNER"),
        ("bays[2].drawers[2]", "RUNNER"),
        ("bays[2].drawers[2]", "LOCK"),
    ]
    totals = {each["part"]: each["quantity"] for each in summary["bom_totals"]}
    assert totals == {
        "BOARD": "1.8",
        "RAIL-400": "1",
        "RAIL-800": "1",
        "FRAME": "1",
        "RUNNER": "2",
        "LOCK": "1",
    }
    text = wardrobe.client.get(f"{wardrobe.path}/summary?format=csv").content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert {row["sku"]: row["value"] for row in rows if row["kind"] == "bom_total"} == totals
    assert next(row["label"] for row in rows if row["sku"] == "LOCK") == "Bay 2, Drawer 2"
    assert not any(row["id"].startswith("bays[4]") for row in rows)


def test_an_author_learns_which_products_use_a_part(wardrobe):
    def ask(rest="", **query):
        client = wardrobe.client
        return client.get(f"/catalogues/wardrobe/versions/1/bom{rest}", params=query, headers=client.admin)

    assert "RAIL-600" in [each["part"] for each in ask().json()["parts"]]
    uses = ask("/uses", part="FRAME").json()
    assert "drawers" in [uses["example"][each] for each in uses["because"]]
    assert int(uses["products"]) - int(uses["count"]) == 3 + 3**2 + 3**3 + 3**4  # those with only rails
    assert refusal(ask("/uses", part="FRAMES")) == (404, "unknown_part")


def test_a_part_of_many_instances_is_counted_and_adding_skips_impossible_numbers(service):
    text = """
    parts: {leg: {variables: {foot: [pad, wheel, spike]}, bom: ["FOOT-{foot}"]}}
    variables: {legs: {type: part, of: leg, min: 0, max: 20}}
    rules: ["legs in [0, 4, 20]"]
    """
    service.install("table", artifact(text))
    assert chosen(Visit(service, "table").do("add-instance", part="legs", count=0)) == {"legs": "4"}
    uses = service.get("/catalogues/table/versions/1/bom/uses?part=FOOT-wheel", headers=service.admin).json()
    assert int(uses["count"]) == sum(3**legs - 2**legs for legs in (4, 20))
