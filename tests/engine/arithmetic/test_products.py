"""Products in millimetres, far beyond brute force, whose answers can be worked out by hand."""

import math
import random
from itertools import product

import pytest

from compiler.diagnostics import CatalogueError
from compiler.pipeline import compile_file
from engine.configurator import Configurator, Restriction
from engine.runs import values_of


def compiled(variables, rest=""):
    """A pair is a number's two ends."""
    numbers = {name: each for name, each in variables.items() if isinstance(each, tuple)}
    written = variables | {name: f"{{type: number, min: {a}, max: {b}}}" for name, (a, b) in numbers.items()}
    lines = "".join(f"  {name}: {each}\n" for name, each in written.items())
    return compile_file("product.yaml", f"currency: EUR\nvariables:\n{lines}{rest}".encode())


def keep(engine, variable, value):
    assert engine.push([Restriction(variable, ((value, value),))])


def test_bays_that_add_up_to_their_niche_cost_the_same_whichever_is_wider():
    bays = dict.fromkeys("abcd", (300, 1000))
    prices = "".join(f"  - formula: {bay} * 0.085\n" for bay in bays)
    rules = "rules: [a + b + c + d == niche]\n"
    engine = Configurator(compiled({"niche": (0, 5000)} | bays, f"{rules}prices:\n{prices}").model)
    assert engine.domain(0) == ((1200, 4000),)
    keep(engine, 0, 3700)
    assert engine.domain(1) == ((400, 700),)
    assert engine.price_range() == (31450, 31452)  # each odd bay rounds half a cent up
    assert engine.exact_prices
    assert not engine.push([], budget=31449)


def test_holes_are_exact():
    artifact = compiled({"a": (100, 900), "b": (100, 900), "c": (0, 9000)}, "rules: [4 * a + 6 * b == c]")
    reached = sorted({4 * a + 6 * b for a in range(100, 901) for b in range(100, 901)})
    assert Configurator(artifact.model).domain(2) == tuple((each, each) for each in reached)


@pytest.mark.parametrize(("scale", "extra"), [(1, "0"), (6, "0"), (1, "(if gate then 911 else 0)")])
def test_equal_panels_fill_just_their_multiples(scale, extra):
    variables = {"length": (0, 60_000), "panel": (900, 2500), "panels": (0, 40), "gate": "boolean"}
    rule = f"panels * panel + (panels + 1) * post + {extra} == {scale} * length"
    engine = Configurator(compiled(variables | {"post": "[60, 80]"}, f"rules: ['{rule}']").model)
    for posts in (60, 80), (80,):
        assert engine.push([Restriction(4, ((2 - len(posts), 1),))])
        parts = product(range(41), range(900, 2501), posts, (0,) if extra == "0" else (0, 911))
        sums = {n * panel + (n + 1) * post + gate for n, panel, post, gate in parts}
        lengths = {each // scale for each in sums if each % scale == 0 and each <= 60_000 * scale}
        assert set(values_of(engine.domain(0))) == lengths


def test_odd_widths_leave_just_their_sums():
    widths, units = (0, 297, 447, 562, 601, 897), [f"u{at}" for at in range(7)]
    variables = {"wall": (0, 7000), "filler": (0, 2)} | dict.fromkeys(units, str(list(widths)))
    engine = Configurator(compiled(variables, f"rules: [filler + {' + '.join(units)} == wall]").model)
    keep(engine, 1, 0)
    sums = {0}
    for _ in units:
        sums = {each + width for each in sums for width in widths}
    assert {wall for low, high in engine.domain(0) for wall in range(low, high + 1)} == sums
    assert engine.count() == 6**7


def test_independent_panes_are_priced_and_counted_apart():
    panes = range(8)
    variables = {f"{side}{at}": (400, 2000) for at in panes for side in "wh"}
    rules = "".join(f"  - w{at} * h{at} <= 1500000\n" for at in panes)
    prices = "".join(f"  - formula: w{at} * h{at} * 0.0000899 + (w{at} + h{at}) * 0.049\n" for at in panes)
    engine = Configurator(compiled(variables, f"rules:\n{rules}prices:\n{prices}  - percent: 10\n").model)
    heights = {w: min(1500000 // w, 2000) for w in range(400, 2001)}
    dearest = 8 * max((w * h * 899 + (w + h) * 490_000 + 50_000) // 100_000 for w, h in heights.items())
    assert (engine.price_range()[1], engine.exact_prices) == (dearest + (dearest + 5) // 10, True)
    assert engine.count() == sum(h - 399 for h in heights.values()) ** 8


def test_sashes_of_one_height_have_their_highest_total_to_the_cent():
    glass = "formula: width * root.height * 0.00011"
    sash = f"{{variables: {{width: {{type: number, min: 400, max: 1400}}}}, prices: [{glass}]}}"
    variables = {"height": (500, 2400), "sashes": "{type: part, of: sash, min: 1, max: 5}"}
    rest = f"parts: {{sash: {sash}}}\nrules: [sum(sashes.width) + 60 * sashes <= 4940]"
    engine = Configurator(compiled(variables, rest).model)
    four_sashes = 4700 * 2400 * 11 // 1000
    assert engine.price_range()[1] == four_sashes + 1  # three gain 0.4 cents by rounding, and one loses 0.2
    assert engine.exact_prices


def test_the_highest_total_within_a_budget_is_that_of_the_options_that_fit():
    bays = dict.fromkeys("abcd", (300, 1000))
    insides = {f"in_{bay}": "[rail, {id: shelves, price: 45}, {id: drawers, price: 160}]" for bay in bays}
    prices = "".join(f"  - formula: {bay} * 0.08\n" for bay in bays)
    rest = f"rules: [a + b + c + d == 3000]\nprices:\n{prices}"
    engine = Configurator(compiled(bays | insides, rest).model)
    assert engine.push([], budget=60_000)
    assert (engine.price_range(), engine.exact_prices) == ((24_000, 24_000 + 2 * 16_000), True)


def test_a_box_keeps_its_count_and_is_drawn_uniformly():
    sides = dict.fromkeys(("a", "b", "c"), (0, 299))
    engine = Configurator(compiled(sides, "rules: [a + b + c <= 299]").model)
    assert engine.model.circuit.rules
    assert engine.count() == math.comb(302, 3)
    samples = [engine.sample(random.Random(seed)) for seed in range(200)]
    assert all(each.uniform and sum(each.solution) <= 299 for each in samples)
    assert 60 < sum(each.solution[2] for each in samples) / 200 < 90  # a quarter of 299


def test_without_a_tally_the_count_returns_once_the_rules_are_met():
    sides = dict.fromkeys(("a", "b", "c"), (1, 90_000))
    engine = Configurator(compiled(sides, "rules: [a * b * c <= 5000000000]\ncomputed: {x: a}").model)
    assert (engine.count(), engine.entailed()) == (None, False)
    keep(engine, 0, 999)
    keep(engine, 1, 999)
    assert (engine.count(), engine.entailed()) == (5000, True)


def test_rules_that_clash_only_together_are_named():
    rules = "rules:\n  - a + b + c <= 900\n  - a <= 2500\n  - 2 * a + b + c >= 2000\n"
    with pytest.raises(CatalogueError) as refusal:
        compiled(dict.fromkeys(("a", "b", "c"), (0, 3000)), rules)
    assert [each.location.line for each in refusal.value.diagnostics if each.code == "clashing_rule"] == [
        7,
        9,
    ]


def test_a_formula_beyond_exact_arithmetic_is_refused_at_its_place():
    with pytest.raises(CatalogueError) as refusal:
        compiled({"a": (1, 90_000)}, "prices:\n  - {id: huge, formula: a * a * a * a * 1.5}\n")
    (error,) = refusal.value.diagnostics
    assert (error.code, error.location.line, "huge" in error.message) == ("numbers_too_large", 5, True)


@pytest.mark.parametrize(
    ("rule", "warns"),
    [
        ("area == w * h / 100", True),
        ("area == w / h", True),
        ("area * 100 == w * h", True),
        ("w * h == 100 * area", True),
        ("area / 10 == w * h / 1000", True),
        ("area == round(w * h / 100)", False),
        ("area * 100 == round(w * h, 100)", False),
        ("w + h == 5 * area", False),
    ],
)
def test_an_equation_that_its_grid_mostly_breaks_is_warned_of(rule, warns):
    artifact = compiled({"w": (1, 30), "h": (1, 30), "area": (0, 30)}, f"rules:\n  - {rule}\n")
    assert [each.location.line for each in artifact.diagnostics if each.code == "off_grid"] == [7] * warns


def test_a_computed_value_reaches_the_limit_that_a_rule_sets_it():
    variables = {"mount": (2000, 4500), "reach": (1000, 4000), "slope": (5, 40), "valance": (0, 400)}
    rest = "computed: {clearance: mount - reach * slope / 100 - valance}\nrules: [clearance >= 1900]"
    assert Configurator(compiled(variables, rest).model).computed(0) == (1900 * 10**6, 4450 * 10**6, True)


@pytest.mark.parametrize(("girth", "rule"), [(1400, "true"), (2300, "min(across, up) <= 1016")])
def test_the_dearest_frame_is_proved_though_several_numbers_make_each_side(girth, rule):
    variables = {"w": (100, 1400), "h": (100, 1800), "border": (30, 150), "bottom": (30, 200)}
    rest = f"""computed: {{across: w + 2 * border, up: h + border + bottom}}
rules: ["across + up <= {girth}", "{rule}"]
prices: [{{formula: "round_up(2 * (across + up) + 96, 50) * 0.02"}}, {{formula: across * up * 0.00009}}]"""
    engine = Configurator(compiled(variables, rest).model)
    across = min(girth // 2, 1016)
    dearest = 100 * math.ceil((2 * girth + 96) / 50) + (9 * across * (girth - across) + 500) // 1000
    assert (engine.price_range()[1], engine.exact_prices) == (dearest, True)


def test_a_ratio_of_wide_numbers_has_its_exact_bounds():
    rest = "computed: {diameter: round(2 * w * h / (w + h))}\nrules: [h <= w, w + h <= 3900]"
    engine = Configurator(compiled({"w": (150, 2500), "h": (100, 1600)}, rest).model)
    assert engine.computed(0) == (120 * 10**6, round(2 * 2300 * 1600 / 3900) * 10**6, True)
