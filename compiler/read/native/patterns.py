"""Part numbers such as `RB-{fabric}-{width}`."""

import re
from collections.abc import Mapping

from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import Computed, Group, Pattern
from compiler.language.wording import quoted
from compiler.read.native.scope import Scope
from compiler.read.report import Fault

_PIECE = re.compile(r"\{\{|\}\}|\{[^{}]*\}|[{}]|[^{}]+")


def pattern(text: Word, scope: Scope, computed: Mapping[str, Computed] | None = None) -> Pattern:
    """`computed` tells how computed values are shown. Any other number has the decimals that it needs."""
    pieces: list[str | int | Group | Computed] = []
    for found in _PIECE.finditer(text):
        piece, place = found[0], text.place(found.start())
        with scope.report:
            if piece in ("{", "}"):
                message = f"This '{piece}' has no partner. For the sign itself, write it twice."
                raise Fault("syntax", f"{scope.owner}: {message}", place)
            if piece in ("{{", "}}"):
                pieces.append(piece[0])
            elif piece.startswith("{"):
                with scope.naming_one(name := Word(piece[1:-1], place)):
                    pieces.append(_blank(name, scope, computed or {}))
            else:
                pieces.append(piece)
    return tuple(pieces)


def _blank(name: Word, scope: Scope, computed: Mapping[str, Computed]) -> int | Group | Computed:
    names = scope.names
    if domain := names.find(name) or names.texts.get(name):
        return domain.position
    whole = names.id_of(name)
    if members := names.sets.get(name):
        return Group(str(whole), "set", tuple(each.position for each in members), 0, len(members))
    if whole in computed:
        return computed[whole]
    if number := names.number(name):
        return Computed(
            str(name), scope.formulas.add(number.term), scope.formulas.unless_true(number.applies)
        )
    raise scope.fault("unknown_variable", f"{quoted('{' + name + '}')} is unknown. {names.lacks(name)}", name)
