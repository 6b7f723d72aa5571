"""What there is to go by."""

import re

from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import forbids, mentions, plain
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.uses import use_columns

_TITLE = 10  # words; a longer line is a note


class Evidence:
    def __init__(self, body: Body, known: Known) -> None:
        self.body, self.known, self.name = body, known, body.sheet.name
        self.columns = [each for each in body.columns if each.meaning != "remark"] or body.columns
        self._titles = [] if body.legend else [each for each in body.titles if len(each.split()) <= _TITLE]
        allowing = re.match(r"allow(ed)?\b", plain(self.name))
        self.forbids = not allowing and any(map(forbids, (self.name, *self._titles)))

    def says(self, *lists: str) -> bool:
        """Whether the sheet's name or a title has a word of the glossary's lists."""
        return any(mentions(text, *lists) for text in (self.name, *self._titles))

    def declares(self, column: Column) -> bool:
        """Whether another sheet declares the variable that heads it."""
        return self.known.variable(column.heading) is not None

    def layout(self, kind: str, reason: str, literal: bool = False) -> Layout:
        """With a use for each column."""
        layout = Layout(self.body, kind, reason, literal=literal)
        use_columns(layout, self.known, self.forbids)
        return layout
