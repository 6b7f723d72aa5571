"""Every format becomes the same `Catalogue`. A reader is imported only when its format turns up."""

import gc
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePosixPath

from compiler.catalogue import Catalogue
from compiler.diagnostics import CatalogueError, Diagnostic, Location
from compiler.language.wording import listed, quoted
from compiler.read import limits
from compiler.read.corrections import CORRECTIONS
from compiler.read.decoding import decode
from compiler.read.pictures.album import Album
from compiler.read.projects import model_files
from compiler.read.report import Fault, Report

__all__ = ["may_have_sheets", "read"]

_NATIVE = (".yaml", ".yml", ".json")
_SPREADSHEETS = (".xlsx", ".xlsm", ".ods", ".csv", ".tsv")
_KNOWN = (*_NATIVE, *_SPREADSHEETS, ".zip", ".uvl", ".coom", ".xml", ".dimacs", ".cnf")
_OTHER_WORKBOOKS = (".xls", ".xlsb", ".numbers")
_COMPANIONS = ("", ".md", ".txt", ".pdf")
_PICTURES = (".png", ".jpg", ".jpeg", ".svg", ".gif", ".webp", ".avif", ".bmp", ".tif", ".tiff", ".heic")
_OTHER_XML = {"SXFM": re.compile(r"<feature_model[\s>]"), "FaMa XML": re.compile(r"<feature-model[\s>]")}
_XML_OPENING = 5000  # letters in which the root element begins


def read(filename: str, content: bytes, picture_hosts: Collection[str] = ()) -> Catalogue:
    """Reads a catalogue in the format that its name ends with, or raises `CatalogueError`."""
    report = Report()
    album = Album(filename, picture_hosts, report)
    try:
        with report, _without_collection():
            catalogue = album.added_to(_read_any(filename, content, album, report))
            if not catalogue.outline.variables and not report.errors:
                raise Fault("no_variables", "The catalogue has no variables.", Location(filename))
    except (CatalogueError, MemoryError):
        raise
    except Exception as error:
        message = f"The file could not be read, because of a fault in the reader: {error!r}."
        failure = Diagnostic("error", "reader_failure", message, Location(filename))
        raise CatalogueError([*report.errors, failure]) from error
    report.stop_on_errors()
    outline = catalogue.outline
    if not outline.name:
        outline = replace(outline, name={"": PurePosixPath(filename).stem})
    return replace(catalogue, outline=outline, warnings=tuple(report.warnings))


def may_have_sheets(filename: str) -> bool:
    return _ending(filename) in (*_SPREADSHEETS, ".zip")


@contextmanager
def _without_collection() -> Iterator[None]:
    """Readers build large trees that hold no cycles, so searching them for garbage only takes time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _ending(filename: str) -> str:
    return PurePosixPath(filename.strip()).suffix.lower()


def _read_any(filename: str, content: bytes, album: Album, report: Report) -> Catalogue:
    ending, location = _ending(filename), Location(filename)
    if len(content) > limits.UPLOAD_BYTES:
        raise Fault("limit", f"The file is too large: the limit is {limits.UPLOAD_BYTES >> 20} MB.", location)
    if ending not in _KNOWN:
        advice = "Save it as .xlsx." if ending in _OTHER_WORKBOOKS else f"Use {', '.join(_KNOWN)}."
        if ending in (".sxfm", ".splot", ".fama"):
            advice = "SXFM and FaMa are not read. Convert the model to UVL or FeatureIDE's XML."
        message = f"The file's ending, {quoted(ending)}, names no supported format. {advice}"
        raise Fault("format", message, location)
    if not content.strip():
        raise Fault("empty", "The file is empty.", location)
    if ending == ".zip":
        return _read_zip(filename, content, album, report)
    return _read_files(filename, {filename: content}, report)


def _read_zip(filename: str, content: bytes, album: Album, report: Report) -> Catalogue:
    from compiler.read.archive import unpack

    location = Location(filename)
    files = {}
    packed = unpack(filename, content)
    for name, data in sorted((model_files(packed) or packed).items()):
        if _ending(name) in _PICTURES:
            album.files[name] = data
        elif _ending(name) in _COMPANIONS:
            report.warn("skipped", f"{quoted(name)} is not a catalogue file, and is skipped.", location)
        elif _ending(name) == ".zip" or _ending(name) not in _KNOWN:
            report.error("format", f"{quoted(name)} cannot be read from inside a zip.", location)
        else:
            files[name] = data
    if not files:
        raise Fault("empty", "The zip holds no catalogue files.", location)
    return _read_files(filename, files, report)


def _are_spreadsheets(files: dict[str, bytes]) -> bool:
    endings = {_ending(name) for name in files if name != CORRECTIONS}
    return bool(endings) and endings <= set(_SPREADSHEETS)


def _read_files(upload: str, files: dict[str, bytes], report: Report) -> Catalogue:
    endings = set(map(_ending, files))
    if endings == {".uvl"}:
        from compiler.read.uvl.model import read_uvl

        return read_uvl(upload, files, report)
    if _are_spreadsheets(files):
        from compiler.read.spreadsheets.workbook import read_spreadsheets

        return read_spreadsheets(upload, files, report)
    if len(files) > 1:
        rule = "A zip holds spreadsheets, UVL files, or one other catalogue"
        raise Fault("format", f"{rule}, but this has {listed(files)}.", Location(upload))

    ((filename, content),) = files.items()
    text = decode(filename, content, report)
    if endings <= set(_NATIVE):
        from compiler.read.native.loading import load
        from compiler.read.native.resolving import assemble

        return assemble(load(filename, text, report), report)
    if endings == {".coom"}:
        from compiler.read.coom.model import read_coom

        return read_coom(filename, text, report)
    if endings == {".xml"}:
        return _read_xml(filename, text, report)
    from compiler.read.dimacs import read_dimacs

    return read_dimacs(filename, text, report)


def _read_xml(filename: str, text: str, report: Report) -> Catalogue:
    from compiler.read.featureide import read_featureide
    from compiler.read.markup import parse_xml
    from compiler.read.xcsp import read_xcsp

    for name, sign in _OTHER_XML.items():
        if sign.search(text, 0, _XML_OPENING):
            message = f"This is {name}, which is not read. Convert the model to UVL or FeatureIDE's XML."
            raise Fault("unsupported", message, Location(filename))
    root = parse_xml(filename, text)
    if root.tag == "instance":
        return read_xcsp(root, report)
    if root.tag in ("featuremodel", "extendedfeaturemodel"):
        return read_featureide(root, report)
    message = f"The root element <{root.tag}> is neither XCSP's <instance> nor FeatureIDE's <featureModel>."
    raise Fault("format", message, root.location)
