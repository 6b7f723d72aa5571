from compiler.compare.rules import Wording
from compiler.read import read

DESK = """
currency: EUR
variables:
  top: [oak, glass]
  legs: [wood, steel]
rules:
  - top != oak or legs != steel
  - {id: weight, rule: top == glass => legs == steel}
  - table: {columns: [top, legs], forbid: [[glass, wood]]}
prices:
  - {id: brace, when: top == glass, price: 5}
"""
NOTHING = {"added": [], "removed": [], "changed": []}


def wording(new):
    return Wording(read("old.yaml", DESK.encode()), read("new.yaml", new.encode()))


def ids(new):
    found = wording(new).rules()
    return {fate: [each.get("after", each)["id"] for each in rules] for fate, rules in found.items() if rules}


def test_new_values_and_another_order_change_no_rule():
    moved = DESK.replace(
        "  top: [oak, glass]\n  legs: [wood, steel]", "  legs: [steel, wood]\n  top: [ash, glass, oak]"
    )
    assert wording(moved).rules() == wording(moved).formulas() == NOTHING


def test_a_rule_without_an_id_is_not_changed_by_one_before_it():
    assert ids(DESK.replace("rules:\n", "rules:\n  - legs == wood or top == glass\n")) == {
        "added": ["rule-1"]
    }
    assert ids(DESK.replace("  - top != oak or legs != steel\n", "")) == {"removed": ["rule-1"]}


def test_a_text_a_message_and_a_cell_each_change_their_rule():
    assert ids(DESK.replace("=> legs == steel", "=> legs != wood")) == {"changed": ["weight"]}
    assert ids(DESK.replace("id: weight", "id: weight, message: Too heavy")) == {"changed": ["weight"]}
    assert ids(DESK.replace("[[glass, wood]]", "[[oak, wood]]")) == {"changed": ["rule-3"]}


def test_the_condition_of_a_price_is_compared():
    changed = wording(DESK.replace("when: top == glass", "when: top == oak")).formulas()
    assert changed == NOTHING | {"changed": [{"kind": "price", "id": "brace"}]}


def test_what_a_part_says_is_compared_once_however_many_instances_it_has():
    shelf = """
currency: EUR
parts:
  bay:
    label: Bay
    variables: {wood: [oak, ash], door: boolean}
    rules: [{id: heavy, rule: door => wood == oak}]
    prices: [{id: hinges, when: door, price: 5}]
variables:
  bays: {type: part, of: bay, max: 3}
"""
    old = read("old.yaml", shelf.encode())
    longer = Wording(old, read("new.yaml", shelf.replace("max: 3", "max: 4").encode()))
    assert longer.rules() == longer.formulas() == NOTHING
    other = Wording(old, read("new.yaml", shelf.replace(": door", ": not door").encode()))
    (changed,) = (each["after"] for each in other.rules()["changed"])
    assert (changed["id"], changed["text"]) == ("bays.heavy", "In each Bay: not door => wood == oak")
    assert other.formulas()["changed"] == [{"kind": "price", "id": "bays.hinges"}]
