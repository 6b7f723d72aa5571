"""Price grids of the same sizes on several sheets. Customers pick one of them, as they would a model."""

from collections.abc import Sequence
from itertools import takewhile
from typing import cast

from compiler.catalogue.nodes import Fields, Items, Word
from compiler.language.wording import in_quotes, listed
from compiler.read.spreadsheets.clues.glossary import hint_of
from compiler.read.spreadsheets.clues.known import Known, folded
from compiler.read.spreadsheets.layout import Content, Layout


def choose_among_grids(sheets: Sequence[tuple[Layout, Content]], known: Known) -> None:
    """Where another sheet has the sizes, the grids are the manual's, which add up."""
    tabled = {folded(name) for _, content in sheets for table in content.tables for name in table.columns}
    by_axes: dict[frozenset[str], list[tuple[Layout, Content]]] = {}
    for layout, content in sheets:
        if layout.kind == "grid" and content.axes and not any(map(layout.body.setting, ("when", "label"))):
            axes = frozenset(map(folded, content.axes[0].columns))
            if len(axes) > 1 and axes.isdisjoint({*tabled, *known.declared}) and not known.closed:
                by_axes.setdefault(axes, []).append((layout, content))
    for grids in by_axes.values():
        if len(grids) > 1:
            _add_choice(grids)
            _fill_gaps([content for _, content in grids])
    _doubt_sums([grids[0][0] for grids in by_axes.values()])


def _doubt_sums(layouts: list[Layout]) -> None:
    """Grids of models may differ in no more than the wording of their corners."""
    if len(layouts) > 1:
        layouts[-1].guess(
            f"The prices of the grids {listed(each.body.sheet.name for each in layouts)} are added up. "
            "If that is right, write 'label:' and a name above each. If customers pick one of them, "
            "name the same two choices in each corner, as in 'Width \\ Height'."
        )


def _add_choice(grids: list[tuple[Layout, Content]]) -> None:
    layout, first = grids[0]
    names = [each.body.sheet.name for each, _ in grids]
    columns = zip(*(name.split()[:-1] for name in names), strict=False)
    shared = " ".join(words[0] for words in takewhile(lambda words: len(set(words)) == 1, columns))
    stated = next(filter(None, (each.body.setting("choices") for each, _ in grids)), None)
    choice = stated or Word(shared if shared and not hint_of(shared) else "Model", layout.body.location)
    first.variables[choice], first.values[choice] = Fields(choice.location), []
    for name, (each, content) in zip(names, grids, strict=True):
        value = Word(name.removeprefix(shared).strip(), each.body.location)
        first.values[choice].append(Fields(value.location, id=value))
        content.prices[0].put("when", Word(f"{in_quotes(choice)} == {in_quotes(value)}", value.location))
    if not stated:
        layout.guess(
            f"Customers pick one of the grids {listed(names)}. If that is right, write 'choices: {choice}' "
            "above the header. If their prices add up, write 'label:' and a name above each."
        )


def _fill_gaps(contents: list[Content]) -> None:
    """A size that only the other grids have is not made in this one."""
    bands: dict[str, dict[Word, None]] = {}
    for axes in (content.axes[0] for content in contents):
        for name, cells in zip(axes.columns, axes.rows.cells, strict=True):
            bands.setdefault(folded(name), {}).update(dict.fromkeys(word for cell in cells for word in cell))
    for content in contents:
        axes, grid = content.axes[0], cast(Fields, content.prices[0].find("grid"))
        rows, columns = cast(Items, grid.find("rows")), cast(Items, grid.find("columns"))
        down, across = (
            [
                Items(word.location, [word])
                for word in bands[folded(name)]
                if not any(word in cell for cell in cells)
            ]
            for name, cells in zip(axes.columns, axes.rows.cells, strict=True)
        )
        columns += across
        rows += [Items(band.location, [band]) for band in down]
        for row in cast(list[Items], rows):
            row += [Word("-", grid.location)] * (1 + len(columns) - len(row))
