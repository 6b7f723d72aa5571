"""DIMACS CNF: a Boolean variable for each number, and a rule for each clause."""

import re
from collections.abc import Iterator

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue.conditions import Condition, Not, Or, selected
from compiler.catalogue.outline import BOOLEAN, Outline, Variable
from compiler.diagnostics import Location
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit

_HEADER = re.compile(r"^[^\S\n]*p[^\S\n]+(\w+)(.*)", re.IGNORECASE | re.MULTILINE)
_SIZES = re.compile(r"\s+([0-9]{1,18})\s+([0-9]{1,18})\s*")
# A comment such as `c 20 variables, 91 clauses` names nothing.
_NAME = re.compile(r"c\s+([0-9]{1,9})\$?\s+(?!\s|(?:var(?:iable)?|clause)s\b.*[0-9])(.+)", re.IGNORECASE)
_PROJECTION = re.compile(r"c\s+(ind|p\s+show)\s+[0-9]", re.IGNORECASE)
_LITERAL = re.compile(r"[+-]?[0-9]{1,18}")


def read_dimacs(filename: str, text: str, report: Report) -> Catalogue:
    size, promised, header = _header(filename, text)
    lines = text.split("\n")
    variables = _variables(filename, lines, size, header, report)
    literals: dict[int, Condition] = {}
    words: dict[int, str] = {}
    for number, variable in enumerate(variables, 1):
        literals[number] = selected(number - 1)
        literals[-number] = Not(literals[number])
        words[number] = variable.id
        words[-number] = f"not {variable.id}"

    rules: list[Rule] = []
    for line, clause in _clauses(filename, lines, size, header, report):
        location = Location(filename, line, 1)
        check_limit(len(rules) + 1, limits.RULES, "clauses", location)
        written = " or ".join([words[each] for each in clause]) or "false"
        citation = Citation(f"clause-{len(rules) + 1}", {}, location, written)
        rules.append(Rule(citation, Or(tuple([literals[each] for each in clause]))))

    mismatch = f"The header announces {promised:,} clauses, but the file has {len(rules):,}."
    if len(rules) < promised and not report.errors:
        report.error("clause_count", f"{mismatch} Was it cut short? If not, correct the header.", header)
    elif len(rules) > promised:
        report.warn("clause_count", f"{mismatch} All of them apply.", header)
    return Catalogue(Outline({}, variables), tuple(rules))


def _header(filename: str, text: str) -> tuple[int, int, Location]:
    advice = "A DIMACS file starts with 'p cnf', the number of variables and the number of clauses."
    header = _HEADER.search(text)
    if not header:
        raise Fault("syntax", f"The header is missing. {advice}", Location(filename, 1, 1))
    location = Location(filename, text.count("\n", 0, header.start()) + 1, 1)
    if header[1].lower() != "cnf":
        message = f"The DIMACS format {quoted(header[1])} is not supported. {advice}"
        raise Fault("unsupported", message, location)
    sizes = _SIZES.fullmatch(header[2])
    if not sizes:
        raise Fault("syntax", f"The header is malformed. {advice}", location)
    check_limit(int(sizes[1]), limits.VARIABLES, "variables", location)
    check_limit(int(sizes[2]), limits.RULES, "clauses", location)
    return int(sizes[1]), int(sizes[2]), location


def _variables(
    filename: str, lines: list[str], size: int, header: Location, report: Report
) -> tuple[Variable, ...]:
    named: dict[int, tuple[str, Location]] = {}
    for line, content in enumerate(map(str.strip, lines), 1):
        if not content.startswith(("c", "C")):
            continue
        location = Location(filename, line, 1)
        if (comment := _NAME.fullmatch(content)) and 1 <= int(comment[1]) <= size:
            name, first = named.setdefault(int(comment[1]), (comment[2], location))
            if name != comment[2]:
                message = f"Variable {comment[1]} keeps the name {quoted(name)} from line {first.line}."
                report.warn("duplicate", message, location)
        elif _PROJECTION.match(content):
            message = "Projection onto some variables is not supported: every variable is shown and counted."
            report.error("unsupported", f"{message} Delete this line to accept that.", location)

    numbers: dict[str, int] = {}
    variables = []
    for number in range(1, size + 1):
        name, location = named.get(number) or (str(number), header)
        if numbers.setdefault(name, number) != number:
            message = f"Variables {numbers[name]} and {number} are both named {quoted(name)}. Rename one."
            report.error("duplicate", message, location)
        variables.append(Variable(name, "boolean", BOOLEAN, location=location))
    return tuple(variables)


def _clauses(
    filename: str, lines: list[str], size: int, header: Location, report: Report
) -> Iterator[tuple[int, list[int]]]:
    """Each clause with the line on which it starts. A clause ends at 0, not at the end of a line."""
    known = {str(literal): literal for literal in range(-size, size + 1)}
    allowed = f"the header allows 1 to {size}, or their negatives"
    clause: list[int] = []
    start = 0
    for line, content in enumerate(lines, 1):
        words = content.split()
        if not words or words[0][0] in "cC" or line == header.line:
            continue
        if words == ["%"]:  # how the SATLIB collection ends its files
            break
        for position, word in enumerate(words):
            literal = known.get(word)
            if literal is None and _LITERAL.fullmatch(word):
                literal = known.get(str(int(word)))
            if not clause:
                start = line
            if literal is None:
                column = [each.start() for each in re.finditer(r"\S+", content)][position] + 1
                message = f"{quoted(word)} is not a variable: {allowed}."
                report.error("unknown_variable", message, Location(filename, line, column))
            elif literal:
                clause.append(literal)
            else:
                yield start, clause
                clause = []
    if clause:
        report.warn("syntax", "The last clause does not end with 0.", Location(filename, start, 1))
        yield start, clause
