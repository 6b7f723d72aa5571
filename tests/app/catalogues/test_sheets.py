"""The reading of a version's sheets, and correcting it, through the API and the command."""

import json

from tests.app.commands.test_commands import viable
from tests.app.fixtures import on_sqlite

RANGE = b"SKU,Wood,Colour,Bei\nT-1,Oak,Red,500\nT-2,Oak,Blue,520\nT-3,Pine,Red,400\n"


@on_sqlite
def test_a_correction_makes_a_new_version_whose_variants_have_their_price_and_part_number(service):
    def path(number):
        return f"/catalogues/tables/versions/{number}/sheets"

    def correct(**correction):
        return service.post(path(1), json={"corrections": [correction]}, headers=service.admin)

    assert "guessed_layout" in [
        each["code"] for each in service.upload("tables", "t.csv", RANGE)["diagnostics"]
    ]
    (sheet,) = service.get(path(1), headers=service.admin).json()["sheets"]
    assert (sheet["guessed"], sheet["columns"][3]["use"]) == (True, "price")
    assert service.get(path(1)).status_code == 401
    assert correct(sheet="other").json()["code"] == "bad_correction"
    assert correct(sheet="t", kind="menu").status_code == 422

    assert correct(sheet="t", columns={"D": "price"}).status_code == 202
    assert service.settled("tables", 2)["published"] is False
    assert not service.get(path(2), headers=service.admin).json()["sheets"][0]["guessed"]
    service.post("/catalogues/tables/versions/2/publish", headers=service.admin)
    session = "/sessions/" + service.post("/sessions", json={"catalogue": "tables"}).json()["id"]
    service.post(f"{session}/assign", json={"variable": "Colour", "value": "Blue"})
    summary = service.get(f"{session}/summary").json()
    assert (summary["total"], summary["lines"][-1]["sku"]) == ("520.00", "T-2")


def test_the_command_shows_the_reading_and_takes_corrections(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_bytes(RANGE)
    assert "Sheet t: variants (guessed), because" in viable("compile t.csv").stdout
    report = json.loads(viable("compile t.csv --json --read-as t:Bei=price").stdout)
    assert (report["stats"]["variables"], report["sheets"][0]["guessed"]) == (2, False)
    assert "SHEET=KIND" in viable("compile t.csv --read-as t=menu", 1).stderr
