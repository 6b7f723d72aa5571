from app.sessions.schemas.answers import Page, State, Summary
from app.sessions.schemas.catalogue import CatalogueDescription, Diagram
from tests.app.sessions.shop import BIKE, Visit, artifact, refusal, substance

CARBON = {"op": "assign", "variable": "frame", "value": "carbon"}
NOT_RED = {"op": "remove", "variable": "colour", "values": ["red"]}
RIGID = {"op": "assign", "variable": "fork", "value": "rigid"}
NO_CARBON = BIKE + "  - rule: frame != carbon\n"


def documented(model, answer):
    """The answer, if its model in the OpenAPI document has every field of it."""
    assert model.model_validate(answer).model_dump(mode="json", exclude_unset=True) == answer
    return answer


def test_configure_gives_the_state_of_a_session_with_the_same_choices(shop):
    choices = [CARBON, NOT_RED, {"op": "budget", "max_price": "1030.00"}]
    query = "?include=prices,alternatives,defaults,switches"
    state = documented(
        State, shop.post(f"/catalogues/bike/configure{query}", json={"choices": choices}).json()
    )
    assert (state["id"], state["choices"], state["domains"]["lights"]) == (None, choices, ["false"])
    assert substance(Visit(shop, choices=choices).get(query)) == substance(state)


def test_a_list_of_choices_that_clash_is_explained(shop):
    choices = [CARBON, NOT_RED, RIGID]
    for path, body in [("/catalogues/bike/configure", {}), ("/sessions", {"catalogue": "bike"})]:
        response = shop.post(path, json=body | {"choices": choices})
        assert refusal(response) == (409, "conflict")
        assert response.json()["choices"] == [CARBON, RIGID]
        assert [repair["retract"] for repair in response.json()["repairs"]] == [["frame"], ["fork"]]


def test_an_order_is_never_taken_for_an_empty_one(shop):
    assert refusal(shop.post("/catalogues/bike/configure", json={"choises": [CARBON]})) == (
        422,
        "invalid_request",
    )
    assert refusal(shop.post("/sessions", json={})) == (422, "invalid_request")
    assert refusal(shop.post("/sessions", json={"catalogue": "boat"})) == (404, "unknown_catalogue")


def test_a_completed_session_has_a_summary(visit):
    visit.assign("frame", "carbon")
    state = visit.do("complete", strategy="cheapest")
    assert (state["complete"], state["count"], state["revision"]) == (True, "1", 2)
    summary = documented(Summary, visit.get("/summary"))
    assert [each["origin"] for each in summary["values"]] == ["chosen", "forced", *["completed"] * 3]
    assert summary["total"] == state["price"]["min"] == state["price"]["max"] == "1000.00"
    table = visit.client.get(f"{visit.path}/summary?format=csv")
    assert table.headers["content-type"] == "text/csv; charset=utf-8"
    assert "value,frame,,carbon,,chosen,F-2,400.00,EUR" in table.text.splitlines()
    assert substance(Visit(visit.client, choices=state["choices"]).opened) == substance(state)


def test_configurations_come_in_pages(visit):
    visit.assign("stem", 110)
    first = documented(Page, visit.get("/configurations?limit=4"))
    second = visit.get(f"/configurations?limit=4&cursor={first['next']}")
    assert len({tuple(each.values()) for each in first["configurations"] + second["configurations"]}) == 6
    assert second["next"] is None


def test_a_copy_goes_its_own_way(visit):
    original = visit.assign("frame", "carbon")
    copy = visit.client.post(f"{visit.path}/copy").json()
    assert (substance(copy), copy["can_undo"]) == (substance(original), False)
    assert visit.client.post(f"/sessions/{copy['id']}/reset").json()["choices"] == []
    assert visit.get() == original


def test_a_share_is_frozen_and_is_no_key_to_the_session(shop, visit):
    shared = visit.assign("frame", "carbon")
    token = visit.do("share")["token"]
    assert visit.do("share")["token"] == token
    visit.do("reset")
    opened = shop.post("/sessions", json={"share": token}).json()
    assert substance(opened) == substance(shared) and opened["id"] != shared["id"]
    assert refusal(shop.get(f"/sessions/{token}")) == (404, "unknown_session")
    assert refusal(shop.post("/sessions", json={"share": shared["id"]})) == (404, "unknown_share")


def test_a_session_stays_on_its_version_until_it_is_upgraded(shop):
    visit = Visit(shop, choices=[CARBON, NOT_RED])
    shop.install("bike", artifact(NO_CARBON))
    assert visit.get() == visit.opened
    assert documented(CatalogueDescription, visit.get("/catalogue"))["version"] == 1
    upgraded = documented(State, visit.do("upgrade?view=delta"))
    assert (upgraded["version"], upgraded["choices"], upgraded["lost"]) == (2, [NOT_RED], [CARBON])
    assert upgraded["domains"] == visit.get()["domains"]
    assert substance(visit.do("undo")) == substance(visit.opened)


def test_only_an_admin_can_try_a_draft(shop):
    shop.install("bike", artifact(NO_CARBON), publish=False)
    assert Visit(shop, version=1).opened["version"] == 1
    for version in (2, 3):
        assert refusal(shop.post("/sessions", json={"catalogue": "bike", "version": version})) == (
            401,
            "unauthorized",
        )
    draft = shop.post("/sessions", json={"catalogue": "bike", "version": 2}, headers=shop.admin).json()
    assert draft["domains"]["frame"] == ["steel"]


def test_an_admin_sees_the_live_diagram_shrink(shop, visit):
    def diagram():
        return documented(Diagram, shop.get(f"{visit.path}/diagram", headers=shop.admin).json())

    whole = diagram()
    visit.assign("frame", "carbon")
    assert diagram()["live_edges"] < whole["live_edges"]
    assert "stem: 80..100" in [edge["label"] for edge in whole["edges"]]
    assert shop.get(f"{visit.path}/diagram").status_code == 401
