"""Writes ../window.xlsx from the CSV files beside this script: python examples/window/build.py"""

import csv
import re
from decimal import Decimal
from pathlib import Path

from compiler.export.excel import write_excel
from compiler.export.sheets import Page

FOLDER = Path(__file__).parent
SHEETS = ["Catalogue", "Sections", "Variables", "Values", "Defaults", "Computed", "Rules"]
SHEETS += ["Table openings", "Matrix colours", "Grid size", "Prices", "Picture", "Tests"]


def page(name: str) -> Page:
    with (FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.reader(file) if any(row)]
    top = next(at for at, row in enumerate(rows) if row[1])
    body = [[Decimal(c) if re.fullmatch(r"-?\d+(\.\d+)?", c) else c for c in row] for row in rows[top + 1 :]]
    return Page(name, rows[top], body, [row[0] for row in rows[:top]])


if __name__ == "__main__":
    (FOLDER.parent / "window.xlsx").write_bytes(write_excel(map(page, SHEETS)))
