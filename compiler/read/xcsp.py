"""XCSP 2.1: integer domains, and relations given by their tuples."""

import re
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue.conditions import AllDifferent, Condition
from compiler.catalogue.outline import Outline, Value, Variable
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted
from compiler.read import limits
from compiler.read.markup import Element
from compiler.read.numbers import parse_count
from compiler.read.report import Fault, Report, check_limit
from compiler.read.tables import Numbering, table_of
from engine.runs import Runs

_INTERVAL = re.compile(r"([+-]?[0-9]{1,18})(?:\.\.([+-]?[0-9]{1,18}))?")
_LISTS = {"domains": "domain", "variables": "variable", "relations": "relation", "constraints": "constraint"}
_ADVICE = "Give constraints as relations with the semantics 'supports' or 'conflicts'."

Part = TypeVar("Part")


@dataclass(frozen=True, slots=True)
class _Relation:
    values: list[str]
    tuples: NDArray[np.int32]  # positions in `values`
    allow: bool


def read_xcsp(root: Element, report: Report) -> Catalogue:
    name = _presentation(root, report)
    # A faulty declaration stays as None, so that its uses raise no further errors.
    domains: dict[str, tuple[Value, ...] | None] = {}
    for key, element in _declared(root, "domains", report).items():
        domains[key] = None
        with report:
            domains[key] = _domain(element)
    variables: list[Variable] = []
    for key, element in _declared(root, "variables", report).items():
        check_limit(len(variables) + 1, limits.VARIABLES, "variables", element.location)
        values = None
        with report:
            values = _look_up(element.require("domain"), domains, "domain", element)
        variables.append(Variable(key, "choice", values or (), location=element.location))
    relations: dict[str, _Relation | None] = {}
    for key, element in _declared(root, "relations", report).items():
        relations[key] = None
        with report:
            relations[key] = _relation(element)

    positions = {variable.id: position for position, variable in enumerate(variables)}
    rules = []
    for key, element in _declared(root, "constraints", report).items():
        with report:
            names = element.require("scope").split()
            scope = [_look_up(each, positions, "variable", element) for each in names]
            if condition := _constraint(element, scope, variables, relations, report):
                text = f"{element.get('reference')} on {listed(names)}"
                rules.append(Rule(Citation(key, {}, element.location, text), condition))
    return Catalogue(Outline({"": name} if name else {}, tuple(variables)), tuple(rules))


def _presentation(root: Element, report: Report) -> str:
    if root.get("format").upper().startswith("XCSP3"):
        raise Fault("unsupported", "XCSP3 is not supported. Convert the file to XCSP 2.1.", root.location)
    name = ""
    for child in root.children:
        with report:
            if child.tag == "presentation":
                name = child.get("name").strip("?")
                if child.get("type").upper() not in ("", "CSP"):
                    message = f"Instances of type {quoted(child.get('type'))} are not supported, only 'CSP'."
                    raise Fault("unsupported", message, child.location)
            elif child.tag not in _LISTS and (child.children or child.text.strip()):
                raise child.unsupported(_ADVICE)
    return name


def _declared(root: Element, tag: str, report: Report) -> dict[str, Element]:
    seen: dict[str, Element] = {}
    for element in (each for child in root.children if child.tag == tag for each in child.children):
        with report:
            if element.tag != _LISTS[tag]:
                raise element.unsupported()
            name = element.require("name")
            if (first := seen.setdefault(name, element)) is not element:
                line = first.location.line
                message = f"The {element.tag} {quoted(name)} is already declared on line {line}."
                raise Fault("duplicate", message, element.location)
    return seen


def _look_up(name: str, known: dict[str, Part], what: str, user: Element) -> Part:
    if name not in known:
        message = f"There is no {what} {quoted(name)}.{suggestion(name, known)}"
        raise Fault(f"unknown_{what}", message, user.location)
    return known[name]


def _domain(element: Element) -> tuple[Value, ...]:
    if element.children:
        raise element.children[0].unsupported("List the values as text, such as '1 3 5..9'.")
    numbers: list[int] = []
    for word in element.text.split():
        interval = _INTERVAL.fullmatch(word)
        if not interval:
            message = f"{quoted(word)} is neither an integer nor a range such as 5..9."
            raise Fault("number", message, element.location)
        low, high = int(interval[1]), int(interval[2] or interval[1])
        check_limit(len(numbers) + high - low + 1, limits.VALUES, "values in one domain", element.location)
        numbers.extend(range(low, high + 1))
    if not numbers:
        raise Fault("no_values", f"The domain {quoted(element.get('name'))} is empty.", element.location)
    return tuple(Value(str(number)) for number in dict.fromkeys(numbers))


def _relation(element: Element) -> _Relation:
    name = quoted(element.get("name"))
    semantics = element.require("semantics").lower()
    if semantics not in ("supports", "conflicts"):
        message = f"The semantics {quoted(semantics)} of the relation {name} is not supported. {_ADVICE}"
        raise Fault("unsupported", message, element.location)
    if element.children:
        raise element.children[0].unsupported("List the tuples as text, such as '1 2 | 1 3'.")
    arity = parse_count(element.require("arity"), element.location)
    if not 1 <= arity <= limits.VARIABLES:
        raise Fault("arity", f"The relation {name} cannot have the arity {arity}.", element.location)

    text = element.text.strip().removesuffix("|")
    size = text.count("|") + 1 if text else 0
    check_limit(size, limits.TABLE_ROWS, "tuples in one relation", element.location)
    words = text.replace("|", " | ").split()
    if size and (len(words) != size * (arity + 1) - 1 or set(words[arity :: arity + 1]) - {"|"}):
        number, odd = next((n, t) for n, t in enumerate(text.split("|"), 1) if len(t.split()) != arity)
        message = f"Tuple {number} of the relation {name}, {quoted(odd.strip())}, should have {arity} values."
        raise Fault("arity", message, element.location)
    del words[arity :: arity + 1]

    spellings, values = Numbering[str](), Numbering[str]()
    tuples = spellings.of(words).reshape(size, arity)
    for word in spellings.distinct:
        if not _INTERVAL.fullmatch(word) or ".." in word:
            message = f"{quoted(word)} in the relation {name} is not an integer."
            raise Fault("number", message, element.location)
    canonical = values.of(str(int(word)) for word in spellings.distinct)
    return _Relation(values.distinct, canonical[tuples], semantics == "supports")


def _constraint(
    element: Element,
    scope: list[int],
    variables: list[Variable],
    relations: dict[str, _Relation | None],
    report: Report,
) -> Condition | None:
    name = quoted(element.get("name"))
    reference = element.require("reference")
    if reference.lower() == "global:alldifferent" and len(set(scope)) == len(scope):
        listing = " ".join(child.text for child in element.children).replace("[", " ").replace("]", " ")
        if set(listing.split()) in (set(), set(element.get("scope").split())):
            return AllDifferent(tuple(scope))
    if element.children or reference.lower().startswith("global:"):
        message = f"The constraint {name} uses {quoted(reference)}, which is not supported. {_ADVICE}"
        raise Fault("unsupported", message, element.location)
    relation = _look_up(reference, relations, "relation", element)
    if relation is None or not all(variables[each].values for each in scope):
        return None
    if relation.tuples.shape[1] != len(scope):
        message = (
            f"The constraint {name} has {len(scope)} variables, "
            f"but the relation {quoted(reference)} has the arity {relation.tuples.shape[1]}."
        )
        raise Fault("arity", message, element.location)

    # A variable that stands twice in the scope keeps one column, and the tuples that agree with themselves.
    tuples = relation.tuples
    columns: dict[int, int] = {}
    for column, variable in enumerate(scope):
        if (first := columns.setdefault(variable, column)) != column:
            tuples = tuples[tuples[:, first] == tuples[:, column]]
    cells = [
        _cells(variables[variable], relation.values, tuples[:, column], element, report)
        for variable, column in columns.items()
    ]
    return table_of(list(columns), cells, tuples[:, list(columns.values())], relation.allow)


def _cells(
    variable: Variable, values: list[str], column: NDArray[np.int32], element: Element, report: Report
) -> list[Runs]:
    runs = {value.id: ((at, at),) for at, value in enumerate(variable.values)}
    if lacking := [values[at] for at in np.flatnonzero(np.bincount(column)) if values[at] not in runs]:
        message = f"{quoted(variable.id)} lacks {listed(lacking)}, so the tuples with these are skipped."
        report.warn("unknown_value", message, element.location)
    return [runs.get(value, ()) for value in values]
