"""YAML or JSON text as nodes. Only PyYAML's parser is used, so nothing is converted, built or run."""

import json
import re

import yaml

from compiler.catalogue.nodes import Fields, Items, Node, Null, Word
from compiler.diagnostics import Location
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit, check_nesting

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_STANDARD_TAG = re.compile(r"tag:yaml\.org,2002:(str|int|float|bool|null|seq|map)")
_ESCAPE = re.compile(r"(\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2})|\\.")
# In a text, YAML would take these for line breaks, or refuse them.
_ONLY_JSON_ALLOWS = re.compile("[\\x7f-\\x9f\\u2028\\u2029\\ufffe\\uffff]")
_ADVICE = {
    "alias": 'A star needs quotes: "*".',
    "mapping values are not allowed": "Text with a colon needs quotes. Otherwise check the indentation.",
    "cannot start any token": "Indent with spaces, not tabs, and quote text that starts with a sign.",
    "tab character": "Indent with spaces, not tabs.",
    "quoted scalar": "Is a quote not closed?",
    "flow": "Is a comma or a closing bracket missing? Inside brackets, text with , : [ or { needs quotes.",
    "block": "Check the indentation. Text that starts with a quote must be quoted as a whole.",
    "simple key": "Is a colon missing, or the space after it?",
}


def load(filename: str, text: str, report: Report) -> Node:
    is_json = filename.lower().endswith(".json")
    if is_json:
        text = _ESCAPE.sub(_as_one_escape, text).replace("\t", " ")
        text = _ONLY_JSON_ALLOWS.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
    try:
        return _Loader(filename, text, report).document()
    except yaml.MarkedYAMLError as error:
        if is_json:
            _check_json(filename, text)
        raise _syntax_fault(filename, error) from None
    except yaml.YAMLError:
        found = yaml.reader.Reader.NON_PRINTABLE.search(text)
        location = Location(filename, text.count("\n", 0, found.start() if found else 0) + 1)
        raise Fault("syntax", "This line holds an invisible control character.", location) from None


def _as_one_escape(found: re.Match[str]) -> str:
    """JSON spells an emoji as two escapes, where YAML wants one."""
    return ascii(json.loads(f'"{found[1]}"'))[1:-1] if found[1] else found[0]


def _check_json(filename: str, text: str) -> None:
    """A JSON parser has the better words for what is wrong with JSON."""
    try:
        json.loads(text, parse_int=str)
    except RecursionError:
        check_nesting(limits.NESTING + 1, "The file", Location(filename))
    except json.JSONDecodeError as error:
        location = Location(filename, error.lineno, error.colno)
        raise Fault("syntax", f"The JSON is malformed: {error.msg.removesuffix(' at')}.", location) from None


def _syntax_fault(filename: str, error: yaml.MarkedYAMLError) -> Fault:
    said = f"{error.problem} {error.context or ''}".strip()
    mark, start = error.problem_mark, error.context_mark
    if mark and start and start.line != mark.line:
        said += f" that starts on line {start.line + 1}"
    advice = next((advice for sign, advice in _ADVICE.items() if sign in said), "")
    location = Location(filename, mark.line + 1, mark.column + 1) if mark else Location(filename)
    return Fault("syntax", f"The file is malformed: {said}. {advice}".strip(), location)


class _Loader:
    def __init__(self, filename: str, text: str, report: Report) -> None:
        self._filename, self._report = filename, report
        self._source = text.split("\n")
        self._next = _LOADER(text).get_event
        self._anchors: dict[str, tuple[Node, int]] = {}  # each with the number of nodes inside
        self._nodes = self._repeated = 0
        self._cells: dict[tuple[int, str], Word] | None = None  # those of the table that is being read

    def document(self) -> Node:
        self._next()
        if isinstance(self._next(), yaml.StreamEndEvent):
            raise Fault("empty", "The file holds nothing but comments.", Location(self._filename))
        root = self._node(self._next(), 1)
        self._next()
        while not isinstance(event := self._next(), yaml.StreamEndEvent):
            if isinstance(event, yaml.NodeEvent) and getattr(event, "value", None) != "":
                message = "A second document starts here, but a file holds one catalogue. Remove the '---'."
                raise Fault("syntax", message, self._place(event))
        return root

    def _place(self, event: yaml.Event) -> Location:
        mark = event.start_mark
        return Location(self._filename, mark.line + 1, mark.column + 1) if mark else Location(self._filename)

    def _node(self, event: yaml.NodeEvent, depth: int) -> Node:
        location = self._place(event)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", location)
        check_nesting(depth, "The file", location)
        if (tag := getattr(event, "tag", None)) and not _STANDARD_TAG.fullmatch(tag):
            message = f"YAML reads {quoted(tag)} as a tag, and tags are not supported."
            self._report.error("unsupported", f"{message} To negate, write 'not'.", location)
        before = self._nodes
        self._nodes += 1
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in ("", "~", "null")
            node = (Null if is_null else Word)(event.value, location, self._source)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self._items(location, depth)
        else:
            node = self._fields(location, depth)
        if event.anchor:
            self._anchors[event.anchor] = node, self._nodes - before
        return node

    def _alias(self, name: str, location: Location) -> Node:
        if name not in self._anchors:
            raise Fault("syntax", f"The alias {quoted('*' + name)} refers to nothing above it.", location)
        node, size = self._anchors[name]
        self._nodes += size
        self._repeated += size
        check_limit(self._repeated, limits.YAML_ALIAS_NODES, "items repeated through aliases", location)
        return node

    def _items(self, location: Location, depth: int) -> Items:
        items, cells = Items(location), self._cells
        while not isinstance(event := self._next(), yaml.SequenceEndEvent):
            if cells is None or not isinstance(event, yaml.ScalarEvent) or event.anchor or event.tag:
                items.append(self._node(event, depth + 1))
            elif (word := cells.get((len(items), event.value))) is not None:
                self._nodes += 1
                items.append(word)
            else:
                # A million rows have few distinct cells, so equal ones share a word.
                items.append(node := self._node(event, depth + 1))
                if type(node) is Word:
                    cells[len(items) - 1, event.value] = node
        if cells is None:
            self._check_commas(items)
        return items

    def _check_commas(self, items: Items) -> None:
        """`[1,5 m, 2 m]` is three items to YAML. A bare comma among spaced ones gives it away."""
        line, column = items.location.line or 1, items.location.column or 1
        if len(items) < 2 or line > len(self._source):
            return
        written = re.match(r"\[([^\[\]{}\"']*)\]", self._source[line - 1][column - 1 : column + 1000])
        if written and ", " in written[1] and (found := re.search(r"[^,]*\d,\d[^,]*", written[1])):
            message = f"{quoted(found[0].strip())} is read as two items. If it is one, put it in quotes."
            self._report.warn("ambiguous_number", message, items.location)

    def _fields(self, location: Location, depth: int) -> Fields:
        fields = Fields(location)
        merged: list[Node] = []
        while not isinstance(event := self._next(), yaml.MappingEndEvent):
            key = self._node(event, depth + 1)
            self._cells = {} if key in ("allow", "forbid") else None
            value = self._node(self._next(), depth + 1)
            self._cells = None
            if not isinstance(key, Word):
                self._report.error("syntax", "A key must be plain text.", key.location)
            elif key == "<<":
                merged += value if isinstance(value, Items) else [value]
            elif key in fields:
                first = next(each for each in fields if each == key).location.line
                message = f"{quoted(key)} is already given on line {first}."
                self._report.error("duplicate", message, key.location)
            else:
                fields[key] = value
        for other in merged:
            if isinstance(other, Fields):
                fields.update({key: value for key, value in other.items() if key not in fields})
            else:
                self._report.error("syntax", "Only fields can be merged with '<<'.", other.location)
        return fields
