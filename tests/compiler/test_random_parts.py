"""Random nested catalogues and their bills of materials, against plain Python on trees of instances."""

import itertools
import json
import random
from collections import Counter

import pytest

from app.configuration.bom import Bom
from compiler.build import weaving
from compiler.catalogue.worked_out import WorkedOut
from compiler.constraints import Spine
from compiler.diagnostics import CatalogueError
from compiler.encode import spines
from compiler.encode.rules import encode
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from compiler.read import read
from engine.configurator import Configurator, Restriction
from engine.runs import values_of

# A product is (limit, bays), a bay is (width, boxes), and a box is its load.
OUTER = [
    (
        "sum(bays.width) + sum(bays.boxes.load) <= limit + {k}",
        lambda k, n, bays: sum(w + sum(b) for w, b in bays) <= n + k,
    ),
    (
        "sum(bays.boxes.load) + bays == limit",
        lambda k, n, bays: sum(sum(b) for _, b in bays) + len(bays) == n,
    ),
    ("count(bays.boxes.load == 2) != {k}", lambda k, n, bays: sum(b.count(2) for _, b in bays) != k),
    ("limit > 2 => count(bays.boxes) >= {k}", lambda k, n, bays: n <= 2 or sum(len(b) for _, b in bays) >= k),
    ("any(bays.boxes.load == bays.width)", lambda k, n, bays: any(w in b for w, b in bays)),
    (
        "2 * sum(bays.width) - sum(bays.boxes) > {k}",
        lambda k, n, bays: sum(2 * w - len(b) for w, b in bays) > k,
    ),
]
INNER = [
    ("sum(boxes.load) <= width + {k}", lambda k, n, bays, at: sum(bays[at][1]) <= bays[at][0] + k),
    ("width >= previous.width", lambda k, n, bays, at: not at or bays[at][0] >= bays[at - 1][0]),
    ("boxes + index <= root.limit", lambda k, n, bays, at: len(bays[at][1]) + at + 1 <= n),
]
WHENS = [
    ("width == 1", lambda w, b: w == 1),
    ("width == 2", lambda w, b: w == 2),
    ("width == 2 and boxes > 0", lambda w, b: w == 2 and b),
]


def sequences(items, least, most):
    return [each for length in range(least, most + 1) for each in itertools.product(items, repeat=length)]


def price_of(limit, bays, times):
    pins = sum(round(100 * width * load / 3) for width, boxes in bays for load in boxes if limit > 1)
    return times * pins + 150 * sum(len(boxes) for _, boxes in bays)


def ids_of(product, most):
    limit, bays = product
    ids = {"limit": limit, "bays": len(bays)}
    for n in range(most):
        width, boxes = bays[n] if n < len(bays) else ("n/a", None)
        ids |= {f"bays[{n + 1}].width": width, f"bays[{n + 1}].boxes": "n/a" if boxes is None else len(boxes)}
        ids |= {f"bays[{n + 1}].boxes[{m + 1}].load": (*(boxes or ()), "n/a", "n/a")[m] for m in range(2)}
    return {name: str(value) for name, value in ids.items()}


@pytest.mark.parametrize("seed", range(40))
def test_counts_domains_and_materials(seed, monkeypatch):
    chance = random.Random(seed)
    monkeypatch.setattr(spines, "_MANY", 2 if seed % 4 else 99)
    if seed % 8 == 1:  # so that the sums end up in the circuit
        monkeypatch.setattr(weaving, "_MOST_EDGES", 0)
    least, most, k = chance.randint(0, 1), chance.randint(2, 3), chance.randint(0, 2)
    outer, inner = chance.sample(OUTER, chance.randint(1, 2)), chance.sample(INNER, chance.randint(0, 2))
    whens = [WHENS[0], *chance.sample(WHENS[1:], chance.choice([1, 1, 1, 2]))]
    box = {"variables": {"load": [1, 2]}, "bom": [{"part": "PIN", "quantity": "load * parent.width"}]}
    box["prices"] = [{"id": "pins", "formula": "load * parent.width / 3", "when": "root.limit > 1"}]
    bay = {
        "variables": {"width": [1, 2], "boxes": {"type": "part", "of": "box", "min": 0, "max": 2}},
        "rules": [text.format(k=k) for text, _ in inner],
        "bom": [{"part": "TOP-{width}", "position": "top", "when": text} for text, _ in whens],
    }
    variables = {
        "limit": {"type": "number", "min": 1, "max": 4},
        "bays": {"type": "part", "of": "bay", "min": least, "max": most},
    }
    document = {
        "parts": {"box": box, "bay": bay},
        "variables": variables,
        "rules": [text.format(k=k) for text, _ in outer],
    }
    document |= {
        "currency": "EUR",
        "computed": {"load": {"formula": "(sum(bays.boxes.load) - limit) / 4", "decimals": 2}},
    }
    document["prices"] = [
        {"id": "boxes", "formula": "count(bays.boxes) * 1.5"},
        *[{"id": "tip", "percent": 100, "of": ["bays"]}] * (seed % 2),
    ]
    catalogue = read("c.json", json.dumps(document).encode())

    forms = list(itertools.product((1, 2), sequences((1, 2), 0, 2)))
    valid = [
        (n, bays)
        for n, bays in itertools.product(range(1, 5), sequences(forms, least, most))
        if all(holds(k, n, bays) for _, holds in outer)
        and all(holds(k, n, bays, at) for _, holds in inner for at in range(len(bays)))
    ]
    filled = {sum(bool(holds(*each)) for _, holds in whens) for _, bays in valid for each in bays}
    faults = (
        {{0: "position_empty", 2: "position_doubled"}[each] for each in filled - {1}}
        if valid
        else {"contradiction"}
    )
    try:
        engine = Configurator(compile_catalogue(catalogue).model)
    except CatalogueError as error:
        assert {each.code for each in error.diagnostics if each.severity == "error"} - {
            "clashing_rule"
        } == faults
        return
    assert not faults

    outline, target = catalogue.outline, chance.choice(valid)
    left, wanted = [ids_of(each, most) for each in valid], ids_of(target, most)
    figures = {
        id(ids): (price_of(*each, 1 + seed % 2), 25 * (sum(sum(b) for _, b in each[1]) - each[0]))
        for ids, each in zip(left, valid, strict=True)
    }
    for at, variable in chance.sample(list(enumerate(outline.variables)), len(outline.variables)):
        assert engine.count() == len(left)
        prices, loads = zip(*(figures[id(ids)] for ids in left), strict=True)
        assert (engine.price_range(), engine.computed(0)) == (
            (min(prices), max(prices)),
            (min(loads), max(loads), True),
        )
        for position, each in enumerate(outline.variables):
            assert set(map(each.value_id, values_of(engine.domain(position)))) == {
                ids[each.id] for ids in left
            }
        value = next(v for v in range(variable.size) if variable.value_id(v) == wanted[variable.id])
        assert engine.push([Restriction(at, ((value, value),))])
        left = [ids for ids in left if ids[variable.id] == wanted[variable.id]]
    values = engine.cheapest()
    materials = Counter(f"TOP-{width}" for width, _ in target[1]) + Counter(
        PIN=sum(w * sum(b) for w, b in target[1])
    )
    totals = Bom(WorkedOut(outline, values, engine.values(values))).totals()
    assert {each["part"]: int(each["quantity"]) for each in totals} == materials


def test_a_sum_over_many_instances_stays_in_one_diagram_with_its_count():
    text = "product { 0..30 T tables; num 0-60 seats }\nstructure T { 1..2 S seats }\nstructure S {}\n"
    catalogue = read("m.coom", f"{text}behavior {{ imply seats = count(tables.seats) }}".encode())
    assert any(isinstance(each, Spine) for each in encode(catalogue, Options(), float("inf")).constraints)
    model = compile_catalogue(catalogue).model
    assert model.exact
    assert Configurator(model).count() == 2**31 - 1


def test_many_instances_beside_a_wide_rule_are_counted():
    text = "product { 0..30 S seats; num 0-99 standing; num 0-99 places }\nstructure S { Bool lit }\n"
    catalogue = read("m.coom", f"{text}behavior {{ imply places = count(seats) + standing }}".encode())
    assert Configurator(compile_catalogue(catalogue).model).count() == sum(
        2**n * (100 - n) for n in range(31)
    )
