"""A native catalogue as plain JSON in its long form, which is what an editor works on. It may be wrong."""

from pathlib import PurePosixPath
from typing import Any, get_args, get_origin

from compiler.catalogue.draft import Draft
from compiler.catalogue.draft_fields import is_record, slots_of
from compiler.catalogue.nodes import Fields, Items, Node, Null, Word
from compiler.export import to_yaml
from compiler.read import read
from compiler.read.decoding import decode
from compiler.read.native.loading import load
from compiler.read.native.shaping import key_of
from compiler.read.report import Report

Document = dict[str, Any]

_NATIVE = (".yaml", ".yml", ".json")


def document_of(filename: str, content: bytes) -> Document:
    """YAML and JSON need only be well-formed. Other formats must be readable. Raises `CatalogueError`."""
    name, report = PurePosixPath(filename), Report()
    if name.suffix.lower() not in _NATIVE:
        filename, content = f"{name.stem}.yaml", to_yaml(read(filename, content))
    with report:
        root = load(filename, decode(filename, content, report), report)
        if not isinstance(root, Fields):
            report.error(
                "shape", "A catalogue must have fields such as 'name' and 'variables'.", root.location
            )
    report.stop_on_errors()
    return {"name": name.stem} | long_form(_plain(root))


def long_form(document: Document) -> Document:
    """Every record with its fields spelled out, and every word as a string. What is unknown stays."""
    spelled: Document = _spelled(document, Draft)
    return spelled


def _plain(node: Node) -> Any:
    if isinstance(node, Fields):
        return {str(key): None if isinstance(each, Null) else _plain(each) for key, each in node.items()}
    if isinstance(node, Items):
        return list(map(_plain, node))
    assert isinstance(node, Word)  # only the reader of workbooks makes rows
    return None if isinstance(node, Null) and node else str(node)


def _spelled(value: Any, shape: Any) -> Any:
    if isinstance(value, bool):
        value = str(value).lower()
    if is_record(shape):
        short = shape.from_list if isinstance(value, list) else shape.from_word
        if isinstance(value, dict):
            return _record(value, shape)
        if short and (value is not None or short == "id"):
            return _record({short: value}, shape)
    inner = get_args(shape)[-1] if get_origin(shape) in (list, dict) else None
    if isinstance(value, list):
        return [_spelled(each, inner) for each in value]
    if isinstance(value, dict):
        return {key: _spelled(each, inner) for key, each in value.items()}
    return value


def _record(fields: Document, record: type) -> Document:
    slots, spelled = slots_of(record), {}
    for key, value in fields.items():
        name = key if key in slots or key_of(key) not in slots.keys() - fields.keys() else key_of(key)
        if name not in slots:
            spelled[name] = _spelled(value, None)
        elif value is not None:
            word = _spelled(value, slots[name].shape)
            spelled[name] = word.lower() if name == "type" and isinstance(word, str) else word
        elif name == "id" and slots[name].required:
            spelled[name] = "null"
    return spelled
