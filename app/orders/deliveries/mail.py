"""An order as a mail to the maker. Customers get none, or anyone could have the server write to anyone."""

import asyncio
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import formatdate
from typing import Any
from urllib.parse import unquote, urlsplit

import aiosmtplib

from app.orders.deliveries.outcome import Outcome
from app.orders.deliveries.webhooks import certificates
from app.orders.documents import tables
from app.orders.documents.sheet import Sheet


def compose(sender: str, recipient: str, id: str, order: dict[str, Any], pdf: bytes) -> EmailMessage:
    """Of the customer's text, only the checked address reaches a header."""
    sheet = Sheet(order, "en")
    message = EmailMessage()
    message["From"], message["To"], message["Date"] = sender, recipient, formatdate(usegmt=True)
    message["Subject"] = f"Order {order['reference']}: {order['quantity']} × {order['catalogue']}"
    message["Message-ID"] = f"<{id}@{sender.rpartition('@')[2]}>"
    message["Auto-Submitted"] = "auto-generated"
    if (email := (order["contact"] or {}).get("email")) and email.isascii():  # not all servers take others
        name, _, domain = email.partition("@")
        message["Reply-To"] = Address(username=name, domain=domain)
    message.set_content(_text(sheet), cte="quoted-printable")
    name = order["reference"]
    message.add_attachment(pdf, "application", "pdf", filename=f"{name}.pdf")
    message.add_attachment(tables.of_order(order, "en"), "text", "csv", filename=f"{name}.csv")
    return message


async def send(server: str, message: EmailMessage) -> Outcome:
    """The caller limits the time. A password is never sent in the clear."""
    url = urlsplit(server)
    wrapped = url.scheme == "smtps"
    try:
        await aiosmtplib.send(
            message,
            hostname=url.hostname,
            port=url.port or (465 if wrapped else 587 if url.username else 25),
            username=url.username and unquote(url.username),
            password=url.password and unquote(url.password),
            use_tls=wrapped,
            start_tls=True if url.username and not wrapped else None,  # None: if the server offers it
            tls_context=await asyncio.to_thread(certificates),
            timeout=None,
        )
    except aiosmtplib.SMTPRecipientsRefused as error:
        return Outcome(f"SMTP {error.recipients[0].code}: the server refuses the address")
    except aiosmtplib.SMTPAuthenticationError as error:
        return Outcome(f"SMTP {error.code}: the server refuses the user or the password")
    except aiosmtplib.SMTPResponseException as error:
        return Outcome(f"SMTP {error.code}")
    except OSError as error:
        return Outcome("Its certificate is not trusted" if "CERTIFICATE" in str(error) else "No connection")
    except aiosmtplib.SMTPException:
        return Outcome("The server lacks what this mail needs, such as STARTTLS for a password")
    return Outcome("Accepted by the mail server", delivered=True)


def _text(sheet: Sheet) -> str:
    facts, rows, sums = (
        [f"{row.subject}: {', '.join(filter(None, row[1:]))}" for row in part]
        for part in (sheet.facts, sheet.rows, sheet.sums)
    )
    note = [f"{sheet.words.note}:", *(f"> {line}" for line in sheet.note.splitlines())] if sheet.note else []
    return "\n\n".join(
        "\n".join(lines) for lines in ([sheet.name, *facts], sheet.contact, rows, sums, note) if lines
    )
