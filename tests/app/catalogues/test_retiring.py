from tests.app.sessions.shop import BIKE, Visit, artifact, refusal


def test_an_unpublished_catalogue_opens_no_session_until_it_is_published_again(service):
    service.install("bike", artifact(BIKE))
    visit = Visit(service)
    token = visit.do("share")["token"]
    assert service.post("/catalogues/bike/unpublish", headers=service.admin).is_success

    assert service.get("/catalogues").json() == {"catalogues": []}
    for refused in (
        service.get("/catalogues/bike"),
        service.post("/sessions", json={"catalogue": "bike"}),
        service.post("/sessions", json={"share": token}),
        visit.send("copy"),
        service.post("/catalogues/car/unpublish", headers=service.admin),
    ):
        assert refusal(refused) == (404, "unknown_catalogue")
    assert visit.assign("lights", True)["revision"] == 1
    assert refusal(service.post(f"{visit.path}/order", json={})) == (409, "superseded")

    service.post("/catalogues/bike/versions/1/publish", headers=service.admin).raise_for_status()
    assert service.post("/sessions", json={"share": token}).status_code == 201


def test_only_a_version_that_nothing_needs_can_be_deleted(service):
    def publish():
        return service.install("bike", artifact(BIKE))

    def delete(number):
        return service.delete(f"/catalogues/bike/versions/{number}", headers=service.admin)

    publish()
    visit = Visit(service)
    publish()
    visit.do("upgrade")
    visit.do("undo")
    publish()
    visit.do("upgrade")
    visit.do("share")
    service.post(f"{visit.path}/order", json={}).raise_for_status()
    publish()
    service.get("/catalogues/bike").raise_for_status()
    publish()

    needs = [[delete(n).json()[kind] for kind in ("sessions", "shares", "orders")] for n in (1, 2, 3)]
    assert needs == [[1, 0, 0], [1, 0, 0], [1, 1, 1]]
    assert refusal(delete(5)) == (409, "published")
    assert delete(4).status_code == 204
    assert refusal(delete(4)) == (404, "unknown_version")
    opening = service.post("/sessions", json={"catalogue": "bike", "version": 4}, headers=service.admin)
    assert refusal(opening) == (404, "unknown_version")

    service.post("/catalogues/bike/unpublish", headers=service.admin)
    assert delete(5).status_code == 204
    assert (
        service.get("/admin/catalogues", headers=service.admin).json()["catalogues"][0]["latest_version"] == 3
    )
    assert publish()["version"] == 6
