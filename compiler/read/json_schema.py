"""The JSON Schema of the native format, derived from the classes that the reader checks files against."""

from typing import Any, Literal, get_args, get_origin

from compiler.catalogue.draft import (
    DefaultDraft,
    Defaults,
    Draft,
    Numeral,
    PriceDraft,
    Record,
    RuleDraft,
    TableDraft,
    Texts,
)
from compiler.catalogue.draft_fields import LANGUAGE, is_record, slots_of
from compiler.catalogue.nodes import Cell, Rows, Word

Schema = dict[str, Any]

_EXACTLY_ONE: dict[type[Record], tuple[str, ...]] = {
    RuleDraft: ("rule", "table", "all_different"),
    TableDraft: ("allow", "forbid"),
    PriceDraft: ("price", "grid", "formula", "percent"),
    DefaultDraft: ("value", "formula"),
}


def json_schema() -> Schema:
    # An editor's YAML parser turns 28 and NO into a number and a Boolean, where the reader keeps the text.
    word, words = _reference("word"), {"type": "array", "items": _reference("word")}
    by_language = {"type": "object", "propertyNames": {"pattern": f"^({LANGUAGE})?$"}}
    definitions: Schema = {
        "word": {"type": ["string", "number", "boolean"]},
        "texts": {"anyOf": [word, {**by_language, "additionalProperties": word}]},
        "cell": {"anyOf": [word, words, {"type": "null"}]},
    }
    root = _fields(Draft, definitions)
    root["properties"]["$schema"] = {"type": "string"}
    header = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Viable catalogue"}
    return {**header, **root, "$defs": definitions}


def _reference(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _schema(shape: Any, definitions: Schema) -> Schema:
    if name := {Word: "word", Texts: "texts", Cell: "cell"}.get(shape):
        return _reference(name)
    if shape is bool:
        return {"type": "boolean"}
    if shape == Defaults:
        entry = {"anyOf": [_reference("word"), _schema(DefaultDraft, definitions)]}
        return {"anyOf": [*entry["anyOf"], {"type": "array", "items": entry}, {"type": "null"}]}
    if shape is Numeral:
        return {"type": ["number", "string"], "pattern": "[0-9]"}
    if shape is Rows:
        return {"type": "array", "items": {"anyOf": [_schema(list[Cell], definitions), _reference("word")]}}
    if is_record(shape):
        name = shape.__doc__.removeprefix("A ").replace(" ", "_")
        short = [slots_of(shape)[each].shape for each in (shape.from_word, shape.from_list) if each]
        forms = [_fields(shape, definitions), *(_schema(each, definitions) for each in short)]
        definitions[name] = {"anyOf": forms} if short else forms[0]
        return _reference(name)
    if get_origin(shape) is Literal:
        return {"enum": list(get_args(shape))}
    if get_origin(shape) is list:
        return {"type": "array", "items": _schema(get_args(shape)[0], definitions)}
    return {"type": "object", "additionalProperties": _schema(get_args(shape)[1], definitions)}


def _fields(record: type[Record], definitions: Schema) -> Schema:
    slots = slots_of(record)
    properties = {
        name: ({"description": slot.meaning} if slot.meaning else {}) | _schema(slot.shape, definitions)
        for name, slot in slots.items()
    }
    schema: Schema = {"type": "object", "properties": properties, "additionalProperties": False}
    if required := [name for name, slot in slots.items() if slot.required]:
        schema["required"] = required
    if record in _EXACTLY_ONE:
        schema["oneOf"] = [{"required": [name]} for name in _EXACTLY_ONE[record]]
    return schema
