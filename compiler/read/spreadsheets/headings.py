"""From the headings of a sheet to the fields of the native format."""

import re

from compiler.catalogue.draft_fields import LANGUAGE
from compiler.catalogue.nodes import Fields, Word
from compiler.read.native.shaping import key_of
from compiler.read.report import Fault

_TRANSLATED = re.compile(rf"(name|label|description|message)[\s_:.(\[]+({LANGUAGE})[)\]]?", re.IGNORECASE)
_REMARK = re.compile(r"#|(notes?|comments?|remarks?)\b", re.IGNORECASE)


def is_remark(heading: str) -> bool:
    return _REMARK.match(heading) is not None


def field_of(heading: str) -> tuple[str, str]:
    """The key that a heading stands for, and its language: `Label (de)` gives `label` and `de`."""
    translated = _TRANSLATED.fullmatch(heading)
    return (translated[1].lower(), translated[2]) if translated else (key_of(heading.removesuffix(":")), "")


def put_field(fields: Fields, key: str, language: str, word: Word) -> None:
    """Gathers the translations of a text under its key."""
    name = Word(key, word.location)
    present = fields.get(name)
    if present is None and not language:
        fields[name] = word
        return
    texts = fields[name] = present if isinstance(present, Fields) else Fields(word.location)
    if isinstance(present, Word):
        texts.put("", present)
    if language in texts:
        raise Fault("duplicate", f"'{key}' is given twice.", word.location)
    texts.put(language, word)
