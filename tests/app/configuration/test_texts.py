import pytest

from app.configuration.choices import Assign
from app.configuration.completion import completion
from app.configuration.configuration import Configuration, Conflict
from app.configuration.explanation import explain
from app.configuration.state import start_state, state
from app.configuration.summary import Summary
from app.configuration.upgrade import carry_over
from app.refusals import Invalid
from tests.app.configuration.products import written

PEN = """
currency: EUR
base_price: 20
sku: "P-{plate}-{name}"
variables:
  name: {type: text, max_length: 5, price: 7, sku: ENGRAVE, when: plate}
  plate: {type: boolean, price: 3}
  note: text
"""
NAME = Assign("name", "=Zoë")


@pytest.fixture(scope="module")
def pen():
    return written(PEN)


def figures(shown):
    return shown["count"], shown["price"]["min"], shown["price"]["max"]


def test_a_text_is_in_no_domain_and_no_count(pen):
    shown = state(Configuration(pen), ["prices", "defaults"])
    assert [*shown["domains"], *shown["ranges"], *shown["prices"], *shown["defaults"]] == ["plate"] * 3
    assert figures(shown) == figures(start_state(pen)) == ("2", "20.00", "23.00")
    assert (pen.artifact.stats["count"], pen.artifact.diagnostics) == ("2", ())
    assert [each.variable for each in completion(Configuration(pen), "random").choices] == ["plate"]


def test_its_price_applies_while_it_is_not_empty(pen):
    configuration = Configuration(pen)
    for choices, expected in [
        ((NAME,), ("1", "30.00", "30.00")),
        ((), ("2", "20.00", "23.00")),
        ((pen.names.assign("name", "  "), Assign("note", "n/a")), ("2", "20.00", "23.00")),
        ((Assign("plate", "true"),), ("1", "23.00", "23.00")),
        ((Assign("plate", "true"), NAME), ("1", "30.00", "30.00")),
    ]:
        configuration.move(choices)
        assert figures(state(configuration)) == expected


@pytest.mark.parametrize("culprit", [Assign("plate", "false"), "29"])
def test_it_clashes_with_its_condition_and_with_a_budget(pen, culprit):
    standing = pen.names.budget(culprit) if isinstance(culprit, str) else culprit
    assert not Configuration(pen, (standing,)).try_move((standing, NAME))
    assert explain(Conflict(pen, (standing,), (NAME,)))["choices"] == [standing]


def test_the_summary_has_the_words_as_typed(pen):
    summary = Summary(Configuration(pen, (NAME,)))
    shown = summary.as_json()
    assert shown["values"][0] == {"variable": "name", "value": "=Zoë", "origin": "chosen", "sku": "ENGRAVE"}
    assert shown["values"][2] == {"variable": "note", "value": "", "origin": "default", "sku": None}
    assert (shown["sku"], shown["total"]) == ("P-true-=Zoë", "30.00")
    assert ",'=Zoë," in summary.as_csv().decode()


@pytest.mark.parametrize("text", ["sixsix", "a\nb", "a\0", "\ud800"])
def test_what_cannot_be_engraved_is_refused(pen, text):
    with pytest.raises(Invalid):
        pen.names.assign("name", text)


def test_a_text_has_no_values_to_remove(pen):
    with pytest.raises(Invalid):
        pen.names.remove("note", ["filled"])


def test_an_upgrade_keeps_a_text_that_still_fits(pen):
    note = Assign("note", "Ring twice")
    assert carry_over((NAME, note), pen, written(PEN.replace("length: 5", "length: 3"))) == ((note,), (NAME,))


@pytest.mark.parametrize(
    ("choices", "name"),
    [((), ("", None)), ((Assign("plate", "false"),), ("", False)), ((NAME,), ("=Zoë", True))],
)
def test_the_state_tells_what_is_typed_and_whether_it_applies(pen, choices, name):
    shown = state(Configuration(pen, choices), ["alternatives", "prices"])
    assert {id: (each["value"], each["applies"]) for id, each in shown["texts"].items()} == {
        "name": name,
        "note": ("", True),
    }
    assert "name" not in shown["alternatives"] | shown["alternative_prices"]
