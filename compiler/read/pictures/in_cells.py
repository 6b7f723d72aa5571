"""The pictures that lie on a workbook's cells, or in them."""

import posixpath
from collections.abc import Iterator, Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from compiler.read.spreadsheets.sheet import position_of

Parts = Mapping[str, bytes]  # of a workbook's zip, by path


class Placed(NamedTuple):
    sheet: str
    row: int
    column: int
    content: bytes | None  # None if it is only linked, from outside the workbook


def pictures_in(parts: Parts) -> list[Placed]:
    """Raises `ValueError` for a workbook that is damaged."""
    try:
        if b":image" in parts.get("content.xml", b""):
            return list(_in_open_document(parts))
        if any(path.startswith(("xl/media/", "xl/drawings/")) for path in parts):
            return list(_in_excel(parts))
    except (ParseError, LookupError) as error:
        raise ValueError(f"its pictures cannot be found: {error}") from None
    return []


def _in_excel(parts: Parts) -> Iterator[Placed]:
    sheets, values = _links(parts, "xl/workbook.xml"), _rich_values(parts)
    for sheet in _all(parts, "xl/workbook.xml", "sheet"):
        name, path = sheet.get("name", ""), sheets[_attribute(sheet, "id")]
        for drawing in _links(parts, path, "/drawing").values():
            yield from _floating(parts, name, drawing)
        for cell in _all(parts, path, "c") if b' vm="' in parts.get(path, b"") else ():
            if cell.get("vm") in values and (position := position_of(cell.get("r", ""))):
                yield Placed(name, *position, parts.get(values[cell.get("vm", "")]))


def _floating(parts: Parts, sheet: str, drawing: str) -> Iterator[Placed]:
    """A picture belongs to the cell under its middle, since its corner often pokes into a neighbour."""
    media = _links(parts, drawing)
    for anchor in (*_all(parts, drawing, "twoCellAnchor"), *_all(parts, drawing, "oneCellAnchor")):
        for picture in anchor.iterfind(".//{*}pic//{*}blip"):
            content = parts.get(media.get(_attribute(picture, "embed"), ""))
            yield Placed(sheet, _middle(anchor, "row"), _middle(anchor, "col"), content)


def _middle(anchor: Element, axis: str) -> int:
    first = int(anchor.findtext(f"{{*}}from/{{*}}{axis}", "0"))
    last = int(anchor.findtext(f"{{*}}to/{{*}}{axis}", str(first)))
    if last != first + 1:
        return (first + last) // 2
    inside_last = int(anchor.findtext(f"{{*}}to/{{*}}{axis}Off", "0"))
    extent = anchor.find(".//{*}xfrm/{*}ext")
    length = 0 if extent is None else int(extent.get("cy" if axis == "row" else "cx", "0"))
    return last if 0 < length < 2 * inside_last else first


def _rich_values(parts: Parts) -> dict[str, str]:
    """The path of the picture in a cell, by the cell's `vm`. Excel leads there through four lists."""
    relations = "xl/richData/richValueRel.xml"
    media = _links(parts, relations)
    paths = [media.get(_attribute(each, "id"), "") for each in _all(parts, relations, "rel")]
    structures = _all(parts, "xl/richData/rdrichvaluestructure.xml", "s")
    values = _all(parts, "xl/richData/rdrichvalue.xml", "rv")
    blocks = _all(parts, "xl/metadata.xml", "rvb")
    found = {}
    for number, record in enumerate(_all(parts, "xl/metadata.xml", "valueMetadata/{*}bk/{*}rc"), 1):
        value = values[int(blocks[int(record.get("v", ""))].get("i", ""))]
        keys = [key.get("n") for key in structures[int(value.get("s", ""))]]
        local = dict(zip(keys, value, strict=False)).get("_rvRel:LocalImageIdentifier")
        found[str(number)] = "" if local is None else paths[int(local.text or "")]
    return found


def _in_open_document(parts: Parts) -> Iterator[Placed]:
    for table in _all(parts, "content.xml", "table"):
        name, row = _attribute(table, "name"), 0
        for _ in table.iterfind("{*}shapes//{*}image"):
            yield Placed(name, 0, 0, b"")  # anchored to the page, and so in no cell
        for cells in table.iterfind(".//{*}table-row"):
            column = 0
            for cell in cells:
                if (image := cell.find(".//{*}image")) is not None:
                    yield Placed(name, row, column, parts.get(_attribute(image, "href")))
                column += int(_attribute(cell, "number-columns-repeated") or 1)
            row += int(_attribute(cells, "number-rows-repeated") or 1)


def _all(parts: Parts, path: str, tag: str) -> list[Element]:
    return fromstring(parts[path]).findall(f".//{{*}}{tag}") if path in parts else []


def _attribute(element: Element, name: str) -> str:
    """In any namespace."""
    return next((text for key, text in element.items() if key.endswith(f"}}{name}")), "")


def _links(parts: Parts, path: str, kind: str = "") -> dict[str, str]:
    """The paths of the parts that this one refers to, by id."""
    folder, name = posixpath.split(path)
    return {
        link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        for link in _all(parts, f"{folder}/_rels/{name}.rels", "Relationship")
        if link.get("Type", "").endswith(kind)
    }
