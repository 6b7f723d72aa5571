"""Writes a sheet's pictures into their cells, as if the author had typed data: URIs."""

from collections.abc import Iterable
from dataclasses import replace

from compiler.read.pictures.files import data_uri
from compiler.read.pictures.in_cells import Placed
from compiler.read.report import Report
from compiler.read.spreadsheets.clues.glossary import meaning_of
from compiler.read.spreadsheets.sheet import Sheet

_LONGEST_HEADING = 60
_SIGNATURES = {b"\xff\xd8": "jpeg", b"GI": "gif", b"BM": "bmp"}
_ASTRAY = "This picture is not used. To show one, place it in its row, in the column Image."


def with_pictures(sheet: Sheet, pictures: Iterable[Placed], report: Report) -> Sheet:
    own = [each for each in pictures if each.sheet == sheet.name]
    if not own:
        return sheet
    texts, grid = list(sheet.texts), sheet.grid.copy()
    for _, row, column, content in own:
        place = sheet.place(row, column)
        if not _is_for_images(sheet, row, column):
            report.warn("picture", _ASTRAY, place)
        elif not content:
            report.warn("picture", "This picture is only linked. Insert it, so that it is saved too.", place)
        elif grid[row, column] >= len(sheet.texts):
            report.warn("picture", "This cell has several pictures, of which the first is used.", place)
        else:
            grid[row, column] = len(texts)
            texts.append(data_uri(content, f"image/{_SIGNATURES.get(content[:2], 'png')}"))
    return replace(sheet, texts=texts, grid=grid)


def _is_for_images(sheet: Sheet, row: int, column: int) -> bool:
    height, width = sheet.grid.shape
    above = sheet.grid[:row, column].tolist() if 0 <= row < height and 0 <= column < width else []
    return any(
        meaning_of(sheet.texts[each]) == "image"
        for each in set(above)
        if len(sheet.texts[each]) < _LONGEST_HEADING
    )
