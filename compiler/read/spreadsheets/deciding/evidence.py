"""What there is to go by."""

import re

from compiler.read.spreadsheets.layouts import crossings, dependencies, options, shops
from compiler.read.spreadsheets.layouts.body import Body
from compiler.read.spreadsheets.layouts.columns import Column
from compiler.read.spreadsheets.layouts.glossary import forbids, mentions, plain
from compiler.read.spreadsheets.layouts.known import Known
from compiler.read.spreadsheets.layouts.layout import Layout
from compiler.read.spreadsheets.layouts.uses import use_combination_columns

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

    def layout(self, kind: str, reason: str) -> Layout:
        """With a use for each column."""
        layout, known = Layout(self.body, kind, reason), self.known
        cornered = kind in ("allow", "forbid") and len(crossings.corner_names(self.body, known)) == 2
        if cornered or kind in ("matrix", "grid", "guide"):
            crossings.use_columns(layout, known)
        elif kind == "options":
            options.use_columns(layout)
        elif kind == "lists":
            options.use_lists(layout)
        elif kind == "dependencies":
            dependencies.use_columns(layout, known, self.forbids)
        elif kind == "shop":
            shops.use_columns(layout)
        elif kind == "allow" and layout.is_stated:
            for each in self.body.columns:
                skipped = known.closed and each.meaning == "remark" and not self.declares(each)
                layout.uses[each] = each.stated or ("skip" if skipped else "choice")
        elif kind != "skip":
            use_combination_columns(layout, known)
        return layout
