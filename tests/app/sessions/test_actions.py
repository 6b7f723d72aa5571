import pytest

from tests.app.sessions.shop import BIKE, Visit, artifact, refusal, substance


def test_a_new_session_offers_everything(visit):
    assert visit.get() == visit.opened
    assert visit.opened | {"id": None} == {
        "id": None,
        "revision": 0,
        "catalogue": "bike",
        "version": 1,
        "choices": [],
        "domains": {
            "frame": ["steel", "carbon"],
            "fork": ["rigid", "aero"],
            "colour": ["red", "black", "white"],
            "lights": ["false", "true"],
        },
        "ranges": {"stem": [["80", "120"]]},
        "count": str(6 * (81 + 41)),
        "entailed": False,
        "complete": False,
        "can_undo": False,
        "can_redo": False,
        "price": {"currency": "EUR", "min": "500.00", "max": "1055.00", "exact": True},
        "computed": {},
    }


def test_a_delta_has_only_the_variables_that_changed_and_whole_extras(visit):
    delta = visit.assign("frame", "carbon", "?view=delta&include=prices,defaults,alternatives")
    assert (delta["domains"], delta["ranges"]) == (
        {"frame": ["carbon"], "fork": ["aero"]},
        {"stem": [["80", "100"]]},
    )
    assert delta["prices"]["colour"] == {"red": "1020.00", "black": "1000.00", "white": "1000.00"}
    assert delta["defaults"] == {
        "frame": "carbon",
        "fork": "aero",
        "colour": "red",
        "lights": "false",
        "stem": "80",
    }
    assert delta["alternatives"] == {"frame": ["steel", "carbon"]}


def test_a_forced_value_still_becomes_a_choice(visit):
    visit.assign("frame", "carbon")
    assert visit.assign("fork", "aero", "?view=delta")["domains"] == {}
    assert visit.do("retract", variable="frame")["domains"]["frame"] == ["carbon"]


def test_a_conflict_is_explained_and_changes_nothing(visit):
    visit.assign("frame", "carbon")
    before = visit.assign("colour", "red")
    response = visit.send("assign", variable="fork", value="rigid")
    explanation = visit.do("explain", variable="fork", value="rigid")
    assert refusal(response) == (409, "conflict")
    assert explanation.items() <= response.json().items()
    assert explanation["choices"] == [{"op": "assign", "variable": "frame", "value": "carbon"}]
    assert [(rule["id"], rule["message"]) for rule in explanation["rules"]] == [
        ("matching-fork", "The fork must match the frame.")
    ]
    assert explanation["repairs"] == [{"retract": ["frame"], "budget": False}]
    assert visit.get() == before


def test_a_repair_switches_between_pairs_that_exclude_each_other(visit):
    visit.assign("frame", "steel")
    visit.assign("fork", "rigid")
    repaired = visit.assign("frame", "carbon", "?on_conflict=repair")
    assert (repaired["retracted"], repaired["domains"]["fork"]) == (["fork"], ["aero"])
    assert visit.assign("lights", True, "?on_conflict=repair")["retracted"] == []


def test_a_choice_can_name_what_it_replaces_in_one_action(visit):
    visit.assign("fork", "rigid")
    before = visit.do("budget", max_price=600)
    assert refusal(visit.send("assign", variable="frame", value="carbon", retract=["fork"])) == (
        409,
        "conflict",
    )
    assert len(visit.assign("frame", "carbon", retract=["fork"], lift_budget=True)["choices"]) == 1
    assert substance(visit.do("undo")) == substance(before)


def test_a_budget_filters_replaces_the_one_before_and_can_be_lifted(visit):
    visit.do("budget", max_price=510)
    state = visit.do("budget", max_price="540")
    assert state["choices"] == [{"op": "budget", "max_price": "540.00"}]
    assert (state["domains"]["frame"], state["count"], state["price"]["max"]) == (["steel"], None, "535.00")
    assert refusal(visit.send("budget", max_price="499.99")) == (409, "conflict")
    assert visit.do("explain", variable="frame", value="carbon")["repairs"] == [
        {"retract": [], "budget": True}
    ]
    assert substance(visit.do("budget", max_price=None)) == substance(visit.opened)


def test_a_budget_is_refused_where_it_cannot_be_exact(service):
    tangle = "  - lights or colour == red or stem > 90\n  - colour == white => fork == aero or lights\n"
    service.install("split", artifact(BIKE + tangle, nodes=1))
    service.install("free", artifact("name: Free\nvariables: {a: {values: [x, y]}}"))
    assert refusal(Visit(service, "split").send("budget", max_price=600)) == (422, "inexact")
    assert refusal(Visit(service, "free").send("budget", max_price=600)) == (422, "no_prices")


def test_undo_and_redo_restore_the_exact_state_around_any_action(visit):
    visit.assign("fork", "rigid")
    for action, body in [
        ("assign", {"variable": "colour", "value": "red"}),
        ("assign?on_conflict=repair", {"variable": "frame", "value": "carbon"}),
        ("budget", {"max_price": 1040}),
        ("remove", {"variable": "stem", "values": [80, "90.5"]}),
        ("complete", {"strategy": "random", "seed": 3}),
        ("retract", {"variable": "colour"}),
        ("reset", {}),
    ]:
        before = substance(visit.get())
        visit.do(action, **body)
        after = substance(visit.get())
        assert substance(visit.do("undo")) == before != after
        assert substance(visit.do("redo")) == after


def test_there_is_nothing_to_undo_at_first_and_nothing_to_redo_after_an_action(visit):
    assert refusal(visit.send("undo")) == (409, "nothing_to_undo")
    visit.assign("lights", True)
    assert visit.client.post(f"{visit.path}/undo", json={}).json()["can_redo"]
    visit.assign("lights", False)
    assert refusal(visit.send("redo")) == (409, "nothing_to_redo")


def test_a_number_off_its_steps_gets_neighbours_that_are_still_offered(visit):
    response = visit.send("assign", variable="stem", value=110.2)
    assert (refusal(response), response.json()["neighbours"]) == ((422, "off_steps"), ["110", "110.5"])
    visit.assign("frame", "carbon")
    assert visit.send("assign", variable="stem", value=110.2).json()["neighbours"] == ["100"]


def test_a_request_that_makes_no_sense_changes_nothing(visit):
    for action, body, code in [
        ("assign", {"variable": "color", "value": "red"}, "unknown_variable"),
        ("assign", {"variable": "colour", "value": "read"}, "unknown_value"),
        ("assign", {"variable": "colour", "value": None}, "invalid_request"),
        ("assign?include=everything", {"variable": "colour", "value": "red"}, "invalid_request"),
        ("assign?view=some", {"variable": "colour", "value": "red"}, "invalid_request"),
        ("remove", {"variable": "colour", "values": []}, "invalid_request"),
        ("retract", {"variable": "\0"}, "unknown_variable"),
        ("explain", {"variable": "stem", "value": "long"}, "unknown_value"),
        ("budget", {"max_price": "cheap"}, "invalid_amount"),
        ("complete", {"strategy": "best"}, "invalid_request"),
    ]:
        assert refusal(visit.send(action, **body)) == (422, code)
    for content in (b'{"variable": "stem", "value": NaN}', b'{"variable": "\\ud800", "value": 1}'):
        headers = {"content-type": "application/json"}
        assert visit.client.post(f"{visit.path}/assign", content=content, headers=headers).status_code == 422
    assert visit.get() == visit.opened


@pytest.mark.parametrize("id", ["x" * 24, "short", "%00"])
def test_an_unknown_session_is_not_found(service, id):
    assert refusal(service.get(f"/sessions/{id}")) == (404, "unknown_session")
    assert refusal(service.post(f"/sessions/{id}/undo")) == (404, "unknown_session")
