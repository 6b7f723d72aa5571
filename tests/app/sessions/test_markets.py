import pytest

from tests.app.fixtures import on_sqlite
from tests.app.sessions.shop import Visit, artifact, refusal

BIKE = """
name: Bike
currency: EUR
base_price: 499.99
markets:
  de: {tax: 19}
  ch: {currency: CHF, factor: 0.95, tax: 8.1, tax_included: true}
  jp: {currency: JPY, factor: 161.5}
discounts: [{from: 10, percent: 5}, {from: 50, percent: 12}]
variables:
  frame: [steel, {id: carbon, price: 900, prices: {ch: 890}}]
  lights: {type: boolean, price: 35.55}
rules:
  - {id: swiss, rule: market == ch => frame != steel}
"""


@pytest.fixture
def shop(service):
    service.install("bike", artifact(BIKE))
    return service


def test_a_session_keeps_its_market_through_replicas_copies_shares_and_upgrades(shop, start_service):
    visit = Visit(shop, market="ch")
    shared = shop.post("/sessions", json={"share": visit.do("share")["token"]}).json()
    shop.install("bike", artifact(BIKE.replace("  de: {tax: 19}", "  at: {tax: 20}")))
    later = (
        visit.send("copy").json(),
        visit.do("upgrade"),
        visit.do("reset"),
        visit.get(through=start_service()),
    )
    for state in (visit.opened, shared, *later):
        assert (state["market"], state["count"], state["choices"]) == ("ch", "2", [])
        assert state["domains"] == {"frame": ["carbon"], "lights": ["false", "true"]}
        assert state["price"] == {"currency": "CHF", "min": "1364.99", "max": "1398.76", "exact": True}
    shop.install("bike", artifact(BIKE.replace("ch:", "li:").replace("== ch", "== li")))
    assert refusal(visit.send("upgrade")) == (422, "unknown_market")


@on_sqlite
def test_no_choice_and_no_repair_changes_the_market(shop):
    visit = Visit(shop, market="ch")
    conflict = visit.send("assign?on_conflict=repair", variable="frame", value="steel").json()
    assert ([rule["id"] for rule in conflict["rules"]], conflict["repairs"]) == (["swiss"], [])
    assert refusal(visit.send("assign", variable="market", value="de")) == (422, "fixed_market")
    assert refusal(shop.post("/sessions", json={"catalogue": "bike", "market": "fr"})) == (
        422,
        "unknown_market",
    )
    assert Visit(shop).opened["market"] == "de"


@on_sqlite
def test_every_answer_is_in_the_markets_money_and_leaves_its_variable_out(shop):
    state = shop.post("/catalogues/bike/configure?include=prices,defaults", json={"market": "jp"}).json()
    assert state["prices"]["frame"] == {"steel": "80748", "carbon": "226098"}
    assert state["prices"].keys() == state["defaults"].keys() == {"frame", "lights"}
    visit = Visit(shop, market="jp")
    assert visit.do("budget", max_price=86488)["domains"]["lights"] == ["false"]
    assert [each["variable"] for each in visit.get("/summary")["values"]] == ["frame", "lights"]
    for described in (visit.get("/catalogue"), shop.get("/catalogues/bike?market=jp").json()):
        assert (described["market"], described["currency"], described["base_price"]) == ("jp", "JPY", "80748")
        assert [each["id"] for each in described["variables"]] == ["frame", "lights"]
    assert shop.get("/catalogues/bike").json()["tax"] == {"percent": "19", "included": False}


@on_sqlite
def test_a_sell_out_can_leave_nothing_in_one_market_alone(shop):
    body = {"unavailable": [{"variable": "frame", "values": ["carbon"]}]}
    effects = shop.put("/catalogues/bike/availability", json=body, headers=shop.admin).json()["effects"]
    assert {each["market"]: each["count"] for each in effects} == {"de": "2", "ch": "0", "jp": "2"}
    assert [Visit(shop, market=market).opened["count"] for market in ("de", "ch")] == ["2", "0"]


@on_sqlite
def test_an_order_has_lines_for_its_discount_and_its_tax(shop):
    def ordered(market, quantity):
        order = shop.post(f"{Visit(shop, market=market).path}/order", json={"quantity": quantity}).json()
        lines = [(line["kind"], line["percent"], line["amount"]) for line in order["lines"]]
        return order["subtotal"], *lines, order["net"], order["total"]

    assert ordered("de", 9) == ("4499.91", ("tax", "19", "854.98"), "4499.91", "5354.89")
    assert ordered("de", 10) == (
        "4999.90",
        ("discount", "5", "-250.00"),
        ("tax", "19", "902.48"),
        "4749.90",
        "5652.38",
    )
    assert ordered("ch", 1) == ("1364.99", ("tax", "8.1", "102.28"), "1262.71", "1364.99")
    assert ordered("jp", 50) == ("4037400", ("discount", "12", "-484488"), "3552912", "3552912")


@on_sqlite
def test_an_estimate_is_what_the_order_comes_to(shop):
    visit = Visit(shop, market="ch")
    assert visit.get("/differences")["differences"]["lights"] == {"true": "33.77"}
    for quantity in (1, 10, 50):
        estimate = visit.get(f"/estimate?quantity={quantity}")
        order = shop.post(f"{visit.path}/order", json={"quantity": quantity}).json()
        assert estimate.pop("each") == order["summary"]["total"]
        assert estimate == {name: order[name] for name in estimate}
    assert shop.get(f"{visit.path}/estimate?quantity=0").status_code == 422
