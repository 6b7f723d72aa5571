from app.configuration.money import money_text
from tests.app.configuration.products import written

SHELF = """
name: {en: Shelf, de: Regal}
currency: EUR
base_price: 40
variables:
  wood: {section: Basics, default: oak, values: [pine, {id: oak, label: {fr: Chêne}, price: 12.50, sku: W-2}]}
  width: {type: number, min: 0, max: 90, step: 0.5, unit: cm, unit_price: 0.125}
  extras: {type: set, values: [hook, lamp], max: 1}
"""


def test_a_description_has_what_a_page_needs_and_leaves_out_what_is_empty():
    described = written(SHELF).describe()
    wood, width, *_ = described["variables"]
    assert (described["languages"], described["base_price"]) == (["en", "de", "fr"], "40.00")
    assert wood == {
        "id": "wood",
        "type": "choice",
        "section": "Basics",
        "default": "oak",
        "values": [{"id": "pine"}, {"id": "oak", "label": {"fr": "Chêne"}, "sku": "W-2", "price": "12.50"}],
    }
    assert [width[field] for field in ("min", "max", "step", "unit_price")] == ["0", "90", "0.5", "0.125"]
    (extras,) = described["groups"]
    assert (extras["members"], extras["min"], extras["max"]) == (["extras.hook", "extras.lamp"], 0, 1)


def test_money_has_the_digits_of_its_currency():
    assert [money_text(-5, decimals) for decimals in (0, 2, 3)] == ["-5", "-0.05", "-0.005"]
