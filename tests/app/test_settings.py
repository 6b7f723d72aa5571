import re

import pytest
from pydantic import ValidationError

from app.settings import Settings
from harness.servers import ROOT


def test_the_manual_lists_exactly_the_settings():
    listed = re.findall(r"^\| `VIABLE_(\w+)`", (ROOT / "docs" / "operations.md").read_text(), re.MULTILINE)
    assert sorted(listed) == sorted(map(str.upper, Settings.model_fields))


def test_values_are_read_as_people_write_them(monkeypatch):
    for name, value in {"COMPILE_MEMORY": "2GiB", "LOG_LEVEL": "WARNING", "DYNAMIC_REDUCTION": "1"}.items():
        monkeypatch.setenv(f"VIABLE_{name}", value)
    settings = Settings()
    assert settings.compile_memory == 2 << 30
    assert settings.log_level == "warning"
    assert settings.dynamic_reduction is True


def test_an_empty_admin_token_is_no_token(monkeypatch):
    monkeypatch.setenv("VIABLE_ADMIN_TOKEN", "")
    assert Settings().admin_token is None


def test_an_admin_token_from_a_file_loses_its_newline():
    assert Settings(admin_token="secret\n").admin_token.get_secret_value() == "secret"


@pytest.mark.parametrize(
    "setting",
    [
        {"rate_limit": "nan"},
        {"frame_ancestors": "https://a.example; script-src *"},
        {"trusted_proxies": "proxy"},
    ],
)
def test_nonsense_is_refused(setting):
    with pytest.raises(ValidationError):
        Settings(**setting)
