"""Makes a variable of each category of options: a choice, a set or a Boolean."""

import re
from dataclasses import dataclass, replace

from compiler.catalogue.nodes import Fields, Items, Word
from compiler.language.numerals import number_in
from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, meaning_of, mentions
from compiler.read.spreadsheets.clues.known import Atom, Known, folded
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.clues.modes import Mode, mode_of
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.picking import Picking, are_alike, without_how_many


@dataclass(frozen=True, slots=True)
class Option:
    at: int  # its row in the body
    category: Word
    fields: Fields
    name: Word


def declare(layout: Layout, options: list[Option], known: Known) -> Content:
    content, picking, groups = Content(), Picking(layout), dict[str, list[Option]]()
    for option in (_placed(layout, each, known) for each in options):
        groups.setdefault(folded(option.category).rstrip(".:"), []).append(option)
    for members in groups.values():
        first = members[0]
        name, said = without_how_many(first.category or _sheet_category(layout, known))
        name = Word(known.variable(name) or name, name.location)
        variable = content.variables[name] = Fields(name.location)
        _check_repeats(name, members)
        mode = _mode(layout, name, members)
        if word := _said_of(layout, "section", first):
            variable.put("section", word)
        if len(members) == 1 and (
            not first.name or (mark_of(first.name) == "yes" and not is_amount(first.name))
        ):
            first.fields.take("id")
            variable.update(first.fields)
            variable.put("type", Word("boolean", name.location))
            content.subjects[first.at] = Atom(name)
            continue
        said = said if mode.several is None else mode.several
        likely, sure = _takes_several(layout, name, members, mode.needed) if said is None else (said, True)
        several = not known.variable(name) and picking.takes_several(name, likely, sure)
        may_lack = not several and not known.variable(name) and mode.needed is False
        if several or may_lack:
            variable.put("type", Word("set", name.location))
        if may_lack:
            variable.put("max", Word("1", name.location))
        elif several and mode.needed:
            variable.put("min", Word("1", name.location))
        content.values[name] = [each.fields for each in members]
        for each in members:
            content.subjects[each.at] = (
                Atom(f"{name}.{each.name}") if several or may_lack else Atom(name, each.name)
            )
        if marked := _defaults(layout, members):
            variable.put("default", Items(name.location, marked))
    picking.finish(list(content.variables))
    return content


def _placed(layout: Layout, option: Option, known: Known) -> Option:
    """An option without a category belongs to the choice that another sheet lists it in."""
    atoms = [] if option.category or is_choice(layout.body.sheet.name) else known.atoms(option.name)
    if len(atoms) != 1 or not atoms[0].value or not known.variable(atoms[0].variable):
        return option
    option.fields.put("id", Word(atoms[0].value, option.name.location))
    return replace(option, category=Word(atoms[0].variable, option.name.location))


def _said_of(layout: Layout, use: str, first: Option) -> Word | None:
    """What a column says of a whole category, beside its first option or above."""
    column = layout.column(use)
    return column.filled_down().word(first.at) if column else None


def _defaults(layout: Layout, members: list[Option]) -> list[Word]:
    column = layout.column("default")
    marks = [(each.name, column.word(each.at)) for each in members] if column else []
    return [name for name, word in marks if word == name or mark_of(word) in ("yes", "cross", "standard")]


def _has_none(members: list[Option]) -> bool:
    return any(is_one(each.name.partition(" ")[0], "words.none") for each in members)


def _mode(layout: Layout, category: Word, members: list[Option]) -> Mode:
    """What the columns say about picking from a category."""
    mode = Mode()
    if column := layout.column("selection"):
        words = [word for each in members if (word := column.word(each.at))]
        above = mode_of(column.filled_down().word(members[0].at)) or mode
        mode, *others = dict.fromkeys(filter(None, map(mode_of, words))) or [Mode(above.several)]
        unclear = mode.always or (mode.several is None and len(words) < len(members))
        if others or (mode.needed and ((unclear and len(members) > 1) or not members[0].name)):
            layout.guess(
                f"{quoted(words[0])} is read as how customers pick from all of {quoted(category)}. Give "
                "each option that is always included, or is picked in another way, a category of its own.",
                words[0].location,
            )
    if column := layout.column("needed"):
        mode = mode._replace(needed=not {mark_of(column.word(each.at)) for each in members} <= {"no", None})
    return mode._replace(needed=None) if _has_none(members) else mode


def _takes_several(
    layout: Layout, category: Word, members: list[Option], required: bool | None
) -> tuple[bool, bool]:
    """The likelier answer, and whether the evidence decides it."""
    if _has_none(members) or (required and (layout.column("needed") or len(members) == 1)):
        return False, True
    if required:  # each of its options may be, and not just one of them
        return False, _takes_several(layout, category, members, None) == (False, True)
    prices = [each.fields.find("price") for each in members]
    free = [not isinstance(price, Word) or number_in(price) == 0 for price in prices]
    (names, *_), body = layout.columns("option", "choice"), layout.body
    needed = len(members) > 1 or all(free) or mentions(category, "words.base", "words.models")
    if needed and is_choice(category) and not is_one(category, "words.extras"):
        return False, True
    if are_alike([each.name for each in members]):
        return False, True
    if mentions(category, "words.extras") or meaning_of(category) == "option":
        return True, False
    if not members[0].category and names.evident_meaning and (body.has_plain_name or body.alone):
        return not any(free) and names.evident_meaning == "option", False
    if is_one(category, "words.themes") or required is False:
        return sum(free) != 1, False
    if any(free) or is_one(category, "words.base"):
        return False, True
    return len(members) == 1, False


def _sheet_category(layout: Layout, known: Known) -> Word:
    body, (column, *_) = layout.body, layout.columns("option")
    name = re.sub(r"^\d+[\s._-]+(?=\S)", "", body.sheet.name)
    if not column.evident_meaning and column.heading and not known.variable(column.heading):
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
