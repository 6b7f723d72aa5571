"""Parts and bills of materials in the native format."""

import pytest

from compiler.read import read
from tests.compiler.read.files import error
from tests.reference import brute_force

WARDROBE = """
currency: EUR
parts:
  bay:
    label: {en: Bay, de: Fach}
    variables:
      width: {type: number, min: 1, max: 2, label: {en: width, de: Breite}}
      inside: [{id: rail, attributes: {load: 5}}, {id: shelves, price: 10, attributes: {load: 7}}]
%s
variables:
  depth: [400, 600]
  bays: {type: part, of: bay, min: 0, max: 2}
%s
"""


def wardrobe(inside="", outside=""):
    return WARDROBE % ("".join(f"    {line}\n" for line in inside.splitlines()), outside)


def products(text):
    """Each valid one as its depth and its bays, with the solution."""
    catalogue = read("c.yaml", text.encode())
    for solution in brute_force.solutions(catalogue):
        values = {
            each.id: each.value_id(at) for each, at in zip(catalogue.outline.variables, solution, strict=True)
        }
        numbers = range(1, int(values["bays"]) + 1)
        bays = tuple((int(values[f"bays[{n}].width"]), values[f"bays[{n}].inside"]) for n in numbers)
        yield (int(values["depth"]), bays), catalogue, solution


EVERY = [product for product, _, _ in products(wardrobe())]


def test_instances_fill_from_the_front():
    assert len(set(EVERY)) == len(EVERY) == 2 * (1 + 4 + 16)


def widths(bays):
    return [width for width, _ in bays]


@pytest.mark.parametrize(
    ("rule", "meaning"),
    [
        ("sum(bays.width) + bays == 5", lambda bays: sum(widths(bays)) + len(bays) == 5),
        ("sum(bays.width + 1) == 3", lambda bays: sum(widths(bays)) + len(bays) == 3),
        (
            "sum(bays.width * bays.inside.load) > 12",
            lambda bays: sum(w * (5 if i == "rail" else 7) for w, i in bays) > 12,
        ),
        ("count(bays.inside != rail) == 1", lambda bays: [i for _, i in bays].count("shelves") == 1),
        ("count(bays) == 1", lambda bays: len(bays) == 1),
        ("all(bays.width == 2)", lambda bays: all(w == 2 for w in widths(bays))),
        ("any(bays.width == 2 and bays.inside == rail)", lambda bays: (2, "rail") in bays),
        ("any(not bays.width == 2)", lambda bays: 1 in widths(bays)),
        ("min(bays.width) == 2", lambda bays: set(widths(bays)) == {2}),
        ("max(bays.width) < 2", lambda bays: set(widths(bays)) == {1}),
        ("max(0 - bays.width) == -2", lambda bays: set(widths(bays)) == {2}),
        ("sum(max(bays.width, 1.5)) == 3", lambda bays: widths(bays) == [1, 1]),
        (
            "count(bays.width == max(bays.width)) == 1",
            lambda bays: bays and widths(bays).count(max(widths(bays))) == 1,
        ),
        ("all(bays.width > bays.previous.width)", lambda bays: len(bays) < 2 or widths(bays) == [1, 2]),
        ("bays[2].inside == rail", lambda bays: len(bays) == 2 and bays[1][1] == "rail"),
        ("all_different(bays.inside)", lambda bays: len({i for _, i in bays}) == len(bays)),
    ],
)
def test_a_rule_over_all_instances(rule, meaning):
    found = {product for product, _, _ in products(wardrobe(outside=f"rules: ['{rule}']"))}
    assert found == {(depth, bays) for depth, bays in EVERY if meaning(bays)}


@pytest.mark.parametrize(
    ("rule", "meaning"),
    [
        (
            "inside == rail => root.depth == 600",
            lambda depth, bays, at: bays[at][1] != "rail" or depth == 600,
        ),
        ("parent.bays == 2", lambda depth, bays, at: len(bays) == 2),
        ("width == index", lambda depth, bays, at: bays[at][0] == at + 1),
        ("mod(index, 2) == 0 => inside == rail", lambda depth, bays, at: not at or bays[at][1] == "rail"),
        (
            "width == 1 and inside == previous.inside",
            lambda depth, bays, at: not at or bays[1] == (1, bays[0][1]),
        ),
        ("sum(earlier.width) < 2", lambda depth, bays, at: sum(widths(bays[:at])) < 2),
        ("width == max(root.bays.width)", lambda depth, bays, at: bays[at][0] == max(widths(bays))),
        (
            "{table: {columns: [previous.inside, inside], forbid: [[rail, rail]]}}",
            lambda depth, bays, at: not at or (bays[0][1], bays[1][1]) != ("rail", "rail"),
        ),
    ],
)
def test_a_rule_inside_a_part_holds_in_each_instance_that_is_there(rule, meaning):
    found = {product for product, _, _ in products(wardrobe(f"rules:\n  - {rule}"))}
    assert found == {
        (depth, bays) for depth, bays in EVERY if all(meaning(depth, bays, at) for at in range(len(bays)))
    }


def test_each_instance_has_its_own_lines_of_the_price():
    inside = """computed: {offset: previous.offset + previous.width}
prices:
  - {id: carcass, formula: "60 + width + offset"}
  - {id: feet, price: 3}
  - {id: tall, when: root.depth == 600, percent: 50, of: [inside]}"""
    for (depth, bays), catalogue, solution in products(wardrobe(inside, "prices: [{percent: 10, of: bays}]")):
        shelves = 10 * [each for _, each in bays].count("shelves")
        plain = sum(63 + sum(widths(bays[: at + 1])) for at in range(len(bays))) + shelves
        assert brute_force.total(catalogue, solution) == 110 * plain + 50 * shelves * (depth == 600)


def test_a_computed_value_may_name_those_of_parts_and_later_ones():
    inside = "computed: {twice: 2 * once, once: width}"
    outside = 'computed: {both: sum(bays.twice)}\nprices: [{formula: "both"}]'
    for (_, bays), catalogue, solution in products(wardrobe(inside, outside)):
        shelves = 10 * [each for _, each in bays].count("shelves")
        assert brute_force.total(catalogue, solution) == 100 * (2 * sum(widths(bays)) + shelves)


def test_instances_are_named_in_words():
    catalogue = read("c.yaml", wardrobe("rules: [{rule: width == 1, message: {de: Zu breit.}}]").encode())
    variables = {each.id: each for each in catalogue.outline.variables}
    assert variables["bays[2].width"].label == {"en": "Bay 2, width", "de": "Fach 2, Breite"}
    citation = catalogue.rules[-1].citation
    assert (citation.id, citation.text) == ("bays[2].rule-1", "Bay 2: width == 1")
    assert citation.message["de"] == "Fach 2: Zu breit."


def nested(most):
    return f"""
parts:
  a: {{variables: {{bs: {{type: part, of: b, max: {most}}}}}}}
  b: {{variables: {{cs: {{type: part, of: c, max: {most}}}}}}}
  c: {{}}
variables:
  as: {{type: part, of: a, max: {most}}}
"""


@pytest.mark.parametrize(
    ("text", "lesson"),
    [
        (nested(10**9), "3:19: Unrolled, this comes to 1,000,000,001 variables"),
        (nested(40), "The limit is 50,000."),
        (nested(2).replace("of: c", "of: a"), "3:19: The part 'a' contains itself: 'a' holds 'b' holds 'a'."),
        (nested(2).replace("of: c", "of: cc"), "There is no part 'cc'."),
        (wardrobe(outside="rules: [bays.width == 1]"), "'bays.width' stands for several instances."),
        (
            wardrobe(outside="rules: ['sum(bays.widht) == 1']"),
            "There is no variable 'bays.widht' here. Did you mean 'width'?",
        ),
        (wardrobe(outside="rules: ['bays[3].width == 1']"), "numbered from 1 to 2"),
        (wardrobe(outside="rules: ['all(sum(bays.width) < 2)']"), "write a rule in the part"),
        (wardrobe(outside="rules: ['previous.depth == 400']"), "only inside a part"),
        (wardrobe("rules: [depth == 400]"), "'depth' lies outside this part. Write: root.depth"),
        (
            wardrobe(outside="rules: ['sum(bay.width) > 1']"),
            "There is no part 'bay' here. Did you mean 'bays'?",
        ),
        (wardrobe(outside="rules: [width > 1]"), "'width' lies inside 'bays'."),
        (wardrobe(outside="rules: ['bays[last].width > 1']"), "An instance takes a number"),
        (wardrobe("rules: [next.width > 1]"), "with 'previous'"),
        (wardrobe().replace("min: 0, max: 2", "min: 2"), "'bays' needs a 'max'"),
        (wardrobe("rules: [inside == drawers]"), "has no value 'drawers'"),
        (wardrobe("prices: [{percent: 5}]"), "needs 'of'"),
        (wardrobe(outside="bom: ['X-{bays.width}']"), "stands for several instances"),
        (wardrobe(outside="bom: [{part: X, optional: true}]"), "Only a line with a 'position'"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_fault_is_told_once_and_at_its_place(text, lesson):
    assert lesson in error(text)


def test_the_unit_of_a_choice_labels_its_numbers():
    (width,) = read("c.yaml", b"variables: {width: {values: [600, free], unit: mm}}").outline.variables
    assert [each.label for each in width.values] == [{"": "600 mm"}, {}]
