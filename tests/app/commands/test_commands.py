"""The `viable` command. It runs in this process, so that all tests share one fork server."""

import json
import socket

import pytest
from typer.testing import CliRunner

from app.cli import cli
from app.commands.connecting import connected
from app.settings import Settings
from tests.app.fixtures import on_sqlite
from tests.app.sources import LAMP, MISSPELT_LAMP, NEXT_LAMP


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, source in {"lamp": LAMP, "next": NEXT_LAMP, "bad": MISSPELT_LAMP}.items():
        (tmp_path / f"{name}.yaml").write_bytes(source)
    return tmp_path


def viable(line, status=0, **settings):
    variables = {f"VIABLE_{name.upper()}": value for name, value in settings.items()}
    result = CliRunner().invoke(cli, line, env=variables, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def test_compile_shows_progress_and_statistics_and_makes_no_database(folder):
    result = viable("compile lamp.yaml -o lamp.viable")
    assert "build" in result.stderr and "Configurations   6\n" in result.stdout
    report = json.loads(viable("compile lamp.viable --json").stdout)
    assert (report["status"], report["diagnostics"], report["stats"]["count"]) == ("ready", [], "6")
    assert json.loads(viable("compile lamp.yaml --json --bdd autoref").stdout)["stats"]["bdd"] == "autoref"
    assert not list(folder.glob("viable.db*"))


def test_a_failed_compile_names_the_place_and_keeps_the_earlier_artifact(folder):
    (folder / "lamp.viable").write_bytes(b"earlier")
    assert "bad.yaml:9:" in viable("compile bad.yaml -o lamp.viable", 1).stderr
    assert json.loads(viable("compile bad.yaml --json", 1).stdout)["diagnostics"][0]["severity"] == "error"
    assert (folder / "lamp.viable").read_bytes() == b"earlier"


def test_an_authors_text_cannot_steer_the_terminal(folder):
    (folder / "odd.yaml").write_bytes(LAMP.replace(b"id: heat", b'id: "[/red]\\e[2J"'))
    shown = viable("compile odd.yaml").output
    assert "[/red]" in shown and "\x1b" not in shown


def test_export_goes_both_ways():
    viable("export lamp.yaml -o lamp.xlsx")
    viable("export lamp.xlsx -o again.yaml")
    assert json.loads(viable("compile again.yaml --json").stdout)["stats"]["count"] == "6"


def test_publish_and_changes_reach_a_running_service(database_url, start_service):
    service = start_service(compile_jobs=0)
    told = viable("publish lamp lamp.yaml", database_url=database_url).stdout
    assert "Version 1 of lamp is published." in told
    viable("publish lamp bad.yaml", 1, database_url=database_url)
    viable("publish lamp next.yaml --draft", database_url=database_url)
    assert service.get("/catalogues/lamp").json()["version"] == 1
    told = viable("changes lamp", database_url=database_url).stdout
    assert "Configurations: 6 -> 8" in told and "Newly impossible (1):\n  bulb = halogen" in told
    assert "Rules added (1):\n  ban: bulb != halogen" in told
    assert "Products lost: 2\n  with bulb = halogen\nProducts gained: 0" in told
    as_json = json.loads(viable("changes lamp 3 --json", database_url=database_url).stdout)
    assert as_json == service.get("/catalogues/lamp/versions/3/changes", headers=service.admin).json()


@on_sqlite
def test_an_interrupted_publish_does_not_happen_later(database_url, start_service, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr("app.compiling.child.run", interrupt)
        viable("publish lamp lamp.yaml", 130, database_url=database_url)
    assert start_service().settled("lamp", 1)["diagnostics"][0]["code"] == "cancelled"


@on_sqlite
def test_keys_are_managed_without_a_key(database_url, service):
    key = {"Authorization": "Bearer " + viable("keys create ops", database_url=database_url).stdout.strip()}
    assert service.get("/admin/keys", headers=key).status_code == 200
    viable("keys revoke ops", database_url=database_url)
    assert service.get("/admin/keys", headers=key).status_code == 401
    assert "\nops " in viable("keys list", database_url=database_url).stdout


@pytest.mark.parametrize(
    ("line", "settings", "cause"),
    [
        ("compile lamp.yaml -o lamp.yaml", {}, "is the source itself"),
        ("compile lamp.yaml -o nowhere/lamp.viable", {}, "no folder nowhere"),
        ("export lamp.yaml -o lamp.pdf", {}, "must end in .yaml or .xlsx"),
        ("publish a/b lamp.yaml", {}, "slug"),
        ("changes none", {}, "no catalogue 'none'"),
        ("keys revoke none", {}, "No key in use"),
        ("keys list", {"rate_limit": "fast"}, "VIABLE_RATE_LIMIT"),
        ("keys list", {"cors_origins": "shop.example"}, "VIABLE_CORS_ORIGINS: 'shop.example' is no origin"),
        ("keys list", {"database_url": "sqlite://data/viable.db"}, "SQLite needs a file"),
        ("keys list", {"database_url": "sqlite:///viable.db?timeout=long"}, "options"),
        ("keys list", {"database_url": "mysql://localhost/x"}, "VIABLE_DATABASE_URL"),
        ("keys list", {"database_url": "sqlite:///nowhere/viable.db"}, "unable to open"),
        ("keys list", {"database_url": "sqlite:///lamp.yaml"}, "not a database"),
    ],
)
def test_a_mistake_gets_one_line_that_names_it(line, settings, cause, folder):
    viable("keys list")  # which sets up the database
    (complaint,) = viable(line, 1, **settings).stderr.splitlines()
    assert cause in complaint
    assert (folder / "lamp.yaml").read_bytes() == LAMP


def test_a_misspelt_setting_is_pointed_out():
    viable("keys list")
    (warning,) = viable("keys list", databse_url="sqlite:///other.db", port="8000").stderr.splitlines()
    assert "VIABLE_DATABSE_URL" in warning and "Did you mean VIABLE_DATABASE_URL?" in warning


def test_a_new_database_is_announced_once(folder):
    assert str(folder / "viable.db") in viable("keys list").stderr
    assert viable("keys list").stderr == ""


def test_an_unreachable_database_is_awaited_and_named_without_its_password(capsys):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        url = f"postgresql://viable:hunter2@127.0.0.1:{unheard.getsockname()[1]}/shop"
        with pytest.raises(SystemExit), connected(Settings(database_url=url), patience=0.1):
            pass
    warning, complaint = capsys.readouterr().err.splitlines()
    assert "Waiting up to 0.1 seconds" in warning
    assert "/shop" in complaint and "hunter2" not in warning + complaint
