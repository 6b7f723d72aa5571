"""The sections of one UVL file, before its imports are followed."""

from dataclasses import dataclass

from compiler.diagnostics import Location
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.report import Fault, Report
from compiler.read.uvl.attributes import Span
from compiler.read.uvl.declarations import Declaration, parse_tree
from compiler.read.uvl.lines import END, Line, split_lines

_SECTIONS = ("namespace", "include", "imports", "features", "constraints")
_LEVELS = ("boolean", "arithmetic", "type")


@dataclass(frozen=True, slots=True)
class Import:
    path: str  # from the importing file
    alias: str
    line: Line


@dataclass(slots=True)
class Module:
    root: Declaration
    imports: list[Import]
    constraints: list[Span]
    refused: set[str]  # features with an error, whose uses need no further one


def parse_module(filename: str, text: str, report: Report) -> Module:
    sections = _sections(split_lines(filename, text), report)
    for line in sections["include"]:
        if line.tokens[0].lower() not in _LEVELS:
            report.add(line.expected("a language level: Boolean, Arithmetic or Type", 0).diagnostic)
    imports = []
    for line in sections["imports"]:
        with report:
            imports.append(_import(line))
    if not sections["features"]:
        message = "There are no features. Write 'features' on a line, and the root feature indented below it."
        raise Fault("no_variables", message, Location(filename, 1, 1))
    refused: set[str] = set()
    root = parse_tree(sections["features"], refused, report)
    constraints = [Span(line, 0, len(line.tokens) - 1) for line in sections["constraints"]]
    return Module(root, imports, constraints, refused)


def _sections(lines: list[Line], report: Report) -> dict[str, list[Line]]:
    sections: dict[str, list[Line]] = {name: [] for name in _SECTIONS}
    current: list[Line] | None = None
    for line in lines:
        word = line.tokens[0].lower() if len(line.indent) <= len(lines[0].indent) else ""
        if word == "namespace" and current is None:
            continue
        if word in sections and line.tokens[1] == END:
            current = sections[word]
        elif current is None or (word and current is not sections["constraints"] and _leaves(line, current)):
            hint = suggestion(line.tokens[0], _SECTIONS) or " Is its indentation missing?"
            message = f"{quoted(line.text.strip())} is not a section such as 'features' or 'constraints'."
            report.add(line.fault("syntax", message + hint).diagnostic)
            current = []
        else:
            current.append(line)
    return sections


def _leaves(line: Line, section: list[Line]) -> bool:
    """Whether the line is indented less than those before it in its section."""
    return bool(section) and section[0].indent != line.indent


def _import(line: Line) -> Import:
    alias, at = line.reference(0, "the name of a file")
    path = alias.replace(".", "/") + ".uvl"
    if line.tokens[at].lower() == "as":
        alias, at = line.reference(at + 1, "a name for the import")
    if line.tokens[at] != END:
        raise line.expected("'as' or the end of the line", at)
    return Import(path, alias, line)
