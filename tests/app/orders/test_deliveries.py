from datetime import datetime

import pytest
from pydantic import ValidationError
from sqlalchemy import update
from standardwebhooks import Webhook

from app.orders.deliveries.outcome import Outcome
from app.orders.sql import deliveries
from app.settings import Settings
from harness.client import until
from tests.app.fixtures import on_sqlite
from tests.app.orders.counter import CONTACT, as_admin, lamp_session, place
from tests.app.orders.receivers import WebhookReceiver, add_receiver, mail_server

SENDER = "orders@maker.example"


@pytest.fixture
def receiver():
    with WebhookReceiver() as receiver:
        yield receiver


def listed(service, **query):
    return as_admin(service, "/deliveries", **query).json()["deliveries"]


def after(service, attempts):
    """The newest delivery, once so many attempts have ended."""
    return until(lambda: [each for each in listed(service)[:1] if each["attempts"] >= attempts])[0]


def resend(service, delivery):
    service.post(f"/admin/deliveries/{delivery['id']}/resend", headers=service.admin).raise_for_status()


def pause_of(delivery):
    due, attempted = (datetime.fromisoformat(delivery[name]) for name in ("due_at", "attempted_at"))
    return (due - attempted).total_seconds()


def test_a_webhook_passes_the_reference_library_and_is_retried_under_one_id(service, database, receiver):
    secret = add_receiver(service, receiver.url)["secret"]
    assert secret not in as_admin(service, "/receivers").text
    receiver.status, receiver.answer_headers = 503, {"Retry-After": "600"}
    order = place(service, lamp_session(service), contact=CONTACT)
    failed = after(service, 1)
    assert (failed["status"], failed["outcome"], round(pause_of(failed))) == ("pending", "HTTP 503", 600)

    receiver.status = 200
    with database.connection() as connection:
        connection.execute(update(deliveries).values(due_at=deliveries.c.due_at - 600))
    assert after(service, 2)["status"] == "delivered"
    assert [post.headers["webhook-id"] for post in receiver.posts] == [failed["id"]] * 2
    event = Webhook(secret).verify(receiver.posts[1].body, receiver.posts[1].headers)
    assert (event["type"], event["timestamp"]) == ("order.created", order["created_at"])
    assert (order | {"contact": CONTACT}).items() <= event["data"].items()

    service.delete(f"/admin/orders/{order['reference']}/contact", headers=service.admin)
    resend(service, failed)
    assert after(service, 3)["status"] == "delivered"
    assert receiver.posts[2].order["contact"] is None


@on_sqlite
def test_a_redirect_is_not_followed_and_a_receiver_that_is_gone_is_left_alone(service, receiver):
    add_receiver(service, receiver.url)
    receiver.status, receiver.answer_headers = 307, {"Location": "/elsewhere"}
    place(service, lamp_session(service))
    redirected = after(service, 1)
    assert (redirected["status"], redirected["outcome"][:8]) == ("pending", "HTTP 307")
    receiver.status = 410
    resend(service, redirected)
    assert until(lambda: listed(service, status="failed"))[0]["due_at"] is None
    assert {post.path for post in receiver.posts} == {"/orders"}


def test_a_receiver_that_hangs_holds_up_no_customer_and_no_other_receiver(start_service, receiver):
    service = start_service(delivery_seconds=3600)
    session = lamp_session(service)
    with WebhookReceiver() as hanging:
        hanging.awake.clear()
        silent = add_receiver(service, hanging.url)
        add_receiver(service, receiver.url)
        references = {place(service, session)["reference"] for _ in range(12)}
        until(lambda: hanging.posts and len(listed(service, status="delivered")) == 12)
        assert sorted(post.order["reference"] for post in receiver.posts) == sorted(references)
        first = as_admin(service, "/deliveries", limit=7).json()
        assert first["deliveries"] + listed(service, cursor=first["next"]) == listed(service)
        assert len(listed(service, status="pending")) == 12
        service.delete(f"/admin/receivers/{silent['id']}", headers=service.admin).raise_for_status()
        assert listed(service, status="pending") == []


@on_sqlite
def test_an_attempt_ends_in_time(start_service, receiver):
    service = start_service(delivery_seconds=0.5)
    receiver.awake.clear()
    add_receiver(service, receiver.url)
    place(service, lamp_session(service))
    assert after(service, 1)["outcome"] == "No answer within 0.5 seconds"


def test_pauses_grow_and_end_after_about_three_days():
    *pauses, last = (Outcome("HTTP 500").pause(attempts) for attempts in range(1, 13))
    assert last is None
    assert pauses[:9] == sorted(pauses[:9])
    assert 2.5 < sum(pauses) / 86_400 < 3.6


@on_sqlite
def test_an_address_must_fit_its_kind(service):
    def add(kind, address):
        body = {"kind": kind, "address": address}
        return service.post("/admin/receivers", json=body, headers=service.admin).json().get("code")

    for address in (
        "",
        "orders",
        "ftp://127.0.0.1/a",
        "http://",
        "http://127.0.0.1:99999",
        "http://127.0.0.1/\n",
    ):
        assert add("webhook", address) == "invalid_request", address
    assert add("mail", "a@maker.example, b@maker.example") == "invalid_request"
    assert add("mail", "a@maker.example") == "no_mail_server"
    assert [add("webhook", "http://127.0.0.1/a") for _ in range(2)] == [None, "receiver_exists"]


@on_sqlite
def test_the_maker_gets_a_mail_whose_headers_the_customer_cannot_write(start_service):
    with mail_server() as mailbox:
        service = start_service(
            smtp_url=f"smtp://127.0.0.1:{mailbox.port}", mail_from=SENDER, delivery_seconds=120
        )
        add_receiver(service, "sales@maker.example", "mail")
        mailbox.answer = "451 Not now, anne@customer.example"
        order = place(
            service, lamp_session(service), contact=CONTACT, note="Hello\r\n.\r\nBcc: x@other.example"
        )
        refused = after(service, 1)
        assert (refused["status"], refused["outcome"]) == ("pending", "SMTP 451")
        mailbox.answer = "250 OK"
        resend(service, refused)
        until(lambda: listed(service, status="delivered"))
    recipients, mail = mailbox.mails[-1]
    assert (recipients, mail["From"], mail["Reply-To"]) == (["sales@maker.example"], SENDER, CONTACT["email"])
    assert (mail["Subject"], mail["Bcc"]) == (f"Order {order['reference']}: 1 × lamp", None)
    assert mail["Message-ID"] == mailbox.mails[0][1]["Message-ID"]
    for words in (CONTACT["name"], "Total: €35.00", "> Bcc: x@other.example"):
        assert words in mail.get_body().get_content()
    assert next(mail.iter_attachments()).get_content().startswith(b"%PDF")


@on_sqlite
def test_a_password_is_not_sent_to_a_mail_server_without_tls(start_service):
    logins = []
    with mail_server(auth_require_tls=False, authenticator=lambda *login: logins.append(login)) as mailbox:
        url = f"smtp://user:password@127.0.0.1:{mailbox.port}"
        service = start_service(smtp_url=url, mail_from=SENDER, delivery_seconds=120)
        add_receiver(service, "sales@maker.example", "mail")
        place(service, lamp_session(service))
        assert "STARTTLS" in after(service, 1)["outcome"]
    assert logins == mailbox.mails == []


@pytest.mark.parametrize(
    "given", [{"smtp_url": "smtp://127.0.0.1"}, {"smtp_url": "127.0.0.1:25", "mail_from": SENDER}]
)
def test_mail_needs_a_url_and_a_sender(given):
    with pytest.raises(ValidationError):
        Settings(**given)
