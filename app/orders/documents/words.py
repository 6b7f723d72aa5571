"""The documents' own words, in the languages of the page."""

from typing import NamedTuple


class Words(NamedTuple):
    title: str
    reference: str
    date: str
    contact: str
    note: str
    option: str
    selection: str
    sku: str
    price: str
    base: str
    yes: str
    no: str
    each: str
    quantity: str
    subtotal: str
    discount: str
    tax: str
    tax_included: str
    total: str


_WORDS = {
    "en": Words(
        title="Your configuration",
        reference="Reference",
        date="Date",
        contact="Contact",
        note="Note",
        option="Option",
        selection="Selection",
        sku="Item no.",
        price="Price",
        base="Base price",
        yes="Yes",
        no="No",
        each="Unit price",
        quantity="Quantity",
        subtotal="Subtotal",
        discount="Quantity discount",
        tax="Tax",
        tax_included="Tax included",
        total="Total",
    ),
    "de": Words(
        title="Ihre Konfiguration",
        reference="Referenz",
        date="Datum",
        contact="Kontakt",
        note="Anmerkung",
        option="Option",
        selection="Auswahl",
        sku="Art.-Nr.",
        price="Preis",
        base="Grundpreis",
        yes="Ja",
        no="Nein",
        each="Einzelpreis",
        quantity="Menge",
        subtotal="Zwischensumme",
        discount="Mengenrabatt",
        tax="MwSt.",
        tax_included="Enthaltene MwSt.",
        total="Gesamt",
    ),
    "fr": Words(
        title="Votre configuration",
        reference="Référence",
        date="Date",
        contact="Contact",
        note="Remarque",
        option="Option",
        selection="Choix",
        sku="Réf. article",
        price="Prix",
        base="Prix de base",
        yes="Oui",
        no="Non",
        each="Prix unitaire",
        quantity="Quantité",
        subtotal="Sous-total",
        discount="Remise sur quantité",
        tax="TVA",
        tax_included="Dont TVA",
        total="Total",
    ),
}


def words_in(language: str) -> Words:
    return _WORDS.get(language.partition("-")[0].lower(), _WORDS["en"])
