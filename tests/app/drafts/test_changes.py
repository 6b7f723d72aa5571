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
    assert changes["edited"] == ["variables.bulb", "rules"]


def test_an_uploaded_artifact_is_compared_without_its_rules(author, studio):
    studio.upload(author.slug, "lamp.viable", artifact(LAMP))
    session(studio, author.slug, bulb="halogen", dimmer="true")
    author.begin(SWAPPED)
    changes = author.ask("GET", "/changes")
    assert (changes["rules"], changes["products"], changes["sessions"]["refused"]) == (None, None, 1)
