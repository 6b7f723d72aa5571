from tests.app.sources import LAMP, artifact

SWAPPED = LAMP.replace(b"bulb == halogen => shade == glass", b"bulb == halogen => not dimmer")


def session(service, slug, **choices):
    id = service.post("/sessions", json={"catalogue": slug}).json()["id"]
    for variable, value in choices.items():
        service.post(f"/sessions/{id}/assign", json={"variable": variable, "value": value}).raise_for_status()
    return id


def test_a_swapped_rule_tells_its_products_sessions_and_orders(author, studio):
    studio.upload(author.slug, "lamp.yaml", LAMP)
    refused = session(studio, author.slug, bulb="halogen", dimmer="true")
    undone = session(studio, author.slug, bulb="halogen", dimmer="true")
    studio.post(f"/sessions/{undone}/undo")
    orders = [studio.post(f"/sessions/{id}/order", json={}).json() for id in (refused, undone)]
    author.begin(SWAPPED)
    author.ask("POST", "/sessions", json={})

    changes = author.ask("GET", "/changes")
    assert changes["count"] == {"before": "6", "after": "6"}
    (changed,) = changes["rules"]["changed"]
    assert changed["after"]["text"] == "bulb == halogen => not dimmer"
    assert changes["products"] == {
        "same": False,
        "lost": {"any": True, "count": "1", "examples": [{"bulb": "halogen", "dimmer": "true"}]},
        "gained": {"any": True, "count": "1", "examples": [{"shade": "paper", "bulb": "halogen"}]},
    }
    assert changes["sessions"] == {"checked": 2, "refused": 1}
    assert changes["orders"] == {
        "checked": 2,
        "refused": 1,
        "references": [orders[0]["reference"]],
        "days": 90,
    }


def test_a_rewritten_rule_and_a_new_label_change_no_product(author, studio):
    studio.upload(author.slug, "lamp.yaml", LAMP)
    author.ask("POST", params={"version": 1})
    author.put("rules", 0, "rule", value="bulb == led or shade != paper")
    author.put("variables", "bulb", "label", value="Bulb")
    changes = author.ask("GET", "/changes")
    assert (len(changes["rules"]["changed"]), changes["products"]["same"]) == (1, True)
    assert changes["edits"][0] == {"path": ["variables", "bulb", "label"], "before": None, "after": "Bulb"}


def test_an_uploaded_artifact_is_compared_without_its_rules(author, studio):
    studio.upload(author.slug, "lamp.viable", artifact(LAMP))
    session(studio, author.slug, bulb="halogen", dimmer="true")
    author.begin(SWAPPED)
    changes = author.ask("GET", "/changes")
    assert (changes["rules"], changes["products"], changes["sessions"]["refused"]) == (None, None, 1)


def test_a_rule_for_one_market_concerns_only_its_customers(author, studio):
    abroad = LAMP.replace(b"variables:", b"markets: {de: {}, ch: {factor: 2}}\nvariables:")
    studio.upload(author.slug, "lamp.yaml", abroad)
    dimmed = {"catalogue": author.slug, "choices": [{"op": "assign", "variable": "dimmer", "value": "true"}]}
    for market in ("de", "ch"):
        id = studio.post("/sessions", json=dimmed | {"market": market}).json()["id"]
        studio.post(f"/sessions/{id}/order", json={}).raise_for_status()
    author.begin(abroad + b"  - market == ch => not dimmer\n")
    changes = author.ask("GET", "/changes")
    lost = {"any": True, "count": "3", "examples": [{"market": "ch", "dimmer": "true"}]}
    assert (changes["products"]["lost"], changes["products"]["gained"]["any"]) == (lost, False)
    assert (changes["sessions"]["refused"], changes["orders"]["refused"]) == (1, 1)


def test_a_limit_on_a_formula_of_wide_numbers_is_compared_exactly(author, studio):
    blind = b"""
currency: EUR
variables:
  width: {type: number, min: 300, max: 3000}
  drop: {type: number, min: 300, max: 3500}
  motor: boolean
computed: {area: width * drop / 1000000}
rules: [{id: heavy, rule: area > 4 => motor}]
prices: [{id: large, when: width > 2000, price: 9}, {id: rush, percent: 10, of: large}]
"""
    studio.upload(author.slug, "blind.yaml", blind)
    author.begin(blind.replace(b"area > 4 => motor", b"motor or width * drop <= 4000000"))
    assert author.ask("GET", "/changes")["products"]["same"]
    author.put("rules", 0, "rule", value="area > 3.9 => motor")
    author.put("variables", "cord", value=["short", "long"])
    changes = author.ask("GET", "/changes")
    assert (changes["products"]["gained"]["any"], changes["formulas"]["changed"]) == (False, [])
    example = changes["products"]["lost"]["examples"][0]
    assert example["motor"] == "false"
    assert 3_900_000 < int(example["width"]) * int(example["drop"]) <= 4_000_000
