"""What a customer sends with an order, and its limits."""

import re
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, StrictInt

MOST_QUANTITY = 100_000
LANGUAGE = r"^[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8}){0,3}$"

_BREAKS = "\n\r\t\u2028\u2029"
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_ATOM = r"""[^\s\x00-\x1f\x7f-\x9f@<>()\[\]\\,;:".]+"""
_EMAIL = re.compile(rf"{_ATOM}(\.{_ATOM})*@[\w-]+(\.[\w-]+)*")


def _line(text: str) -> str:
    if _CONTROLS.search(text):
        raise ValueError("must be one line, without control characters")
    return text


def _lines(text: str) -> str:
    if any(found not in _BREAKS for found in _CONTROLS.findall(text)):
        raise ValueError("must have no control characters but line breaks and tabs")
    return text


def email_address(text: str) -> str:
    """One bare address. `=?` would begin an encoded word, which a mail reader shows as something else."""
    if not _EMAIL.fullmatch(text) or "=?" in text:
        raise ValueError("must be an address such as name@example.com")
    return text


def _unless_blank(given: object) -> object:
    return given.strip() or None if isinstance(given, str) else given


_Optional = BeforeValidator(_unless_blank)
_Line, _Lines, _Email = map(AfterValidator, (_line, _lines, email_address))


class Contact(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Annotated[Annotated[str, Field(max_length=200), _Line] | None, _Optional] = None
    email: Annotated[Annotated[str, Field(max_length=254), _Email] | None, _Optional] = None
    phone: Annotated[Annotated[str, Field(max_length=50), _Line] | None, _Optional] = None
    company: Annotated[Annotated[str, Field(max_length=200), _Line] | None, _Optional] = None
    address: Annotated[Annotated[str, Field(max_length=500), _Lines] | None, _Optional] = None


class OrderRequest(BaseModel):
    # A misspelt `quantity` must not pass as an order of one.
    model_config = ConfigDict(extra="forbid")

    quantity: StrictInt = Field(default=1, ge=1, le=MOST_QUANTITY)
    contact: Contact | None = None
    note: Annotated[Annotated[str, Field(max_length=2000), _Lines] | None, _Optional] = None
    unit_price: str | None = Field(
        default=None,
        pattern=r"^-?[0-9]{1,30}(\.[0-9]{1,30})?$",
        description="What the customer was shown for one piece. At any other price the order is refused.",
    )
    language: str | None = Field(
        default=None,
        pattern=LANGUAGE,
        description="Of its documents. The default is the first of Accept-Language.",
    )
