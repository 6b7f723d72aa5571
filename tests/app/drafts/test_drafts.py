from concurrent.futures import ThreadPoolExecutor

import pytest

from app.catalogues.examples import examples
from tests.app.drafts.author import Author
from tests.app.sources import LAMP, MISSPELT_LAMP

GLASS = ("variables", "shade", "values", 1)


def test_a_draft_is_edited_tried_and_published_as_an_ordinary_version(service):
    author = Author(service, "lamp")
    assert author.begin(LAMP)["variables"]["shade"]["values"][0] == {"id": "paper"}
    for price in ("16", "17.50"):
        author.put(*GLASS, "price", value=price)
        assert author.ask("POST", "/check") | {"revision": 0} == {
            "revision": 0,
            "status": "ready",
            "findings": [],
            "count": "6",
        }
    assert service.get("/catalogues/lamp/versions", headers=service.admin).status_code == 404

    choices = [{"op": "assign", "variable": name, "value": "halogen"} for name in ("bulb", "gone")]
    state = author.ask("POST", "/sessions", json={"choices": choices})
    assert (state["version"], state["domains"]["shade"], state["price"]["min"]) == (-3, ["glass"], "37.50")

    version = author.ask("POST", "/publish")
    assert (version["version"], version["status"], version["published"]) == (1, "ready", True)
    assert service.post("/sessions", json={"catalogue": "lamp"}).json()["price"]["max"] == "42.50"
    assert (author.ask("GET")["base"], author.ask("GET")["edited"]) == (1, False)
    for format in ("yaml", "xlsx"):
        path = "/catalogues/lamp/versions/1/export"
        export = service.get(path, params={"format": format}, headers=service.admin).content
        assert service.upload("copy", f"lamp.{format}", export)["stats"]["count"] == "6"


def test_of_many_saves_on_one_revision_exactly_one_is_kept(service):
    first = Author(service, "lamp")
    first.begin(LAMP)

    def save(price):
        rival = Author(service, "lamp")
        rival.tag = '"1"'
        return rival.put("base_price", value=price).status_code

    with ThreadPoolExecutor(6) as threads:
        statuses = list(threads.map(save, "012345"))
    assert sorted(statuses) == [200, 412, 412, 412, 412, 412]
    for method, route in ("PUT", ""), ("DELETE", ""), ("POST", ""), ("POST", "/publish"):
        assert first.call(method, route, json={}).json()["code"] == "outdated"
    assert first.ask("GET")["document"]["base_price"] == str(statuses.index(200))


def test_no_revision_comes_twice_and_none_may_be_left_out(author, studio):
    author.begin(LAMP)
    stranger = Author(studio, author.slug)
    assert stranger.call("PUT", json={}).status_code == 428
    assert stranger.call("POST").json()["code"] == "draft_exists"
    assert author.call("DELETE").status_code == 204
    assert author.call("GET").json()["code"] == "unknown_draft"
    assert stranger.ask("POST")["document"]["variables"] == {}
    assert author.put("name", value="Mine").status_code == 412


def test_a_wrong_draft_is_kept_whole_and_cannot_be_published(author, studio):
    author.ask("POST")
    author.ask(
        "PUT", content='{"variables": {"a": [1.10, true, "\\u0085é"]}, "rules": 7, "later": [{"x": null}]}'
    )
    values = [{"id": "1.10"}, {"id": "true"}, {"id": "\x85é"}]
    assert author.ask("GET")["document"] == {
        "variables": {"a": {"values": values}},
        "rules": "7",
        "later": [{"x": None}],
    }
    assert {tuple(each["path"]) for each in author.ask("POST", "/check")["findings"]} == {
        ("rules",),
        ("later",),
    }
    for route in ("/publish", "/sessions"):
        assert author.call("POST", route, json={}).json()["code"] == "draft_has_errors"
    assert studio.get(f"/catalogues/{author.slug}/versions", headers=studio.admin).status_code == 404


@pytest.mark.parametrize(
    "body",
    [
        b"[]",
        b"{",
        b'{"a": 1, "a": 2}',
        b'{"a": "\\ud800"}',
        b"[" * 100_000,
        b'{"a":' * 400 + b"1" + b"}" * 400,
    ],
    ids=["list", "cut", "twice", "surrogate", "deep", "nested"],
)
def test_a_body_that_is_no_document_changes_nothing(author, body):
    document = author.begin(LAMP)
    for method in ("PUT", "PATCH"):
        assert author.call(method, content=body).json()["code"] == "invalid_request"
    for path in (["rules", 5], ["rules", -1], ["name", "x"], [[]], "name"):
        edits = [{"path": ["name"], "value": "Lost"}, {"path": path, "value": 1}]
        assert author.call("PATCH", json={"edits": edits}).json()["code"] == "invalid_request"
    assert author.ask("GET")["document"] == document


def test_findings_name_their_path_their_letter_and_their_causes(author):
    author.begin(MISSPELT_LAMP.replace(b"bulb == halogen", b"""bulb == "halogen\""""))
    (misspelt,) = author.ask("POST", "/check")["findings"]
    assert (misspelt["path"], misspelt["offset"]) == (
        ["rules", 0, "rule"],
        len('bulb == "halogen" => shade == '),
    )

    author.put(
        "rules", value=["bulb == halogen => shade == glass", "not dimmer or bulb == led", "shade != glass"]
    )
    dead = next(each for each in author.ask("POST", "/check")["findings"] if "halogen" in each["message"])
    assert (dead["path"], dead["causes"]) == (["variables", "bulb"], [["rules", 0], ["rules", 2]])
    assert ".json" not in dead["message"]

    author.put("rules", 1, value="bulb == halogen")
    clashing = [each for each in author.ask("POST", "/check")["findings"] if each["code"] == "clashing_rule"]
    assert sorted(each["path"] for each in clashing) == [["rules", 0], ["rules", 1], ["rules", 2]]


def test_another_tools_file_is_not_editable(author):
    answer = author.call("POST", files={"file": ("a.uvl", b"features\n\tRoot\n")})
    assert (answer.status_code, answer.json()["code"]) == (422, "not_editable")


def test_a_preview_is_neither_public_nor_a_version(author, studio):
    author.begin(LAMP)
    author.ask("POST", "/sessions", json={})
    assert studio.post("/sessions", json={"catalogue": author.slug}).status_code == 404
    assert studio.post("/sessions", json={"catalogue": author.slug, "version": -1}).status_code == 422
    path = f"/catalogues/{author.slug}/versions/-1"
    assert studio.get(f"{path}/diagram", headers=studio.admin).status_code == 404
    assert studio.post(f"{path}/publish", headers=studio.admin).status_code == 404


@pytest.mark.parametrize("name", examples())
def test_an_example_that_is_opened_and_published_unchanged_reports_no_change(author, studio, name):
    file = examples()[name]
    studio.upload(author.slug, file.name, file.read_bytes())
    author.ask("PUT", json=author.ask("POST", params={"example": name})["document"])
    assert author.ask("POST", "/publish")["version"] == 2
    path = f"/catalogues/{author.slug}/versions/2/changes?against=1"
    changes = studio.get(path, headers=studio.admin).json()
    assert changes["products"]["same"]
    assert changes["edits"] == changes["prices"] == []
    assert not any(
        each for kind in ("variables", "values", "rules", "formulas") for each in changes[kind].values()
    )
    assert all(changes[kind]["before"] == changes[kind]["after"] for kind in ("count", "price"))
