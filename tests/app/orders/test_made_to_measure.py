"""A product with wide numbers, parts and markets, from its first choice to its order."""

from tests.app.orders.counter import place, received, sell_out
from tests.app.sessions.shop import Visit, artifact, refusal

WARDROBE = """
currency: EUR
markets: {de: {tax: 19}, ch: {currency: CHF, factor: 0.95, tax: 8.1}}
discounts: [{from: 10, percent: 5}]
parts:
  bay:
    variables:
      width: {type: number, min: 300, max: 1000, unit: mm}
      inside: [{id: drawers, price: 160, prices: {ch: 150}}, {id: shelves, price: 45}]
    prices: [{id: carcass, formula: "60 + width * 0.08"}]
    bom: [{part: "KIT-{inside}"}, {part: BOARD, quantity: width / 1000, unit: m}]
variables:
  niche: {type: number, min: 1000, max: 3000, unit: mm, required: true}
  bays: {type: part, of: bay, min: 2, max: 3}
rules:
  - sum(bays.width) + 19 * (bays + 1) == niche
"""


def test_a_wardrobe_is_ordered_in_its_market_and_without_what_no_bay_can_have(service):
    service.install("wardrobe", artifact(WARDROBE))
    visit = Visit(service, "wardrobe", market="ch")
    undecided = visit.send("order")
    assert (refusal(undecided), undecided.json()["variables"]) == ((422, "required"), ["niche"])
    for choice in ("niche", 1258), ("bays", 2), ("bays[1].width", 500), ("bays[2].inside", "drawers"):
        visit.assign(*choice)

    # Two drawers at their Swiss price, and carcasses of 100.00 and 116.08 at the factor.
    assert visit.get("?include=proposal")["proposal"]["total"] == "505.28"
    order = place(service, visit.path, quantity=10)
    assert [line["amount"] for line in order["lines"]] == ["-252.64", "388.81"]
    assert (order["currency"], order["total"]) == ("CHF", "5188.97")
    boards = [(each["path"], each["quantity"]) for each in received(service)[0]["parts"] if each["unit"]]
    assert boards == [("bays[1]", "5"), ("bays[2]", "7.01")]

    sell_out(service, "bays.inside", "drawers", catalogue="wardrobe")
    assert visit.get()["unavailable"] == [{"variable": "bays[2].inside", "values": ["drawers"]}]
    assert refusal(visit.send("order")) == (409, "unavailable")
    assert Visit(service, "wardrobe").opened["domains"]["bays[3].inside"] == ["shelves", "n/a"]
    visit.do("retract", variable="bays[2].inside")
    assert place(service, visit.path)["summary"]["total"] == "290.78"
    assert service.get(f"/orders/{order['id']}").json() == order
