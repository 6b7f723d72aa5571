"""The picture of one product, as images, shapes and words in their places. Drawing it takes no decisions."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from app.configuration.shelf import Shelf
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.catalogue.picture import Layer
from compiler.catalogue.worked_out import FormulaValues, WorkedOut, decimal_text

Mark = dict[str, Any]

# Shares of the picture's longer side, so that they look the same whatever its unit.
_LETTERS, _STROKE, _MARGIN = 1 / 26, 1 / 400, 1 / 25
_LETTER_WIDTH = 0.55  # on average, as a share of their size
_MOST_COPIES = 400  # of one layer; more could not be told apart
_INK, _BLANK = "#3d4441", "#e4e6e3"


class _Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


def scene(product: WorkedOut, shelf: Shelf) -> dict[str, Any] | None:
    """None if no layer applies. The scene is as large as what is in it."""
    layers = (each for each in product.outline.picture if product.holds(each.when))
    placed = [(layer, box) for layer in layers if (box := _box(layer, product.values))]
    if not placed:
        return None
    whole = _around([box for _, box in placed], 0)
    side = max(whole.width, whole.height) or 1
    marks: list[Mark] = []
    for layer, box in placed:
        colour, words = _colour(product, layer), _words(product, layer)
        for cell in _cells(layer, box, product.values):
            if layer.image:
                marks.append(_mark("image", cell, colour, image=shelf.address(layer.image)))
            marks += _marks(layer, cell, colour, words, side * _LETTERS)
    worded = any(mark["kind"] == "text" for mark in marks)
    box = _around([whole], side * (_MARGIN + _LETTERS * worded))
    return {**_rounded(box), "stroke": side * _STROKE, "marks": marks}


def _box(layer: Layer, values: FormulaValues) -> _Box | None:
    """An image keeps its proportions, unless both sides are given. None for an area that has no extent."""
    formulas = layer.x, layer.y, layer.width, layer.height
    x, y, width, height = (0.0 if each is None else float(values[each]) for each in formulas)
    if layer.image:
        own_width, own_height = layer.size
        if layer.width is None:
            width = own_width if layer.height is None else height * own_width / own_height
        if layer.height is None:
            height = width * own_height / own_width
    is_area = layer.image or layer.shape in ("rectangle", "ellipse")
    return None if is_area and min(width, height) <= 0 else _Box(x, y, width, height)


def _cells(layer: Layer, box: _Box, values: FormulaValues) -> list[_Box]:
    rows, columns = (1 if each is None else int(values[each]) for each in (layer.rows, layer.columns))
    if min(rows, columns) < 1:
        return []
    rows = min(rows, _MOST_COPIES)
    columns = min(columns, _MOST_COPIES // rows)
    width, height = box.width / columns, box.height / rows
    corners = (
        (box.x + across * width, box.y + down * height) for down in range(rows) for across in range(columns)
    )
    return [_Box(x, y, width, height) for x, y in corners]


def _around(boxes: Sequence[_Box], margin: float) -> _Box:
    across = [edge for box in boxes for edge in (box.x, box.x + box.width)]
    down = [edge for box in boxes for edge in (box.y, box.y + box.height)]
    left, top = min(across) - margin, min(down) - margin
    return _Box(left, top, max(across) + margin - left, max(down) + margin - top)


def _colour(product: WorkedOut, layer: Layer) -> str | None:
    if layer.tinted_by is None:
        return layer.colour
    return product.outline.variables[layer.tinted_by].values[product.solution[layer.tinted_by]].swatch


def _words(product: WorkedOut, layer: Layer) -> Mark | None:
    """A number is left for the reader's language to format."""
    if layer.number is not None:
        return {"number": decimal_text(product.values[layer.number]), "unit": layer.unit}
    if layer.variable is None:
        return {"label": layer.label} if layer.label else None
    variable, at = product.outline.variables[layer.variable], product.solution[layer.variable]
    if at < variable.step_count:
        return {"number": variable.value_id(at), "unit": variable.unit}
    value = variable.values[at - variable.step_count]
    if variable.kind == "text":
        return {"label": {"": text}} if (text := product.texts.get(variable.id)) else None
    if value.id == NOT_APPLICABLE or (variable.kind == "boolean" and not at):
        return None
    return {"label": variable.label if variable.kind == "boolean" else value.label or {"": value.id}}


def _marks(layer: Layer, box: _Box, colour: str | None, words: Mark | None, letters: float) -> Iterator[Mark]:
    x, y, width, height = box
    middle, turned = _Box(x + width / 2, y + height / 2, 0, 0), False
    if layer.shape == "measure":
        turned, tick = layer.height is not None, letters / 3
        across, down = (tick, 0.0) if turned else (0.0, tick)
        ends = [
            _Box(x + width * end - across, y + height * end - down, 2 * across, 2 * down) for end in (0, 1)
        ]
        yield from (_mark("line", each, colour or _INK) for each in (box, *ends))
        middle = middle._replace(x=middle.x + 2.7 * across, y=middle.y + 2.7 * down)
    elif layer.shape:
        yield _mark(layer.shape, box, colour or (_INK if layer.shape == "line" else _BLANK))
    if layer.shape not in ("measure", "line") and width > 0 and height > 0:
        turned = height > 3 * width
        longest = max(map(len, (words or {}).get("label", {}).values()), default=1)
        fitting = (height if turned else width) / (_LETTER_WIDTH * max(longest, 1))
        letters = min(letters, 0.6 * min(width, height), fitting)
    if words:
        ink = _INK if layer.image or layer.shape in ("rectangle", "ellipse") else colour or _INK
        yield _mark(
            "text", middle, ink, size=letters, turned=turned, measure=layer.shape == "measure", **words
        )


def _mark(kind: str, box: _Box, colour: str | None, **more: Any) -> Mark:
    return {"kind": kind, **_rounded(box), "colour": colour, **more}


def _rounded(box: _Box) -> dict[str, float]:
    return {name: float(f"{length:.7g}") for name, length in box._asdict().items()}
