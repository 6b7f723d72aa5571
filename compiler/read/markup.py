"""XML as a tree whose elements remember their place."""

from __future__ import annotations

from dataclasses import dataclass, field
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from compiler.diagnostics import Location
from compiler.read import limits
from compiler.read.report import Fault, check_limit


@dataclass(slots=True)
class Element:
    """The names of elements and attributes are in lower case, without a namespace prefix."""

    tag: str
    attributes: dict[str, str]
    location: Location
    children: list[Element] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def get(self, name: str) -> str:
        return self.attributes.get(name, "").strip()

    def require(self, name: str) -> str:
        if not self.get(name):
            raise Fault("missing", f"<{self.tag}> needs the attribute '{name}'.", self.location)
        return self.get(name)

    def unsupported(self, advice: str = "") -> Fault:
        return Fault("unsupported", f"<{self.tag}> is not supported here. {advice}".strip(), self.location)


class _Builder(ContentHandler):
    def __init__(self, filename: str, parser: DefusedExpatParser, skipped_lines: int) -> None:
        super().__init__()
        self._filename, self._parser, self._skipped_lines = filename, parser, skipped_lines
        self.open = [Element("", {}, Location(filename))]

    def here(self) -> Location:
        line, column = self._parser.getLineNumber() or 1, self._parser.getColumnNumber() or 0
        return Location(self._filename, line + self._skipped_lines, column + 1)

    def startElement(self, name: str, attrs: AttributesImpl) -> None:  # noqa: N802
        attributes = {key.lower(): value for key, value in attrs.items()}
        element = Element(name.rpartition(":")[2].lower(), attributes, self.here())
        check_limit(len(self.open), limits.XML_NESTING, "levels of nested elements", element.location)
        self.open[-1].children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:  # noqa: N802
        self.open.pop()

    def characters(self, content: str) -> None:
        self.open[-1].pieces.append(content)


def parse_xml(filename: str, text: str) -> Element:
    body = text.lstrip()
    parser = DefusedExpatParser()
    builder = _Builder(filename, parser, text.count("\n", 0, len(text) - len(body)))
    parser.setContentHandler(builder)
    try:
        parser.feed(body)
        parser.feed("", isFinal=True)
    except SAXParseException as error:
        inside = builder.open[-1]
        context = f", inside the <{inside.tag}> of line {inside.location.line}" if inside.tag else ""
        message = f"The XML is malformed: {error.getMessage()}{context}."
        raise Fault("syntax", message, builder.here()) from None
    except DefusedXmlException:
        message = "XML entities and external references are not allowed. Remove the DOCTYPE declaration."
        raise Fault("limit", message, builder.here()) from None
    return builder.open[0].children[0]
