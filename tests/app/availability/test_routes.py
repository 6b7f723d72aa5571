from datetime import UTC, datetime, timedelta

import pytest

from harness.client import until
from tests.app.fixtures import on_sqlite
from tests.app.sessions.shop import BIKE, Visit, artifact, refusal

PATH = "/catalogues/bike/availability"
CARBON = [{"variable": "frame", "values": ["carbon"]}]


@pytest.fixture
def shop(service):
    service.install("bike", artifact(BIKE))
    return service


def mark(client, unavailable, **headers):
    return client.put(PATH, json={"unavailable": unavailable}, headers=client.admin | headers)


def test_a_sell_out_reaches_the_next_answer_of_every_replica(shop, start_service):
    other = start_service()
    stepping, reading, refused = Visit(other), Visit(other), Visit(other)
    stepping.assign("lights", True)
    answer = mark(shop, CARBON).json()
    assert answer["effects"][0]["also"] == [{"variable": "fork", "values": ["aero"]}]

    delta = stepping.assign("colour", "red", "?view=delta")
    assert delta["domains"]["fork"] == ["rigid"] and delta["revision"] == 2
    assert stepping.assign("colour", "black", "?view=delta")["domains"] == {"colour": ["black"]}
    assert reading.get()["domains"]["frame"] == ["steel"]
    conflict = refused.send("assign?on_conflict=repair", variable="fork", value="aero").json()
    assert (conflict["code"], conflict["unavailable"], conflict["repairs"]) == ("conflict", CARBON, [])
    assert [rule["id"] for rule in conflict["rules"]] == ["matching-fork"]

    mark(shop, [])
    assert refused.assign("fork", "aero")["domains"]["frame"] == ["carbon"]
    mark(shop, CARBON)
    assert refusal(stepping.send("assign", variable="frame", value="carbon")) == (409, "conflict")
    assert stepping.get()["revision"] == 3


def test_a_stranded_session_keeps_its_choices_and_takes_no_order_until_it_is_repaired(shop):
    visit = Visit(shop)
    visit.assign("colour", "white")
    key = {"Idempotency-Key": "once"}
    chosen = visit.assign("fork", "aero", headers=key)["choices"]
    token = visit.do("share")["token"]
    mark(shop, CARBON)

    shared = shop.post("/sessions", json={"share": token}).json()
    states = (
        visit.get("?include=prices,alternatives,defaults,proposal"),
        visit.do("undo") and visit.do("redo"),
    )
    for state in (*states, shared, visit.send("copy").json(), visit.assign("fork", "aero", headers=key)):
        assert (state["choices"], state["set_aside"], state["unavailable"]) == (chosen, chosen[1:], CARBON)
        assert (state["count"], state["domains"]["fork"]) == ("0", ["rigid"])
    assert visit.get("/summary")["unavailable"] == CARBON
    assert visit.get("/configurations")["configurations"] == []
    assert visit.get("/differences")["differences"]["lights"] == {"true": "35.00"}
    assert visit.assign("lights", True, "?view=delta")["unavailable"] == CARBON
    assert refusal(visit.send("complete", strategy="defaults")) == (409, "unavailable")
    order = shop.post(f"{visit.path}/order", json={})
    assert refusal(order) == (409, "unavailable") and order.json()["unavailable"] == CARBON
    assert refusal(shop.post("/catalogues/bike/configure", json={"choices": chosen})) == (409, "conflict")

    repaired = visit.do("retract?view=delta", variable="fork")
    assert repaired["unavailable"] == [] and repaired["domains"]["frame"] == ["steel"]
    assert shop.post(f"{visit.path}/order", json={}).status_code == 201


@on_sqlite
def test_a_list_that_leaves_nothing_is_reported_and_fails_no_route(shop):
    visit = Visit(shop)
    visit.assign("colour", "red")
    everything = [{"variable": "frame", "values": ["steel"]}, {"variable": "fork", "values": ["aero"]}]
    assert mark(shop, everything).json()["nothing_left"] is True

    for state in (visit.get("?include=prices,alternatives,defaults,proposal"), Visit(shop).opened):
        assert (state["count"], state["price"], state["unavailable"]) == ("0", None, everything)
        assert not any(state["domains"].values()) and state["ranges"] == {"stem": []}
    assert visit.do("explain", variable="lights", value=True)["unavailable"] == everything
    assert [visit.do(action)["count"] for action in ("upgrade", "undo", "reset")] == ["0"] * 3
    assert visit.get("/catalogue")["name"] and shop.get("/catalogues/bike").is_success
    for refused in (
        visit.send("assign", variable="lights", value=True),
        visit.send("assign?on_conflict=repair", variable="lights", value=True),
        visit.send("budget", max_price=900),
        shop.post(f"{visit.path}/order", json={}),
        shop.get(f"{visit.path}/summary"),
        shop.post("/catalogues/bike/configure", json={}),
    ):
        assert refused.status_code == 409 and refused.json()["unavailable"] == everything


@on_sqlite
def test_a_season_begins_and_ends_by_itself(shop):
    def time(**ahead):
        return (datetime.now(UTC) + timedelta(**ahead)).isoformat()

    visit = Visit(shop)
    seasons = [
        {"variable": "colour", "values": ["red"], "until": time(days=-1)},
        {
            "variable": "colour",
            "values": ["black"],
            "from": time(days=1),
            "until": "9999-01-01T00:00:00+02:00",
        },
        {"variable": "colour", "values": ["white"], "until": time(seconds=1.5)},
        {"variable": "lights", "values": ["true"], "from": time(seconds=1.5)},
    ]
    assert len(mark(shop, seasons).json()["effects"]) >= 3
    assert shop.get(PATH, headers=shop.admin).json() == {"unavailable": seasons}
    until(lambda: visit.assign("stem", 90)["domains"]["lights"] == ["false"])
    assert visit.get()["domains"]["colour"] == ["red", "black", "white"]


@on_sqlite
def test_a_faulty_or_outdated_list_and_a_preview_store_nothing(shop):
    tag = mark(shop, [{"variable": "lights", "values": [True]}, {"variable": "stem", "values": [90.0]}])
    stored = [{"variable": "lights", "values": ["true"]}, {"variable": "stem", "values": ["90"]}]
    for fault, code in [
        ({"variable": "frames"}, "unknown_variable"),
        ({"values": ["wood"]}, "unknown_value"),
        ({"values": []}, "invalid_request"),
        ({"values": ["steel"] * 10_001}, "invalid_request"),
        ({"untill": "2030-01-01T00:00:00Z"}, "invalid_request"),
        ({"until": "2030-01-01T00:00:00"}, "invalid_request"),
        ({"until": "2030-02-30T00:00:00Z"}, "invalid_request"),
        ({"from": "0001-01-01T00:00:00+01:00"}, "invalid_request"),
        ({"from": "2030-01-02T00:00:00Z", "until": "2030-01-01T00:00:00Z"}, "invalid_request"),
    ]:
        assert refusal(mark(shop, [CARBON[0] | fault])) == (422, code)
    assert refusal(mark(shop, CARBON, **{"If-Match": '"0"'})) == (412, "outdated")
    preview = shop.post(f"{PATH}/preview", json={"unavailable": CARBON}, headers=shop.admin).json()
    assert (preview["effects"][0]["count_before"], preview["effects"][0]["count"]) == ("732", "486")
    assert shop.get(PATH, headers=shop.admin).json() == {"unavailable": stored}
    assert mark(shop, CARBON, **{"If-Match": tag.headers["etag"]}).is_success
    assert shop.get("/catalogues/car/availability", headers=shop.admin).status_code == 404


@on_sqlite
def test_the_list_outlives_the_version_that_had_its_values(shop):
    old = Visit(shop)
    white = [{"variable": "colour", "values": ["white"]}]
    mark(shop, white)
    shop.install("bike", artifact(BIKE.replace(", white", "")))
    assert mark(shop, white + CARBON).is_success
    for state in (old.get(), Visit(shop).opened):
        assert (state["domains"]["colour"], state["domains"]["frame"]) == (["red", "black"], ["steel"])
