"""Every setting is an environment variable: `rate_limit` is read from `VIABLE_RATE_LIMIT`."""

import re
from ipaddress import ip_network
from typing import Annotated, Literal
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ByteSize,
    Field,
    IPvAnyNetwork,
    NonNegativeFloat,
    NonNegativeInt,
    PositiveFloat,
    PositiveInt,
    SecretStr,
    ValidationInfo,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict


def _words(given: object) -> object:
    return [word.rstrip("/") for word in given.replace(",", " ").split()] if isinstance(given, str) else given


def _origin(given: str) -> str:
    if not re.fullmatch(r"\*|https?://[\w.*:\[\]-]+", given):
        raise ValueError(f"{given!r} is no origin such as https://shop.example")
    return given


def _root_path(given: str) -> str:
    """One of the service's own paths could not be told from a request whose root the proxy has taken off."""
    if not re.fullmatch(r"(/?[\w~-][\w.~-]*(/[\w~-][\w.~-]*)*)?/?", given, re.ASCII):
        raise ValueError(f"{given!r} is no path such as /configure")
    path = f"/{given.strip('/')}".rstrip("/")
    if re.fullmatch(
        r"/(api|healthz|readyz|metrics|embed\.js|admin|admin-preview|docs)|/(api/v1|assets|c)(/.*)?", path
    ):
        raise ValueError(f"{path} is one of Viable's own paths")
    return path


def _token(given: SecretStr) -> SecretStr:
    """A secret from a file often ends in a newline, which no header can carry."""
    return SecretStr(given.get_secret_value().strip())


def _mail_server(given: SecretStr) -> SecretStr:
    try:
        url = urlsplit(given.get_secret_value())
        if url.scheme in ("smtp", "smtps") and url.hostname and url.port != 0:
            return given
    except ValueError:
        pass  # whose message could quote the password
    raise ValueError("write a URL such as smtp://user:password@mail.example:587")


def _sender(given: str | None, others: ValidationInfo) -> str | None:
    if (given or others.data.get("smtp_url")) and not re.fullmatch(
        r"[\w.+-]+@[\w.-]+", given or "", re.ASCII
    ):
        raise ValueError("mail needs a sender such as orders@maker.example")
    return given


_LOOPBACK = ip_network("127.0.0.1"), ip_network("::1")
_Words = BeforeValidator(_words)
_Size = Annotated[ByteSize, Field(gt=0)]
_Origin = Annotated[str, AfterValidator(_origin)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="VIABLE_", env_ignore_empty=True, frozen=True, allow_inf_nan=False
    )

    database_url: str = Field(default="sqlite:///viable.db", repr=False)
    database_connections: PositiveInt = 10  # of one process
    database_seconds: PositiveFloat = 10  # that a request waits for the database

    admin_token: Annotated[SecretStr, AfterValidator(_token)] | None = None
    root_path: Annotated[str, AfterValidator(_root_path)] = ""
    cors_origins: Annotated[tuple[_Origin, ...], NoDecode, _Words] = ()
    frame_ancestors: Annotated[tuple[_Origin, ...], NoDecode, _Words] = ("*",)
    picture_hosts: Annotated[tuple[_Origin, ...], NoDecode, _Words] = ()  # from which pages may load
    trusted_proxies: Annotated[tuple[IPvAnyNetwork, ...], NoDecode, _Words] = _LOOPBACK
    rate_limit: NonNegativeFloat = 100  # requests a second from one address; 0 turns it off
    body_size: _Size = ByteSize(4 << 20)  # of any request but an upload

    catalogue_cache: _Size = ByteSize(1 << 30)
    session_cache: _Size = ByteSize(512 << 20)
    session_actions: PositiveInt = 5000
    session_idle_days: PositiveFloat = 30
    step_seconds: PositiveFloat = 10
    explain_seconds: PositiveFloat = 2
    dynamic_reduction: bool = False

    order_rate_limit: NonNegativeInt | None = None  # orders a minute from one address
    contact_days: PositiveFloat = 365
    delivery_seconds: PositiveFloat = 15  # for one attempt
    smtp_url: Annotated[SecretStr, AfterValidator(_token), AfterValidator(_mail_server)] | None = None
    mail_from: Annotated[str | None, AfterValidator(_sender)] = None

    compile_jobs: NonNegativeInt = 2  # at once in one process; 0 leaves all to `viable worker`
    compile_seconds: PositiveFloat = 120
    compile_memory: _Size = ByteSize(4 << 30)
    compile_attempts: PositiveInt = 3
    lease_seconds: PositiveFloat = 10

    log_level: Annotated[Literal["debug", "info", "warning", "error"], BeforeValidator(str.lower)] = "info"
