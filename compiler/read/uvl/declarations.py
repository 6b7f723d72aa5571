"""The lines under `features`, as a tree of features and groups."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import cast

from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.feature_tree import Branch, GroupKind
from compiler.read.report import Report
from compiler.read.uvl.attributes import Attributes
from compiler.read.uvl.indentation import GROUP_WORDS, depths_of, is_group
from compiler.read.uvl.lines import END, Line

_TYPES = ("boolean", "integer", "real", "string")
_GROUPS = "'mandatory', 'optional', 'alternative', 'or', or a cardinality such as [1..2]"


@dataclass(slots=True)
class Declaration:
    name: str
    line: Line
    attributes: Attributes | None = None
    groups: list[tuple[Branch, list[Declaration]]] = field(default_factory=list)
    is_integer: bool = False
    copies: tuple[int, int] | None = None


def parse_tree(lines: list[Line], refused: set[str], report: Report) -> Declaration:
    roots: list[Declaration] = []
    features: list[Declaration] = []  # the path from the root to the current line
    levels = [roots]  # for each feature on that path, the list that takes its siblings
    misplaced: int | None = None  # the depth of a faulty line, below which everything is skipped
    for line, depth in zip(lines, depths_of(lines, report), strict=True):
        if misplaced is not None and depth > misplaced:
            refused.add(line.tokens[0].strip('"'))
            continue
        misplaced = depth
        with report:
            if depth % 2:
                del features[depth // 2 + 1 :], levels[depth // 2 + 1 :]
                levels.append([])
                features[-1].groups.append((_branch(line, features[-1], refused), levels[-1]))
            else:
                del features[depth // 2 :], levels[depth // 2 + 1 :]
                _check_place(line, depth, roots, refused)
                features.append(_declaration(line, refused, report))
                levels[-1].append(features[-1])
            misplaced = None
    if not roots:
        report.stop_on_errors()
    return roots[0]


def _check_place(line: Line, depth: int, roots: list[Declaration], refused: set[str]) -> None:
    second_root = not depth and roots
    if is_group(line) and (second_root or line.tokens[0] in (*GROUP_WORDS, "[")):
        message = f"The group {quoted(line.text.strip())} must be indented under a feature."
        raise line.fault("indentation", message)
    if second_root:
        refused.add(line.tokens[0].strip('"'))
        message = f"A model has one root, here {quoted(roots[0].name)}. Indent this line under a group of it."
        raise line.fault("root", message)


def _branch(line: Line, parent: Declaration, refused: set[str]) -> Branch:
    if not is_group(line):
        refused.add(line.tokens[0].strip('"'))
        message = f"Directly under the feature {quoted(parent.name)} must stand a group: {_GROUPS}."
        raise line.fault("indentation", message + suggestion(line.tokens[0], GROUP_WORDS))
    if line.tokens[0] != "[":
        return Branch(cast(GroupKind, line.tokens[0].lower()), line.location)
    least, most, at = _cardinality(line, 0)
    if line.tokens[at] != END:
        raise line.expected("the end of the line", at)
    return Branch("cardinality", line.location, least=least, most=most)


def _cardinality(line: Line, start: int) -> tuple[int, int | None, int]:
    def bound(token: str) -> bool:
        return token.isascii() and token.isdigit() and len(token) < 10

    match line.tokens[start : start + 5]:
        case ["[", exactly, "]", *_] if bound(exactly):
            return int(exactly), int(exactly), start + 3
        case ["[", "*", "]", *_]:
            return 0, None, start + 3
        case ["[", least, "..", "*", "]"] if bound(least):
            return int(least), None, start + 5
        case ["[", least, "..", most, "]"] if bound(least) and bound(most) and int(least) <= int(most):
            return int(least), int(most), start + 5
    message = "A cardinality is written [2], [1..3] or [1..*], the lower bound first."
    raise line.fault("syntax", message, start)


def _declaration(line: Line, refused: set[str], report: Report) -> Declaration:
    """A feature with an error still takes its place, so that those below it are checked too."""
    tokens = line.tokens
    declaration = Declaration(tokens[0].strip('"'), line)
    if tokens[1] == END and tokens[0].isidentifier():
        return declaration
    with report:
        typed = tokens[1] not in (END, "{", ".", "cardinality") and tokens[0].lower() in _TYPES
        declaration.name, at = line.reference(int(typed), "the name of a feature")
        name = quoted(declaration.name)
        repeated = tokens[at].lower() == "cardinality"
        least, most, at = _cardinality(line, at + 1) if repeated else (1, 1, at)
        if tokens[at] == "{":
            declaration.attributes = Attributes()
            at = declaration.attributes.read(line, at)
        if tokens[at] != END:
            advice = 'A name with spaces or signs needs "quotes".'
            raise line.fault("syntax", f"{quoted(tokens[at])} cannot follow {name}. {advice}", at)
        kind = tokens[0].lower() if typed else "boolean"
        if kind in ("real", "string"):
            message = (
                f"The {tokens[0]} feature {name} is not supported. List the values as an alternative group."
            )
            raise line.fault("unsupported", message)
        declaration.is_integer = kind == "integer"
        if (least, most) != (1, 1):
            if not most or declaration.is_integer:
                advice = (
                    "Put the Integer feature below one that is repeated."
                    if most
                    else "Give it a highest number."
                )
                raise line.fault(
                    "unsupported", f"This feature cardinality of {name} is not supported. {advice}"
                )
            declaration.copies = least, most
        return declaration
    refused.add(declaration.name)
    return declaration
