"""The settings that a command is given, or one line on what is wrong with them."""

from pydantic import ValidationError

from app.commands.terminal import fail
from app.settings import Settings


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        fail("; ".join(f"VIABLE_{str(each['loc'][0]).upper()}: {each['msg']}" for each in error.errors()))
