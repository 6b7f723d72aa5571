"""Makes a variable of each category of options: a choice, a set or a Boolean."""

import re
from dataclasses import dataclass

from compiler.catalogue.nodes import Fields, Items, Word
from compiler.language.numerals import number_in
from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, meaning_of, mentions
from compiler.read.spreadsheets.clues.known import Atom, Known, folded
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.sheet import alternatives


@dataclass(frozen=True, slots=True)
class Option:
    at: int  # its row in the body
    category: Word
    fields: Fields
    name: Word


def declare(layout: Layout, options: list[Option], known: Known) -> Content:
    content, groups = Content(), dict[str, list[Option]]()
    for option in options:
        if (
            not option.category
            and len(atoms := known.atoms(option.name)) == 1
            and known.variable(atoms[0].variable)
            and atoms[0].value
            and not is_choice(layout.body.sheet.name)
        ):
            option.fields.put("id", Word(atoms[0].value, option.name.location))
            option = Option(
                option.at, Word(atoms[0].variable, option.name.location), option.fields, option.name
            )
        groups.setdefault(folded(option.category).rstrip(".:"), []).append(option)
    for members in groups.values():
        first = members[0]
        name = first.category or _sheet_category(layout, known)
        name = Word(known.variable(name) or name, name.location)
        variable = content.variables[name] = Fields(name.location)
        _check_repeats(name, members)
        if (section := layout.column("section")) and (word := section.filled_down().word(first.at)):
            variable.put("section", word)
        if len(members) == 1 and (
            not first.name or (mark_of(first.name) == "yes" and not is_amount(first.name))
        ):
            first.fields.take("id")
            variable.update(first.fields)
            variable.put("type", Word("boolean", name.location))
            content.subjects[first.at] = Atom(name)
            continue
        several = not known.variable(name) and takes_several(layout, name, members)
        if several:
            variable.put("type", Word("set", name.location))
        content.values[name] = [each.fields for each in members]
        for each in members:
            content.subjects[each.at] = Atom(f"{name}.{each.name}") if several else Atom(name, each.name)
        if column := layout.column("default"):
            marked = [
                each.name
                for each in members
                if mark_of(column.word(each.at)) in ("yes", "cross", "standard")
                or column.word(each.at) == each.name
            ]
            if marked:
                variable.put("default", Items(name.location, marked))
    return content


def _sheet_category(layout: Layout, known: Known) -> Word:
    body, (column, *_) = layout.body, layout.columns("option")
    name = re.sub(r"^\d+[\s._-]+(?=\S)", "", body.sheet.name)
    if not column.meaning and column.heading and not known.variable(column.heading):
        return column.heading
    return Word((column.heading or name) if body.has_plain_name else name, body.location)


def _check_repeats(category: Word, members: list[Option]) -> None:
    seen: dict[str, Option] = {}
    for each in members:
        if seen.setdefault(each.name, each) is not each:
            message = f"{quoted(category)} has {quoted(each.name)} twice."
            advice = (
                "Keep one. If it differs by model, give each model a column, with a price or - in each row."
            )
            raise Fault("duplicate", f"{message} {advice}", each.name.location)


def stated_several(layout: Layout, category: str) -> bool | None:
    stated = layout.body.setting("several")
    return None if stated is None else folded(category) in map(folded, alternatives(stated))


def guess_several(layout: Layout, category: Word, several: bool) -> bool:
    reading = "any number" if several else "exactly one"
    advice = "Above the header, list the categories that allow any number, as in 'several: Extras; Services'"
    layout.guess(
        f"Customers pick {reading} of {quoted(category)}. {advice}, or write 'several: -'.", category.location
    )
    return several


def takes_several(layout: Layout, category: Word, members: list[Option]) -> bool:
    """Whether customers pick any number of these options, rather than exactly one."""
    if (stated := stated_several(layout, category)) is not None:
        return stated
    if (column := layout.column("selection")) and (word := column.filled_down().word(members[0].at)):
        return is_one(word, "words.several")
    if any(is_one(each.name.partition(" ")[0], "words.none") for each in members):
        return False
    prices = [each.fields.find("price") for each in members]
    free = [not isinstance(price, Word) or number_in(price) == 0 for price in prices]
    (names, *_), body = layout.columns("option", "choice"), layout.body
    unnamed = not members[0].category and bool(names.meaning) and (body.has_plain_name or body.alone)
    needed = len(members) > 1 or all(free) or mentions(category, "words.base", "words.models")
    if needed and is_choice(category) and not is_one(category, "words.extras"):
        return False
    if mentions(category, "words.extras") or meaning_of(category) == "option":
        return guess_several(layout, category, True)
    if unnamed:
        return guess_several(layout, category, not any(free) and names.meaning == "option")
    if any(free) or is_one(category, "words.base"):
        return False
    return guess_several(layout, category, len(members) == 1)
