import io
from decimal import Decimal

import pytest
from pypdf import PdfReader

from tests.app.fixtures import on_sqlite
from tests.app.orders.counter import as_admin, open_session, place, rows_of
from tests.app.sources import artifact

pytestmark = on_sqlite

BLIND = """\
name: {en: Blind, de: Rollo, ja: ロールスクリーン}
currency: EUR
base_price: 1000
sku: "RB-{width}"
variables:
  width: {type: number, min: 300, max: 320, unit: mm, default: 310, label: {en: Width, de: Breite, ja: 幅}}
  drive:
    label: {en: Drive, de: Antrieb}
    values: [{id: motor, price: 149.5, sku: M-6, label: {en: Motor, de: Elektromotor}}, chain]
  express: boolean
  supplier: {values: [inhouse, bought], hidden: true}
computed:
  metres: {formula: width / 1000, unit: m}
prices:
  - {id: assembly, when: drive == motor, price: 20, label: {en: Assembly, de: Montage}}
""".encode()

SCRIPTS = "Łódź", "Ελλάδα", "Київ", "東京", "서울", "שלום", "مرحبا", "ไทย", "नमस्ते", "বাংলা", "தமிழ்", "ሰላም"


@pytest.fixture
def session(service):
    service.install("blind", artifact(BLIND))
    return open_session(service, "blind")


def pdf_of(service, order, **query):
    answer = service.get(f"/orders/{order['id']}", params={"format": "pdf", **query})
    assert answer.headers["content-type"] == "application/pdf", answer.text
    return PdfReader(io.BytesIO(answer.content))


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in pdf.pages).split())


def test_the_pdf_speaks_the_customers_language(service, session):
    order = service.post(
        f"{session}/order", json={"quantity": 2}, headers={"Accept-Language": "de-DE,en"}
    ).json()
    german, english = text_of(pdf_of(service, order)), text_of(pdf_of(service, order, language="en"))
    for words in (order["reference"], "Rollo", "RB-310", "Breite 310 mm", "0,31 m", "Montage", "2.339,00 €"):
        assert words in german
    assert "Drive Motor M-6 €149.50" in english
    assert "supplier" not in english
    assert "express" not in english
    assert "ロールスクリーン" in text_of(pdf_of(service, order, language="ja"))
    assert "Blind" in text_of(pdf_of(service, order, language="xx-nowhere"))


def test_each_script_is_set_in_a_font_that_comes_with_the_service(service, session):
    pdf = pdf_of(service, place(service, session, note="\n".join(SCRIPTS)))
    fonts = [font["/BaseFont"] for page in pdf.pages for font in page["/Resources"]["/Font"].values()]
    assert all("NotoSans" in name for name in fonts)
    for script in ("CJK", "Hebrew", "Arabic", "Thai", "Bengali", "Tamil", "Ethiopic"):
        assert any(script in name for name in fonts), script
    assert all(word in text_of(pdf) for word in SCRIPTS[:5])


@pytest.mark.parametrize(("currency", "total"), [("IDR", "Total IDR12.50"), ("XXX", "Total 12.50")])
def test_money_keeps_the_decimals_of_its_currency(service, currency, total):
    service.install(
        "tea", artifact(f"currency: {currency}\nvariables: {{a: [{{id: x, price: 12.5}}]}}".encode())
    )
    assert total in text_of(pdf_of(service, place(service, open_session(service, "tea"))))


def test_a_member_answers_for_its_set(service):
    extras = b"{label: Extras, type: set, default: [bell], values: [{id: bell, label: Bell}, rack]}"
    service.install("bike", artifact(b"variables: {extras: " + extras + b"}"))
    assert "Extras Bell" in text_of(pdf_of(service, place(service, open_session(service, "bike"))))


def test_a_customers_text_is_no_markup_in_the_pdf(service, session):
    note = '#panic("no") *bold* $x^2$ <b> \\u{41} ] " @label'
    assert note in text_of(pdf_of(service, place(service, session, note=note, contact={"name": "W" * 200})))


def test_the_rows_of_the_csv_add_up(service, session):
    order = place(service, session, quantity=3)
    rows = rows_of(service.get(f"/orders/{order['id']}", params={"format": "csv", "language": "de"}))
    *items, subtotal, total = rows
    assert [row["label"] for row in items] == ["Rollo", "Breite", "Antrieb", "", "Montage"]
    assert 3 * sum(Decimal(row["amount"] or 0) for row in items) == Decimal(subtotal["amount"])
    assert (total["amount"], total["quantity"], total["reference"]) == ("3508.50", "3", order["reference"])


@pytest.mark.parametrize(
    ("included", "tax", "total"),
    [("false", "Tax 8.1% CHF854.94", "11,409.72"), ("true", "Tax included 8.1% CHF790.88", "10,554.78")],
)
def test_the_discount_and_the_tax_are_lines_of_their_own(service, included, tax, total):
    selling = f"""
markets: {{de: {{tax: 19}}, ch: {{currency: CHF, factor: 0.95, tax: 8.1}}}}
discounts: [{{from: 10, percent: 5}}]
tax_included: {included}
"""
    service.install("blind", artifact(BLIND + selling.encode()))
    opened = service.post("/sessions", json={"catalogue": "blind", "market": "ch"}).json()
    order = place(service, f"/sessions/{opened['id']}", quantity=10)
    for words in ("Quantity discount 5% -CHF555.52", tax, f"Total CHF{total}"):
        assert words in text_of(pdf_of(service, order))
    *_, subtotal, discount, taxed, last = rows_of(service.get(f"/orders/{order['id']}?format=csv"))
    added = [row for row in (subtotal, discount, taxed) if row["kind"] != "tax_included"]
    assert sum(Decimal(row["amount"]) for row in added) == Decimal(last["amount"]) == Decimal(order["total"])
    (row,) = rows_of(as_admin(service, "/orders", format="csv"))
    assert (row["market"], row["discount"], row["tax"]) == ("ch", discount["amount"], taxed["amount"])


def test_without_a_bill_of_materials_the_parts_are_the_numbered_options(service, session):
    place(service, session, quantity=3)
    (row,) = rows_of(as_admin(service, "/orders", format="bom"))
    assert [row[name] for name in ("part", "label", "each", "quantity")] == ["M-6", "Motor", "1", "3"]


def test_the_bill_of_materials_is_for_the_whole_quantity(service):
    parts = b"""
bom:
  - {part: TUBE, quantity: metres, unit: m, label: {en: Tube, de: Welle}}
  - {position: drive, part: MOTOR, when: drive == motor}
  - {position: drive, part: CHAIN, when: drive == chain}
"""
    service.install("blind", artifact(BLIND + parts))
    order = place(service, open_session(service, "blind"), quantity=100)
    exported = rows_of(as_admin(service, "/orders", format="bom"))
    assert [
        [row[name] for name in ("reference", "part", "label", "each", "quantity")] for row in exported
    ] == [
        [order["reference"], "TUBE", "Tube", "0.31", "31"],
        [order["reference"], "MOTOR", "", "1", "100"],
    ]
    *_, tube, motor = rows_of(service.get(f"/orders/{order['id']}?format=csv&language=de"))
    assert (tube["label"], tube["quantity"], tube["unit"], motor["id"]) == ("Welle", "31", "m", "drive")
