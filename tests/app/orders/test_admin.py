from sqlalchemy import select

from app.database.metadata import metadata
from harness.client import until
from tests.app.fixtures import on_sqlite
from tests.app.orders.counter import CONTACT, as_admin, lamp_session, place, received, rows_of


def everything_in(database):
    with database.connection() as connection:
        return str([connection.execute(select(table)).all() for table in metadata.sorted_tables])


def test_orders_are_listed_in_pages_searched_and_given_a_status(service):
    session = lamp_session(service)
    bodies = {"contact": CONTACT}, {"note": "100% brass"}, {}
    first, second, third = (place(service, session, **body)["reference"] for body in bodies)

    def found(**query):
        return [order["reference"] for order in received(service, **query)]

    page = as_admin(service, "/orders", limit=2).json()
    assert [order["reference"] for order in page["orders"]] == [third, second]
    assert found(cursor=page["next"]) == [first]
    assert as_admin(service, "/orders", limit=3).json()["next"] is None
    assert found(search="KUNDIN änne") == found(search=first.lower()) == [first]
    assert found(search="%") == [second]
    assert found(catalogue="desk") == []

    changed = service.post(f"/admin/orders/{first}/status", json={"status": "quoted"}, headers=service.admin)
    assert changed.json() == as_admin(service, f"/orders/{first}").json()
    assert found(status="quoted") == [first]
    entry = as_admin(service, "/audit").json()["entries"][0]
    assert (entry["action"], entry["subject"]) == ("set_order_status", first)


@on_sqlite
def test_the_export_has_every_order_and_no_formula(service):
    session = lamp_session(service)
    contact = {"name": "=HYPERLINK(1)", "phone": "+49301234", "address": "@a\nb"}
    place(service, session, contact=contact, note='-1+"2",', quantity=2)
    for _ in range(55):
        place(service, session)
    *others, row = rows_of(as_admin(service, "/orders", format="csv"))
    assert len({each["reference"] for each in others}) == 55
    assert [row[name] for name in (*contact, "note")] == [
        "'" + each for each in (*contact.values(), '-1+"2",')
    ]
    assert (row["total"], row["options"]) == ("70.00", "shade=glass; bulb=halogen")
    assert len(rows_of(as_admin(service, "/orders", format="csv", search="hyperlink"))) == 1


def test_an_erasure_leaves_the_order_and_nothing_of_the_person(service, database):
    session = lamp_session(service)
    order = place(service, session, contact=CONTACT, note="Ring twice")
    place(service, session, contact={"name": "Somebody Else"})
    assert "Kundin" in everything_in(database)
    for _ in range(2):
        assert service.delete(f"/admin/orders/{order['reference']}/contact", headers=service.admin).is_success
    left = everything_in(database).lower()
    assert [word for word in ("kundin", "customer.example", "twice", "somebody") if word in left] == [
        "somebody"
    ]
    assert service.get(f"/orders/{order['id']}").json() == order


def test_contacts_are_erased_when_they_are_old_enough(service, start_service):
    place(service, lamp_session(service), contact=CONTACT, note="Ring twice")
    assert received(start_service())[0]["contact"] == CONTACT
    start_service(contact_days=0.2 / 86_400)
    until(lambda: received(service)[0]["erased_at"])
    assert [received(service)[0][name] for name in ("contact", "note", "total")] == [None, None, "35.00"]
