from compiler.compare.edits import edits
from compiler.export.plain import document_of

BLIND = """
markets: {de: {tax: 19}}
variables:
  fabric: [{id: plain, attributes: {rate: 29.90}}, blackout]
  drive: [chain, motor]
bom: [RAIL, {part: CLOTH, quantity: 2}]
"""


def edits_to(text):
    found = edits(*(document_of("blind.yaml", each.encode()) for each in (BLIND, text)))
    return [(".".join(path), before, after) for path, before, after in found]


def test_another_spelling_of_the_same_is_no_edit():
    assert edits_to(BLIND.replace("[chain, motor]", "{values: [{id: chain}, motor]}") + "rules: []") == []


def test_an_edit_is_told_at_its_own_place():
    assert edits_to(BLIND.replace("19", "7").replace("29.90", "31")) == [
        ("markets.de.tax", "19", "7"),
        ("variables.fabric.values.plain.attributes.rate", "29.90", "31"),
    ]


def test_what_is_put_in_changes_nothing_below_it():
    assert edits_to(BLIND.replace("[RAIL", "[HOOK, RAIL").replace("[chain", "[cord, chain")) == [
        ("variables.drive.values.cord", None, "id: cord"),
        ("bom.1", None, "part: HOOK"),
    ]


def test_a_new_order_of_values_and_a_new_photo_are_edits():
    assert edits_to(BLIND.replace("chain, motor", "{id: motor, image: 'data:,x'}, chain")) == [
        ("variables.drive.values.motor.image", None, "a picture"),
        ("variables.drive.values", "chain; motor", "motor; chain"),
    ]
