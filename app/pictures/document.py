"""A scene as one SVG that needs no other file, for documents. The page draws the same with `Scene.tsx`."""

import re
from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from app.configuration.description import translated
from compiler.catalogue.outline import Outline

_EDGE = 1000  # pixels of the longer side, by which a typesetter decides how finely to draw a tint
_OUTLINE = {"stroke": "#000", "stroke-opacity": "0.3"}
_NOT_IN_XML = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")


def media_type_of(name: str) -> str:
    return "image/svg+xml" if name.endswith(".svg") else "image/webp"


def picture_svg(outline: Outline, scene: Mapping[str, Any], language: str | None = None) -> str:
    """The outline is that of the version which the scene was made from."""
    scale = _EDGE / max(scene["width"], scene["height"])
    root = Element(
        "svg", xmlns="http://www.w3.org/2000/svg", viewBox="{x} {y} {width} {height}".format(**scene)
    )
    root.attrib |= _texts(width=scene["width"] * scale, height=scene["height"] * scale)
    for number, mark in enumerate(scene["marks"]):
        x, y, width, height, colour = (mark[key] for key in ("x", "y", "width", "height", "colour"))
        box = _texts(x=x, y=y, width=width, height=height)
        filled = _OUTLINE | _texts(fill=colour, stroke_width=scene["stroke"] / 2)
        match mark["kind"]:
            case "image":
                tint = {"filter": _tint(root, f"tint{number}", colour)} if colour else {}
                link = _embedded(outline, mark["image"].rpartition("/")[2])
                SubElement(root, "image", box | tint, href=link, preserveAspectRatio="none")
            case "rectangle":
                SubElement(root, "rect", box | filled)
            case "ellipse":
                radii = _texts(cx=x + width / 2, cy=y + height / 2, rx=width / 2, ry=height / 2)
                SubElement(root, "ellipse", radii | filled)
            case "line":
                ends = _texts(x1=x, y1=y, x2=x + width, y2=y + height)
                SubElement(root, "line", ends | _texts(stroke=colour, stroke_width=scene["stroke"]))
            case "text":
                place = f"translate({x} {y}) rotate({-90 * mark['turned']}) scale({mark['size'] / 10})"
                look = _texts(y=3.5, fill=colour, font_size=10, font_family="Noto Sans", text_anchor="middle")
                SubElement(root, "text", look, transform=place).text = _words(mark, language)
    return tostring(root, "unicode")


def _texts(**attributes: object) -> dict[str, str]:
    return {name.replace("_", "-"): str(value) for name, value in attributes.items()}


def _tint(root: Element, name: str, colour: str) -> str:
    """Multiplies, so that white takes the colour and shadows stay."""
    tint = SubElement(root, "filter", _texts(id=name, color_interpolation_filters="sRGB"))
    SubElement(tint, "feFlood", _texts(flood_color=colour))
    SubElement(tint, "feComposite", in2="SourceGraphic", operator="arithmetic", k1="1")
    return f"url(#{name})"


def _embedded(outline: Outline, name: str) -> str:
    return f"data:{media_type_of(name)};base64,{outline.images[name]}"


def _words(mark: Mapping[str, Any], language: str | None) -> str:
    if "number" not in mark:
        return _NOT_IN_XML.sub(" ", translated(mark["label"], language))
    has_comma = (language or "").startswith(("de", "fr"))
    number: str = mark["number"].replace(".", "," if has_comma else ".")
    return _NOT_IN_XML.sub(" ", f"{number} {mark['unit'] or ''}".strip())
