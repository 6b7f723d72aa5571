from concurrent.futures import ThreadPoolExecutor

from sqlalchemy import delete

from app.sessions.sql import sessions
from tests.app.fixtures import on_sqlite
from tests.app.orders.counter import CONTACT, lamp_session, open_session, place, received, sell_out
from tests.app.sources import NEXT_LAMP, artifact, switches

SIGN = b"""\
currency: EUR
variables:
  width: {type: number, min: 10, max: 50, required: true, unit_price: 1}
  lit: boolean
"""


def test_an_order_keeps_its_summary_whatever_becomes_of_the_session_and_the_catalogue(service, database):
    session = lamp_session(service)
    summary = service.get(f"{session}/summary").json()
    answer = service.post(f"{session}/order", json={"quantity": 3, "contact": CONTACT})
    order = answer.json()
    assert (answer.status_code, order["summary"]) == (201, summary)
    assert (order["quantity"], order["currency"], order["total"]) == (3, "EUR", "105.00")
    assert service.get(session, params={"include": "proposal"}).json()["proposal"] == {"total": "35.00"}

    service.post(f"{session}/assign", json={"variable": "dimmer", "value": True}).raise_for_status()
    service.install("lamp", artifact(NEXT_LAMP))
    with database.connection() as connection:
        connection.execute(delete(sessions))
    assert service.get(service.root + answer.headers["location"]).json() == order
    assert service.get(f"/orders/{order['reference']}").json()["code"] == "unknown_order"


def test_only_the_published_version_is_sold(service):
    session = lamp_session(service)
    token = service.post(f"{session}/share").json()["token"]
    service.install("lamp", artifact(NEXT_LAMP))
    copy = "/sessions/" + service.post("/sessions", json={"share": token}).json()["id"]
    for old in (session, copy):
        refusal = service.post(f"{old}/order").json()
        assert (refusal["status"], refusal["code"], refusal["published"]) == (409, "superseded", 2)
    assert received(service) == []
    service.post(f"{session}/upgrade")
    assert place(service, session)["version"] == 2
    service.post("/catalogues/lamp/unpublish", headers=service.admin).raise_for_status()
    assert service.post(f"{session}/order").json()["published"] is None


def test_a_key_makes_one_order_however_often_and_wherever_it_is_sent(service, start_service):
    session, replicas = lamp_session(service), [service, start_service()]

    def send(at, quantity=2):
        body, key = {"quantity": quantity}, {"Idempotency-Key": "first"}
        return replicas[at % 2].post(f"{session}/order", json=body, headers=key)

    with ThreadPoolExecutor(6) as threads:
        answers = list(threads.map(send, range(6)))
    service.install("lamp", artifact(NEXT_LAMP))
    assert {(each.status_code, each.text) for each in [*answers, send(0)]} == {(201, answers[0].text)}
    assert send(0, quantity=3).json()["code"] == "key_reused"
    assert len(received(service)) == 1
    other = service.post(f"{open_session(service)}/order", headers={"Idempotency-Key": "first"})
    assert other.json()["id"] != answers[0].json()["id"]


@on_sqlite
def test_an_order_is_of_the_revision_that_the_customer_saw(service):
    session = lamp_session(service)
    service.post(f"{session}/assign", json={"variable": "dimmer", "value": True})
    refusal = service.post(f"{session}/order", headers={"If-Match": '"0"'}).json()
    assert (refusal["status"], refusal["code"], refusal["revision"]) == (412, "outdated", 1)
    assert service.post(f"{session}/order", headers={"If-Match": '"1"'}).json()["total"] == "40.00"


@on_sqlite
def test_an_order_is_at_the_price_that_the_customer_saw(service):
    lamp_session(service)
    session = open_session(service)
    assert place(service, session, unit_price="20")["total"] == "20.00"
    sell_out(service, "shade", "paper")
    refusal = service.post(f"{session}/order", json={"unit_price": "20.00"}).json()
    assert (refusal["status"], refusal["code"], refusal["unit_price"]) == (409, "price_changed", "35.00")


@on_sqlite
def test_required_variables_must_be_decided_but_prices_need_not_exist(service):
    service.install("sign", artifact(SIGN))
    refusal = service.post(f"{open_session(service, 'sign')}/order").json()
    assert (refusal["status"], refusal["code"], refusal["variables"]) == (422, "required", ["width"])
    assert place(service, open_session(service, "sign", width=12))["total"] == "12.00"

    service.install("panel", artifact(switches(2)))
    order = place(service, open_session(service, "panel", s0=True), quantity=4)
    assert (order["currency"], order["total"]) == (None, None)
    assert service.get(f"/orders/{order['id']}?format=pdf").content.startswith(b"%PDF")


@on_sqlite
def test_what_is_out_of_bounds_is_refused_by_name_and_not_stored(service):
    session = lamp_session(service)
    emails = "nobody", "a@b.example, c@d.example", "a@b.example\nBcc: c@d.example", "x" * 250 + "@b.example"
    faults = [
        *(("quantity", {"quantity": each}) for each in (0, -1, 100_001, 1.5, "2", True, None)),
        *(("note", {"note": each}) for each in ("x" * 2001, "a\0b", 7)),
        *(("contact.name", {"contact": {"name": each}}) for each in ("x" * 201, "a\r\nb", ["a"])),
        *(("contact.email", {"contact": {"email": each}}) for each in emails),
        ("contact.fax", {"contact": {"fax": "1"}}),
        ("quantiy", {"quantiy": 5}),
        ("language", {"language": "../en"}),
    ]
    for where, body in faults:
        refusal = service.post(f"{session}/order", json=body).json()
        assert (refusal["status"], refusal["errors"][0]["where"]) == (422, f"body.{where}"), body
    assert service.post(f"{session}/order", content=rb'{"note": "\ud800"}').status_code == 422
    assert received(service) == []
    place(service, session, quantity=100_000, note="x" * 2000, contact={"name": " A ", "phone": ""})
    assert received(service)[0]["contact"] == {"name": "A"}


@on_sqlite
def test_orders_have_a_rate_limit_of_their_own(start_service):
    service = start_service(order_rate_limit=3)
    session = lamp_session(service)

    def send(key, **headers):
        return service.post(f"{session}/order", headers={"Idempotency-Key": key, **headers})

    assert [send(key).status_code for key in "abcd"] == [201, 201, 201, 429]
    assert 0 < int(send("d").headers["retry-after"]) <= 20
    assert send("a").status_code == 201
    assert send("e", **{"X-Forwarded-For": "192.0.2.1"}).status_code == 201
    assert service.get(session).status_code == 200
