"""The settings that a command is given, or one line on what is wrong with them."""

import os
from difflib import get_close_matches

from pydantic import ValidationError

from app.commands.terminal import fail, warn
from app.settings import Settings


def read_settings() -> Settings:
    _warn_of_misspellings()
    try:
        return Settings()
    except ValidationError as error:
        faults = (f"{_variable(str(each['loc'][0]))}: {each['msg']}" for each in error.errors())
        fail("; ".join(faults).replace("Value error, ", ""))


def _warn_of_misspellings() -> None:
    """Other names with the prefix pass in silence: Kubernetes, for one, sets VIABLE_PORT."""
    for name in map(str.upper, os.environ):
        given = name.removeprefix("VIABLE_").lower()
        if name == _variable(given) and given not in Settings.model_fields:
            for meant in get_close_matches(given, Settings.model_fields, n=1, cutoff=0.8):
                warn(f"{name} is no setting, and is ignored. Did you mean {_variable(meant)}?")


def _variable(setting: str) -> str:
    return f"VIABLE_{setting.upper()}"
