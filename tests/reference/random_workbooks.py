"""Seeded workbooks that follow the authoring guide, each with the products that its author means.

Many of their names and values have another meaning in price lists and order guides.
"""

from collections.abc import Callable
from itertools import product
from random import Random

Product = dict[str, str]
Rows = list[list[str]]

_VALUES = {
    "Colour": "red, blue, black, white",
    "Size": "S, M, L, XL",
    "Frame": "steel, carbon, aluminium",
    "Wheel": "26, 28, 29",
    "Width": "100, 120, 160, 200",
    "Length (mm)": "500, 750, 1000",
    "Engine": "petrol, diesel, electric",
    "Model": "City, Tour, Sport",
    "Trim": "Basic, Standard, Premium",
    "Grade": "S, M, B, Premium",
    "Class": "A, B, S, O",
    "Voltage": "110, 230, 400",
    "Action": "single, double, lever",
    "Option": "none, rack, basket, lamp",
    "Article": "AB-100, AB-200, CD-300, CD-400, EF-500",
    "Item": "chair, table, shelf",
    "Category": "indoor, outdoor, marine",
    "Group": "A, B, C",
    "Feature": "wifi, gps, radio",
    "Equipment": "basic, comfort, full",
    "Accessory": "hook, strap, bag",
    "Type": "T1, T2, T3",
    "Code": "RAL9010, RAL7016, RAL3000",
    "Part": "door, lid, drawer",
    "Name": "Alfa, Bravo, Delta",
    "Status": "new, used, refurbished",
    "Condition": "dry, wet, frozen",
    "Amount": "100, 250, 500, 1000",
    "Weight": "80, 120, 300",
    "Version": "1, 2, 3",
    "Section": "round, square, oval",
    "Heating": "standard, optional, none",
    "Roof": "yes, no",
    "Lights": "true, false",
    "Active": "true, false",
    "Farbe": "rot, blau, grün",
    "Ausstattung": "Basis, Komfort, Luxus",
    "Taille": "petit, moyen, grand",
    "Finition": "mat, brillant, satiné",
    "Value": "low, medium, high",
    "Label": "printed, woven, none",
    "Description": "short, long",
    "Reference": "internal, external",
    "Package": "Base, Plus, Total",
    "Extras": "none, cover, stand",
    "Image": "debian, ubuntu, alpine",
    "Default": "open, closed",
    "Year": "2029, 2030, 2031",
    "Doors": "0, 1, 2, 4",
    "Pole": "1,5 m, 2 m, 2,5 m",
}
_TABLE_NAMES = "Sheet", "Table", "Combinations", "Allowed", "Range", "Options", "Compatibility", "Data"
_FORBIDDING_NAMES = "Forbidden", "Incompatible", "Not allowed"


class RandomWorkbook:
    def __init__(self, seed: int) -> None:
        self._random = random = Random(seed)
        spell = random.choice((str, str.lower))
        self._domains: dict[str, list[str]] = {}
        for name in random.sample(sorted(_VALUES), random.randint(2, 4)):
            pool = _VALUES[name].split(", ")
            self._domains[spell(name)] = random.sample(pool, random.randint(2, len(pool)))
        self._rules: list[Callable[[Product], bool]] = []
        self._prices: list[Callable[[Product], int]] = []
        self.sheets: dict[str, Rows] = {}
        random.choice((self._lone_table, self._shared_tables, self._declared_tables))()

    def totals(self) -> dict[frozenset[tuple[str, str]], int]:
        """The price of each product."""
        names = self._domains
        products = (dict(zip(names, values, strict=True)) for values in product(*names.values()))
        return {
            frozenset(each.items()): sum(price(each) for price in self._prices)
            for each in products
            if all(rule(each) for rule in self._rules)
        }

    def _lone_table(self) -> None:
        self._table(list(self._domains))

    def _shared_tables(self) -> None:
        first, *others = self._domains
        for name in others:
            self._table(self._random.sample([first, name], 2))
        self._add_some(self._forbidden, self._matrix, self._grid, self._rule, self._notes)

    def _declared_tables(self) -> None:
        self._random.choice((self._variables, self._variables_and_values))()
        self._table(self._pair())
        self._add_some(self._forbidden, self._matrix, self._grid, self._rule, self._notes)

    def _add_some(self, *sheets: Callable[[], None]) -> None:
        for add in self._random.sample(sheets, self._random.randint(0, 3)):
            add()

    def _variables(self) -> None:
        listed = self._random.random() < 0.7
        rows = [[name, "; ".join(values) if listed else ""] for name, values in self._domains.items()]
        self.sheets["Variables"] = [["Variable", "Values"], *rows]
        if not listed:
            self._table(list(self._domains))

    def _variables_and_values(self) -> None:
        self.sheets["Variables"] = [["Variable", "Type"], *([name, "choice"] for name in self._domains)]
        self.sheets["Values"] = [["Variable", "Value", "Price"]]
        for name, values in self._domains.items():
            prices = {value: self._random.choice((0, 15, 120)) for value in values}
            self._prices.append(lambda each, name=name, prices=prices: prices[each[name]])
            self.sheets["Values"] += [[name, value, str(price)] for value, price in prices.items()]

    def _table(self, names: list[str]) -> None:
        """It names every value, since it may be the only sheet that does."""
        random, domains = self._random, [self._domains[name] for name in names]
        rows = [[[values[at % len(values)]] for values in domains] for at in range(max(map(len, domains)))]
        notation = random.random() < 0.5
        rows += [[self._cell(values, notation) for values in domains] for _ in range(random.randint(0, 6))]
        if random.random() < 0.15:
            rows = [[[value] for value in row] for row in product(*domains)]
        rows = [row for at, row in enumerate(rows) if row not in rows[:at]]
        if random.random() < 0.5:
            rows.sort()
        self._rules.append(lambda each: _matches(each, names, rows))
        above = random.choice(([], [], [], [["message: It is not made."]], [["Range of 2031"], []]))
        name = random.choice((*_TABLE_NAMES, " and ".join(names[:2]), names[0]))
        lines = [names, *(["; ".join(cell) for cell in row] for row in rows)]
        if random.random() < 0.2 and all(set(line) != {"*"} for line in lines):
            above, lines = [*above, ["blank: any"]], [[cell.strip("*") for cell in line] for line in lines]
        if "Variables" in self.sheets and random.random() < 0.2:
            lines = [[*names, "Comment"], [*lines[1], "Sells best"], *lines[2:]]
        self._add(name, [*above, *lines])

    def _cell(self, values: list[str], notation: bool) -> list[str]:
        chance = self._random.random() if notation else 1
        return ["*"] if chance < 0.2 else self._random.sample(values, 2 if chance < 0.4 else 1)

    def _forbidden(self) -> None:
        names = self._pair()
        rows = [[self._cell(self._domains[name], notation=False) for name in names]]
        self._rules.append(lambda each: not _matches(each, names, rows))
        table = [names, [value for (value,) in rows[0]]]
        if self._random.random() < 0.5:
            self._add(self._random.choice(_FORBIDDING_NAMES), table)
        else:
            self._add(self._random.choice(("Limits", "Sheet")), [["kind: forbid"], *table])

    def _matrix(self) -> None:
        down, across = self._pair()
        mark = self._random.choice(("x", "yes", "1", "✓"))
        pairs = list(product(self._domains[down], self._domains[across]))
        marks = dict.fromkeys(self._random.sample(pairs, self._random.randint(2, len(pairs))), mark)
        self._rules.append(lambda each: (each[down], each[across]) in marks)
        self._add(self._random.choice(("Matrix", "Sheet", down)), self._crossed(down, across, marks))

    def _grid(self) -> None:
        down, across = self._pair()
        pairs = product(self._domains[down], self._domains[across])
        prices = {pair: self._random.choice((0, 40, 90, 249)) for pair in pairs}
        self._prices.append(lambda each: prices[each[down], each[across]])
        rows = self._crossed(down, across, {pair: str(price) for pair, price in prices.items()})
        if self._random.random() < 0.5:
            self._add("Grid sizes", rows)
        else:
            self._add("Sheet", [["kind: grid"], *rows])

    def _crossed(self, down: str, across: str, cells: dict[tuple[str, str], str]) -> Rows:
        columns = self._domains[across]
        rows = [[row, *(cells.get((row, column), "") for column in columns)] for row in self._domains[down]]
        return [[f"{down} \\ {across}", *columns], *rows]

    def _rule(self) -> None:
        one, other = self._pair()
        value, excluded = self._domains[one][0], self._domains[other][-1]
        if {value, excluded}.isdisjoint({"true", "false"}):
            self._rules.append(lambda each: each[one] != value or each[other] != excluded)
            rule = f'"{one}" == "{value}" => "{other}" != "{excluded}"'
            self.sheets["Rules"] = [["Rule", "Message"], [rule, "They do not fit."]]

    def _notes(self) -> None:
        self.sheets[self._random.choice(("Notes", "Readme", "# Old"))] = [["Ask Ann before you edit this."]]

    def _pair(self) -> list[str]:
        return self._random.sample(list(self._domains), 2)

    def _add(self, name: str, rows: Rows) -> None:
        name = name[:28]
        taken = name.lower() in map(str.lower, self.sheets)
        self.sheets[f"{name} {len(self.sheets)}" if taken else name] = rows


def _matches(product: Product, names: list[str], rows: list[list[list[str]]]) -> bool:
    return any(
        all(cell == ["*"] or product[name] in cell for name, cell in zip(names, row, strict=True))
        for row in rows
    )
