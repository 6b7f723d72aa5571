"""Workbooks from text. Each sheet is @ and its name, and then rows with | between cells."""

from tests.compiler.read.files import load, totals, xlsx

DESKS = {"Pine Round": 0, "Pine Square": 15, "Oak Round": 120, "Oak Square": 135}
OPTIONS = """@Options
    Category|Option|Price
    Wood|Pine|0
    Wood|Oak|120
    Shape|Round|0
    Shape|Square|15
"""
VARIANTS = """@Range
    SKU|Wood|Width|Price|EAN|Weight (kg)|Available|Notes
    D-1|Pine|120|$499|4006381333931|12.5|yes|popular
    D-2|Pine|160|$1,299|4006381333932|14|yes
    D-3|Oak|120||4006381333933|16|no
    D-4|Oak|160|$899.50|4006381333934|18|yes
"""


def book(text, change=lambda book: None):
    sheets = {}
    for part in text.split("@")[1:]:
        name, *rows = (line.strip() for line in part.strip().split("\n"))
        sheets[name] = [[cell or None for cell in row.split("|")] for row in rows]
    return xlsx(sheets, change)


def read(text):
    return load(book(text), "c.xlsx")


def prices(catalogue):
    return {" ".join(product): total / 100 for product, total in totals(catalogue).items()}


def guesses(catalogue):
    return [each.message for each in catalogue.warnings if each.code == "guessed_layout"]
