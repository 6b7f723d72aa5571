"""How the cells of an .xlsx file look, where that changes what they say."""

import html
import re

from compiler.read.spreadsheets.files.xlsx import FILLED
from compiler.read.spreadsheets.sheet import Looks, Position, position_of

_LARGEST_LIST = 20 << 20  # bytes of a sheet that may be a list of prices, and not a table
_CURRENCY = re.compile(r"\[\$([^\]-]+)|([€£¥₹])|&quot;\s*(\$|[A-Z]{3})\s*&quot;|(?<!\[)(\$)")
_NUMBER_FORMAT = re.compile(rb"<(?:\w+:)?numFmt\s[^<>]*>")
_FONT = re.compile(rb"<(?:\w+:)?font\b")
_STRIKE = re.compile(rb"""<(?:\w+:)?strike\b(?!\s+val=["'](?:0|false))""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\s[^<>]*?\bhidden=["'](?:1|true)[^<>]*>""")


class Styles:
    def __init__(self, xml: bytes) -> None:
        self._of_cells = re.findall(rb"<(?:\w+:)?xf\b[^<>]*>", _section(b"cellXfs", xml))
        self._formats = {
            _attribute(b"numFmtId", tag): _attribute(b"formatCode", tag)
            for tag in _NUMBER_FORMAT.findall(xml)
        }
        self._fonts = _FONT.split(_section(b"fonts", xml))[1:]

    def currency(self) -> str:
        """The sign or code of a currency, if the formats of the cells show exactly one."""
        codes = {self._formats.get(_attribute(b"numFmtId", tag), b"") for tag in self._of_cells}
        texts = (
            re.sub(r"&#\d+;", lambda found: html.unescape(found[0]), code.decode(errors="replace"))
            for code in codes
        )
        signs = {"".join(found) for text in texts for found in _CURRENCY.findall(text)}
        return signs.pop() if len(signs) == 1 else ""

    def looks(self, sheet: bytes) -> Looks:
        struck = {b"%d" % at for at, font in enumerate(self._fonts) if _STRIKE.search(font)}
        in_percent = (
            self._having(b"numFmtId", self._percent_formats()) if len(sheet) < _LARGEST_LIST else set()
        )
        hidden = _HIDDEN_ROW.findall(sheet) if b"hidden=" in sheet else ()
        return Looks(
            percentages=_cells(sheet, in_percent, only_numbers=True),
            struck=_cells(sheet, self._having(b"fontId", struck)),
            hidden_rows={int(row) - 1 for tag in hidden if (row := _attribute(b"r", tag)).isdigit()},
        )

    def _percent_formats(self) -> set[bytes]:
        """A percent sign in quotes, or after a backslash, is only a sign, and does not scale the number."""
        bare = {number: re.sub(rb"&quot;.*?&quot;|\\.", b"", code) for number, code in self._formats.items()}
        return {b"9", b"10", *(number for number, code in bare.items() if b"%" in code)}  # two are built in

    def _having(self, name: bytes, values: set[bytes]) -> set[bytes]:
        return {b"%d" % at for at, tag in enumerate(self._of_cells) if _attribute(name, tag, b"0") in values}


def _cells(sheet: bytes, styles: set[bytes], only_numbers: bool = False) -> set[Position]:
    return {
        position
        for cell in (FILLED.finditer(sheet) if styles else ())
        if _attribute(b"s", cell[0], b"0") in styles
        if not only_numbers or _attribute(b"t", cell[0], b"n") == b"n"
        if (position := position_of((cell[1] + cell[2]).decode()))
    }


def _section(tag: bytes, xml: bytes) -> bytes:
    return xml.partition(tag)[2].partition(tag)[0]


def _attribute(name: bytes, tag: bytes, otherwise: bytes = b"") -> bytes:
    found = re.search(rb"""\s%s=(["'])(.*?)\1""" % name, tag)
    return found[2] if found else otherwise
