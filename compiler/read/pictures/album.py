"""Finds the picture behind each `image` of a catalogue, and stores it in the outline."""

import base64
import posixpath
from collections.abc import Collection, Iterator
from dataclasses import replace
from unicodedata import normalize

from compiler.catalogue import Catalogue
from compiler.catalogue.draft import LayerDraft, Record
from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import Variable
from compiler.catalogue.picture import STORED, Layer, is_allowed, origin_of
from compiler.diagnostics import Location
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.pictures.drawings import is_drawing, read_drawing
from compiler.read.pictures.files import SVG, Excessive, Picture, Unfit, content_of, is_data_uri
from compiler.read.report import Fault, Report

_CARD_EDGE, _LAYER_EDGE = 640, 1600  # pixels: enough for a dense screen
_INLINE_LETTERS = 8192  # a data: URI up to this long costs less than a request


def read_picture(content: bytes, large: bool) -> Picture:
    """Raises `Unfit`. A `large` one is for a layer."""
    if len(content) > limits.PICTURE_BYTES:
        raise Excessive(f"is too large: the limit is {limits.PICTURE_BYTES >> 20} MB")
    if is_drawing(content):
        return read_drawing(content, stretches=large)
    from compiler.read.pictures.photos import read_photo

    return read_photo(content, _LAYER_EDGE if large else _CARD_EDGE)


class Album:
    """The picture files of one upload. The `hosts` are those that pages may load pictures from."""

    def __init__(self, upload: str, hosts: Collection[str], report: Report) -> None:
        self.files: dict[str, bytes] = {}
        self._upload, self._hosts, self._report = upload, hosts, report
        self._used: set[str] = set()
        self._warned: set[str] = set()  # of hosts
        self._found: dict[tuple[str, bool], Picture | None] = {}  # by what the author wrote, and if large
        self._bytes = 0

    def added_to(self, catalogue: Catalogue) -> Catalogue:
        """The draft gets each picture as a data: URI, so that an export or an editor needs no files."""
        for record in _pictured(catalogue.draft):
            self._resolve(record)
        for name in sorted(self.files.keys() - self._used):
            message = f"{quoted(name)} is named by no 'image', and is skipped."
            self._report.warn("skipped", message, Location(self._upload))
        stored = {each.name: base64.b64encode(each.content).decode() for each in self._found.values() if each}
        if not stored:
            return catalogue
        variables = tuple(map(self._variable, catalogue.outline.variables))
        layers = tuple(map(self._layer, catalogue.outline.picture))
        outline = replace(catalogue.outline, variables=variables, picture=layers, images=stored)
        return replace(catalogue, outline=outline)

    def _resolve(self, record: Record) -> None:
        word: Word = vars(record)["image"]
        key = str(word), isinstance(record, LayerDraft)
        if key not in self._found:
            self._found[key] = self._read(word, large=key[1])
        if (picture := self._found[key]) is None or (is_data_uri(word) and picture.media_type == SVG):
            return
        vars(record)["image"] = Word(picture.uri, word.location)
        if isinstance(record, LayerDraft) and picture.altered and not (record.width or record.height):
            record.width, record.height = (Word(f"{side:g}", word.location) for side in picture.size)

    def _read(self, word: Word, large: bool) -> Picture | None:
        """None for one that is left as it was written. A layer cannot do without its picture."""
        name = "This picture" if is_data_uri(word) else f"The picture {quoted(word)}"
        try:
            if (content := self._content(word, large)) is None:
                return None
            picture = read_picture(content, large)
        except Unfit as unfit:
            complain = self._report.error if large or isinstance(unfit, Excessive) else self._report.warn
            code = "limit" if isinstance(unfit, Excessive) else "picture"
            complain(code, unfit.about(name), word.location)
            return None
        if picture.altered and picture.media_type == SVG:
            message = f"{name} has scripts, animations or links to other files. It is shown without them."
            self._report.warn("picture", message, word.location)
        elif not large and len(word) <= _INLINE_LETTERS and is_data_uri(word) and "#" not in word:
            return None
        self._bytes += len(picture.content)
        if self._bytes > limits.STORED_PICTURE_BYTES:
            most = limits.STORED_PICTURE_BYTES >> 20
            raise Fault(
                "limit", f"The scaled pictures come to more than the limit, {most} MB.", word.location
            )
        return picture

    def _content(self, word: Word, large: bool) -> bytes | None:
        if is_data_uri(word):
            return content_of(word)
        if origin := origin_of(word):
            if large:
                raise Unfit("is on another host. A layer's picture must come with the catalogue")
            if is_allowed(origin, self._hosts) or origin in self._warned:
                return None
            self._warned.add(origin)
            advice = f"Put it in a zip with the catalogue, or add {origin} to VIABLE_PICTURE_HOSTS"
            raise Unfit(f"will not show, nor will any other from its host. {advice}")
        if (path := self._path(word)) is not None:
            self._used.add(path)
            return self.files[path]
        if word.startswith("/") and not word.startswith("//") and not large:
            return None  # the operator's proxy serves it
        if not self.files:
            raise Unfit("did not come with the catalogue. Upload both in one zip")
        raise Unfit(f"is not in the zip.{suggestion(word, self.files)}")

    def _path(self, word: Word) -> str | None:
        """Beside the file that names it, or else the only one whose path ends so, in any letter case."""
        beside = posixpath.normpath(posixpath.join(posixpath.dirname(word.location.file), word))
        if beside in self.files:
            return beside
        ending = _folded("/" + posixpath.normpath(word).lstrip("./"))
        alike = [path for path in self.files if _folded(f"/{path}").endswith(ending)]
        if len(alike) > 1:
            raise Unfit(f"could be {quoted(alike[0])} or {quoted(alike[1])}. Name its folder too")
        return alike[0] if alike else None

    def _variable(self, variable: Variable) -> Variable:
        pictures = [self._found.get((value.image or "", False)) for value in variable.values]
        if not any(pictures):
            return variable
        pairs = zip(variable.values, pictures, strict=True)
        values = (replace(value, image=STORED + found.name) if found else value for value, found in pairs)
        return replace(variable, values=tuple(values))

    def _layer(self, layer: Layer) -> Layer:
        picture = self._found.get((layer.image or "", True))
        return replace(layer, image=STORED + picture.name, size=picture.size) if picture else layer


def _folded(path: str) -> str:
    return normalize("NFC", path).casefold()


def _pictured(node: object) -> Iterator[Record]:
    """The records of a draft that have an image."""
    if isinstance(node, Record):
        if vars(node).get("image"):
            yield node
        node = vars(node)
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        if isinstance(child, Record | dict | list):
            yield from _pictured(child)
