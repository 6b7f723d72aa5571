"""SVG drawings, written anew with nothing that could run or fetch something."""

import math
import re
from xml.etree import ElementTree

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from compiler.read import limits
from compiler.read.pictures.files import SVG, Excessive, Picture, Unfit

_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
_ACTIVE = {"script", "foreignObject", "handler", "listener", "iframe", "set", "animate"}
_INSIDE = re.compile(r"\s*(#|data:image/(png|jpeg|gif|webp)[;,])", re.IGNORECASE)
_BEFORE_MARKUP = b"\xef\xbb\xbf\xfe\xff\0 \t\r\n"  # byte order marks, and space in UTF-8 or UTF-16
_LENGTH = re.compile(r"\s*([0-9.]+)\s*(px|pt|mm|cm|in|)\s*")
_PIXELS = {"": 1, "px": 1, "pt": 96 / 72, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96}


def is_drawing(content: bytes) -> bool:
    return content[:200].lstrip(_BEFORE_MARKUP).startswith(b"<")


def read_drawing(content: bytes, stretches: bool) -> Picture:
    """One that `stretches` fills whatever box it is given."""
    if len(content) > limits.DRAWING_BYTES:
        raise Excessive(f"is too large: the limit for SVG is {limits.DRAWING_BYTES >> 20} MB")
    try:
        root = fromstring(content.lstrip())
    except DefusedXmlException:
        raise Unfit("declares XML entities. Save it as plain SVG") from None
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise Unfit(f"is malformed SVG: {error}") from None
    if root.tag != f"{{{_SVG}}}svg":
        raise Unfit(f'is no drawing: it must begin with <svg xmlns="{_SVG}">')
    size, altered = _size(root), _disarm(root, 1)
    root.attrib.setdefault("viewBox", f"0 0 {size[0]:g} {size[1]:g}")
    root.set("xmlns", _SVG)
    if stretches:
        root.set("preserveAspectRatio", "none")
    return Picture(ElementTree.tostring(root, "utf-8"), SVG, size, altered)


def _disarm(element: ElementTree.Element, depth: int) -> bool:
    """Whether anything active had to go. What editors keep in their own namespaces goes without a word."""
    if depth > limits.NESTING:
        raise Excessive(f"is nested too deeply: the limit is {limits.NESTING} levels")
    element.tag, altered = element.tag.removeprefix(f"{{{_SVG}}}"), False
    attributes = {name.removeprefix(f"{{{_XLINK}}}"): text for name, text in element.items()}
    element.attrib.clear()
    for name, text in attributes.items():
        if name.lower().startswith("on") or (name == "href" and not _INSIDE.match(text)):
            altered = True
        elif not name.startswith("{"):
            element.set(name, text)
    own = [child for child in element if child.tag.startswith(f"{{{_SVG}}}")]
    kept = [child for child in own if child.tag.partition("}")[2] not in _ACTIVE]
    element[:] = kept
    below = [_disarm(child, depth + 1) for child in kept]
    return altered or len(kept) < len(own) or any(below)


def _size(root: ElementTree.Element) -> tuple[float, float]:
    try:
        if box := root.get("viewBox"):
            _, _, width, height = map(float, box.replace(",", " ").split())
        else:
            lengths = (_LENGTH.fullmatch(root.get(side, "")) for side in ("width", "height"))
            width, height = (float(each[1]) * _PIXELS[each[2]] for each in lengths if each)
    except ValueError:
        width = height = 0
    if not (0 < width < math.inf and 0 < height < math.inf):
        raise Unfit('has no size. Give its <svg> one, as in viewBox="0 0 100 60"')
    return width, height
